//! Runs the cases in `tests/cases`, and the scenarios that a text file cannot express, through the engine's one door.

mod bnd;
mod case;
mod compare;
mod explain;
mod fixture;
mod run;
mod scenarios;

use std::fs;
use std::path::Path;

use libtest_mimic::{Arguments, Trial};

fn main() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let mut files: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "txt"));
    files.sort();
    let cases = files.into_iter().map(|file| {
        Trial::test(file.file_stem().unwrap().to_str().unwrap().to_owned(), move || {
            case::check(&file).map_err(Into::into)
        })
    });
    let scenarios =
        scenarios::ALL.iter().chain(explain::SCENARIOS).chain(compare::SCENARIOS).map(|(name, scenario)| {
            Trial::test(*name, move || {
                scenario();
                Ok(())
            })
        });
    libtest_mimic::run(&Arguments::from_args(), cases.chain(scenarios).collect()).exit();
}
