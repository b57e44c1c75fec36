//! A world, given to `check` and to both frameworks.

use std::collections::BTreeMap;
use std::fmt;

use sheaf_check::Report;

use crate::forecast;
use crate::probes::Role;
use crate::run::{self, Question, Run, Step};
use crate::verdict::{self, Outcome};
use crate::world::World;

pub struct Trial<'a> {
    pub world: World<'a>,
    pub report: Report,
    /// In Felix, and in Equinox.
    pub runs: [Run; 2],
    /// Whether the framework chose other wires than `check`, and ran again with those of `check`.
    pub is_guided: [bool; 2],
    pub outcomes: [BTreeMap<Step, Outcome>; 2],
}

/// Which frameworks `check` agrees with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Agreement {
    Both,
    Felix,
    Equinox,
    /// At each step with one of them, but not always the same.
    Either,
    Neither,
}

impl<'a> Trial<'a> {
    pub fn of_all(worlds: Vec<World<'a>>) -> Vec<Self> {
        let folder = tempfile::tempdir().unwrap();
        let place = |number: usize| folder.path().join(number.to_string());
        let jars: Vec<_> = worlds.iter().enumerate().map(|(at, it)| run::write(it, &place(at))).collect();
        let question = |at: usize, wires| Question { world: &worlds[at], jars: &jars[at], wires };
        let reports: Vec<_> = jars.iter().map(|it| forecast::report(it)).collect();
        let wires: Vec<_> = reports.iter().zip(&worlds).map(|(report, world)| forecast::wires(report, world)).collect();
        let mut runs = run::in_both(&(0..worlds.len()).map(|at| question(at, Vec::new())).collect::<Vec<_>>());
        // Where the specification leaves the choice open, a framework must accept that of `check`, and is judged by it.
        let differs = |at: usize, run: &Run| {
            !forecast::of(&reports[at]).contains(&Step::Resolve) && !wires[at].iter().all(|it| run.has(it))
        };
        let again: Vec<_> = (0..worlds.len()).filter(|at| runs[*at].iter().any(|run| differs(*at, run))).collect();
        let guided = run::in_both(&again.iter().map(|at| question(*at, wires[*at].clone())).collect::<Vec<_>>());
        let mut is_guided = vec![[false; 2]; worlds.len()];
        for (at, guided) in again.into_iter().zip(guided) {
            for (framework, run) in guided.into_iter().enumerate() {
                if differs(at, &runs[at][framework]) {
                    (runs[at][framework], is_guided[at][framework]) = (run, true);
                }
            }
        }
        let trial = |(((world, report), runs), is_guided): ((_, [Run; 2]), _)| {
            let outcomes = runs.each_ref().map(|run| verdict::outcomes(&world, &report, run));
            Self { world, report, runs, is_guided, outcomes }
        };
        worlds.into_iter().zip(reports).zip(runs).zip(is_guided).map(trial).collect()
    }

    pub fn agreement(&self) -> Agreement {
        match self.outcomes.each_ref().map(|all| all.values().any(Outcome::is_wrong)) {
            [false, false] => Agreement::Both,
            [false, true] => Agreement::Felix,
            [true, false] => Agreement::Equinox,
            [true, true] if self.disputed().next().is_none() => Agreement::Either,
            [true, true] => Agreement::Neither,
        }
    }

    /// The steps at which both frameworks contradict `check`.
    fn disputed(&self) -> impl Iterator<Item = (&Step, &Outcome)> {
        let [felix, equinox] = &self.outcomes;
        felix.iter().filter(|(step, it)| it.is_wrong() && equinox.get(step).is_some_and(Outcome::is_wrong))
    }
}

/// The world, and the first disputed steps with their code.
impl fmt::Display for Trial<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.world)?;
        writeln!(out, "check wires {:?}, imposed {:?}", forecast::wires(&self.report, &self.world), self.is_guided)?;
        writeln!(out, "Felix wires {:?}\nEquinox wires {:?}", self.runs[0].wires, self.runs[1].wires)?;
        for (step, outcome) in self.disputed().take(2) {
            writeln!(out, "{step:?}: {outcome:?}")?;
            let mut probes = self.world.checked().probes.iter().filter(|it| match step {
                Step::Class(name) | Step::Method(name, _) => name.ends_with(&it.name),
                _ => it.source.role != Role::Called,
            });
            probes.try_for_each(|it| writeln!(out, "  {:?}", it.source))?;
            let mut findings = self.report.findings.iter().filter(|it| forecast::steps(it).contains(step));
            findings.try_for_each(|it| writeln!(out, "  check: {}", it.message))?;
        }
        Ok(())
    }
}
