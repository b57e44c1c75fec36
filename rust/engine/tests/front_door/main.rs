//! Runs the cases in `tests/cases`, and the scenarios that a text file cannot express, through the engine's one door.

mod bnd;
mod bundle_remedies;
mod case;
mod check;
#[cfg(target_os = "linux")]
mod child;
mod compare;
mod dialects;
mod explain;
mod fixture;
#[cfg(target_os = "linux")]
mod interruptions;
mod leftovers;
#[cfg(target_os = "linux")]
mod limits;
mod log;
#[cfg(target_os = "linux")]
mod model;
#[cfg(target_os = "linux")]
mod odd_files;
mod packers;
mod plugin_host;
mod rebundle;
mod remedies;
#[cfg(target_os = "linux")]
mod repeatability;
mod replay;
mod run;
mod scenarios;

use std::fs;
use std::path::Path;

use libtest_mimic::{Arguments, Trial};

fn main() {
    #[cfg(target_os = "linux")]
    child::serve();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let mut files: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "txt"));
    files.sort();
    let arguments = Arguments::from_args();
    if let Ok(plugin) = std::env::var("REPLAY") {
        let names = arguments.filter.unwrap_or_default();
        files.retain(|file| names.split(',').any(|name| file.file_stem().unwrap().to_str().unwrap().contains(name)));
        std::process::exit(i32::from(!replay::run(&plugin, &files)));
    }
    let cases = files.into_iter().map(|file| {
        Trial::test(file.file_stem().unwrap().to_str().unwrap().to_owned(), move || {
            case::check(&file).map_err(Into::into)
        })
    });
    let scenarios =
        scenarios::ALL.iter().chain(explain::SCENARIOS).chain(compare::SCENARIOS).chain(leftovers::SCENARIOS);
    let scenarios =
        scenarios.chain(log::SCENARIOS).chain(dialects::SCENARIOS).chain(packers::SCENARIOS).chain(rebundle::SCENARIOS);
    let scenarios = scenarios.chain(remedies::SCENARIOS).chain(bundle_remedies::SCENARIOS);
    // Other systems refuse a name that is not UTF-8.
    #[cfg(target_os = "linux")]
    let scenarios = scenarios.chain(odd_files::SCENARIOS);
    let trials = cases.chain(scenarios.map(|(name, scenario)| trial(*name, scenario)));
    // These set their caps with `ulimit`, whose meaning varies between systems.
    #[cfg(target_os = "linux")]
    let trials = limits::trials()
        .chain(interruptions::trials())
        .chain(repeatability::trials())
        .chain(model::trials())
        .chain(trials);
    libtest_mimic::run(&arguments, trials.collect()).exit();
}

fn trial(name: impl Into<String>, test: impl FnOnce() + Send + 'static) -> Trial {
    Trial::test(name, || {
        test();
        Ok(())
    })
}
