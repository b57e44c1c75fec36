//! The warnings about what other plugins do with the bundle, and those of `wrap`.

use std::fs;

use serde_json::{Value, json};

use crate::case::sections;
use crate::fixture::{Fixture, write};
use crate::run::Project;
use crate::scenarios::jar_of;

pub const SCENARIOS: &[(&str, fn())] = &[
    ("packers_must_name_the_manifest", must_name_the_manifest),
    ("packers_that_relocate_need_rebundle", that_relocate_need_rebundle),
    ("wrap_tells_of_a_signature_and_an_environment", wrap_tells_of_a_signature_and_an_environment),
];

const SHEAF: &str = "dev.sheaf:sheaf-maven-plugin";

/// Each scenario compiles its own copy, because they run at the same time.
fn shop(scenario: &str) -> Fixture {
    let sources = "-- dependencies --\njson:1\n-- libs/json-1/java --\njson.Writer\n\
        -- java --\nshop.Shop { Object writer = new json.Writer(); }\n";
    Fixture::new(&sections(&format!("# packers {scenario}\n{sources}")))
}

pub fn own(goal: &str) -> Value {
    json!({"plugin": SHEAF, "goal": goal, "id": "default", "phase": "package"})
}

/// An execution of maven-GOAL-plugin.
pub fn packer(goal: &str, configuration: &Value) -> Value {
    let mut execution = own(goal);
    execution["plugin"] = json!(format!("org.apache.maven.plugins:maven-{goal}-plugin"));
    execution["configuration"] = element("configuration", configuration);
    execution
}

/// XML from an object of children, or from a text.
fn element(name: &str, content: &Value) -> Value {
    let children = content.as_object().into_iter().flatten().map(|(name, content)| element(name, content));
    json!({"name": name, "value": content.as_str(), "children": children.collect::<Vec<_>>()})
}

/// The codes of the messages, when the goal runs before the `later` executions.
fn codes(project: &mut Project<'_>, goal: &str, later: &[Value], lines: &str) -> String {
    let session = json!({"execution": own(goal), "executions": ([&[own(goal)], later].concat())});
    let outcome = project.build(&format!("goal = {goal}\nsession = {session}\n{lines}"));
    assert!(!outcome.failed, "{:#?}", outcome.messages);
    let codes = outcome.messages.iter().filter_map(|line| Some(line.strip_suffix(')')?.rsplit_once('(')?.1));
    codes.collect::<Vec<_>>().join(" ")
}

// mends = manifest-not-packed
fn must_name_the_manifest() {
    const WARNING: &str = "manifest-not-packed";
    let fixture = shop("manifest");
    let mut project = fixture.project();
    write(&project.path("plain.mf"), "Main-Class: shop.Shop\n");
    write(&project.path("bundle.mf"), "Bundle-SymbolicName: shop\n");
    let naming = |file: &str| packer("jar", &json!({"archive": {"manifestFile": file}}));
    let (plain, mut attached) = (packer("jar", &json!({})), naming("target/classes/META-INF/MANIFEST.MF"));
    attached["classifier"] = json!("osgi");
    for (packaging, later, expected) in [
        ("jar", vec![plain.clone()], WARNING),
        ("jar", vec![naming("target/classes/META-INF/MANIFEST.MF")], ""),
        ("jar", vec![naming("plain.mf")], WARNING),
        ("jar", vec![naming("bundle.mf")], ""),
        ("jar", vec![naming("target/filtered.mf")], ""),
        ("jar", vec![packer("jar", &json!({"useDefaultManifestFile": "true"}))], ""),
        ("jar", vec![plain.clone(), attached], ""),
        ("jar", vec![plain.clone(), own("bundle")], ""),
        ("jar", vec![plain.clone(), own("rebundle")], ""),
        ("jar", vec![], ""),
        ("bundle", vec![plain.clone()], ""),
        ("war", vec![packer("war", &json!({}))], WARNING),
    ] {
        let lines = format!("project = {}", json!({"packaging": packaging}));
        assert_eq!(codes(&mut project, "manifest", &later, &lines), expected, "{packaging} {later:?}");
    }
    let later = [plain];
    assert_eq!(codes(&mut project, "bnd-process", &later, "-fixupmessages: *;is:=error"), WARNING);
    assert_eq!(codes(&mut project, "bnd-process", &later, "-fixupmessages: will be no bundle"), "");
}

// mends = relocated-import
fn that_relocate_need_rebundle() {
    const WARNING: &str = "relocated-import";
    let fixture = shop("shade");
    let mut project = fixture.project();
    let shade = |more: Value| {
        let mut configuration = json!({"relocations": {"relocation": {"pattern": "json"}}});
        configuration.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        packer("shade", &configuration)
    };
    let patched = json!({"transformers": {"transformer": {"manifestEntries": {"Import-Package": "javax.sql"}}}});
    for (later, lines, expected) in [
        (vec![shade(json!({}))], "", WARNING),
        (vec![shade(json!({})), own("rebundle")], "", ""),
        (vec![own("rebundle"), shade(json!({}))], "", WARNING),
        (vec![shade(json!({}))], r#"session = {"tasks": ["package", "sheaf:rebundle@late"]}"#, ""),
        (vec![shade(json!({}))], "Import-Package: !json", ""),
        (vec![shade(json!({}))], "Import-Package: json;resolution:=optional", ""),
        (vec![shade(json!({"skip": "true"}))], "", ""),
        (vec![shade(json!({"shadedArtifactAttached": "true"}))], "", ""),
        (vec![shade(patched)], "", ""),
        // The shaded jar is going to hold what is not imported.
        (vec![shade(json!({}))], "Import-Package: javax.sql", ""),
        (vec![], "Import-Package: javax.sql", "unimported-package"),
    ] {
        assert_eq!(codes(&mut project, "bundle", &later, lines), expected, "{lines} {later:?}");
    }
}

// mends = unoffered-environment
fn wrap_tells_of_a_signature_and_an_environment() {
    let fixture = shop("wrap");
    let project = fixture.project();
    let mut class = fs::read(fixture.home.join("libs/json-1/json/Writer.class")).unwrap();
    class[7] = 45;
    write(&project.path("old.jar"), jar_of(&[("META-INF/OLD.SF", b""), ("json/Writer.class", &class)]));
    let dependency = json!({
        "id": "old", "groupId": "org.old", "artifactId": "old", "baseVersion": "1", "scope": "compile",
        "onClassPath": true, "file": "./old.jar",
    });
    let log = |lines: &str| {
        let build = project.request(&format!("project = {}\n{lines}", json!({"dependencies": [dependency]})));
        let wrap = json!({"build": build["goal"]["bundle"], "depth": 1, "wrapImportPackage": "*"});
        crate::run::steps(&json!({"goal": {"wrap": wrap}})).concat().join("\n")
    };
    let (signature, environment) = ("The signature of old.jar is left out", "requires osgi.ee=JRE");
    let said = log("_fixupmessages: *;is:=error");
    assert!(said.contains(signature) && said.contains(environment) && said.contains("felix-5.1.6"), "{said}");
    assert!(!said.contains("error"), "{said}");
    let said = log("parameters = {\"compatibility\": \"felix-5.1.6\"}\n_fixupmessages: The signature");
    assert!(!said.contains("warning"), "{said}");
}
