//! What Felix and Equinox do with a world.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use crate::library::ORIGINAL;
use crate::probes::Role;
use crate::statements::java_name;
use crate::world::World;
use crate::{felix, published};

static EQUINOX: LazyLock<PathBuf> = LazyLock::new(|| published::jar("org.eclipse.platform:org.eclipse.osgi:3.24.300"));

/// Felix SCR, with the bundles that it needs.
static SCR: LazyLock<[PathBuf; 4]> = LazyLock::new(|| {
    [
        "org.osgi:org.osgi.util.function:1.2.0",
        "org.osgi:org.osgi.util.promise:1.3.0",
        "org.osgi:org.osgi.service.component:1.5.1",
        "org.apache.felix:org.apache.felix.scr:2.2.18",
    ]
    .map(published::jar)
});

/// What happened in one framework.
#[derive(Debug, Default)]
pub struct Run {
    /// Each as `REQUIRER>NAME>PROVIDER`.
    pub wires: BTreeSet<String>,
    /// The classes of the library that some bundle cannot load, though it has a class that may refer to them.
    pub unloadable: BTreeSet<String>,
    /// What each step that failed threw.
    pub failures: BTreeMap<Step, String>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step {
    Resolve,
    Start,
    /// SCR activates the component.
    Activate,
    /// A probe is loaded, verified and made.
    Class(String),
    Method(String, String),
}

impl Run {
    /// Whether the framework chose this wire too. It keeps none from a bundle to itself.
    pub fn has(&self, wire: &str) -> bool {
        let (need, provider) = wire.rsplit_once('>').unwrap();
        let chosen = self.wires.iter().find_map(|it| it.strip_prefix(need)?.strip_prefix('>'));
        chosen.map_or(provider.is_empty() || need.starts_with(&format!("{provider}>")), |it| it == provider)
    }

    fn parse(answer: &str) -> Self {
        let mut run = Self::default();
        for (key, value) in answer.split('\t').filter_map(|cell| cell.split_once('=')) {
            let step = match (key, key.split_once('#')) {
                ("wire" | "unloadable", _) => {
                    if key == "wire" { &mut run.wires } else { &mut run.unloadable }.insert(value.to_owned());
                    continue;
                }
                ("resolve", _) => Step::Resolve,
                ("start", _) => Step::Start,
                ("activate", _) => Step::Activate,
                (_, Some((class, method))) => Step::Method(class.to_owned(), method.to_owned()),
                (class, None) => Step::Class(class.to_owned()),
            };
            run.failures.insert(step, value.to_owned());
        }
        run
    }
}

/// Writes the world's jars into a new folder.
pub fn write(world: &World<'_>, folder: &Path) -> Vec<PathBuf> {
    std::fs::create_dir(folder).unwrap();
    let jars: Vec<_> = world.bundles.iter().map(|it| folder.join(format!("{}.jar", it.name))).collect();
    world.bundles.iter().zip(&jars).for_each(|(it, jar)| std::fs::write(jar, it.jar(&world.releases)).unwrap());
    jars
}

/// A world with its jars.
pub struct Question<'a> {
    pub world: &'a World<'a>,
    pub jars: &'a [PathBuf],
    /// The wires that a framework must keep to. One without a provider must stay open.
    pub wires: Vec<String>,
}

/// The runs in Felix, and in Equinox.
pub fn in_both(worlds: &[Question<'_>]) -> Vec<[Run; 2]> {
    let cells = |jars: &[PathBuf]| jars.iter().map(|it| it.display().to_string()).collect::<Vec<_>>().join("\t");
    let library = ORIGINAL.classes.iter().map(|it| java_name(it.name)).collect::<Vec<_>>().join(" ");
    let mut questions = vec![cells(&*SCR)];
    for Question { world, jars, wires } in worlds {
        let called = world.checked().probes.iter().filter(|it| it.source.role == Role::Called);
        let called: Vec<_> = called.map(|it| format!("probe.{}:{}", it.name, it.source.methods.len())).collect();
        questions.push(format!("{}\t{library}\t{}\t{}", wires.join(" "), called.join(" "), cells(jars)));
    }
    let ask = |framework| felix::answers(framework, "tests/frameworks/Runner.java", &questions);
    let (felix, equinox) = std::thread::scope(|scope| {
        let equinox = scope.spawn(|| ask(&EQUINOX));
        (ask(&felix::JAR), equinox.join().unwrap())
    });
    felix.iter().zip(&equinox).skip(1).map(|(felix, equinox)| [Run::parse(felix), Run::parse(equinox)]).collect()
}
