//! The engine reads what the real Mojos send, and refuses a misspelt key. `it-tests/record-requests` records the files.

use std::fs;
use std::path::Path;

use serde_json::Value;
use sheaf_maven::Goal;

/// The members whose own keys are the user's.
const FREE: [&str; 8] =
    ["attached", "instructions", "properties", "systemProperties", "userProperties", "values", "versions", "base"];

/// Each goal's name, with what it sends.
fn recorded() -> Vec<(String, Value)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let metadata = root.join("../../maven-plugin/src/main/resources/META-INF/m2e/lifecycle-mapping-metadata.xml");
    let metadata = fs::read_to_string(metadata).unwrap();
    let goals = metadata.lines().filter_map(|line| line.trim().strip_prefix("<goal>")?.strip_suffix("</goal>"));
    let read = |goal: &str| {
        let bytes = fs::read(root.join(format!("tests/requests/{goal}.json"))).unwrap();
        (goal.to_owned(), serde_json::from_slice::<Value>(&bytes).unwrap()["goal"].take())
    };
    goals.filter(|goal| *goal != "help").map(read).collect()
}

/// The JSON pointer of each object whose keys the engine fixes.
fn objects(value: &Value, pointer: &str, found: &mut Vec<String>) {
    match value {
        Value::Array(items) => {
            items.iter().take(1).for_each(|item| objects(item, &format!("{pointer}/0"), found));
        }
        Value::Object(members) => {
            found.push(pointer.to_owned());
            // The goal `instructions` has the name of a parameter.
            for (name, member) in
                members.iter().filter(|(name, _)| pointer.is_empty() || !FREE.contains(&name.as_str()))
            {
                objects(member, &format!("{pointer}/{name}"), found);
            }
        }
        _ => {}
    }
}

#[test]
fn every_goals_request_is_read() {
    let recorded = recorded();
    assert!(recorded.iter().any(|(goal, _)| goal == "bundle"));
    for (goal, request) in recorded {
        serde_json::from_value::<Goal>(request).unwrap_or_else(|cause| panic!("{goal}: {cause}"));
    }
}

#[test]
fn a_misspelt_key_is_refused_wherever_it_stands() {
    for (goal, request) in recorded() {
        let mut pointers = Vec::new();
        objects(&request, "", &mut pointers);
        for pointer in pointers {
            let mut misspelt = request.clone();
            misspelt.pointer_mut(&pointer).unwrap()["skpi"] = "true".into();
            assert!(serde_json::from_value::<Goal>(misspelt).is_err(), "{goal}: {pointer}");
        }
    }
}
