//! The POM's elements for the goal `export`, in the request that was recorded for it.

use serde_json::{Value, json};

use crate::Maven;

// mends = invalid-report, unknown-report-option
#[test]
fn the_element_that_a_message_asks_for_passes() {
    let maven = Maven::new();
    let recorded = include_str!("../../../engine/tests/requests/export.json");
    let export = |names: &[&str]| {
        let mut goal = serde_json::from_str::<Value>(recorded).unwrap()["goal"].take();
        let children: Vec<_> =
            names.iter().map(|name| json!({ "name": name, "value": maven.path("r.json") })).collect();
        goal["export"]["reports"] = json!({ "children": [{ "name": "report", "children": children }] });
        maven.run(goal)
    };
    for (code, before, after) in [
        ("(invalid-report)", &[][..], &["outputFile"][..]),
        ("(unknown-report-option)", &["outputFile", "language"], &["outputFile", "locale"]),
    ] {
        assert!(export(before).contains(code));
        let after = export(after);
        assert!(!after.contains(code) && after.contains("Info Report: "), "{after}");
    }
}
