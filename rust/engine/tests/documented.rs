//! `docs/messages.md` has the table of codes, and the source gives every code in it. `UPDATE_EXPECT=1` rewrites the page.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use sheaf_diagnostics::MANUAL;

const HEAD: &str = "| code | meaning |\n| --- | --- |\n";

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn sources(folder: &Path) -> Vec<String> {
    let paths = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| if path.is_dir() { sources(&path) } else { vec![fs::read_to_string(path).unwrap()] })
        .collect()
}

#[test]
fn the_page_has_the_table() {
    let file = root().join("docs/messages.md");
    let page = fs::read_to_string(&file).unwrap();
    let mut expected = page[..page.find("\n## ").unwrap()].to_owned();
    for entries in MANUAL.chunk_by(|one, next| one.section == next.section) {
        let heading = format!("\n## {}\n\n", entries[0].section);
        // A section keeps the sentences above its table.
        let prose = page.split_once(&heading).and_then(|(_, rest)| rest.split_once(HEAD)).unwrap_or_default().0;
        write!(expected, "{heading}{prose}{HEAD}").unwrap();
        for entry in entries {
            let codes: Vec<_> = entry.codes.iter().map(|code| format!("`{code}`")).collect();
            writeln!(expected, "| {} | {} |", codes.join(", "), entry.meaning).unwrap();
        }
    }
    if std::env::var_os("UPDATE_EXPECT").is_some() {
        fs::write(file, expected).unwrap();
    } else {
        assert_eq!(page.lines().zip(expected.lines()).find(|(found, expected)| found != expected), None);
        assert_eq!(page.len(), expected.len());
    }
}

#[test]
fn the_source_gives_every_code() {
    let crates = fs::read_dir(root().join("rust")).unwrap().map(|entry| entry.unwrap().path().join("src"));
    let sources: Vec<_> = crates.flat_map(|folder| sources(&folder)).collect();
    let products: String =
        sources.iter().filter_map(|source| source.split("#[cfg(test)]\nmod tests {").next()).collect();
    let codes = MANUAL.iter().flat_map(|entry| entry.codes);
    let unused: Vec<_> = codes.filter(|code| !products.contains(&format!("Code::{code:?},"))).collect();
    assert!(unused.is_empty(), "{unused:?}");
}
