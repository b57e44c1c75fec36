//! Karaf's features files.

use std::sync::atomic::Ordering;

use crate::site::{Site, as_saved, bundle, names, offers};

pub fn file(content: &str) -> String {
    format!("<features xmlns='http://karaf.apache.org/xmlns/features/v1.6.0'>\n{content}</features>")
}

/// A feature that holds the bundle of its own name and version.
pub fn feature(name: &str, version: &str, more: &str) -> String {
    format!("<feature name='{name}' version='{version}'><bundle> mvn:g/{name}/{version} </bundle>{more}</feature>\n")
}

#[test]
fn names_choose_features_and_without_any_all_count() {
    let site = Site::with("a:1 a:2 a:3-SNAPSHOT b:1 c:1");
    let features =
        [feature("a", "1", ""), feature("a", "3-SNAPSHOT", ""), feature("a", "2", ""), feature("b", "1", "")];
    for content in as_saved(&file(&features.concat())) {
        site.install("g:f:xml:features:1", content);
        for (part, members) in [("", "a:1 a:3 a:2 b:1"), ("#a", "a:3"), ("#a/1.0", "a:1"), ("#b+a/[1,3)", "b:1 a:2")] {
            assert_eq!(site.members(&format!("mvn:g/f/1/xml/features{part}")), members);
        }
    }
}

#[test]
fn nested_features_come_from_any_repository_and_cycles_end() {
    let site = Site::with("app:1 web:1 log:1 log:2 idle:1");
    let nested =
        "<feature>log</feature><feature version='[1,2)'>web</feature><feature dependency='true'>absent</feature>";
    site.write(
        "f.xml",
        file(&format!("<repository>mvn:g/web/1/xml/features</repository>{}", feature("app", "1", nested))),
    );
    let web = feature("web", "1", "<feature version='1'>log</feature><feature version='0.0.0'>app</feature>");
    site.install(
        "g:web:xml:features:1",
        file(&format!("<repository>file:{}/f.xml</repository>{web}", site.path().display())),
    );
    site.write("log.xml", file(&[feature("log", "2", ""), feature("log", "1", ""), feature("idle", "1", "")].concat()));
    assert_eq!(site.members("f.xml,log.xml#log"), "app:1 web:1 log:1");
    assert_eq!(site.calls.load(Ordering::Relaxed), 2);
}

#[test]
fn a_conditional_counts_once_all_its_conditions_hold() {
    let site = Site::with("a:1 b:1 c:1 both:1 chained:1 by-feature:1 by-bundle:1");
    site.install("g:d:1", bundle("d", "1", "Provide-Capability: x;x=2"));
    let conditionals = "<conditional><condition>b</condition><condition>c/[1,2)</condition><feature>both</feature></conditional>\
        <conditional><condition>both</condition><bundle>mvn:g/chained/1</bundle></conditional>\
        <conditional><condition>req:x;filter:='(x=1)'</condition><bundle>mvn:g/by-feature/1</bundle></conditional>\
        <conditional><condition>req:x;filter:='(x=2)'</condition><bundle>mvn:g/by-bundle/1</bundle></conditional>";
    let capability = "<capability>\n x;x=1,\n y;y=1\n</capability>";
    let features = [("a", conditionals), ("b", ""), ("c", capability), ("d", ""), ("both", "")];
    site.write("f.xml", file(&features.map(|(name, more)| feature(name, "1", more)).concat()));
    assert_eq!(site.members("f.xml#a+b"), "a:1 b:1");
    assert_eq!(site.members("f.xml#a+d"), "a:1 d:1 by-bundle:1");
    assert_eq!(site.members("f.xml#a+b,f.xml#c"), "a:1 b:1 c:1 by-feature:1 both:1 chained:1");
    assert_eq!(offers(&site.target("f.xml#c").system), ["x=1", "y=1"]);
}

#[test]
fn a_url_may_have_placeholders_a_range_or_a_path() {
    let mut site = Site::with("a:1 b:1 b:2");
    site.project.properties.extend([("a.version".into(), "1".into()), ("env.SECRET".into(), "1".into())]);
    site.write("src/near.jar", bundle("near", "1", ""));
    site.write("target/built.jar", bundle("built", "1", ""));
    site.write("lib/own.jar", bundle("own", "1", ""));
    let urls = [
        "mvn:g/a/${a.version}",
        "mvn:g/b/[1,3)",
        "file:near.jar",
        "file:target/built.jar",
        "reference:file:${basedir}/lib/own.jar",
    ];
    let bundles = urls.map(|url| format!("<bundle dependency='true'>{url}</bundle>")).concat();
    site.write("src/f.xml", file(&format!("<feature name='f'>{bundles}</feature>")));
    assert_eq!(site.members("src/f.xml"), "a:1 b:2 near:1 built:1 own:1");
    site.write("f.xml", file(&feature("a", "${env.SECRET}", "")));
    site.says(
        "f.xml",
        &["Error: Cannot read the target: mvn:g/a/${env.SECRET} has a placeholder without a value\n  f.xml:2"],
    );
}

#[test]
fn what_sheaf_cannot_install_is_reported_by_name_unless_it_exports_nothing() {
    let site = Site::with("a:1");
    site.write("f.xml", file(&feature("a", "1", "<bundle>blueprint:file:routes.xml</bundle>")));
    assert_eq!(site.members("f.xml"), "a:1");
    let war = feature("a", "1", "<bundle>webbundle:mvn:g/w/1/war?Web-ContextPath=/w</bundle>");
    site.write("f.xml", file(&format!("<resource-repository>file:index.xml</resource-repository>\n{war}")));
    let pieces =
        ["Warning: The check goes on without webbundle:mvn:g/w/1/", "f.xml:3", "resource repository file:index.xml"];
    assert_eq!(names(&site.says("f.xml", &pieces).members), "a:1");
}

#[test]
fn the_projects_own_jar_need_not_be_installed() {
    let mut site = Site::with("");
    site.write("f.xml", file(&feature("shop", "1", "")));
    site.says("f.xml", &["Error: Cannot find g:shop:jar:1"]);
    let jar = site.write("target/shop-1.jar", bundle("shop", "1", ""));
    site.project.bundles.push(jar);
    assert_eq!(site.members("f.xml"), "shop:1");
}

#[test]
fn a_library_belongs_to_the_system() {
    let site = Site::with("a:1");
    site.install("g:boot:1", bundle("boot", "1", "Export-Package: boot"));
    let libraries = "<library export='true' delegate='true'>mvn:g/boot/1</library><library>mvn:g/unseen/1</library>";
    site.write("f.xml", file(&feature("a", "1", libraries)));
    let target = site.target("f.xml");
    assert_eq!((names(&target.system), target.boot_delegation), ("boot:1".into(), vec!["boot".into()]));
}

#[test]
fn a_fault_names_its_line_and_a_way_out() {
    let site = Site::with("a:1 shell:1");
    site.install("g:web:xml:1", "<web-app/>");
    let many: Vec<_> = (1..=8).map(|it| format!("<bundle>mvn:g/m{it}/1</bundle>")).collect();
    for (more, piece) in [
        (
            "<feature>scr</feature>",
            "the feature scr of the target\n  f.xml:3 (missing-in-target)\n  Name the features file",
        ),
        ("<feature>Shel</feature>", "Similar names are shell."),
        ("<feature version='2'>shell</feature>", "Ask for one of its versions: 1.0.0."),
        ("<feature version='[1,'>shell</feature>", "[1, is no version range\n  f.xml:3"),
        ("<bundle>mvn:g</bundle>", "mvn:g is neither a file nor a Maven artifact\n  f.xml:3"),
        ("<bundle/>", "is neither a file nor a Maven artifact"),
        ("<conditional><condition>req:x;filter:='('</condition></conditional>", "the filter ( is invalid"),
        (&many.concat(), "Cannot find 3 further files of the target\n  g:m6:jar:1\n"),
        ("</feature><feature>", "a <feature> has no name\n  f.xml:3"),
    ] {
        site.write("f.xml", file(&(feature("shell", "1", "") + &feature("a", "1", more))));
        site.says("f.xml#a", &["Error: ", piece]);
    }
    for (url, piece) in
        [("mvn:g/web/1/xml", "its root is not <features>"), ("https://example.org/f.xml", "download it")]
    {
        site.write(
            "f.xml",
            file(&format!("<repository>{url}</repository>{}", feature("a", "1", "<feature>b</feature>"))),
        );
        let said = site.read("f.xml").1;
        assert!(said.contains(piece) && said.matches("Error: ").count() == 1, "{said}");
    }
}
