//! Random repositories, given to Sheaf and to Apache Felix's resolver. `SEEDS=5000` tries more of them.

use crate::felix;
use crate::shelf::Shelf;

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
    let seeds = std::env::var("SEEDS").map_or(1000, |text| text.parse().unwrap());
    let run = |seed: u64| {
        let mut random = Random(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        let count = 6 + random.below(7);
        Shelf::new(&(0..count).map(|number| random.bundle(number, count)).collect::<Vec<_>>().join("\n")).resolve()
    };
    let runs: Vec<_> = (0..seeds).map(run).collect();
    let (mut disputes, mut missed) = (Vec::new(), 0);
    for (seed, ((shelf, outcome), (is_solvable, start))) in runs.iter().zip(felix::judge(&runs, true)).enumerate() {
        // Felix's search is not exhaustive. Where it misses a solution, starting Sheaf's proves that there is one.
        missed += usize::from(outcome.chosen.is_some() && !is_solvable);
        // Felix does not always leave an optional import open where that is the only way. Sheaf warns of those.
        let is_excused = outcome.log.contains("optional-import-conflict");
        if (is_solvable && outcome.chosen.is_none()) || (start != "started" && !is_excused) {
            let (text, chosen, log) = (&shelf.text, &outcome.chosen, &outcome.log);
            disputes.push(format!("seed {seed}: Felix {is_solvable}, Sheaf {chosen:?}, {start}\n{text}\n{log}"));
        }
    }
    assert!(disputes.is_empty(), "{} disputes\n{}", disputes.len(), disputes.join("\n\n"));
    println!("Felix found no solution for {missed} of {seeds} that Sheaf solved");
    assert!(missed * 20 < runs.len(), "Felix found no solution for {missed} that Sheaf solved");
    let solved = runs.iter().filter(|(_, it)| it.chosen.is_some()).count();
    let clashing = runs.iter().filter(|(_, it)| it.log.contains("Uses constraint")).count();
    assert!(solved * 5 > runs.len() && clashing * 50 > runs.len(), "only {solved} solved and {clashing} clashing");
}
