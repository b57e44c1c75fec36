//! What differs between dialects in bytes that a case does not show: times, folders and class file versions.

use std::fs::{self, File};

use serde_json::{Value, json};

use crate::case::sections;
use crate::fixture::{Fixture, write};
use crate::run::Project;

pub const SCENARIOS: &[(&str, fn())] = &[
    ("dialect: the timestamp counts from some version on", the_timestamp_counts_from_some_version_on),
    ("dialect: the manifest's folder has an entry", the_manifests_folder_has_an_entry),
    ("dialect: the oldest classes require a JRE", the_oldest_classes_require_a_jre),
];

fn shop(scenario: &str) -> Fixture {
    Fixture::new(&sections(&format!("# {scenario}\n-- java --\nshop.Shop\n")))
}

fn parameters(members: &Value) -> String {
    format!("parameters = {members}\n")
}

fn jar(project: &Project<'_>) -> zip::ZipArchive<File> {
    zip::ZipArchive::new(File::open(project.jar()).unwrap()).unwrap()
}

fn the_timestamp_counts_from_some_version_on() {
    let fixture = shop("dialect timestamp");
    let build = |compatibility: &str, lines: &str| {
        let mut project = fixture.project();
        let members = json!({"compatibility": compatibility, "outputTimestamp": "2024-03-05T12:20:30Z"});
        let manifest = project.build(&(parameters(&members) + lines)).manifest;
        (project, !manifest.contains("Bnd-LastModified"))
    };
    for (before, from, lines) in [
        ("felix-5.1.2", "felix-5.1.3", ""),
        ("felix-5.1.3", "felix-5.1.4", "goal = manifest"),
        ("felix-5.1.3", "felix-5.1.4", "goal = manifest\n-reproducible: true"),
        ("bnd-5.1.2", "bnd-5.2.0", "goal = bnd-process"),
        ("bnd-6.1.0", "bnd-6.2.0", "goal = bnd-process\n-noextraheaders: false"),
    ] {
        assert_eq!([build(before, lines).1, build(from, lines).1], [false, true], "{from}: {lines}");
    }
    let switched_off = parameters(&json!({"outputTimestamp": "x"})) + "goal = bnd-process";
    assert_eq!([build("bnd-6.1.0", &switched_off).1, build("bnd-6.2.0", &switched_off).1], [true, false]);
    for (compatibility, time) in [("felix-6.0.0", "1980-02-01 00:00:00"), ("felix-6.0.2", "2024-03-05 12:20:30")] {
        let (project, _) = build(compatibility, "");
        assert_eq!(jar(&project).by_index(0).unwrap().last_modified().unwrap().to_string(), time);
    }
}

fn the_manifests_folder_has_an_entry() {
    let fixture = shop("dialect folder");
    for (compatibility, has_descriptor, is_listed) in
        [("felix-3.5.1", false, false), ("felix-3.5.1", true, true), ("felix-4.0.0", false, true)]
    {
        let mut project = fixture.project();
        let archive = json!({"children": [{"name": "addMavenDescriptor", "value": has_descriptor.to_string()}]});
        let lines = format!("project = {}", json!({"ownArchive": archive}));
        project.build(&(parameters(&json!({"compatibility": compatibility})) + &lines));
        assert_eq!(jar(&project).by_name("META-INF/").is_ok(), is_listed, "{compatibility} {has_descriptor}");
    }
}

fn the_oldest_classes_require_a_jre() {
    let fixture = shop("dialect JRE");
    for (compatibility, name) in [("felix-5.1.6", "JavaSE"), ("felix-5.1.7", "JRE")] {
        let mut project = fixture.project();
        let file = project.path("target/classes/shop/Shop.class");
        let mut class = fs::read(&file).unwrap();
        class[7] = 45;
        write(&file, class);
        let manifest = project.build(&parameters(&json!({"compatibility": compatibility}))).manifest;
        assert!(manifest.contains(&format!("(&(osgi.ee={name})(version=1.1))")), "{manifest}");
    }
}
