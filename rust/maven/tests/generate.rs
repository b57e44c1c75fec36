//! What the steps of the goal `generate` see.

use std::fs;

use serde_json::json;
use sheaf_platform::NoJvm;

#[test]
fn a_template_sees_the_parents_instructions_and_the_macros_of_a_bnd_project() {
    let parent = tempfile::tempdir().unwrap();
    let shop = parent.path().join("shop");
    fs::create_dir_all(shop.join("kit")).unwrap();
    fs::write(parent.path().join("bnd.bnd"), "edition: winter\nsize: large").unwrap();
    fs::write(shop.join("bnd.bnd"), "size: small\n-generate: in.txt;output=out;generate='javagen in.txt'").unwrap();
    let paths = "${project.output},${project.buildpath},${p_testpath},${repo;kit}";
    let values = "${top} ${edition} ${size} ${both} ${given} ${project.name}";
    fs::write(shop.join("in.txt"), format!("{values} {paths}")).unwrap();
    let goal = json!({"generate": {
        "project": {
            "basedir": shop, "properties": {"both": "pom"},
            "dependencies": [{"artifactId": "kit", "scope": "compile", "onClassPath": true, "file": shop.join("kit")}],
        },
        "session": {"userProperties": {"both": "flag", "given": "flag"}},
        "parents": [
            {"basedir": parent.path()},
            {"declared": {"children": [{"name": "bnd", "value": "top: root\nedition: summer"}]}},
        ],
        "parameters": {"buildDirectory": shop.join("target"), "execution": "make"},
    }});
    let outcome = sheaf_maven::run(&serde_json::from_value(goal).unwrap(), &NoJvm);
    assert!(!outcome.messages.has_errors(), "{:?}", outcome.messages);
    let made = fs::read_to_string(shop.join("out/in.txt")).unwrap();
    let made = made.replace(&shop.display().to_string().replace('\\', "/"), ".");
    assert_eq!(made.trim_end(), "root winter small pom flag shop ./target,./kit,,./kit");
}

#[test]
fn bnd_bnd_lies_below_another_bndfile_and_the_poms_steps_replace_those_of_their_key() {
    let folder = tempfile::tempdir().unwrap();
    let shop = folder.path();
    fs::write(shop.join("bnd.bnd"), "one: usual\ntwo: usual\n-generate.maven: absent;output=out").unwrap();
    fs::write(shop.join("other.bnd"), "one: other").unwrap();
    fs::write(
        shop.join("in.txt"),
        "${one} ${two} ${propertiesname} [${p_buildpath}${p_testpath}${project.testpath}] ${size;${-testpath}}",
    )
    .unwrap();
    let step = [("trigger", "in.txt"), ("output", "out"), ("generateCommand", "javagen in.txt")];
    let step = step.map(|(name, value)| json!({"name": name, "value": value}));
    let goal = json!({"generate": {
        "project": {"basedir": shop, "dependencies": [{"scope": "runtime", "onClassPath": true, "file": shop.join("kit")}]},
        "parameters": {
            "buildDirectory": shop.join("target"), "execution": "make", "isTest": true, "bndfile": "other.bnd",
            "steps": {"children": [{"name": "step", "children": step}]},
        },
    }});
    let outcome = sheaf_maven::run(&serde_json::from_value(goal).unwrap(), &NoJvm);
    assert!(!outcome.messages.has_errors(), "{:?}", outcome.messages);
    assert_eq!(fs::read_to_string(shop.join("out/in.txt")).unwrap().trim_end(), "other usual bnd.bnd [] 1");
}
