//! Steps on real folders, with real programs.
#![cfg(unix)]

mod remedies;
mod removal;

use std::fs;
use std::path::{Path, PathBuf};

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_generate::{Execution, ProjectMacros};
use sheaf_instructions::{FrontEnd, Instructions, Properties, Setting};
use sheaf_output::BuildFolder;

/// Makes a file in `out` for each word of `names`.
const MAKE: &str = "-generate: names;output=out;system='sh make.sh'";
/// The manifest of a library with a generator for bndlib.
const WEAVE: &str = "Provide-Capability: bnd.external.plugin;bnd.external.plugin=weave;implementation=k.Weave\n";

struct Project {
    folder: tempfile::TempDir,
    libraries: Vec<(String, PathBuf)>,
}

impl Project {
    fn new() -> Self {
        let project = Self { folder: tempfile::tempdir().unwrap(), libraries: Vec::new() };
        project.write(
            "make.sh",
            "for name in $(cat names); do mkdir -p out/$(dirname $name); echo made > out/$name; done",
        );
        project.write("names", "a b");
        project
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn names(&self, folder: &str) -> String {
        let children = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> = children.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names.join(" ")
    }

    /// The messages, without their remedies and without those about moved files.
    fn generate(&self, bnd: &str) -> String {
        self.messages(bnd, |code| code != "file-moved")
    }

    /// The messages about moved files.
    fn moves(&self, bnd: &str) -> String {
        self.messages(bnd, |code| code == "file-moved")
    }

    fn messages(&self, bnd: &str, is_shown: impl Fn(&str) -> bool) -> String {
        let out = &mut Diagnostics::new();
        let setting = Setting { base: self.folder.path().into(), ..Setting::default() };
        let properties = Properties::parse(bnd.as_bytes(), "bnd.bnd", out);
        let instructions =
            Instructions::new(Properties::default(), setting).layer(properties, &self.path("bnd.bnd"), out);
        let steps = sheaf_generate::steps(&instructions, ("-generate.none", Vec::new()), out);
        let (state_file, java) = (&self.path("target/state.json"), Path::new("java"));
        let folder = &BuildFolder::new(self.folder.path(), &self.path("target"));
        let bndlib = &|| Err(Diagnostic::error(Code::MissingBndlib, "needs bndlib"));
        let execution = Execution {
            instructions: &instructions,
            libraries: &self.libraries,
            folder,
            lock: &folder.lock().unwrap(),
            project: "shop",
            follow_up: &|_| Ok(()),
            started: std::time::SystemTime::now(),
            state_file,
            java,
            bndlib,
            relay: &|text| self.write("relayed", text),
        };
        sheaf_generate::run(&execution, &steps, out);
        let lines: Vec<_> = out.iter().filter(|it| is_shown(it.code.name())).map(|it| it.message.as_str()).collect();
        lines.join("\n").replace(&format!("{}/", self.folder.path().display()), "")
    }
}

#[test]
fn a_step_runs_only_when_it_is_stale_and_says_why() {
    let project = Project::new();
    let bnd = "-generate: 'names, in/*';output=out;system='sh make.sh'";
    let reason = |bnd: &str| project.generate(bnd).replace("Running the step for names, in/*: ", "");
    assert_eq!(reason(bnd), "it has not run yet");
    project.write("names", "a b");
    assert_eq!(reason(bnd), "Up to date: the step for names, in/*");

    let time = fs::metadata(project.path("names")).unwrap().modified().unwrap();
    project.write("names", "a c");
    fs::File::options().write(true).open(project.path("names")).unwrap().set_modified(time).unwrap();
    assert_eq!(reason(bnd), "names changed");
    project.write("in/x", "");
    assert_eq!(reason(bnd), "in/x is new");
    fs::remove_file(project.path("in/x")).unwrap();
    assert_eq!(reason(bnd), "in/x is gone");
    fs::remove_file(project.path("out/c")).unwrap();
    assert_eq!(reason(bnd), "its output c is gone");
    assert_eq!(reason(&bnd.replace("make.sh", "make.sh again")), "its command changed");
}

#[test]
fn an_edit_during_the_run_counts_and_the_own_output_does_not() {
    let project = Project::new();
    project.write("make.sh", "date +%N > out/a; echo edited > names");
    let bnd = "-generate: 'names, out/*';output=out;system='sh make.sh'";
    project.generate(bnd);
    assert_eq!(project.generate(bnd), "Running the step for names, out/*: names changed");
    assert_eq!(project.generate(bnd), "Up to date: the step for names, out/*");
}

#[test]
fn only_the_stale_step_runs_and_those_that_read_its_output() {
    let project = Project::new();
    let bnd =
        format!("{MAKE}, out/*;output=list;system='ls out >list/all', make.sh;output=copy;system='cp make.sh copy'");
    project.generate(&bnd);
    project.write("names", "c");
    assert_eq!(
        project.generate(&bnd),
        "Running the step for names: names changed\nRunning the step for out/*: out/c is new\nUp to date: the step for make.sh"
    );
    assert_eq!(project.read("list/all"), "c\n");
}

#[test]
fn a_step_removes_only_what_it_made_and_nobody_edited() {
    let project = Project::new();
    project.write("out/own", "by hand");
    project.write("out/merged", "by hand");
    project.write("names", "a b deep/c merged");
    project.generate(MAKE);
    project.write("out/b", "edited");
    project.write("names", "d");
    project.generate(MAKE);
    assert_eq!(project.names("out"), "b d merged own");

    fs::remove_dir_all(project.path("target")).unwrap();
    project.write("names", "e");
    project.generate(MAKE);
    assert_eq!(project.names("out"), "b d e merged own");
}

#[test]
fn clear_empties_a_shared_folder_and_the_other_step_fills_it_again() {
    let project = Project::new();
    let bnd =
        format!("make.sh;output=out;system='cp make.sh out', {};clear=true", MAKE.trim_start_matches("-generate: "));
    project.write("out/old/x", "");
    project.generate(&format!("-generate: {bnd}"));
    assert_eq!(project.names("out"), "a b make.sh");
    project.write("names", "c");
    project.generate(&format!("-generate: {bnd}"));
    assert_eq!(project.names("out"), "c make.sh");
}

#[test]
fn clear_false_removes_nothing_and_clear_never_takes_the_project() {
    let project = Project::new();
    project.generate(&format!("{MAKE};clear=false"));
    project.write("names", "c");
    project.generate(&format!("{MAKE};clear=false"));
    assert_eq!(project.names("out"), "a b c");
    assert!(project.generate("-generate: names;output=out/..;clear=true").ends_with("which holds the project"));
    assert_eq!(project.read("names"), "c");
}

#[test]
fn a_failed_step_shows_its_output_and_runs_again() {
    let project = Project::new();
    project.write("make.sh", "touch out/half; echo out of ink >&2; exit 4");
    let failure = "System command sh make.sh failed with exit code 4:\nout of ink";
    assert_eq!(project.generate(MAKE), format!("Running the step for names: it has not run yet\n{failure}"));
    project.write("make.sh", "touch out/whole");
    assert_eq!(project.generate(MAKE), "Running the step for names: its last run did not finish");
    assert_eq!(project.names("out"), "whole");
}

#[test]
fn what_a_long_step_prints_is_passed_on_while_it_runs() {
    let project = Project::new();
    project.write("make.sh", "echo half done; until test -s relayed; do sleep 0.1; done; touch out/a");
    assert!(!project.generate(MAKE).contains("half done"));
    assert_eq!(project.read("relayed"), "half done\n");
}

#[test]
fn a_minus_tolerates_a_failure() {
    let project = Project::new();
    project.write("make.sh", "touch out/half; exit 4");
    let bnd = MAKE.replace("'sh", "'-sh");
    project.generate(&bnd);
    assert_eq!(project.generate(&bnd), "Up to date: the step for names");
    assert!(project.generate(&MAKE.replace("'sh", "'-absent")).ends_with("error=2, No such file or directory"));
}

#[test]
fn redirects_work_and_a_value_is_never_syntax() {
    let project = Project::new();
    project.write("both.sh", "cat; printf '[%s]' \"$@\" >&2");
    project.generate(
        "odd: a;b,\"c >stray\n\
         -generate: names;output=out;system=\"sh both.sh ${odd} '${odd}' <names >out/deep/all 2>out/deep/all\"",
    );
    assert_eq!(project.read("out/deep/all"), "a b[a;b,\"c][>stray][a;b,\"c >stray]");
    assert_eq!(project.names(""), "both.sh make.sh names out target");
}

#[test]
fn a_macro_may_hold_whole_clauses() {
    let project = Project::new();
    project.generate(&format!("{}\n-generate.more: ${{step}}", MAKE.replace("-generate", "step")));
    assert_eq!(project.names("out"), "a b");
}

#[test]
fn a_record_that_a_kill_cut_short_counts_up_to_its_last_whole_step() {
    let project = Project::new();
    project.write("copy.sh", "touch two/made; cp target/state.json copy");
    let bnd = format!("{MAKE}, make.sh;output=two;system='sh copy.sh'");
    project.generate(&bnd);
    let whole = project.read("target/state.json");
    assert!(serde_json::from_str::<serde_json::Value>(&whole).is_ok(), "{whole}");
    let during = project.read("copy");
    for (record, reason) in
        [(&during[..], "its last run did not finish"), (&during[..during.len() - 9], "it has not run yet")]
    {
        project.write("target/state.json", record);
        assert_eq!(
            project.generate(&bnd),
            format!("Running the step for make.sh: {reason}\nUp to date: the step for names")
        );
    }
}

#[test]
fn state_from_a_later_version_is_reported_and_kept() {
    let project = Project::new();
    project.write("target/state.json", r#"{"format": 2}"#);
    assert_eq!(project.generate(MAKE), "target/state.json is damaged, or comes from a later version of Sheaf");
    assert_eq!(project.read("target/state.json"), r#"{"format": 2}"#);
    // mends = unreadable-state
    fs::remove_file(project.path("target/state.json")).unwrap();
    assert_eq!(project.generate(MAKE), "Running the step for names: it has not run yet");
}

#[test]
fn javagen_expands_templates_into_their_packages() {
    let project = Project::new();
    project
        .write("in/A.java", "\u{feff}---\r\nn=1\r\n-include more.bnd\r\n---\r\npackage a.${word};\r\n${n} ${shop}\r\n");
    project.write("in/more.bnd", "word: b");
    project.write("in/deep/B.java", "${n} ${colour}");
    project.write("in/Size.tpl", "package a; enum Size { ${shop} }");
    project.generate("shop: OPEN\n-generate: in;output=sizes;generate='javagen in/*.tpl'");
    assert_eq!(project.read("sizes/a/Size.java"), "package a; enum Size { OPEN }\n");
    fs::remove_file(project.path("in/Size.tpl")).unwrap();
    let bnd = "n: 99\nshop: open\n-generate: in;output=out;colour=red;generate='javagen in/**.java'";
    project.generate(bnd);
    assert_eq!(
        (project.read("out/a/b/A.java"), project.read("out/B.java")),
        ("package a.b;\n1 open\n".into(), "99 red\n".into())
    );
    assert_eq!(project.generate(&bnd.replace("open", "shut")), "Running the step for in: a property changed");
}

#[test]
fn a_main_class_runs_again_when_its_code_changes() {
    let mut project = Project::new();
    project.libraries.push(("kit".to_owned(), project.path("kit")));
    let compile = |word: &str| {
        let main = format!("public static void main(String[] a) {{ System.out.print(\"{word} \" + a[0]); }}");
        project.write("Say.java", &format!("package k; public class Say {{ {main} }}"));
        let mut javac = std::process::Command::new("javac");
        assert!(javac.args(["-d", "kit", "Say.java"]).current_dir(project.path("")).status().unwrap().success());
    };
    let bnd = "-generate: names;output=out;generate='k.Say one >out/1; k.Say two >out/2'";
    compile("old");
    project.generate(bnd);
    compile("new");
    assert_eq!(project.generate(bnd), "Running the step for names: its generator changed");
    assert_eq!((project.read("out/1"), project.read("out/2")), ("new one".into(), "new two".into()));
    let messages = project.generate("-generate: names;output=out;generate='k.Say  >out/1'");
    assert!(messages.contains("\nk.Say  >out/1 : process returned with non-zero exit code: 1\n"), "{messages}");
}

#[test]
fn bndlib_is_asked_for_only_by_a_generator_that_needs_it() {
    let mut project = Project::new();
    project.libraries.push(("kit".to_owned(), project.path("kit")));
    project.write("kit/META-INF/MANIFEST.MF", WEAVE);
    assert_eq!(project.generate(MAKE), "Running the step for names: it has not run yet");
    assert_eq!(project.generate(&format!("{MAKE};generate=weave")), "needs bndlib");
}

#[test]
fn a_library_has_every_name_that_it_declares() {
    let mut project = Project::new();
    project.libraries.push(("kit".to_owned(), project.path("kit")));
    project.write(
        "kit/META-INF/MANIFEST.MF",
        "Bundle-SymbolicName: a.bundle;singleton:=true\nAutomatic-Module-Name: a.module\n",
    );
    let pom =
        "<project xmlns='urn:pom'><parent><groupId>a.group</groupId></parent><artifactId>inner</artifactId></project>";
    project.write("kit/META-INF/maven/a/b/pom.xml", pom);
    for (name, is_found) in
        [("kit", true), ("a.bundle", true), ("a.module", true), ("a.group:inner", true), ("inner", false)]
    {
        let macros = ProjectMacros { build_path: Vec::new(), libraries: project.libraries.clone() };
        assert_eq!(macros.command("repo", &[name]).unwrap().is_ok(), is_found, "{name}");
    }
    let messages =
        project.generate("-generate: names;output=out;generate=a.Main;classpath='a.group:inner;version=1, x'");
    assert!(messages.ends_with("a.Main : Cannot find bundle x 0.0.0"), "{messages}");
}

#[test]
fn a_main_class_and_its_class_path_must_have_the_version_that_the_step_names() {
    let mut project = Project::new();
    project.libraries.push(("kit".to_owned(), project.path("kit")));
    project.write("kit/META-INF/MANIFEST.MF", "Bundle-SymbolicName: kit\nBundle-Version: 1.4\n");
    project.write("kit/k/Say.class", "");
    for (attribute, expected) in [
        ("version=2", "k.Say : no bundle found with main class k.Say"),
        ("classpath='kit;version=9'", "k.Say : Cannot find bundle kit 9.0.0"),
        ("version='[1,2)';classpath='kit;version=1'", "No source files/directories found in fileset none"),
    ] {
        assert_eq!(project.generate(&format!("-generate: none;output=out;generate=k.Say;{attribute}")), expected);
    }
}
