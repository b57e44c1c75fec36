//! `docs/migrating.md` ends with the table of behaviours. `UPDATE_EXPECT=1` rewrites it.

use std::cmp::Reverse;
use std::fmt::Write;
use std::fs;
use std::path::Path;

use sheaf_dialect::{BEHAVIOURS, Behaviour, Component, Family, Tools, Version};

const HEAD: &str = "| maven-bundle-plugin | bnd-maven-plugin | from these versions on |\n| --- | --- | --- |\n";

/// The first version of each plugin that has a change of `component`, unless all that Sheaf knows have it.
fn plugins(component: Component, version: Version) -> [Option<Version>; 2] {
    match component {
        Component::Felix => [Some(version), None],
        Component::BndPlugin => [None, Some(version)],
        Component::Bndlib => {
            [Tools::first_felix_with(version), Some(version).filter(|it| it > Family::Bnd.known().start())]
        }
    }
}

/// A behaviour's coming and its going, each with the version of its component.
fn changes(behaviour: &Behaviour) -> impl Iterator<Item = (Version, String)> {
    let Behaviour { since, until, except, meaning, .. } = behaviour;
    let exception = except.map(|version| format!(" Not so in {version}.")).unwrap_or_default();
    let coming = (since > Family::Felix.known().start()).then(|| (*since, format!("{meaning}{exception}")));
    coming.into_iter().chain(until.map(|version| (version, format!("No longer: {meaning}"))))
}

fn table() -> String {
    let mut rows = Vec::new();
    for behaviour in BEHAVIOURS {
        for (version, text) in changes(behaviour) {
            let [felix, bnd] = plugins(behaviour.component, version);
            let bndlib = if behaviour.component == Component::Felix {
                Tools::of(Family::Felix, version).bndlib()
            } else {
                version
            };
            rows.push((bndlib, [felix, bnd], text));
        }
    }
    rows.sort_by_key(|(bndlib, plugins, _)| Reverse((*bndlib, *plugins)));
    let mut table = HEAD.to_owned();
    for group in rows.chunk_by(|one, next| one.1 == next.1) {
        let [felix, bnd] = group[0].1.map(|it| it.map_or("-".to_owned(), |version| version.to_string()));
        let texts: Vec<_> = group.iter().map(|(.., text)| text.as_str()).collect();
        writeln!(table, "| {felix} | {bnd} | {} |", texts.join("<br>")).unwrap();
    }
    table
}

#[test]
fn the_page_has_the_table() {
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/migrating.md");
    let page = fs::read_to_string(&file).unwrap();
    let expected = page[..page.find(HEAD).unwrap()].to_owned() + &table();
    if std::env::var_os("UPDATE_EXPECT").is_some() {
        fs::write(file, expected).unwrap();
    } else {
        assert_eq!(page.lines().zip(expected.lines()).find(|(found, expected)| found != expected), None);
        assert_eq!(page.len(), expected.len());
    }
}
