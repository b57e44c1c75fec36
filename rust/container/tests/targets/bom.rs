//! Which entries of a POM count.

use std::sync::atomic::Ordering;

use crate::site::{Site, names};

/// Each entry is an artifact of the group `g` in version 1, with further elements.
fn list(entries: &[(&str, &str)]) -> String {
    let entry = |(name, more): &(&str, &str)| {
        format!(
            "<dependency><groupId>g</groupId><artifactId>{name}</artifactId><version>1</version>{more}</dependency>"
        )
    };
    format!("<dependencies>{}</dependencies>", entries.iter().map(entry).collect::<String>())
}

fn bom(managed: &[(&str, &str)], own: &[(&str, &str)]) -> String {
    format!("<project><dependencyManagement>{}</dependencyManagement>{}</project>", list(managed), list(own))
}

#[test]
fn only_jars_that_may_be_installed_are_fetched_and_all_in_one_call() {
    let site = Site::with("a:1 b:1 c:1");
    let managed = [
        ("a", ""),
        ("b", "<type>bundle</type><scope>provided</scope>"),
        ("a", "<classifier>sources</classifier>"),
        ("a", "<type>test-jar</type>"),
        ("assembly", "<type>zip</type>"),
        ("junit", "<scope>test</scope>"),
    ];
    site.install("g:bom:pom:1", bom(&managed, &[("a", ""), ("c", "")]));
    assert_eq!(site.members("g:bom:pom:1"), "a:1 b:1 c:1");
    assert_eq!(site.calls.load(Ordering::Relaxed), 3);
}

#[test]
fn entries_that_cannot_be_fetched_give_one_warning_unless_there_is_no_other() {
    let site = Site::with("a:1");
    site.install("g:cut:1", "PK");
    site.write("pom.xml", bom(&[("x", ""), ("a", ""), ("cut", ""), ("y", "")], &[]));
    let (target, said) = site.read("pom.xml");
    assert!(
        said.starts_with("Warning: The check goes on without 2 jars that cannot be fetched\n  g:x:jar:1: "),
        "{said}"
    );
    assert!(
        said.contains("\n  g:y:jar:1\n") && said.contains("\nInfo: m2/g/cut/") && !said.contains("Error"),
        "{said}"
    );
    assert_eq!(names(&target.members), "a:1");
    site.write("pom.xml", bom(&[("x", "")], &[]));
    site.says("pom.xml", &["Error: The target has only 1 jar that cannot be fetched"]);
}

#[test]
fn a_pom_without_jars_or_without_its_import_is_an_error() {
    let site = Site::with("");
    site.write("empty.pom", bom(&[], &[]));
    site.says("empty.pom", &["Error: Cannot read the target: it lists no jar\n  empty.pom"]);
    site.write("pom.xml", bom(&[("other", "<type>pom</type><scope>import</scope>")], &[]));
    site.says("pom.xml", &["Error: Cannot read the target: it imports g:other:pom:1"]);
}
