//! The goal `compare`. A build of Sheaf's whose record is deleted stands for the old plugin's.

use std::fs;

use serde_json::{Value, json};

use crate::case::sections;
use crate::fixture::{Fixture, files};
use crate::run::{Project, steps};

pub const SCENARIOS: &[(&str, fn())] = &[
    ("compare_is_not_swayed_by_what_the_old_plugin_left", is_not_swayed_by_what_the_old_plugin_left),
    ("compare_lists_differences", lists_differences),
    ("compare_says_what_keeps_it_from_comparing", says_what_keeps_it_from_comparing),
];

/// Each scenario compiles its own copy, because they run at the same time.
fn shop(scenario: &str) -> Fixture {
    let sources = "-- dependencies --\nkit:1.4\n-- libs/kit-1.4/java --\nkit.Tool\n\
        -- java --\nshop.Shop { kit.Tool tool; }\ntill.Till { shop.Shop shop; }\n";
    Fixture::new(&sections(&format!("# compare {scenario}\n{sources}")))
}

fn built_by_the_old_plugin<'a>(fixture: &'a Fixture, builds: &[&str]) -> Project<'a> {
    let mut project = fixture.project();
    for build in builds {
        assert!(!project.build(&format!("then\n{build}")).failed);
    }
    _ = fs::remove_dir_all(project.path("target/sheaf"));
    project
}

/// The log. Without a time for the start, Sheaf seems to take none.
fn compare(project: &Project<'_>, builds: &[&str], more: &Value) -> String {
    let execution = |build: &&str| json!({"id": "x", "phase": "package", "replaced": "old 1", "millis": 700, "goal": project.request(build)["goal"]});
    let mut comparison = json!({
        "name": "shop", "buildDirectory": project.path("target"), "failOnDifference": false, "isReplaced": false,
        "started": "", "executions": builds.iter().map(execution).collect::<Vec<_>>(), "direct": execution(&""),
    });
    comparison.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    let outputs = || {
        let all = files(&project.path("")).into_iter().filter(|it| !it.starts_with(project.path("target/sheaf")));
        all.map(|file| (fs::read(&file).unwrap(), file)).collect::<Vec<_>>()
    };
    let before = outputs();
    let steps = steps(&json!({"goal": {"compare": comparison}}));
    assert!(before == outputs(), "compare changed a file of the build");
    project.without_paths(&steps.iter().map(|step| step.join(": ") + "\n").collect::<String>())
}

fn is_not_swayed_by_what_the_old_plugin_left() {
    let fixture = shop("leftovers");
    // Read back, the manifest would give the export a version of its own, and the copy would be a split package.
    let lines = "Export-Package: shop\nPrivate-Package: till, kit;-split-package:=error";
    let (unpacked, process) =
        (format!("parameters = {{\"unpackBundle\": true}}\n{lines}"), format!("goal = bnd-process\n{lines}"));
    for builds in
        [&[lines][..], &[&unpacked], &[&process], &["goal = jar"], &["goal = manifest", "Export-Package: shop"]]
    {
        let project = built_by_the_old_plugin(&fixture, builds);
        let expected = format!("info: shop: identical (old 1 took {} ms, Sheaf 0 ms)\n", 700 * builds.len());
        assert_eq!(compare(&project, builds, &json!({})), expected, "{builds:?}");
    }
    let project = built_by_the_old_plugin(&fixture, &["Bundle-Version: 1.0.0.202401311200"]);
    assert!(compare(&project, &["Bundle-Version: 1.0.0.202401311201"], &json!({})).contains("identical"));
    assert!(project.path("target/sheaf/compare/shop-1.2.3.jar").is_file());
}

fn lists_differences() {
    let fixture = shop("differences");
    let project = built_by_the_old_plugin(&fixture, &["goal = bnd-process\n-conditionalpackage: kit"]);
    let log = compare(&project, &["goal = bnd-process\n-includeresource: new.txt;literal=x"], &json!({}));
    let list = "+ classes/META-INF/MANIFEST.MF: Import-Package: kit\n- classes/META-INF/MANIFEST.MF: Private-Package: kit\n\
        + classes/new.txt\n- classes/kit/Tool.class\n";
    assert_eq!(fs::read_to_string(project.path("target/sheaf/compare/differences.txt")).unwrap(), list);
    assert!(log.starts_with("warning: shop: 4 differences") && log.contains("+ classes/new.txt"), "{log}");
    assert!(!log.contains("fail:"), "{log}");

    let project = built_by_the_old_plugin(&fixture, &["-noimportjava: true"]);
    let log = compare(&project, &[""], &json!({"failOnDifference": true}));
    assert!(log.contains("+ shop-1.2.3.jar: Import-Package: java.lang") && log.contains("fail:"), "{log}");
}

fn says_what_keeps_it_from_comparing() {
    let fixture = shop("faults");
    let project = fixture.project();
    assert!(compare(&project, &[""], &json!({})).contains("Put the phase package before this goal"));
    assert!(compare(&project, &[""], &json!({"isReplaced": true})).contains("-Dsheaf.extension=false"));
    assert_eq!(compare(&project, &[], &json!({})), "info: shop: no plugin that Sheaf replaces builds a bundle here\n");
    let log = compare(&project, &["-includeresource: absent"], &json!({}));
    assert!(log.starts_with("warning: shop: Sheaf cannot build it") && log.contains("does not exist: absent"), "{log}");
}
