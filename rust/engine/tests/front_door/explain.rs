//! The goal `explain`: what must hold for the build of every case, and the scenarios of its own.

use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};
use sheaf_diagnostics::Code;
use sheaf_osgi::parse_header;

use crate::case::sections;
use crate::fixture::{Fixture, files, write};
use crate::run::{Outcome, Project};

pub const SCENARIOS: &[(&str, fn())] = &[
    ("explain_answers_once_for_each_bound_bundle", answers_once_for_each_bound_bundle),
    ("explain_says_what_keeps_it_from_answering", says_what_keeps_it_from_answering),
    ("explain_is_not_swayed_by_the_last_build", is_not_swayed_by_the_last_build),
    ("explain_reads_a_finished_jar", reads_a_finished_jar),
];

/// Runs a `build` section, and checks the explanation against its manifest. Also returns the answers that it asks for.
pub fn around_build(project: &mut Project<'_>, build: &str) -> (Outcome, Vec<String>) {
    // `explain` sees a project as the first goal of a run does.
    if build.lines().any(|line| line == "then" || line == "goal = verify") {
        return (project.build(build), Vec::new());
    }
    let before = snapshot(project);
    let json = printed(&project.explain(build, &json!({"format": "json"})));
    let ask = |packages| project.explain(build, &json!({"packages": Some(packages).filter(|it| *it != "table")}));
    let questions = build.lines().filter_map(|line| line.strip_prefix("explain = "));
    let answers: String = questions.map(|packages| log(&ask(packages))).collect();
    assert!(before == snapshot(project), "explain changed a file in\n{build}");
    let outcome = project.build(build);
    let has_manifest =
        !outcome.entries.is_empty() || !(outcome.manifest.is_empty() || build.contains("manifestLocation"));
    if let Some(json) = json.filter(|_| !outcome.failed && has_manifest) {
        assert!(json.is_ascii());
        check(&serde_json::from_str(&json).unwrap(), &outcome, build);
    } else {
        assert!(outcome.failed || outcome.entries.is_empty(), "explain has no answer for\n{build}");
    }
    (outcome, answers.lines().map(str::to_owned).collect())
}

fn check(explanation: &Value, outcome: &Outcome, build: &str) {
    let list = |value: &Value| value.as_array().unwrap().clone();
    let (mut explained, mut reasons) = (Vec::new(), Vec::new());
    for package in list(&explanation["packages"]) {
        for (clauses, kind) in [("imports", "imported"), ("exports", "exported")] {
            let has_reason = list(&package["reasons"]).iter().any(|it| it["kind"] == kind);
            explained.extend(list(&package[clauses]).iter().filter(|_| has_reason).map(|it| it["clause"].clone()));
        }
        reasons.extend(["reasons", "references"].iter().flat_map(|key| list(&package[key])));
    }
    for requirement in list(&explanation["requirements"]) {
        explained.push(requirement["clause"].clone());
        reasons.push(requirement["reason"].clone());
    }
    let headers = "Import-Package DynamicImport-Package Export-Package Require-Capability Require-Bundle Fragment-Host";
    let lines = outcome.manifest.lines().take_while(|line| !line.is_empty()).filter_map(|line| line.split_once(": "));
    let values = lines.filter(|(name, _)| headers.split(' ').any(|it| it == *name));
    let explained = sorted(explained.iter().map(|it| it.as_str().unwrap()));
    assert_eq!(explained, sorted(values.map(|(_, value)| value)), "the clauses that have a reason, in\n{build}");
    // These cases run no plugin, so that last resort means that an origin was lost.
    assert!(!reasons.iter().any(|it| it["text"].as_str().unwrap().starts_with("a plugin")), "{explanation}\n{build}");
}

fn sorted<'a>(headers: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut clauses: Vec<_> = headers.flat_map(|header| parse_header(header).0).collect();
    for clause in &mut clauses {
        clause.params.sort();
    }
    let mut clauses: Vec<_> = clauses.iter().map(ToString::to_string).collect();
    clauses.sort();
    clauses
}

fn snapshot(project: &Project<'_>) -> Vec<(PathBuf, Option<Vec<u8>>)> {
    files(&project.path("")).into_iter().map(|file| (file.clone(), fs::read(file).ok())).collect()
}

fn printed(steps: &[Vec<String>]) -> Option<String> {
    steps.iter().find(|step| step[0] == "print").map(|step| step[1].clone())
}

fn log(steps: &[Vec<String>]) -> String {
    let line = |step: &Vec<String>| if step[0] == "print" { step[1].clone() } else { step.join(": ") + "\n" };
    steps.iter().map(line).collect()
}

/// Each scenario compiles its own copy, because they run at the same time.
fn shop(scenario: &str) -> Fixture {
    let sources = "-- dependencies --\nkit:1.4\n-- libs/kit-1.4/java --\nkit.Tool\nextra.Part\n\
        -- libs/kit-1.4/META-INF/MANIFEST.MF --\nExport-Package: kit;version=1.4,extra;version=2\n\
        -- java --\nshop.Shop { kit.Tool tool; extra.Part part; }\n";
    Fixture::new(&sections(&format!("# explain {scenario}\n{sources}")))
}

fn answers_once_for_each_bound_bundle() {
    let fixture = shop("executions");
    let project = fixture.project();
    let execution = |id, phase, lines| json!({"id": id, "phase": phase, "goal": project.request(lines)["goal"]});
    let executions = [
        execution("../slim", "package", "parameters = {\"classifier\": \"slim\"}\nImport-Package: kit"),
        execution("early", "process-classes", "goal = manifest"),
        execution("off", "none", "Import-Package: extra"),
        execution("skipped", "package", "parameters = {\"skip\": true}\nImport-Package: extra"),
        execution("main", "package", ""),
    ];
    let json = printed(&project.explain("", &json!({"format": "json", "executions": executions}))).unwrap();
    let ids: Vec<_> = json.lines().map(|it| serde_json::from_str::<Value>(it).unwrap()["executions"].take()).collect();
    assert_eq!(ids, [json!(["main", "early"]), json!(["../slim"])]);

    project.explain("", &json!({"format": "html", "executions": executions}));
    let pages = ["report-.._slim.html", "report.html"].map(|name| project.path("target/sheaf").join(name));
    assert_eq!(files(&project.path("target/sheaf")), pages);

    let unbound = log(&project.explain("", &json!({"executions": []})));
    assert!(unbound.contains("no-execution") && unbound.contains("kit-1.4.jar"), "{unbound}");
    let parent = log(&project.explain("project = {\"packaging\": \"pom\"}", &json!({"executions": []})));
    assert_eq!(parent, "info: Nothing to explain: the project builds no bundle\n");
}

fn says_what_keeps_it_from_answering() {
    let fixture = shop("faults");
    let project = fixture.project();
    let fails_with = |question: Value, text: &str| {
        let log = log(&project.explain("", &question));
        assert!(log.contains(text) && log.ends_with("fail: Cannot explain the bundle\n"), "{log}");
    };
    fails_with(json!({"format": "xml"}), "Use -Dformat=text");
    fails_with(json!({"packages": "true"}), "Write -Dpackage=org.example");
    fails_with(json!({"packages": "kit.(*"}), "kit.(*");
    fails_with(json!({"outputFile": project.path("pom.xml/answer.txt")}), "answer.txt");
    fs::remove_dir_all(project.path("target")).unwrap();
    fails_with(json!({}), "mvn compile sheaf:explain");
}

fn is_not_swayed_by_the_last_build() {
    let fixture = shop("rebuilds");
    let mut project = fixture.project();
    let lines = "parameters = {\"unpackBundle\": true}\n-conditionalpackage: kit";
    let question = json!({"format": "json"});
    let before = printed(&project.explain(lines, &question)).unwrap();
    assert!(before.contains("it is copied from kit-1.4.jar"), "{before}");
    project.build(lines);
    assert!(project.path("target/classes/kit/Tool.class").exists());
    assert_eq!(printed(&project.explain(lines, &question)).unwrap(), before);
}

fn reads_a_finished_jar() {
    struct NoJvm;
    impl sheaf_platform::Platform for NoJvm {
        fn class_file(&self, _: &str) -> Option<Vec<u8>> {
            None
        }
        fn call(&self, _: sheaf_platform::Rows) -> Result<sheaf_platform::Rows, String> {
            panic!("a finished jar needs no Java")
        }
    }
    let fixture = shop("jar");
    let mut project = fixture.project();
    project.build("Import-Package: kit;version=\"[2,3)\",unused");
    let explain = |class_path: &[PathBuf]| {
        sheaf_explain::explain_jar(&project.jar(), class_path, &NoJvm, sheaf_explain::Scope::default())
    };
    let findings = |class_path: &[PathBuf]| {
        let packages = explain(class_path).unwrap().packages;
        let found = packages.iter().flat_map(|it| it.findings.iter().map(|note| format!("{} {}", it.name, note.kind)));
        found.collect::<Vec<_>>().join(", ")
    };
    assert_eq!(findings(&[]), "extra missing, unused unreferenced");
    let kit = fixture.home.join("libs/kit-1.4.jar");
    assert_eq!(findings(&[kit]), "extra missing, kit out-of-range, unused unreferenced, unused no-provider");
    let kit = explain(&[]).unwrap().packages.into_iter().find(|it| it.name == "kit").unwrap();
    assert_eq!(kit.references[0].text, "shop.Shop.tool has the type kit.Tool");
    assert!(explain(&[project.path("absent.jar")]).unwrap_err().message.contains("absent.jar"));
    write(&project.jar(), "no zip");
    assert_eq!(explain(&[]).unwrap_err().code, Code::DamagedJar);
}
