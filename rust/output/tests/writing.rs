//! Replacing and removing files, in real folders.
#![cfg(unix)]

use std::fs::{self, Permissions};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::Command;

use sheaf_archive::Archive;
use sheaf_diagnostics::{Code, Diagnostics};
use sheaf_output::{BuildFolder, Kept, Staged, open_redirect, remove_temporary_files, replace_bytes};

struct Project(tempfile::TempDir);

impl Project {
    /// A project in which each file holds its own name.
    fn with(names: &[&str]) -> Self {
        let project = Self(tempfile::tempdir().unwrap());
        for name in names {
            replace_bytes(&project.path(name), *name, &[]).unwrap();
        }
        project
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Option<String> {
        fs::read_to_string(self.path(name)).ok()
    }

    fn link(&self, name: &str, to: &str) -> PathBuf {
        symlink(to, self.path(name)).unwrap();
        self.path(name)
    }

    fn folder(&self) -> BuildFolder {
        BuildFolder::new(self.0.path(), &self.path("target"))
    }
}

#[test]
fn a_link_stays_and_a_file_keeps_its_mode() {
    let project = Project::with(&["real"]);
    fs::set_permissions(project.path("real"), Permissions::from_mode(0o600)).unwrap();
    for (name, to) in [("link", "real"), ("dangling", "deep/new")] {
        assert!(replace_bytes(&project.link(name, to), "new", &[]).unwrap());
        assert!(project.path(name).is_symlink() && project.read(to).unwrap() == "new");
    }
    assert_eq!(project.path("real").metadata().unwrap().permissions().mode() & 0o777, 0o600);
    let error = replace_bytes(&project.link("circle", "circle"), "new", &[]).unwrap_err();
    assert!(error.message.ends_with("its links lead in a circle") && project.path("circle").is_symlink());
}

#[test]
fn a_pipe_gets_the_content_and_stays_a_pipe() {
    let project = Project::with(&[]);
    let pipe = project.path("pipe");
    assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    std::thread::scope(|scope| {
        scope.spawn(|| replace_bytes(&pipe, "through", &[]).unwrap());
        assert_eq!(project.read("pipe").unwrap(), "through");
    });
    assert!(pipe.metadata().unwrap().file_type().is_fifo());
}

#[test]
fn an_input_is_not_replaced_under_any_of_its_names() {
    let project = Project::with(&["in/a"]);
    let names = [
        project.path("in/a"),
        project.path("in/../in/a"),
        project.link("b", "in/a"),
        project.link("c", "in").join("a"),
    ];
    for (output, input) in names.iter().flat_map(|output| names.iter().map(move |input| (output, [input.clone()]))) {
        assert_eq!(replace_bytes(output, "new", &input).unwrap_err().code, Code::OutputIsInput);
        assert_eq!(open_redirect(output, &input).unwrap_err().code, Code::OutputIsInput);
    }
    assert_eq!(project.read("in/a").unwrap(), "in/a");
}

#[test]
fn only_a_file_in_the_build_folder_is_deleted() {
    let project = Project::with(&["src/a", "src/b", "target/c"]);
    let (folder, out) = (project.folder(), &mut Diagnostics::new());
    assert!(folder.remove(&project.path("target/c")).unwrap().is_none() && project.read("target/c").is_none());
    let through_link = folder.remove(&project.link("target/link", "../src").join("b")).unwrap().unwrap();
    assert_eq!(fs::read_to_string(through_link.to).unwrap(), "src/b");
    let first = folder.remove(&project.path("src/a")).unwrap();
    fs::write(project.path("src/a"), "again").unwrap();
    let kept: Vec<_> = first.into_iter().chain(folder.remove(&project.path("src/a")).unwrap()).collect();
    folder.report(&kept, Kept::warning, "were there", out);
    let expected =
        "Moved 2 files that were there:\nsrc/a -> target/sheaf/kept/1/src/a\nsrc/a -> target/sheaf/kept/2/src/a";
    assert_eq!(out.iter().next().unwrap().message, expected);
    assert_eq!(project.read("target/sheaf/kept/1/src/a").unwrap(), "src/a");
}

#[test]
fn a_build_folder_that_holds_the_project_deletes_nothing() {
    let project = Project::with(&["src/a"]);
    project.link("target", ".");
    assert!(project.folder().remove(&project.path("src/a")).unwrap().is_some());
}

#[test]
fn emptying_follows_no_link_and_spares_the_state() {
    let project = Project::with(&["src/a", "target/deep/er/b", "target/sheaf/record"]);
    project.link("target/link", "../src");
    assert!(project.folder().empty(&project.path("target")).unwrap().is_empty());
    assert_eq!(fs::read_dir(project.path("target")).unwrap().count(), 1);
    assert!(project.read("src/a").is_some() && project.read("target/sheaf/record").is_some());
}

#[test]
fn a_temporary_file_is_no_entry_and_is_removed_once_nobody_writes_it() {
    let project = Project::with(&[".sheaf-notes"]);
    let [running, killed] = ["a", "b"].map(|name| Staged::new(&project.path(name), &[]).unwrap());
    let left = killed.path().to_owned();
    drop(killed);
    fs::write(&left, "text").unwrap();
    let listing = Archive::open(project.0.path()).unwrap();
    assert_eq!(listing.files().map(|(name, _)| name).collect::<Vec<_>>(), [".sheaf-notes"]);
    remove_temporary_files(project.0.path());
    assert_eq!([running.path(), &left, &project.path(".sheaf-notes")].map(Path::exists), [true, false, true]);
}
