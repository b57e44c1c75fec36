//! The request that the Mojos of bnd-maven-plugin's goals would send.

use serde_json::{Value, json};

use crate::run::Project;

/// Gives the request that goal's defaults, if it is one of the four.
pub fn adapt(goal: &str, build: &mut Value, project: &Project<'_>) -> bool {
    if !["bnd-process", "bnd-process-tests", "jar", "test-jar"].contains(&goal) {
        return false;
    }
    let (classes, sources) = if goal.contains("test") { ("test-classes", "test") } else { ("classes", "main") };
    let classes = project.path("target").join(classes);
    build["project"]["packaging"] = json!("jar");
    build["project"]["artifactType"] = json!("jar");
    build["pom"] = json!({});
    build["parameters"] = json!({
        "configuration": {"children": [{"name": "bnd", "value": ""}]},
        "classesDir": classes, "includeClassesDir": true, "manifestPath": classes.join("META-INF/MANIFEST.MF"),
        "outputDir": if goal.ends_with("jar") { project.path("target") } else { classes },
        "webappDirectory": project.path("target/web"), "packagingTypes": ["jar", "war"],
        "sourceDir": project.path(&format!("src/{sources}/java")), "buildDirectory": project.path("target"),
        "finalName": "shop-1.2.3", "classifier": if goal == "test-jar" { "tests" } else { "" }, "hasExtensions": true,
        "mainClassesDir": project.path("target/classes"), "testCases": "junit5",
    });
    true
}

pub fn add_instruction(line: &str, build: &mut Value) {
    let text = &mut build["parameters"]["configuration"]["children"][0]["value"];
    *text = json!(format!("{}{line}\n", text.as_str().unwrap()));
}

/// A case sets all parameters side by side, as a POM does. The request has those of some goals in groups.
pub fn finish(goal: &str, mut build: Value) -> Value {
    let parameters = build["parameters"].as_object_mut().unwrap();
    for (group, applies, names) in [
        ("jar", goal.ends_with("jar"), &["finalName", "classifier", "hasExtensions"][..]),
        ("tests", goal.contains("test"), &["skipGoal", "mainClassesDir", "artifactFragment", "testCases"]),
    ] {
        let members = names.iter().filter_map(|name| parameters.remove_entry(*name)).collect();
        parameters.insert(group.to_owned(), if applies { Value::Object(members) } else { Value::Null });
    }
    build
}
