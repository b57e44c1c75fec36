//! The temporary files that a killed build leaves.

use std::fs;

use sheaf_archive::{Archive, Staged, remove_leftovers};

#[test]
fn a_temporary_file_is_no_entry_and_is_removed_once_nobody_writes_it() {
    let root = tempfile::tempdir().unwrap();
    let (running, killed) =
        (Staged::new(&root.path().join("a")).unwrap(), Staged::new(&root.path().join("b")).unwrap());
    let left = killed.path().to_owned();
    drop(killed);
    let own = root.path().join(".sheaf-notes");
    for file in [&left, &own] {
        fs::write(file, "text").unwrap();
    }
    assert_eq!(Archive::open(root.path()).unwrap().files().map(|(name, _)| name).collect::<Vec<_>>(), [".sheaf-notes"]);
    remove_leftovers(root.path());
    assert_eq!([running.path(), &left, &own].map(std::path::Path::exists), [true, false, true]);
}
