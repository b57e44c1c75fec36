//! A build that is killed, or finds the disk full, leaves each output old or new, and leaves no mark on the next.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::Instant;
use std::{fs, thread};

use libtest_mimic::Trial;

use crate::case::sections;
use crate::child;
use crate::fixture::{Fixture, write};
use crate::run::Project;

/// The content of files by name. A folder has none.
type Tree = BTreeMap<PathBuf, Vec<u8>>;

const GOALS: [(&str, &str); 3] = [
    ("bundle", "parameters = {\"unpackBundle\": true, \"exportScr\": true}"),
    ("manifest", "goal = manifest\nparameters = {\"unpackBundle\": true, \"rebuildBundle\": true}"),
    ("bnd-process", "goal = bnd-process"),
];
const KILLS: u32 = 16;
/// The entries that each edition includes, each larger than the last. Each edition drops some of those before.
const EDITIONS: [&[&str]; 3] = [
    &["OSGI-INF/a.txt", "about.txt", "both/c.txt", "first/d.txt", "later/e.txt"],
    &["OSGI-INF/a.txt", "both/c.txt", "later/e.txt", "second/deep/f.txt", "second/g.txt"],
    &["OSGI-INF/a.txt", "both/c.txt"],
];

/// The bundle replaces `about.txt` in the first edition, and so must put it back.
static SHOP: LazyLock<Fixture> = LazyLock::new(|| {
    let about = "about\n".repeat(500);
    Fixture::new(&sections(&format!("# stopped\n-- java --\nshop.Shop\n-- src/main/resources/about.txt --\n{about}")))
});

/// One goal, and what its editions give when nothing goes wrong.
struct Builds {
    goal: &'static str,
    old: Tree,
    new: Tree,
    next: Tree,
}

pub fn trials() -> impl Iterator<Item = Trial> {
    GOALS.into_iter().flat_map(|(name, goal)| {
        [
            crate::trial(format!("interrupted: {name} is killed at any moment"), || killed(&Builds::of(goal))),
            crate::trial(format!("interrupted: {name} is killed in a write"), || out_of_room(&Builds::of(goal), true)),
            crate::trial(format!("interrupted: {name} finds the disk full"), || out_of_room(&Builds::of(goal), false)),
        ]
    })
}

/// The moments are seeded parts of the time that a whole build takes. Any moment must pass.
fn killed(builds: &Builds) {
    let (_project, mut command) = builds.second("");
    let start = Instant::now();
    child::response(&mut command);
    let whole = start.elapsed();
    for seed in 0..KILLS {
        let mut hasher = DefaultHasher::new();
        seed.hash(&mut hasher);
        let (project, mut command) = builds.second("");
        let mut process = command.spawn().unwrap();
        thread::sleep(whole * u32::try_from(hasher.finish() % 1000).unwrap() / 1000);
        process.kill().and_then(|()| process.wait()).unwrap();
        builds.check(project);
    }
}

/// A limit on the size of files stops the build in the first write that passes it: with a signal that kills it, or
/// with an error. The limit rises until the build is through.
fn out_of_room(builds: &Builds, kills: bool) {
    for blocks in [0].into_iter().chain((0..12).map(|power| 1 << power)) {
        let trap = if kills { "" } else { "trap '' XFSZ" };
        let (project, mut command) = builds.second(&format!("{trap}\nulimit -f {blocks}"));
        let output = command.output().unwrap();
        let response = String::from_utf8_lossy(&output.stdout);
        if output.status.success() && !response.contains("[\"fail\"") {
            assert!(blocks > 16 && tree(&project) == builds.new, "{blocks} {response}");
            return;
        } else if kills {
            assert!(output.status.signal().is_some(), "{response}");
        } else {
            assert!(response.contains("(unwritable-file)") && response.contains("too large"), "{response}");
            assert!(!tree(&project).keys().any(|name| is_temporary(name)));
        }
        builds.check(project);
    }
    panic!("the build never gets through");
}

impl Builds {
    fn of(goal: &'static str) -> Self {
        let mut builds = Self { goal, old: Tree::new(), new: Tree::new(), next: Tree::new() };
        [builds.old, builds.new, builds.next] = [0, 1, 2].map(|edition| {
            let mut project = SHOP.project();
            builds.build(&mut project, edition);
            tree(&project)
        });
        builds
    }

    /// Writes the sources of an edition, and gives the lines of its build.
    fn edit(&self, project: &Project<'_>, edition: usize) -> String {
        let clauses = EDITIONS[edition].iter().enumerate().map(|(index, name)| {
            write(&project.path(&format!("extra/{name}")), edition.to_string().repeat(2000 << index));
            format!("{name}=extra/{name}")
        });
        let clauses = clauses.collect::<Vec<_>>().join(",");
        // A header that only one edition has shows a manifest that leaks into the next.
        format!("{}\n-reproducible: true\nX-{edition}: a\nMerge-Headers: *\n-includeresource: {clauses}", self.goal)
    }

    fn build(&self, project: &mut Project<'_>, edition: usize) {
        let outcome = project.build(&self.edit(project, edition));
        assert!(!outcome.failed, "{:#?}", outcome.messages);
    }

    /// A project whose first edition is built, and the command that builds the second.
    fn second(&self, setup: &str) -> (Project<'static>, std::process::Command) {
        let mut project = SHOP.project();
        self.build(&mut project, 0);
        let lines = self.edit(&project, 1) + "\nsession = {\"run\": \"interrupted\"}";
        let command = child::command(&project, &project.request(&lines), setup);
        (project, command)
    }

    fn check(&self, mut project: Project<'_>) {
        let left = tree(&project);
        let names = left.keys().chain(self.old.keys()).filter(|name| !is_temporary(name));
        for name in names {
            let is_whole = [&self.old, &self.new].iter().any(|tree| tree.get(name) == left.get(name));
            assert!(is_whole, "{} is neither old nor new", name.display());
        }
        self.build(&mut project, 2);
        let next = tree(&project);
        let wrong = next.keys().chain(self.next.keys()).filter(|name| next.get(*name) != self.next.get(*name));
        assert_eq!(wrong.collect::<Vec<_>>(), Vec::<&PathBuf>::new());
    }
}

/// What is in `target`. Of Sheaf's state, which names the run, only temporary files.
fn tree(project: &Project<'_>) -> Tree {
    let (root, mut tree) = (project.path("target"), Tree::new());
    let mut folders = vec![root.clone()];
    while let Some(folder) = folders.pop() {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.strip_prefix(&root).unwrap().to_owned();
            if !is_state(&name) || is_temporary(&name) {
                tree.insert(name, if path.is_dir() { Vec::new() } else { fs::read(&path).unwrap() });
            }
            folders.extend(path.is_dir().then_some(path));
        }
    }
    tree
}

fn is_state(name: &Path) -> bool {
    name.starts_with("sheaf")
}

fn is_temporary(name: &Path) -> bool {
    name.file_name().unwrap().as_encoded_bytes().starts_with(b".")
}
