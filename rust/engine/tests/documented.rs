//! `docs/messages.md` lists exactly the codes that the source can give.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// What comes before a code in the source. A check whose level varies names its constructor `severity`.
const CONSTRUCTORS: [&str; 4] = ["::error(", "::warning(", "::info(", "severity("];

fn sources(folder: &Path) -> Vec<String> {
    let paths = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| if path.is_dir() { sources(&path) } else { vec![fs::read_to_string(path).unwrap()] })
        .collect()
}

#[test]
fn every_code_is_documented_and_every_documented_code_exists() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let crates = fs::read_dir(root.join("rust")).unwrap().map(|entry| entry.unwrap().path().join("src"));
    let mut given = BTreeSet::new();
    for source in crates.flat_map(|folder| sources(&folder)) {
        let product = source.split("#[cfg(test)]").next().unwrap();
        for call in CONSTRUCTORS.iter().flat_map(|constructor| product.split(constructor).skip(1)) {
            given
                .extend(call.trim_start().strip_prefix('"').and_then(|rest| rest.split('"').next()).map(str::to_owned));
        }
    }
    let page = fs::read_to_string(root.join("docs/messages.md")).unwrap();
    let first_cells = page.lines().filter_map(|line| line.strip_prefix("| ")?.split(" | ").next());
    let listed: BTreeSet<_> =
        first_cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).map(str::to_owned).collect();
    assert_eq!(given.symmetric_difference(&listed).collect::<Vec<_>>(), Vec::<&String>::new());
    assert!(listed.contains("private-reference"));
}
