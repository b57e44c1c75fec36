//! Sling's feature models.

use crate::site::{Site, as_saved, bundle, names, offers};

fn site() -> Site {
    let site = Site::with("a:1 a:2 b:1 c:1");
    site.install("g:api:1", bundle("api", "1", "Export-Package: open,platform,inner,secret"));
    site.install("g:felix:7", bundle("felix", "7", "Export-Package: org.osgi.framework"));
    site
}

fn hidden(site: &Site, against: &str) -> Vec<String> {
    let target = site.target(against);
    let exporter = |at: usize| names(&target.members[at..=at]);
    target.hidden.iter().map(|it| format!("{} {}: {}", exporter(it.member), it.package, it.reason)).collect()
}

#[test]
fn a_bundle_has_several_notations_among_comments_and_variables() {
    let mut site = site();
    site.project.properties.insert("c.version".into(), "1".into());
    let text = r##"/* A licence. */ {
        "#": "A comment", "variables": { "b.version": "1", "unset": null }, // Another
        "bundles": ["# The first", "g:a:jar:1", { "id": "g/b/${b.version}", "start-order": 5 }, "mvn:g/c/${c.version}"]
    }"##;
    for content in as_saved(text) {
        site.install("g:f:slingosgifeature:1", content);
        assert_eq!(site.members("g:f:slingosgifeature:1"), "a:1 b:1 c:1");
    }
}

#[test]
fn an_export_outside_the_bundles_regions_is_hidden() {
    let site = site();
    let text = r##"{ "bundles": ["g:a:1", "g:api:1"], "execution-environment:JSON|false": { "framework": "g:felix:7" },
        "api-regions:JSON|optional": [
            { "name": "global", "exports": ["# A comment", { "name": "open" }] },
            { "name": "platform", "exports": ["platform"] }, { "name": "inner", "exports": ["inner"] }] }"##;
    site.write("f.json", text);
    let all = [
        "api:1 platform: it is only in the API region platform",
        "api:1 inner: it is only in the API region inner",
        "api:1 secret: it is in no API region",
    ];
    assert_eq!(hidden(&site, "g:a:1,f.json"), all);
    assert_eq!(hidden(&site, "f.json#platform"), all[1..]);
    assert_eq!(hidden(&site, "f.json#inner"), all[2..]);
    site.says("f.json#outer", &["it has no API region outer", "Name one of its regions: global, platform, inner."]);
}

#[test]
fn a_feature_without_regions_hides_nothing_even_in_an_aggregate() {
    let site = site();
    site.write("plain.json", r#"{ "bundles": ["g:api:1"] }"#);
    assert!(hidden(&site, "plain.json").is_empty());
    for (origin, count) in [("g:other:1", 0), ("g:other:1,g:base:1", 4)] {
        let regions = r#""api-regions:JSON|false": [{ "name": "global", "feature-origins": ["g:base:1"] }]"#;
        site.write(
            "all.json",
            format!(r#"{{ "bundles": [{{ "id": "g:api:1", "feature-origins": "{origin}" }}], {regions} }}"#),
        );
        assert_eq!(hidden(&site, "all.json").len(), count);
    }
}

#[test]
fn a_prototype_gives_what_is_not_removed() {
    let site = site();
    let base = r#"{ "bundles": ["g:a:1", "g:b:1", "g:c:1", "g:api:1"], "execution-environment:JSON|false": { "javaVersion": "1.8" },
        "framework-properties": { "org.osgi.framework.bootdelegation": "sun.*" },
        "api-regions:JSON|false": [{ "name": "global", "exports": ["open", "inner"] }] }"#;
    site.install("g:base:slingosgifeature:1", base);
    let middle = r#"{ "prototype": { "id": "g:base:1", "removals": { "bundles": ["g:b:1", "g:c:0.0.0"] } },
        "bundles": ["g:a:2"], "api-regions:JSON|false": [{ "name": "global", "exports": ["platform"] }] }"#;
    site.install("g:middle:slingosgifeature:1", middle);
    site.write("f.json", r#"{ "prototype": { "id": "g:middle:slingosgifeature:1" }, "bundles": ["g:b:1"] }"#);
    let target = site.target("f.json");
    assert_eq!(
        (names(&target.members), target.java, target.boot_delegation.len()),
        ("a:1 api:1 a:2 b:1".into(), Some(8), 1)
    );
    assert_eq!(hidden(&site, "f.json"), ["api:1 secret: it is in no API region"]);
    let removals = r#""extensions": ["api-regions", "execution-environment"], "framework-properties": ["org.osgi.framework.bootdelegation"]"#;
    site.write("f.json", format!(r#"{{ "prototype": {{ "id": "g:base:1", "removals": {{ {removals} }} }} }}"#));
    let target = site.target("f.json");
    assert_eq!((target.hidden.len(), target.java, target.boot_delegation.len()), (0, None, 0));
}

#[test]
fn a_prototype_of_the_same_project_is_the_file_beside_it() {
    let mut site = site();
    site.project.properties.insert("project.artifactId".into(), "shop".into());
    site.write("features/base.json", r#"{ "bundles": ["g:a:1"] }"#);
    site.write("features/app.json", r#"{ "prototype": { "id": "g:${project.artifactId}:slingosgifeature:base:1" } }"#);
    assert_eq!(site.members("features/app.json"), "a:1");
}

#[test]
fn the_environment_the_properties_and_the_capabilities_shape_the_system() {
    let site = site();
    let text = r#"{ "id": "g:f:1", "variables": { "extra": "sun.misc" },
        "execution-environment:JSON|false": { "framework": { "id": "g:felix:7" }, "javaVersion": "11" },
        "capabilities": [{ "namespace": "x", "attributes": { "x": "y", "version:Version": "1.1" } }],
        "framework-properties": { "xml.jpms": ",org.w3c.dom;version=\"{dollar}{felix.detect.java.version}\"",
            "org.osgi.framework.system.packages.extra": "{dollar}{xml.{dollar}{felix.detect.jpms}},${extra}" } }"#;
    site.write("f.json", text);
    let target = site.target("f.json");
    assert_eq!(
        offers(&target.system),
        ["x=y;version=1.1.0", "org.w3c.dom;version=0.0.0.JavaSE_011", "sun.misc;version=0.0.0"]
    );
    assert_eq!((names(&target.members), target.java, target.is_whole_system), ("felix:7".into(), Some(11), false));
}

#[test]
fn a_fault_names_its_line() {
    let site = site();
    site.install("g:loop:slingosgifeature:1", r#"{ "prototype": { "id": "g:loop:1" } }"#);
    for (member, piece) in [
        (r#""bundles": ["g:a:1" "g:b:1"]"#, "Correct the JSON at column"),
        (r#""bundles": "g:a:1""#, "bundles is no array"),
        (r#""bundles": [{ "start-order": 1 }]"#, "an entry has no id"),
        (r#""bundles": ["g:a"]"#, "g:a is no artifact"),
        (r#""bundles": ["g:a:${v}"]"#, "has a placeholder without a value"),
        (r#""bundles": ["g:a:9"]"#, "Cannot find g:a:jar:9"),
        (r#""prototype": { "id": "g:absent:1" }"#, "Cannot find g:absent:slingosgifeature:1"),
        (r#""execution-environment": { "javaVersion": "new" }"#, "javaVersion is no release"),
        (&format!(r#""deep": {}"#, "[".repeat(100_000)), "depth"),
    ] {
        site.write("f.json", format!("{{ \"id\": \"g:f:1\",\n{member} }}"));
        site.says("f.json", &["Error: ", piece, "\n  f.json:2 "]);
    }
    site.says("g:loop:slingosgifeature:1", &["the prototypes form a cycle through g:loop"]);
    site.write("package.json", r#"{ "name": "shop" }"#);
    site.says("package.json", &["it has none of id, bundles and prototype"]);
}
