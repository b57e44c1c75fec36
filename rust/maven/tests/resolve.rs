//! What the goals that read bndruns make of a project.

use std::fs;

use serde_json::{Value, json};
use sheaf_diagnostics::Diagnostic;
use sheaf_platform::NoJvm;

const BNDRUN: &str = "-runee: JavaSE-11\n-runrequires: bnd.identity;id=app";

struct Shop(tempfile::TempDir);

impl Shop {
    /// The folder `app` is a bundle that it depends on.
    fn new() -> Self {
        let shop = Self(tempfile::tempdir().unwrap());
        shop.write("app/META-INF/MANIFEST.MF", "Bundle-SymbolicName: app\n");
        shop
    }

    fn write(&self, name: &str, text: &str) {
        let file = self.0.path().join(name);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, text).unwrap();
    }

    /// The warnings and errors, with their remedies.
    fn run(&self, goal: &str, more: &Value) -> String {
        let base = self.0.path();
        let mut parameters = json!({
            "bndrunDir": base, "outputBndrunDir": base, "buildDirectory": base.join("target"), "finalName": "shop",
            "useMavenDependencies": true, "scopes": ["compile"], "writeOnChanges": true, "configured": ["scopes"],
        });
        parameters.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        let dependencies = json!([{"scope": "compile", "file": base.join("app")}]);
        let project = json!({"basedir": base, "packaging": "jar", "dependencies": dependencies});
        let mut request = json!({"project": project, "parameters": parameters});
        if goal == "verify" {
            request = json!({"resolving": request, "skip": false, "failOnError": true});
        } else if goal == "run" {
            let bndrun = request["parameters"].as_object_mut().unwrap().remove("bndrun");
            request = json!({"resolving": request, "bndrun": bndrun});
        }
        let outcome = sheaf_maven::run(&serde_json::from_value(json!({goal: request})).unwrap(), &NoJvm);
        let faults = outcome.messages.iter().filter(|it| it.code.name() != "progress");
        faults.flat_map(Diagnostic::lines).collect::<Vec<_>>().join("\n")
    }
}

fn bndruns(element: &str, value: &str) -> Value {
    json!({"configuration": {"children": [{"name": "bndruns", "children": [{"name": element, "value": value}]}]}})
}

// mends = no-bndrun, invalid-bndrun
#[test]
fn the_parameters_come_to_name_a_bndrun() {
    let (shop, plain) = (Shop::new(), json!({}));
    assert!(shop.run("resolve", &plain).ends_with("(no-bndrun)\n  Add one, or set skip."));
    assert_eq!(shop.run("resolve", &json!({"skip": true})), "");
    shop.write("a.bndrun", BNDRUN);
    assert_eq!(shop.run("resolve", &plain), "");
    for (faulty, expected) in [
        (bndruns("bndrun", "b.bndrun"), "Could not find bnd run file "),
        (bndruns("file", "a.bndrun"), "<bndruns> cannot hold <file>"),
        (json!({"scopes": ["all"]}), "The parameter scopes has all"),
    ] {
        assert!(shop.run("resolve", &faulty).starts_with(expected), "{expected}");
    }
    assert_eq!(shop.run("resolve", &bndruns("bndrun", "a.bndrun")), "");

    shop.write("b.bndrun", BNDRUN);
    assert!(shop.run("run", &plain).ends_with("Name it with -Dbndrun=FILE."));
    assert!(shop.run("run", &json!({"bndrun": "b.bndrun"})).starts_with("The bndrun names no framework"));
}

// mends = no-artifact
#[test]
fn only_resolving_needs_the_projects_jar_in_the_place_of_runrequires() {
    let (shop, plain) = (Shop::new(), json!({}));
    shop.write("a.bndrun", "-runee: JavaSE-11\n-runbundles: app");
    assert_eq!(shop.run("verify", &plain), "");
    assert!(shop.run("resolve", &plain).ends_with("(no-artifact)\n  Run the package phase first."));

    fs::create_dir(shop.0.path().join("target")).unwrap();
    let mut jar = zip::ZipWriter::new(fs::File::create(shop.0.path().join("target/shop.jar")).unwrap());
    jar.start_file("META-INF/MANIFEST.MF", zip::write::SimpleFileOptions::default()).unwrap();
    std::io::Write::write_all(&mut jar, b"Bundle-SymbolicName: shop\n").unwrap();
    jar.finish().unwrap();
    assert_eq!(shop.run("resolve", &plain), "");
}

#[test]
fn a_failure_leaves_no_list_in_the_output_folder() {
    let shop = Shop::new();
    let elsewhere = json!({"outputBndrunDir": shop.0.path().join("out")});
    let after_include = || {
        let text = fs::read_to_string(shop.0.path().join("out/a.bndrun")).unwrap();
        text.split_once('\n').unwrap().1.to_owned()
    };
    shop.write("a.bndrun", BNDRUN);
    assert_eq!(shop.run("resolve", &elsewhere), "");
    assert_eq!(after_include(), "-runbundles: app;version='[0.0.0,0.0.1)'");
    shop.write("a.bndrun", &BNDRUN.replace("app", "absent"));
    assert!(shop.run("resolve", &elsewhere).starts_with("Resolution failed. Summary:"));
    assert_eq!(after_include(), "");
}
