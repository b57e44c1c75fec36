//! Only the crate `output` replaces, moves or removes a file.

use std::fs;
use std::path::{Path, PathBuf};

const CALLS: [&str; 8] = [
    "fs::write",
    "fs::copy",
    "fs::rename",
    "remove_file",
    "remove_dir",
    "File::create",
    ".truncate(true)",
    ".persist(",
];
/// The command compiles its Java classes in a temporary folder of its own cache.
const EXEMPT: [&str; 2] = ["output", "cli/src/java"];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

#[test]
fn no_other_crate_calls_the_system_to_do_so() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let files = fs::read_dir(root).unwrap().flat_map(|entry| sources(&entry.unwrap().path().join("src")));
    let writes = |file: &PathBuf| {
        let source = fs::read_to_string(file).unwrap();
        !file.ends_with("tests.rs")
            && CALLS.iter().any(|call| source.split("#[cfg(test)]").next().unwrap().contains(call))
    };
    let (exempt, others): (Vec<_>, Vec<_>) =
        files.filter(writes).partition(|file| EXEMPT.iter().any(|it| file.starts_with(root.join(it))));
    assert_eq!(others, Vec::<PathBuf>::new());
    assert!(!exempt.is_empty());
}
