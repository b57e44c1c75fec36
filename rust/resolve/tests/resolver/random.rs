//! Random repositories, given to Sheaf and to Apache Felix's resolver. `SEEDS=5000` tries more of them, and
//! `SEEDS=700..701` one.

use std::collections::BTreeMap;

use crate::shelf::{Outcome, Shelf};
use crate::{felix, seeds};

const PACKAGES: u64 = 5;

struct Random(u64);

impl Random {
    fn below(&mut self, limit: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) % limit
    }

    fn packages(&mut self, in_ten: u64) -> Vec<u64> {
        (0..PACKAGES).filter(|_| self.below(10) < in_ten).collect()
    }

    fn bundle(&mut self, number: u64, count: u64) -> String {
        let exported = self.packages(if number == 0 { 0 } else { 3 });
        let mut imported = self.packages(if number == 0 { 7 } else { 3 });
        imported.retain(|it| !exported.contains(it));
        let mut export = |package: &u64| {
            let seen = imported.iter().chain(&exported).filter(|it| *it != package && self.below(4) > 0);
            let uses = seen.map(|it| format!("p{it}")).collect::<Vec<_>>().join(",");
            format!("p{package};version={};uses:=\"{uses}\"", 1 + self.below(2)).replace(";uses:=\"\"", "")
        };
        let exports: Vec<_> = exported.iter().map(&mut export).collect();
        let ranges = ["", "", ";version=2", ";version=\"[1,2)\""];
        let mut imports = Vec::new();
        for package in &imported {
            let optional = if self.below(10) == 0 { ";resolution:=optional" } else { "" };
            imports.push(format!("p{package}{}{optional}", ranges[usize::try_from(self.below(4)).unwrap()]));
        }
        // An export that an import may replace.
        imports.extend(exported.iter().filter(|_| self.below(6) == 0).map(|it| format!("p{it}")));
        let other = (number + 1 + self.below(count - 1)) % count;
        let more = match self.below(12) {
            0 => format!("  B:b{other}"),
            1 | 2 => format!("  P:thing;uses:=p{}", self.below(PACKAGES)),
            3 => "  R:thing".to_owned(),
            // Its host comes before it, so that no two fragments are each other's.
            4 if number > 0 => format!("  F:b{}", other % number),
            _ => String::new(),
        };
        let header = |letter: &str, clauses: Vec<String>| {
            if clauses.is_empty() { String::new() } else { format!("  {letter}:{}", clauses.join(",")) }
        };
        format!("b{number}{}{}{more}", header("E", exports), header("I", imports))
    }
}

#[test]
fn sheaf_and_felix_agree() {
    let seeds = seeds::chosen(1000);
    let runs: Vec<_> = seeds.clone().map(|seed| shelf(seed).resolve()).collect();
    let mut answers = felix::ask(&runs.iter().flat_map(questions).collect::<Vec<_>>()).into_iter();
    let (mut disputes, mut counts) = (Vec::new(), BTreeMap::new());
    for (seed, run) in seeds.zip(&runs) {
        let (answers, (shelf, outcome)): (Vec<_>, _) = (answers.by_ref().take(questions(run).len()).collect(), run);
        match verdict(outcome, &answers) {
            Some(verdict) => *counts.entry(verdict).or_insert(0) += 1,
            None => disputes.push(format!(
                "seed {seed}: Sheaf {:?} {:?}, Felix {answers:#?}\n{}\n{}",
                outcome.chosen, outcome.wires, shelf.text, outcome.log
            )),
        }
    }
    println!("{counts:#?}");
    assert!(disputes.is_empty(), "{} disputes\n{}", disputes.len(), disputes.join("\n\n"));
}

/// Agreement would mean little on repositories that are all hopeless, or all easy.
#[test]
fn the_repositories_are_solvable_and_clash_often_enough() {
    let outcomes: Vec<_> = (0..200).map(|seed| shelf(seed).resolve().1).collect();
    let solved = outcomes.iter().filter(|it| it.chosen.is_some()).count();
    let clashing = outcomes.iter().filter(|it| it.log.contains("Uses constraint")).count();
    assert!(solved > 40 && clashing > 4, "only {solved} solved and {clashing} clashing");
}

/// The system is empty, since the packages of a real one would take most of the time.
pub fn shelf(seed: u64) -> Shelf {
    let mut random = Random(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let count = 6 + random.below(7);
    let bundles: Vec<_> = (0..count).map(|number| random.bundle(number, count)).collect();
    Shelf::new(&format!("{}\nsystem\n-distro: system", bundles.join("\n")))
}

/// Whether Felix solves it, and whether it starts Sheaf's bundles: with Sheaf's wires, and with those that it finds.
fn questions((shelf, outcome): &(Shelf, Outcome)) -> Vec<String> {
    let starts = outcome.chosen.is_some().then(|| [outcome.follow_question(), felix::start("", &outcome.jars)]);
    [shelf.solve_question()].into_iter().chain(starts.into_iter().flatten()).collect()
}

/// How the two agree, or what proves that Sheaf is right. Felix must accept every wiring of Sheaf's as it is.
fn verdict(outcome: &Outcome, answers: &[String]) -> Option<&'static str> {
    let (wires, warns) = (answers[0].strip_prefix("solved"), outcome.log.contains("-import-conflict)"));
    let starts: Vec<_> = answers[1..].iter().map(|it| it == "started").collect();
    match (wires, &starts[..]) {
        (None, []) => Some("neither solves it"),
        (Some(wires), []) if uses_a_dropped_export(wires) => Some("Felix wires to a dropped export"),
        (Some(_), [true, true]) => Some("both solve it"),
        (None, [true, true]) => Some("Felix finds no solution, and starts Sheaf's"),
        (_, [true, false]) if warns => Some("Felix needs to be given the wires, and Sheaf warns"),
        (_, [true, false]) => Some("Felix needs to be given the wires"),
        _ => None,
    }
}

/// Whether a bundle gets a package from one that imports it from a third, which OSGi Core rules out.
fn uses_a_dropped_export(wires: &str) -> bool {
    let wires: Vec<Vec<_>> =
        wires.split(' ').filter(|it| it.contains(">p")).map(|it| it.split('>').collect()).collect();
    wires.iter().any(|one| wires.iter().any(|next| next[0] == one[2] && next[1] == one[1] && next[2] != next[0]))
}
