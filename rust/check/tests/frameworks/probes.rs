//! The code of the checked bundle, which `javac` compiles against the original library.

use std::fs;
use std::process::Command;
use std::sync::LazyLock;

use fastrand::Rng;

use crate::library::ORIGINAL;
use crate::statements::{self, FIELDS, java_name};
use crate::{felix, stub};

/// A compiled class of the package `probe`.
#[derive(Debug)]
pub struct Probe {
    pub name: String,
    pub source: Source,
    pub bytes: Vec<u8>,
}

#[derive(Clone, Debug, Default)]
pub struct Source {
    pub role: Role,
    pub parent: Option<String>,
    pub interfaces: Vec<String>,
    /// Declarations that nothing calls.
    pub members: String,
    /// The bodies of the methods `m0`, `m1` and so on.
    pub methods: Vec<String>,
}

/// Who runs a probe.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// The test calls each method.
    #[default]
    Called,
    Activator,
    Component,
}

/// The probes that every seed draws from. Compiling for each seed would take most of the time.
pub static POOL: LazyLock<Vec<Probe>> = LazyLock::new(|| {
    let mut random = Rng::with_seed(0);
    let called: Vec<_> = (0..700).map(|_| Source::called(&mut random)).collect();
    compile(called.into_iter().chain([Role::Activator, Role::Component].into_iter().flat_map(Source::started)))
});

impl Source {
    fn called(random: &mut Rng) -> Self {
        let (mut source, parent) = (Self::default(), random.choice(&ORIGINAL.classes).filter(|_| random.u8(..4) == 0));
        if let Some(parent) = parent {
            source.members = statements::overrides(parent, random);
            let name = java_name(parent.name);
            if parent.is_interface() { source.interfaces.push(name) } else { source.parent = Some(name) }
        }
        for _ in 0..random.u8(1..=3) {
            let statement = match parent {
                Some(parent) => statements::inside(parent, random),
                None => statements::outside(random),
            };
            source.methods.push(statements::wrapped(&statement, random));
        }
        source
    }

    /// The ways in which an activator or a component may depend on the library.
    fn started(role: Role) -> [Self; 8] {
        let plain = Self { role, ..Self::default() };
        let with = |members: &str| Self { members: members.to_owned(), ..plain.clone() };
        [
            Self { parent: Some("api.Service".to_owned()), ..plain.clone() },
            Self { interfaces: vec!["base.Face".to_owned()], ..with("public void act() { }") },
            with("base.Root idle() { return special; }"),
            with("void idle(api.Extra given) { }"),
            with("private SELF() { }"),
            with("public SELF(int given) { }"),
            with("public SELF() { } public SELF(ext.Tool given) { }"),
            plain.clone(),
        ]
    }

    pub fn text(&self, name: &str) -> String {
        let (interface, entry) = match self.role {
            Role::Called => {
                let calls = (0..self.methods.len()).map(|it| format!("if (number == {it}) m{it}();"));
                let calls = calls.collect::<Vec<_>>().join(" ");
                ("java.util.function.IntConsumer", format!("public void accept(int number) {{ {calls} }}"))
            }
            Role::Activator => {
                let methods =
                    ["start", "stop"].map(|it| format!("public void {it}(org.osgi.framework.BundleContext it) {{ }}"));
                ("org.osgi.framework.BundleActivator", methods.join(" "))
            }
            Role::Component => ("Cloneable", "void activate() { System.setProperty(\"activated\", \"\"); }".to_owned()),
        };
        let parent = self.parent.as_deref().unwrap_or("Object");
        let interfaces = [&self.interfaces[..], &[interface.to_owned()]].concat().join(", ");
        let methods =
            self.methods.iter().enumerate().map(|(number, it)| format!("private void m{number}() {{ {it} }}"));
        let members: Vec<_> = [self.members.replace("SELF", name)].into_iter().chain(methods).collect();
        let head = format!("package probe; public class {name} extends {parent} implements {interfaces}");
        format!("{head} {{\n{}\n{entry} {FIELDS} }}", members.join("\n"))
    }
}

pub fn compile(sources: impl IntoIterator<Item = Source>) -> Vec<Probe> {
    let folder = tempfile::tempdir().unwrap();
    for class in &ORIGINAL.classes {
        fs::create_dir_all(folder.path().join(class.package())).unwrap();
        fs::write(folder.path().join(format!("{}.class", class.name)), stub::bytes(class)).unwrap();
    }
    let sources: Vec<_> = sources.into_iter().enumerate().map(|(number, it)| (format!("P{number}"), it)).collect();
    let mut javac = Command::new("javac");
    javac.args(["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "--release", "11", "-d", ".", "-cp"]);
    javac.arg(std::env::join_paths([folder.path(), &felix::JAR]).unwrap()).current_dir(&folder);
    for (name, source) in &sources {
        fs::write(folder.path().join(format!("{name}.java")), source.text(name)).unwrap();
        javac.arg(format!("{name}.java"));
    }
    let output = javac.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let read = |name: &str| fs::read(folder.path().join(format!("probe/{name}.class"))).unwrap();
    sources.into_iter().map(|(name, source)| Probe { bytes: read(&name), name, source }).collect()
}
