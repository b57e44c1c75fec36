//! Remedies whose edit is to a file or to a command, which a case cannot make.

use std::fs;

use serde_json::{Value, json};

use crate::case::sections;
use crate::fixture::{Fixture, write};
use crate::run::Project;
use crate::scenarios::jar_of;

pub const SCENARIOS: &[(&str, fn())] = &[
    ("remedies_for_damaged_files", for_damaged_files),
    ("remedies_for_outputs", for_outputs),
    ("remedies_for_limits", for_limits),
    ("remedies_for_questions", for_questions),
];

/// Each scenario compiles its own copy, because they run at the same time.
fn shop(scenario: &str) -> Fixture {
    Fixture::new(&sections(&format!("# remedies {scenario}\n-- java --\nshop.Shop\n")))
}

/// The build gives `code` and `remedy`. After `edit`, which returns the next build, there is no message.
#[track_caller]
fn assert_mends(
    project: &mut Project<'_>,
    lines: &str,
    (code, remedy): (&str, &str),
    edit: impl FnOnce(&Project<'_>) -> &'static str,
) {
    let said = project.build(lines).messages.join("\n");
    assert!(said.contains(&format!("({code})")) && said.contains(remedy), "{said}");
    let mended = edit(project);
    assert_eq!(project.build(mended).messages, [""; 0]);
}

// mends = damaged-jar, invalid-manifest, unreadable-file, include-unreadable, unreadable-state
fn for_damaged_files() {
    const LIBRARY: &str = r#"project = {"dependencies": [{"artifactId": "lib", "type": "jar", "onClassPath": true, "file": "./lib.jar"}]}"#;
    let fixture = shop("damage");
    let project = &mut fixture.project();
    let jar = jar_of(&[("a.txt", b"a")]);
    write(&project.path("lib.jar"), &jar[..jar.len() / 2]);
    assert_mends(project, LIBRARY, ("damaged-jar", "Build the jar again"), |project| {
        write(&project.path("lib.jar"), &jar);
        LIBRARY
    });

    let include = "-include: base.mf";
    write(&project.path("base.mf"), "X-List: a,\nb\n");
    assert_mends(project, include, ("include-unreadable", "each continuation with one blank"), |project| {
        write(&project.path("base.mf"), "X-List: a,\n b\n");
        include
    });

    let manifest = "-manifest: own.mf";
    write(&project.path("own.mf"), "X-List: a,\nb\n");
    assert_mends(project, manifest, ("invalid-manifest", "each continuation with one blank"), |project| {
        write(&project.path("own.mf"), "X-List: a,\n b\n");
        manifest
    });

    #[cfg(unix)]
    {
        crate::fixture::succeed(std::process::Command::new("mkfifo").arg(project.path("pipe")));
        assert_mends(project, "-includeresource: pipe", ("unreadable-file", "Save the content in a file"), |project| {
            write(&project.path("saved"), "content");
            "-includeresource: saved"
        });
    }

    write(&project.path("target/sheaf/written.json"), "{");
    assert_mends(project, "", ("unreadable-state", "mvn clean"), |project| {
        fs::remove_dir_all(project.path("target/sheaf")).unwrap();
        ""
    });
}

// mends = output-is-input, unwritable-file
fn for_outputs() {
    const OWN_JAR: &str = r#"project = {"dependencies": [{"artifactId": "lib", "type": "jar", "onClassPath": true, "file": "./target/lib.jar"}]}"#;
    let fixture = shop("outputs");
    let project = &mut fixture.project();
    write(&project.path("target/lib.jar"), jar_of(&[("a.txt", b"a")]));
    let lines = format!("{OWN_JAR}\nparameters = {}", json!({"finalName": "lib"}));
    assert_mends(project, &lines, ("output-is-input", "another name"), |_| OWN_JAR);

    fs::remove_file(project.jar()).unwrap();
    write(&project.jar().join("in the way"), "");
    assert_mends(project, "", ("unwritable-file", "no folder has its name"), |project| {
        fs::remove_dir_all(project.jar()).unwrap();
        ""
    });
}

// mends = include-depth-limit, regex-step-limit, entry-too-large, link-limit
fn for_limits() {
    const FILES: usize = 60;
    let fixture = shop("limits");
    let project = &mut fixture.project();
    for number in 0..FILES {
        write(&project.path(&format!("{number}.bnd")), format!("-include: -{}.bnd", number + 1));
    }
    assert_mends(project, "-include: 0.bnd", ("include-depth-limit", "side by side"), |project| {
        let names: Vec<_> = (0..FILES).map(|number| format!("{number}.bnd")).collect();
        for name in &names {
            write(&project.path(name), "");
        }
        write(&project.path("all.bnd"), format!("-include: {}", names.join(",")));
        "-include: all.bnd"
    });
    let nested = r"X-Found: ${matches;aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa;(a+)+\1b}";
    let flat = r"X-Found: ${matches;aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa;(a+)\1b}";
    assert_mends(project, nested, ("regex-step-limit", "Avoid a repetition inside a repetition"), |_| flat);

    // The entry claims 1.75 GiB.
    let mut jar = jar_of(&[("a/A.class", b"small"), ("a.txt", b"a")]);
    let record = jar.windows(4).position(|window| window == b"PK\x01\x02").unwrap();
    jar[record + 24..record + 28].copy_from_slice(&0x7000_0000_u32.to_le_bytes());
    write(&project.path("lib.jar"), jar);
    let too_large = ("entry-too-large", "Leave the entry out");
    assert_mends(project, "-includeresource: @lib.jar", too_large, |_| "-includeresource: @lib.jar!/!a/A.class");

    #[cfg(unix)]
    {
        let links = || (0..20).flat_map(|from| (0..20).map(move |to| (format!("maze/{from}"), to.to_string())));
        for (folder, to) in links() {
            write(&project.path(&folder).join("file"), "");
            std::os::unix::fs::symlink(format!("../{to}"), project.path(&folder).join(to)).unwrap();
        }
        assert_mends(project, "-includeresource: maze=maze", ("link-limit", "Remove the links"), |project| {
            links().for_each(|(folder, to)| fs::remove_file(project.path(&folder).join(to)).unwrap());
            "-includeresource: maze=maze"
        });
    }
}

// mends = not-compiled, no-execution, no-artifact
fn for_questions() {
    let fixture = shop("questions");
    let mut project = fixture.project();
    let codes = |project: &Project<'_>, question: Value| {
        let steps = project.explain("", &question).into_iter().filter(|step| ["error", "warning"].contains(&&*step[0]));
        steps.filter_map(|step| Some(step[1].lines().next()?.rsplit_once('(')?.1.replace(')', ""))).collect::<Vec<_>>()
    };
    assert_eq!(codes(&project, json!({"executions": []})), ["no-execution"]);
    fs::rename(project.path("target/classes"), project.path("compiled")).unwrap();
    assert_eq!(codes(&project, json!({})), ["not-compiled"]);
    fs::rename(project.path("compiled"), project.path("target/classes")).unwrap();
    assert_eq!(codes(&project, json!({})), [""; 0]);

    let check = |project: &Project<'_>| crate::check::after_build(project, "check = {}").join("\n");
    assert!(check(&project).contains("(no-artifact)\n    Run the package phase first"));
    project.build("");
    assert!(check(&project).ends_with("no findings"));
}
