//! A rebuild equals a clean build, and loses none of the user's files, whatever came before it.
//!
//! Each seed gives a random history of one project: edits, changed options, kills, deleted state and overlapping builds.
//! After each event the project is built, and compared with a clean build of a copy. `MODEL_MINUTES=30` tries new seeds
//! for that long, and `MODEL_SEED=7` only that one.

mod maven;
mod shop;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use fastrand::Rng;
use libtest_mimic::Trial;

use self::maven::Maven;
use self::shop::{SAVED_MEANWHILE, SHARED_OUTPUT, Shop};
use crate::fixture::{files, write};

const SEEDS: u64 = 8;
const EVENTS: usize = 25;

/// One project, with what the user has in it.
struct History {
    random: Rng,
    shop: Shop,
    maven: Maven,
    /// The user's files in the folder that a step writes to, and whether Sheaf may take each for the step's.
    own: BTreeMap<String, bool>,
    /// Whether a build was killed, which may have moved a file and not lived to say so.
    is_killed: bool,
    events: Vec<String>,
}

pub fn trials() -> Vec<Trial> {
    let setting = |name: &str| std::env::var(name).ok().map(|it| it.parse::<u64>().unwrap());
    let of_seed = |seed: u64| crate::trial(format!("model: seed {seed}"), move || History::check(seed));
    match (setting("MODEL_SEED"), setting("MODEL_MINUTES")) {
        (Some(seed), _) => vec![of_seed(seed)],
        (_, Some(minutes)) => vec![crate::trial("model: new seeds", move || {
            let start = Instant::now();
            let seeds = (SEEDS..).take_while(|_| start.elapsed() < Duration::from_mins(minutes));
            println!("{} seeds of {EVENTS} events", seeds.map(History::check).count());
        })],
        _ => (0..SEEDS).map(of_seed).collect(),
    }
}

impl History {
    fn check(seed: u64) {
        let mut random = Rng::with_seed(seed);
        let shop = Shop::random(&mut random);
        let events = vec![format!("seed {seed}")];
        let mut history = Self { random, shop, maven: Maven::new(), own: BTreeMap::new(), is_killed: false, events };
        history.shop.save(&history.maven, None);
        for _ in 0..EVENTS {
            let log = history.event();
            history.check_own_files(&log);
            history.check_against_clean_build();
        }
    }

    /// Lets something happen, up to and with the next complete build. Returns the log.
    fn event(&mut self) -> String {
        let is_in_ide = self.random.u8(..4) == 0;
        match self.random.u8(..10) {
            0..=4 => self.edit(),
            5 => {
                self.edit();
                self.events.push("two builds at once".to_owned());
                return self.maven.build_twice(&self.shop);
            }
            6 | 7 => {
                self.edit();
                self.events.push(self.maven.build_and_kill(&self.shop, &mut self.random));
                self.is_killed = true;
                self.edit();
            }
            8 => self.delete_state(),
            _ => {
                let name = format!("{SHARED_OUTPUT}/saved{}.txt", self.events.len());
                self.events.push(format!("{name} is saved while the step runs, if it does"));
                write(&self.maven.path(SAVED_MEANWHILE), &name);
                self.edit();
                let log = self.maven.build(&self.shop, is_in_ide);
                _ = fs::remove_file(self.maven.path(SAVED_MEANWHILE));
                self.own.extend(self.maven.path(&name).exists().then_some((name, true)));
                return log;
            }
        }
        self.events.push(if is_in_ide { "a build in an IDE" } else { "a build" }.to_owned());
        self.maven.build(&self.shop, is_in_ide)
    }

    fn edit(&mut self) {
        let before = self.shop.clone();
        for _ in 0..self.random.u8(1..4) {
            self.events.push(self.shop.edit(&mut self.random));
        }
        self.shop.save(&self.maven, Some(&before));
        if self.random.u8(..6) == 0 {
            let name = format!("{SHARED_OUTPUT}/own{}.txt", self.events.len());
            write(&self.maven.path(&name), &name);
            self.events.push(format!("{name} is written"));
            self.own.insert(name, self.is_killed);
        }
    }

    /// Without a record, only traits tell what a build left. They tell a manifest and a description, but not what a
    /// command wrote, so no other edit comes with it, and the user deletes the commands' files outside `target`.
    fn delete_state(&mut self) {
        _ = fs::remove_dir_all(self.maven.path("target/sheaf"));
        let is_own = |file: &PathBuf| self.own.keys().any(|name| self.maven.path(name) == *file);
        for file in files(&self.maven.path(SHARED_OUTPUT)).iter().filter(|it| !is_own(it)) {
            fs::remove_file(file).unwrap();
        }
        let before = self.shop.clone();
        self.shop.version += 1;
        self.shop.component = self.random.usize(..3);
        self.shop.save(&self.maven, Some(&before));
        self.events.push(format!("the state is deleted, with a new version and the component {}", self.shop.component));
    }

    fn check_own_files(&mut self, log: &str) {
        for (name, text) in self.shop.files() {
            assert_eq!(fs::read_to_string(self.maven.path(&name)).ok(), Some(text), "{name} after {:#?}", self.events);
        }
        let holds = |file: &Path, name: &str| fs::read_to_string(file).is_ok_and(|text| text.trim() == name);
        for (name, may_move) in self.own.extract_if(.., |name, _| !holds(&self.maven.path(name), name)) {
            let is_kept = files(&self.maven.path("target/sheaf/kept")).iter().any(|file| holds(file, &name));
            let is_told = self.is_killed || log.contains(&name);
            assert!(may_move && is_kept && is_told, "{name} is lost after {:#?}\n{log}", self.events);
        }
        self.is_killed = false;
    }

    fn check_against_clean_build(&self) {
        let clean = Maven::new();
        self.shop.save(&clean, None);
        self.own.keys().for_each(|name| write(&clean.path(name), fs::read(self.maven.path(name)).unwrap()));
        clean.build(&self.shop, false);
        let (found, expected) = (self.maven.results(&self.shop), clean.results(&self.shop));
        if let Some(name) = found.keys().chain(expected.keys()).find(|it| found.get(*it) != expected.get(*it)) {
            let [found, expected] = [&found, &expected].map(|all| all.get(name).map(|it| String::from_utf8_lossy(it)));
            panic!("{name} is {found:?}\nand in a clean build {expected:?}\nafter {:#?}\n{:?}", self.events, self.shop);
        }
    }
}
