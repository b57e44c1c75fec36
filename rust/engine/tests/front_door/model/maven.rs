//! Maven's part of a build: it copies resources, puts compiled classes in their place, and runs the goals in turn.

use std::collections::BTreeMap;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::{Duration, UNIX_EPOCH};
use std::{fs, thread};

use fastrand::Rng;
use serde_json::{Value, json};

use super::shop::{RESOURCE_FOLDERS, Shop};
use crate::case::sections;
use crate::child;
use crate::fixture::{Fixture, files, write};
use crate::run::{Project, entries, steps};

/// A file's time may lag behind the clock by a tick of the kernel's.
const TICK: Duration = Duration::from_millis(11);

/// Every class that the project can have, and both editions of its dependency.
static COMPILED: LazyLock<Fixture> = LazyLock::new(|| {
    let component =
        |name: &str| format!("shop.{name} @org.osgi.service.component.annotations.Component public class {name} {{}}");
    Fixture::new(&sections(&format!(
        "# model\n-- dependencies --\nmoney:1\nmoney:2\norg.osgi:org.osgi.service.component.annotations:1.3.0\n\
         -- libs/money-1/java --\nmoney.Coin\nmoney.Old\n-- libs/money-2/java --\nmoney.Coin {{ int cents; }}\n\
         -- java --\nshop.Shop {{ private money.Coin coin; }}\n{}\n{}\n",
        component("HttpTill"),
        component("HTTPTill"),
    )))
});

pub struct Maven(Project<'static>);

impl Maven {
    pub fn new() -> Self {
        let project = Project::new(&COMPILED);
        write(&project.path("pom.xml"), "<project/>");
        Self(project)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path(name)
    }

    /// Builds up to `package`, and returns the log. An IDE gives each goal a run of its own.
    pub fn build(&self, shop: &Shop, is_in_ide: bool) -> String {
        let (generate, others) = self.requests(shop, is_in_ide);
        let log = run(&generate);
        self.compile(shop);
        log + &run(&others)
    }

    /// Two builds at once. Maven's own plugins do not stand that, so only one of them compiles, and the other waits.
    pub fn build_twice(&self, shop: &Shop) -> String {
        let [one, other] = [self.requests(shop, false), self.requests(shop, true)];
        let together = |one: &[Value], other: &[Value]| {
            thread::scope(|scope| [one, other].map(|it| scope.spawn(|| run(it))).map(|it| it.join().unwrap()).concat())
        };
        let log = together(&one.0, &other.0);
        self.compile(shop);
        log + &together(&one.1, &other.1)
    }

    /// Starts a build, kills one of its goals, and says how.
    pub fn build_and_kill(&self, shop: &Shop, random: &mut Rng) -> String {
        let (generate, others) = self.requests(shop, false);
        let all = [&generate[..], &others].concat();
        let victim = random.usize(..all.len());
        if victim >= generate.len() {
            run(&generate);
            self.compile(shop);
            run(&all[generate.len()..victim]);
        }
        // A limit on the size of files kills it in a write, which a moment picked at random seldom does.
        let (blocks, pause) = (random.bool().then(|| random.u8(..4)), Duration::from_micros(random.u64(..40_000)));
        let setup = blocks.map_or_else(String::new, |blocks| format!("ulimit -f {blocks}"));
        let mut process = child::command(&self.0, &all[victim], &setup).process_group(0).spawn().unwrap();
        if blocks.is_none() {
            thread::sleep(pause);
            Command::new("sh").args(["-c", &format!("kill -9 -{}", process.id())]).output().unwrap();
        }
        process.wait().unwrap();
        format!("goal {victim} is killed at {blocks:?} blocks or after {pause:?}")
    }

    /// Maven leaves the copy of a deleted resource where it is. That is no fault of Sheaf's, so the user removes it.
    pub fn remove_copy(&self, name: &str, text: &str) {
        let copy = self.path("target/classes").join(name);
        if fs::read_to_string(&copy).is_ok_and(|found| found == text) {
            fs::remove_file(copy).unwrap();
        }
    }

    /// The jar's entries, and the files that other plugins read or pack.
    pub fn results(&self, shop: &Shop) -> BTreeMap<String, Vec<u8>> {
        let folders = RESOURCE_FOLDERS.into_iter().chain(["target/classes", "target/aside"]);
        let name = |file: &Path| file.strip_prefix(self.path("")).unwrap().display().to_string();
        let loose = folders.flat_map(|folder| files(&self.path(folder))).map(|it| (name(&it), fs::read(it).unwrap()));
        let packed = shop.jar().into_iter().flat_map(|jar| entries(&self.path(&jar)));
        let all = loose.chain(packed.map(|(name, bytes)| (format!("the jar's {name}"), bytes)));
        // bnd's goals list the instruction's paths in a header.
        let root = self.path("").display().to_string();
        let without_root =
            |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).replace("\r\n ", "").replace(&root, "").into();
        all.map(|(name, bytes)| if name.ends_with(".MF") { (name, without_root(bytes)) } else { (name, bytes) })
            .collect()
    }

    /// As maven-resources-plugin and maven-compiler-plugin do, it writes only what differs.
    fn compile(&self, shop: &Shop) {
        let classes = self.path("target/classes");
        let copy = |from: &Path, to: PathBuf| {
            let bytes = fs::read(from).unwrap();
            if fs::read(&to).ok().as_ref() != Some(&bytes) {
                write(&to, bytes);
            }
        };
        for folder in RESOURCE_FOLDERS.map(|it| self.path(it)) {
            for file in files(&folder) {
                copy(&file, classes.join(file.strip_prefix(&folder).unwrap()));
            }
        }
        let compiled = COMPILED.home.join("project/target/classes");
        for class in files(&compiled) {
            let name = class.strip_prefix(&compiled).unwrap();
            if shop.classes().iter().any(|it| name.with_extension("") == Path::new(it)) {
                copy(&class, classes.join(name));
            } else {
                _ = fs::remove_file(classes.join(name));
            }
        }
    }

    /// Those of `generate`, and those that come after the compiler.
    fn requests(&self, shop: &Shop, is_in_ide: bool) -> (Vec<Value>, Vec<Value>) {
        static RUNS: AtomicU32 = AtomicU32::new(0);
        thread::sleep(TICK);
        let started = UNIX_EPOCH.elapsed().unwrap().as_millis().to_string();
        thread::sleep(TICK);
        let declared = |(goal, phase, id): (&str, &str, String)| json!({"plugin": "dev.sheaf:sheaf-maven-plugin", "goal": goal, "phase": phase, "id": id});
        let executions: Vec<_> = shop.executions().into_iter().map(declared).collect();
        let new_run = || RUNS.fetch_add(1, Ordering::Relaxed).to_string();
        let shared_run = new_run();
        let requests = executions.iter().map(|execution| {
            let goal = execution["goal"].as_str().unwrap();
            let project = json!({
                "version": format!("{}.0", shop.version),
                "dependencies": [COMPILED.dependencies[shop.money], COMPILED.dependencies[2]],
                "resources": RESOURCE_FOLDERS.map(|folder| json!({"directory": folder})),
            });
            let session = json!({
                "run": if is_in_ide { new_run() } else { shared_run.clone() }, "started": started,
                "execution": execution, "executions": executions, "followsLifecycle": true,
            });
            let mut request =
                self.0.request(&format!("{}\nproject = {project}\nsession = {session}", shop.lines(goal)));
            if goal == "generate" {
                request["goal"]["generate"]["parameters"] =
                    json!({"bnd": shop.steps(), "execution": execution["id"], "buildDirectory": self.path("target")});
            }
            request
        });
        requests.partition(|request| request["goal"].get("generate").is_some())
    }
}

/// Runs goals that must succeed, and returns their log.
fn run(requests: &[Value]) -> String {
    let log: String = requests.iter().flat_map(steps).map(|step| step.join(" ") + "\n").collect();
    assert!(!child::has_failed(&log), "{log}");
    log
}
