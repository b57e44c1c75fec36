//! What a faulty step is told, in bnd's words where bnd has some, and that the edit in each remedy mends it.

use crate::Project;

const RAN: &str = "Running the step for names: ";

/// Each row has a clause of `-generate`, the start of its message, and the clause after the edit.
fn assert_mends(rows: &[(&str, &str, &str)]) {
    for (faulty, expected, mended) in rows {
        let project = Project::new();
        let generate = |clause: &str| project.generate(&format!("-generate: {clause}"));
        let messages = generate(faulty);
        assert!(messages.lines().any(|line| line.starts_with(expected)), "{faulty}: {messages}");
        assert_runs(&generate(mended));
    }
}

fn assert_runs(messages: &str) {
    assert!(messages.starts_with(RAN) && messages.lines().count() == 1, "{messages}");
}

// mends = no-step-input, no-step-output, step-failed
#[test]
fn a_step_finds_its_inputs_its_program_and_its_output() {
    let sound = "names;output=out;system='sh make.sh'";
    let idle = "ran command or generate but no files were changed; Is `output` correct wrt to the command?";
    assert_mends(&[
        ("none/*;output=out;system='sh make.sh'", "No source files/directories found in fileset none/*", sound),
        ("names;output=other;system='sh make.sh'", idle, sound),
        (
            "names;output=out;system='shell make.sh'",
            "Cannot run program \"shell\" (in directory \"",
            "names;output=out;system='/bin/sh make.sh'",
        ),
    ]);
}

// mends = invalid-step
#[test]
fn a_malformed_step_is_put_right() {
    let (sound, javagen) = ("names;output=out;system='sh make.sh'", "names;output=out;generate='javagen -o out names'");
    assert_mends(&[
        ("names;system='sh make.sh'", "No mandatory 'output' files/directories specified", sound),
        ("${empty};output=out\nempty:", "A step lacks its inputs", sound),
        (
            "names;output=out;system='ls >'",
            "In the command ls >, a redirect lacks its file",
            "names;output=out;system='ls >out/list'",
        ),
        (&format!("{sound};clear=maybe"), "clear is 'maybe'", &format!("{sound};clear=true")),
        ("names;output=.;system='sh make.sh';clear=true", "clear would empty", &format!("{sound};clear=true")),
        ("names;output=out;generate='javagen -x'", "javagen cannot use the option -x", javagen),
        ("names;output=out;generate='javagen none'", "javagen none matches no template", javagen),
    ]);
}

// mends = unknown-generator
#[test]
fn a_generator_is_found_once_its_name_is_right_or_its_library_is_there() {
    let unknown = "weaver -x : no such plugin weaver for type aQute.bnd.service.generate.Generator";
    assert_mends(&[("names;output=out;generate='-weaver -x'", unknown, "names;output=out;generate='javagen names'")]);

    let (mut project, bnd) = (Project::new(), "-generate: names;output=out;generate=weave");
    project.write("kit/META-INF/MANIFEST.MF", crate::WEAVE);
    assert!(project.generate(bnd).starts_with("weave : no such plugin"));
    project.libraries.push(("kit".to_owned(), project.path("kit")));
    assert_eq!(project.generate(bnd), "needs bndlib");
}

// mends = invalid-template
#[test]
fn a_template_gets_a_closed_header_a_name_and_a_place_of_its_own() {
    let (sound, replaces) =
        ("names;output=out;generate='javagen -o out names'", "javagen would replace its template names");
    assert_mends(&[
        ("names;output=out;generate='javagen -o . names'", replaces, sound),
        ("names;output=out;generate='javagen -o out/.. names'", replaces, sound),
    ]);

    let (project, bnd) = (Project::new(), "-generate: names;output=out;generate='javagen in'");
    project.write("in/a.txt", "---\nn=1\n");
    project.write("in/deep/a.txt", "");
    assert!(project.generate(bnd).ends_with("The template's header is never closed"));
    project.write("in/a.txt", "---\nn=1\n---\n");
    assert!(project.generate(bnd).ends_with("in/a.txt and in/deep/a.txt both give out/a.txt"));
    std::fs::rename(project.path("in/a.txt"), project.path("in/b.txt")).unwrap();
    assert_runs(&project.generate(bnd));
}
