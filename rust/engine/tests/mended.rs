//! Each code has a test that follows its remedy, or a reason to have none. Such a test says `mends = CODE, CODE`: a case in
//! its build, and any other in a comment.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use sheaf_diagnostics::MANUAL;

/// Why no test makes an edit, and for which codes.
const WITHOUT_EDIT: &[(&str, &str)] = &[
    (
        "It tells what happens, and is no fault",
        "progress file-moved not-linked ignored-in-target idle-plugin dropped-signature",
    ),
    ("The text is the user's own", "error-macro warning-macro plugin-message template-message resource-command-failed"),
    ("It sums up a comparison, and has no remedy", "baseline-problems difference"),
    ("It points to another plugin's messages", "fallback-failed"),
    ("It says where to look, since the cause can be anything", "macro-depth-limit macro-size-limit macro-work-limit"),
    ("As in bnd, the edit only turns the error into a warning", "command-failed"),
    ("It offers ways to rearrange a gigabyte of input", "memory-limit"),
];

fn mended(folder: &Path, codes: &mut BTreeSet<String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() && !path.ends_with("node_modules") {
            mended(&path, codes);
        } else if let Ok(text) = fs::read_to_string(&path) {
            let lists = text.lines().filter_map(|line| line.trim_start_matches([' ', '/']).strip_prefix("mends = "));
            codes.extend(lists.flat_map(|list| list.split(", ")).map(str::to_owned));
        }
    }
}

#[test]
fn each_code_is_mended_by_a_test_or_names_no_edit() {
    let (root, mut tested) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."), BTreeSet::new());
    for folder in ["rust", "it-tests/src/test/java", "java-shim/src/test"] {
        mended(&root.join(folder), &mut tested);
    }
    let excused = WITHOUT_EDIT.iter().flat_map(|(_, codes)| codes.split_whitespace());
    let covered: BTreeSet<_> = excused.chain(tested.iter().map(String::as_str)).collect();
    let all: BTreeSet<_> = MANUAL.iter().flat_map(|entry| entry.codes).map(|code| code.name()).collect();
    let (untested, unknown) = (&all - &covered, &covered - &all);
    assert!(untested.is_empty() && unknown.is_empty(), "without a test: {untested:?}\nno codes: {unknown:?}");
}
