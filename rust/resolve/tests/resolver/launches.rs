//! What a launcher gets.

use std::collections::BTreeMap;
use std::time::Duration;

use sheaf_diagnostics::Diagnostics;
use sheaf_resolve::{Choice, Launch, Site};

use crate::shelf::{Shelf, log};

pub fn launched(shelf: &Shelf) -> Result<Launch, String> {
    let (launch, log) = launch(shelf, Choice::ListedOrResolved, Site::Here { storage: &shelf.path("storage") });
    launch.ok_or(log)
}

fn launch(shelf: &Shelf, choice: Choice<'_>, site: Site<'_>) -> (Option<Launch>, String) {
    let mut out = Diagnostics::new();
    let (run, repository) = shelf.open(&mut out);
    (sheaf_resolve::launch(&run, &repository, choice, site, &mut out), log(&out))
}

fn properties(launch: &Launch) -> BTreeMap<&str, &str> {
    launch.properties.iter().map(|(key, value)| (key.trim_start_matches("org.osgi.framework."), &**value)).collect()
}

#[test]
fn a_launch_has_levels_properties_and_arguments() {
    let shelf = Shelf::new(
        "app\nlib\nboot  E:boot
        -runbundles: app, lib;startlevel=4, lib
        -runpath: boot
        -runproperties: a=1, b='x, y', org.osgi.framework.system.packages.extra=more
        -runenv: HOME=/shop, LIST='a,b'
        -runvm: -Xmx64m, -Dc=\"d e\"
        -runoptions: eager
        -runtimeout: 2 minutes
        -runprogramargs: one 'two three', ''",
    );
    let launch = launched(&shelf).unwrap();
    let bundles: Vec<_> = launch.bundles.iter().map(|(it, level)| (&*it.name, *level)).collect();
    assert_eq!((bundles, &*launch.path[0].name), (vec![("app", 5), ("lib", 4)], "boot"));
    assert_eq!(launch.jvm_arguments, ["-Xmx64m", "-Dc=d e"]);
    assert_eq!(launch.arguments, ["one", "two three", ""]);
    assert_eq!(launch.environment, [("HOME".into(), "/shop".into()), ("LIST".into(), "a,b".into())]);
    assert_eq!(launch.timeout, Some(Duration::from_mins(2)));
    let keys = ["startlevel.beginning", "system.packages.extra", "a", "b", "launch.activation.eager", "launch.timeout"];
    assert_eq!(keys.map(|key| properties(&launch)[key]), ["6", "boot,more", "1", "x, y", "true", "120000"]);
    assert!(launched(&Shelf::new("app\n-runtimeout: soon")).unwrap_err().contains("it is no time"));
}

#[test]
fn the_storage_is_emptied_unless_it_is_kept_and_never_holds_the_bndrun() {
    for (instructions, folder, cleaning) in [
        ("", "storage", "onFirstInit"),
        ("-runstorage:\n-runkeep: true", "storage", "none"),
        ("-runstorage: a", "a", "onFirstInit"),
        ("-runproperties: org.osgi.framework.storage=${.}/data", "data", "none"),
    ] {
        let shelf = Shelf::new(&format!("app\n{instructions}"));
        let launch = launched(&shelf).unwrap();
        assert_eq!(
            (properties(&launch)["storage"].as_ref(), properties(&launch)["storage.clean"]),
            (&*shelf.path(folder), cleaning)
        );
    }
    for folder in [".", "${.}/.."] {
        let log = launched(&Shelf::new(&format!("app\n-runstorage: {folder}"))).unwrap_err();
        assert!(log.contains("the bndrun lies in it") && log.contains("a.bndrun:4 (invalid-bndrun)"), "{log}");
    }
}

#[test]
fn a_launch_elsewhere_names_no_path_of_this_machine() {
    let shelf = Shelf::new("app\n-runstorage: data\n-runbundles: app");
    let launch = launch(&shelf, Choice::Listed, Site::Anywhere).0.unwrap();
    assert_eq!(properties(&launch)["launch.storage.dir"], "data");
    assert!(!format!("{:?}", launch.properties).contains(shelf.path("").parent().unwrap().to_str().unwrap()));
}

#[test]
fn only_some_launches_resolve_without_being_told() {
    let names = |more: &str, choice| {
        let shelf = Shelf::new(&format!("app  I:p\nlib  E:p\nextra\n{more}"));
        let bundles = launch(&shelf, choice, Site::Anywhere).0.unwrap().bundles;
        bundles.into_iter().map(|(it, _)| it.name).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(names("", Choice::Listed), "");
    assert_eq!(names("", Choice::ListedOrResolved), "app lib");
    assert_eq!(
        names("-runbundles: gone\n-runbundles.more: extra\n-resolve: beforelaunch", Choice::Listed),
        "app lib extra"
    );
}

#[test]
fn what_only_bnds_launcher_has_is_named() {
    for (instruction, here, anywhere) in [
        ("-runtrace: false\n-runframework: services", false, false),
        ("-runtrace: true", true, true),
        ("-runframework: none", true, true),
        ("-runframeworkrestart: true", true, true),
        ("-runremote: board;host=board.example", true, true),
        ("-runjdb: 1044", true, false),
        ("-runpath: boot", true, true),
    ] {
        let shelf = Shelf::new(&format!("app\nboot  L:a.Launcher\n{instruction}"));
        let is_named = |site| launch(&shelf, Choice::Listed, site).1.contains("(ignored-in-bndrun)");
        assert_eq!(
            (is_named(Site::Here { storage: &shelf.path("s") }), is_named(Site::Anywhere)),
            (here, anywhere),
            "{instruction}"
        );
    }
}
