//! Pipes, and names that are not UTF-8: refused by name where a build uses them, and harmless elsewhere.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::process::Command;

use crate::case::sections;
use crate::fixture::{Fixture, succeed, write};
use crate::run::Project;

pub const SCENARIOS: &[(&str, fn())] = &[
    ("odd_files_that_a_build_uses_are_named", odd_files_that_a_build_uses_are_named),
    ("odd_files_that_nothing_selects_do_no_harm", odd_files_that_nothing_selects_do_no_harm),
];

fn shop(scenario: &str) -> Fixture {
    Fixture::new(&sections(&format!("# {scenario}\n-- java --\nshop.Shop\n-- docs/a.txt --\n-- LICENSE --\n")))
}

/// The pipes have no writer, so opening one never ends.
fn with_odd_files(fixture: &Fixture) -> Project<'_> {
    let project = fixture.project();
    for name in [&b"docs/old/caf\xe9.doc"[..], b"src/main/java/caf\xe9/notes", b"target/classes/old/caf\xe9"] {
        write(&project.path("").join(OsStr::from_bytes(name)), "");
    }
    succeed(Command::new("mkfifo").args([project.path("pipe"), project.path("docs/pipe")]));
    project
}

fn odd_files_that_a_build_uses_are_named() {
    let fixture = shop("used");
    let mut project = with_odd_files(&fixture);
    let pipes = [
        "-includeresource: pipe",
        "-includeresource: -pipe",
        "-includeresource: {pipe}",
        "-includeresource: @pipe",
        "-includeresource: docs",
        "-includeresource: a.jar\n-make: *.jar;type=bnd;recipe=pipe",
        "-include: -pipe",
        "-classpath: pipe",
        "-manifest: pipe",
        "-diff: pipe",
        "-plugin: a.B\n-pluginpath: pipe",
        "X-A: ${cat;pipe}",
        "X-A: ${base64;pipe}",
        "X-A: ${digest;MD5;pipe}",
        r#"project = {"filters": ["pipe"]}"#,
    ];
    let names = ["-includeresource: docs/old", r#"project = {"resources": [{"directory": "./docs"}]}"#];
    let builds = pipes
        .map(|it| (it, "pipe: it is a pipe"))
        .into_iter()
        .chain(names.map(|it| (it, ".doc: its name is not UTF-8")));
    for (build, part) in builds {
        let outcome = project.build(build);
        assert!(outcome.failed && outcome.messages.concat().contains(part), "{build}: {:?}", outcome.messages);
    }
}

fn odd_files_that_nothing_selects_do_no_harm() {
    let fixture = shop("unused");
    let mut project = with_odd_files(&fixture);
    // No listing that enters this folder ends well.
    for (from, to) in (0..9).flat_map(|from| (0..9).map(move |to| (from, to))) {
        std::fs::create_dir_all(project.path(&format!("docs/maze/{from}"))).unwrap();
        std::os::unix::fs::symlink(format!("../{to}"), project.path(&format!("docs/maze/{from}/{to}"))).unwrap();
    }
    for (build, entry) in [
        (r#"project = {"resources": [{"directory": "./", "includes": ["LICENSE"]}]}"#, "LICENSE"),
        (r#"project = {"resources": [{"directory": "./docs", "excludes": ["maze/**", "**/*.doc"]}]}"#, "a.txt"),
        ("-includeresource: docs;filter:=*.txt;recursive:=false", "a.txt"),
        ("-includeresource: docs\n-donotcopy: maze|old|pipe", "a.txt"),
    ] {
        let outcome = project.build(build);
        let files: Vec<_> = outcome.entries.keys().filter(|name| !name.starts_with("META-INF/")).collect();
        assert_eq!(files, [entry, "shop/Shop.class"], "{build}: {:?}", outcome.messages);
    }
}
