//! Random worlds. `SEEDS=5000` tries more of them, and `SEEDS=700..701` one.

use std::collections::BTreeMap;

use crate::trial::{Agreement, Trial};
use crate::{seeds, world};

const SEEDS: u64 = 200;
/// The worlds that share two JVMs and a folder.
const BATCH: usize = 500;

/// Agreement would mean little if one of these never happened.
const EXPECTED: [&str; 20] = [
    "resolve Works",
    "resolve unresolved",
    "start Works",
    "start NoClassDefFoundError",
    "activate Works",
    "activate inactive",
    "class Works",
    "class NoClassDefFoundError",
    "class IncompatibleClassChangeError",
    "class VerifyError",
    "class LinkageError",
    "method Works",
    "method Silent(Optional)",
    "method NoClassDefFoundError",
    "method NoSuchMethodError",
    "method NoSuchFieldError",
    "method IllegalAccessError",
    "method IncompatibleClassChangeError",
    "method InstantiationError",
    "method LinkageError",
];

#[test]
fn check_foretells_what_the_frameworks_do() {
    let seeds: Vec<_> = seeds::chosen(SEEDS).collect();
    let (mut agreements, mut steps, mut disputes) = (BTreeMap::new(), BTreeMap::new(), Vec::new());
    let mut guided = BTreeMap::new();
    for batch in seeds.chunks(BATCH) {
        for (seed, trial) in batch.iter().zip(Trial::of_all(batch.iter().copied().map(world::random).collect())) {
            *agreements.entry(trial.agreement()).or_insert(0) += 1;
            *guided.entry(trial.is_guided).or_insert(0) += 1;
            for (framework, outcomes) in trial.outcomes.iter().enumerate() {
                for (step, outcome) in outcomes {
                    steps.entry(outcome.at(step)).or_insert([0; 2])[framework] += 1;
                }
            }
            if trial.agreement() == Agreement::Neither {
                disputes.push(format!("seed {seed}:\n{trial}"));
            }
        }
    }
    println!("agreement: {agreements:?}\nother wires in [Felix, Equinox]: {guided:?}");
    for (kind, [felix, equinox]) in &steps {
        println!("{kind}: {felix} in Felix, {equinox} in Equinox");
    }
    assert!(disputes.is_empty(), "{} disputes\n{}", disputes.len(), disputes.join("\n"));
    if seeds.len() as u64 >= SEEDS {
        assert_eq!(EXPECTED.into_iter().filter(|it| !steps.contains_key(*it)).collect::<Vec<_>>(), [""; 0]);
        assert!(agreements[&Agreement::Both] * 100 > seeds.len() * 85, "{agreements:?}");
        assert!(guided.get(&[true; 2]).unwrap_or(&0) * 100 < seeds.len() * 12, "{guided:?}");
    }
}
