//! Each row of the tables of limits in the docs gives its refusal. The goal is called on a small stack, in a process
//! with a cap on memory and time.

mod inputs;
mod oversized;

use std::collections::BTreeSet;
use std::fs;

use libtest_mimic::Trial;

use self::inputs::{INPUTS, Input};
use crate::child;

/// 1.5 GiB, since an index is inflated up to its limit, and five minutes of processor time for a debug build.
const CAPS: &str = "ulimit -d 1572864; ulimit -t 300";
const PAGES: [&str; 2] =
    [include_str!("../../../../../docs/limits.md"), include_str!("../../../../../docs/reports.md")];

pub fn trials() -> impl Iterator<Item = Trial> {
    let refusals =
        INPUTS.iter().map(|input| crate::trial(format!("limit: {}: {}", input.row, input.says), || refuses(input)));
    refusals.chain([crate::trial("limit: every row has an input", || {
        assert_eq!(rows().map(|(row, _)| row).collect::<BTreeSet<_>>(), INPUTS.iter().map(|it| it.row).collect());
    })])
}

/// The name and code of each limit.
fn rows() -> impl Iterator<Item = (&'static str, &'static str)> {
    let tables = PAGES.iter().map(|page| page.split_once("| limit | value | code |").unwrap().1);
    let lines = tables.flat_map(|table| table.lines().skip(2).take_while(|line| line.starts_with('|')));
    lines.map(|line| match line.split('|').map(str::trim).collect::<Vec<_>>()[..] {
        ["", row, _, code, ""] => (row, code.trim_matches('`')),
        _ => panic!("not a limit: {line}"),
    })
}

fn refuses(input: &Input) {
    let mut project = input.fixture.project();
    assert!(!project.build("-bundleannotations: !*").failed);
    let last_good = fs::read(project.jar()).unwrap();
    let mut command = child::command(&project, &(input.request)(&project), CAPS);
    // Each worker's stack counts against the cap.
    let response = child::response(command.env("RAYON_NUM_THREADS", "4"));
    let (_, code) = rows().find(|(row, _)| *row == input.row).unwrap();
    let is_refused = child::has_failed(&response) && response.contains(&format!("({code})"));
    assert!(is_refused && response.contains(input.says), "{response:.3000}");
    assert!(fs::read(project.jar()).unwrap() == last_good);
}
