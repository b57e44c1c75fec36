//! Writing `-runbundles` loses nothing that the user wrote.

use std::fs;
use std::path::Path;

use sheaf_diagnostics::Diagnostics;
use sheaf_resolve::{Bndrun, Update};

use crate::shelf::{Shelf, log};

const REQUIRES: &str = "-runrequires: bnd.identity;id=app\n";
const APP: &str = "app;version='[1.0.0,1.0.1)'";

/// Resolves and writes, with `meanwhile` after the file is read. Returns the bndrun's text and the log.
fn written(text: &str, output: Option<&str>, meanwhile: impl FnOnce(&mut Bndrun, &Path)) -> (String, String) {
    let (shelf, mut out) = (Shelf::new("app"), Diagnostics::new());
    let (file, output) = (shelf.path("a.bndrun"), output.map(|name| shelf.path(name)));
    fs::write(&file, text).unwrap();
    fs::create_dir(shelf.path("out")).unwrap();
    fs::write(shelf.path("out/a.bndrun"), "-runvm: -Xmx1g").unwrap();
    let (mut run, repository) = shelf.open(&mut Diagnostics::new());
    run.set("-runee", "JavaSE-11");
    meanwhile(&mut run, &file);
    if let Some(resolution) = sheaf_resolve::resolve(&run, &repository, &mut out) {
        let how = Update { fails_on_changes: false, writes: true, output: output.as_deref(), remedy: "" };
        sheaf_resolve::update(&run, &resolution.entries, how, &mut out);
    }
    assert_eq!(fs::read_to_string(shelf.path("out/a.bndrun")).unwrap(), "-runvm: -Xmx1g");
    (fs::read_to_string(file).unwrap(), log(&out))
}

#[test]
fn a_file_that_would_lose_its_list_or_an_instruction_stays() {
    for (text, part) in [
        ("-runbundles: a".to_owned(), "a.bndrun has no requirement in -runrequires"),
        ("-runrequires: ,\n-runbundles: a".to_owned(), "a.bndrun:1 (nothing-to-resolve)"),
        ("-runbundles: a\n-runrequire: x".to_owned(), "and -runrequire is no instruction"),
        ("-runbundles: a\nrunRequires.web: x".to_owned(), "and runRequires.web is no instruction"),
        (format!("{REQUIRES}-runbundles: a,\\\n-runvm: -ea"), "runs on into the line -runvm: -ea"),
        (format!("{REQUIRES}-runbundles: a\\\n  port = 80"), "runs on into the line port = 80"),
    ] {
        let (after, log) = written(&text, None, |_, _| {});
        assert!(after == text && log.contains(part), "{after}\n{log}");
    }
}

#[test]
fn the_projects_bundle_does_not_stand_in_for_a_misspelt_key() {
    let infer = |run: &mut Bndrun, _: &Path| assert!(run.infer("-runrequires", "bnd.identity;id=app"));
    assert!(written("-runrequire: x", None, infer).1.contains("nothing-to-resolve"));
    assert!(written("", None, infer).0.contains(APP));
}

#[test]
fn parameters_and_comments_stay_and_other_losses_are_named() {
    for (before, after, part) in [
        ("-runbundles: app;\\\n version=0.9;startlevel=5", format!("-runbundles: {APP};startlevel=5"), ""),
        ("-runbundles: \\\n # later: b,\\\n a", format!("# later: b,\n-runbundles: {APP}"), ""),
        ("-runbundles: a,\\\\\n b", format!("-runbundles: {APP}"), ""),
        ("-runbundles: ${base}", format!("-runbundles: {APP}"), "replaces ${base}"),
        ("-runbundles: a.jar;version=file", format!("-runbundles: {APP}"), "replaces a.jar;version=file"),
        ("-runrequire.b: x", format!("-runrequire.b: x\n-runbundles: {APP}"), "-runrequire.b is no instruction"),
    ] {
        let (text, log) = written(&format!("{REQUIRES}{before}"), None, |_, _| {});
        assert_eq!(text, format!("{REQUIRES}{after}"));
        assert!(log.contains(part) && log.is_empty() == part.is_empty(), "{log}");
    }
}

#[test]
fn an_edit_during_the_search_stays() {
    let (text, log) = written(REQUIRES, None, |_, file| fs::write(file, "edited").unwrap());
    assert!(text == "edited" && log.contains("has changed since it was read"), "{log}");
}

#[test]
fn the_result_replaces_neither_the_bndrun_nor_another() {
    let (text, _) = written(REQUIRES, Some("out/../a.bndrun"), |_, _| {});
    assert!(text.starts_with(REQUIRES) && text.contains(APP), "{text}");
    assert!(written(REQUIRES, Some("out/a.bndrun"), |_, _| {}).1.contains("a bndrun of its own, with -runvm"));
}

// mends = bndrun-not-written, runbundles-entry-replaced
#[test]
fn each_loss_is_averted_as_its_remedy_says() {
    for (code, faulty, mended) in [
        ("bndrun-not-written", "-runbundles: a,\\\n-runvm: -ea", "-runbundles: a,\n-runvm: -ea"),
        ("runbundles-entry-replaced", "-runbundles: a.jar;version=file", "-runbundles.extra: a.jar;version=file"),
    ] {
        assert!(written(&format!("{REQUIRES}{faulty}"), None, |_, _| {}).1.contains(code));
        let (text, log) = written(&format!("{REQUIRES}{mended}"), None, |_, _| {});
        assert!(log.is_empty() && text.contains(APP) && text.contains(mended.lines().last().unwrap()), "{text}\n{log}");
    }
    assert!(written(REQUIRES, Some("out/a.bndrun"), |_, _| {}).1.contains("Set outputBndrunDir to another folder."));
    assert_eq!(written(REQUIRES, Some("other/a.bndrun"), |_, _| {}), (REQUIRES.to_owned(), String::new()));
}
