//! Pipes, and names that are not UTF-8: refused by name where a build uses them, and harmless elsewhere.

use std::ffi::OsStr;
use std::fs;
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::process::Command;

use crate::case::sections;
use crate::child;
use crate::fixture::{Fixture, succeed, write};
use crate::run::Project;

pub const SCENARIOS: &[(&str, fn())] = &[
    ("odd_files_that_a_build_uses_are_named", odd_files_that_a_build_uses_are_named),
    ("odd_files_that_nothing_selects_do_no_harm", odd_files_that_nothing_selects_do_no_harm),
    ("no_input_is_open_when_an_output_is_put_in_its_place", no_input_is_open_when_an_output_is_put_in_its_place),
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

/// A pipe in the jar's place holds the build still at the moment when it would rename.
fn no_input_is_open_when_an_output_is_put_in_its_place() {
    let libraries = "-- dependencies --\nmoney:2\n-- libs/money-2/java --\nmoney.Coin";
    let fixture = Fixture::new(&sections(&format!("# closed\n{libraries}\n-- java --\nshop.Shop\n")));
    let project = fixture.project();
    // The jar must be larger than a pipe's buffer.
    write(&project.path("noise"), std::iter::repeat_with(|| fastrand::u8(..)).take(2 << 20).collect::<Vec<_>>());
    succeed(Command::new("mkfifo").arg(project.jar()));
    let request = project.request("Embed-Dependency: money;inline=true\n-includeresource: noise");
    let mut build = child::command(&project, &request, "").spawn().unwrap();
    let mut pipe = fs::File::open(project.jar()).unwrap();
    pipe.read_exact(&mut [0]).unwrap();
    let open = fs::read_dir(format!("/proc/{}/fd", build.id())).unwrap().flatten().flat_map(|it| it.path().read_link());
    let jars: Vec<_> = open.filter(|file| file.extension().is_some_and(|it| it == "jar")).collect();
    std::io::copy(&mut pipe, &mut std::io::sink()).unwrap();
    assert!(build.wait().unwrap().success());
    assert_eq!(jars, [project.jar().canonicalize().unwrap()]);
}
