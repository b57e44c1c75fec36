//! What a step removes, and what it never does.

use std::fs;
use std::os::unix::fs::symlink;
use std::time::{Duration, SystemTime};

use crate::{MAKE, Project};

const JAVAGEN: &str = "-generate: in;output=out;generate='javagen in'";

impl Project {
    /// Leaves the state as a build does that is killed after the step's command has made its files.
    fn kill_in(&self, bnd: &str) {
        let script = self.read("make.sh");
        self.write("make.sh", &format!("{script}; cp target/state.json running"));
        self.generate(bnd);
        fs::rename(self.path("running"), self.path("target/state.json")).unwrap();
        self.write("make.sh", &script);
    }
}

#[test]
fn only_a_plain_yes_empties_the_output() {
    for (word, left) in
        [("true", "a b"), ("Yes", "a b"), ("no", "a b own"), ("0", "a b own"), ("flase", "own"), ("${none}", "own")]
    {
        let project = Project::new();
        project.write("out/own", "by hand");
        let messages = project.generate(&format!("{MAKE};clear={word}"));
        assert_eq!(project.names("out"), left, "{word}");
        assert_eq!(messages.ends_with("which is neither true nor false"), left == "own", "{messages}");
        assert_eq!(project.path("target/sheaf/kept/1/out/own").exists(), left == "a b");
    }
}

#[test]
fn clear_takes_neither_the_project_nor_an_input_under_any_name() {
    for (clause, held) in [
        ("names;output=self", "the project"),
        ("in/*;output=in", "the input in/a"),
        ("other/*;output=in", "the input other/a"),
        ("in/*;output=other", "the input in/a"),
        ("names;output=in;generate='javagen in/a'", "the input in/a"),
        ("names;output=in;system='cat <in/a'", "the input in/a"),
        ("in/a;output=in;system=true, names;output=in", "the input in/a"),
    ] {
        let project = Project::new();
        project.write("in/a", "by hand");
        symlink(".", project.path("self")).and_then(|()| symlink("in", project.path("other"))).unwrap();
        let messages = project.generate(&format!("-generate: {clause};clear=true"));
        assert!(messages.ends_with(&format!("which holds {held}")), "{clause}: {messages}");
        assert_eq!(project.read("in/a"), "by hand");
    }
}

#[test]
fn clear_may_take_inputs_that_the_step_itself_made() {
    let project = Project::new();
    let bnd = "-generate: 'names, out';output=out;system='sh make.sh';clear=true";
    project.generate(bnd);
    project.write("names", "b c");
    project.generate(bnd);
    assert_eq!(project.names("out"), "b c");
}

#[test]
fn a_file_that_appeared_meanwhile_is_moved_and_named() {
    let project = Project::new();
    project.generate(MAKE);
    project.write("names", "b c");
    let messages = project.moves(MAKE);
    assert!(messages.ends_with("no step makes now:\nout/a -> target/sheaf/kept/1/out/a"), "{messages}");
    assert_eq!((project.names("out"), project.names("target/sheaf/kept/1/out")), ("b c".into(), "a".into()));
}

#[test]
fn a_folder_that_the_step_did_not_make_stays() {
    let project = Project::new();
    fs::create_dir_all(project.path("out/own")).unwrap();
    project.write("names", "own/a made/deep/b");
    project.generate(MAKE);
    project.write("names", "c");
    project.generate(MAKE);
    assert_eq!(project.names("out"), "c own");
}

#[test]
fn what_lies_behind_a_link_or_in_version_control_is_not_the_steps() {
    let project = Project::new();
    project.write("own/a", "by hand");
    project.write("make.sh", "ln -s ../own out/link; mkdir -p out/.git; touch out/.git/$(cat names)");
    project.generate(MAKE);
    project.write("make.sh", "touch out/c");
    project.write("names", "c");
    project.generate(MAKE);
    assert_eq!([project.names("out"), project.names("out/.git"), project.read("own/a")], [".git c", "a", "by hand"]);
}

#[test]
fn a_step_that_is_removed_or_moved_leaves_nothing_unless_clear_is_false() {
    let project = Project::new();
    let copy = |output: &str| format!("-generate.2: names;output={output};system='cp names {output}'");
    project.generate(&format!(
        "{MAKE}\n{}\n{}",
        copy("target/old"),
        copy("stays").replace(".2", ".3") + ";clear=false"
    ));
    project.generate(&copy("target/new"));
    let names = ["", "target", "stays"].map(|folder| project.names(folder));
    assert_eq!(names, ["make.sh names stays target", "new sheaf state.json", "names"]);
}

#[test]
fn a_killed_step_owns_what_appeared_while_it_lived_and_nothing_later() {
    let project = Project::new();
    project.write("out/earlier", "by hand");
    project.kill_in(MAKE);
    project.write("out/later", "by hand");
    let later = fs::File::options().write(true).open(project.path("out/later")).unwrap();
    later.set_modified(SystemTime::now() + Duration::from_mins(1)).unwrap();
    project.write("names", "c");
    project.generate(MAKE);
    assert_eq!(project.names("out"), "c earlier later");
}

#[test]
fn without_a_record_a_step_knows_its_files_in_the_build_folder_by_writing_them() {
    let project = Project::new();
    project.write("make.sh", "for name in $(cat names); do echo made > target/out/$name; done");
    project.write("target/out/a", "left over");
    project.write("target/out/other", "another plugin's");
    let bnd = MAKE.replace("=out", "=target/out");
    project.generate(&bnd);
    project.write("names", "c");
    project.generate(&bnd);
    assert_eq!(project.names("target/out"), "c other");
}

#[test]
fn javagen_moves_a_file_that_it_did_not_write() {
    let project = Project::new();
    project.write("in/A", "first");
    project.write("out/A", "by hand");
    assert!(project.moves(JAVAGEN).ends_with("has not written:\nout/A -> target/sheaf/kept/1/out/A"));
    project.write("in/A", "second");
    assert_eq!(project.moves(JAVAGEN), "");
    project.write("out/A", "edited");
    project.write("in/A", "third");
    project.generate(&format!("{JAVAGEN};clear=false"));
    let texts = ["out/A", "target/sheaf/kept/1/out/A", "target/sheaf/kept/2/out/A"].map(|name| project.read(name));
    assert_eq!(texts, ["third\n", "by hand", "edited"]);
}

#[test]
fn javagen_takes_back_its_files_from_any_folder() {
    let project = Project::new();
    project.write("in/A", "");
    let bnd = "-generate: in;output=out;system='touch out/x';generate='javagen -o target/other in'";
    project.generate(bnd);
    fs::rename(project.path("in/A"), project.path("in/B")).unwrap();
    project.generate(bnd);
    assert_eq!(project.names("target/other"), "B");
}

#[test]
fn a_redirect_does_not_empty_an_input() {
    for clause in ["output=out;system='sort >names'", "output=.;system='sort <names >names'"] {
        let project = Project::new();
        assert!(project.generate(&format!("-generate: names;{clause}")).ends_with("would replace the input names"));
        assert_eq!(project.read("names"), "a b");
    }
}

#[test]
fn a_record_of_the_first_release_is_understood() {
    let project = Project::new();
    project.write("names", "a deep/b");
    project.write("out/a", "made\n");
    project.write("out/deep/b", "made\n");
    project.write("target/state.json", include_str!("first-release.json"));
    assert_eq!(project.generate(MAKE), "Up to date: the step for names");
    project.write("names", "c");
    project.generate(MAKE);
    assert_eq!((project.names("out"), project.names("out/deep")), ("c deep".into(), String::new()));
}
