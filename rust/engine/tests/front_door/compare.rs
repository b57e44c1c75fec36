//! The goal `compare`, the trial, and their summary. A build of Sheaf's whose record is deleted stands for the old plugin's.

use std::fs;
use std::time::{Duration, UNIX_EPOCH};

use serde_json::{Value, json};

use crate::case::sections;
use crate::fixture::{Fixture, files};
use crate::run::{Project, steps};

pub const SCENARIOS: &[(&str, fn())] = &[
    ("compare_is_not_swayed_by_what_the_old_plugin_left", is_not_swayed_by_what_the_old_plugin_left),
    ("compare_lists_differences", lists_differences),
    ("compare_says_what_keeps_it_from_comparing", says_what_keeps_it_from_comparing),
    ("compare_traces_an_upgrades_differences_to_behaviours", traces_an_upgrades_differences_to_behaviours),
    ("compare_sums_up_a_reactor", sums_up_a_reactor),
    ("compare_in_a_trial_sees_what_each_execution_saw", a_trial_sees_what_each_execution_saw),
    ("compare_in_a_trial_finds_what_only_the_old_plugin_wrote", a_trial_finds_what_only_the_old_plugin_wrote),
    ("compare_in_a_trial_allows_for_an_earlier_build", a_trial_allows_for_an_earlier_build),
    ("compare_and_the_extension_tell_of_unknown_versions", tell_of_unknown_versions),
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

/// A response, with the findings apart.
#[derive(Default)]
struct Answer {
    log: String,
    findings: Vec<String>,
}

fn ask(goal: &Value) -> Answer {
    let mut answer = Answer::default();
    for step in steps(&json!({"goal": goal})) {
        if step[0] == "finding" {
            answer.findings.push(step[1].clone());
        } else {
            answer.log += &(step.join(": ") + "\n");
        }
    }
    answer
}

/// Like [`ask`], for a goal that must leave the project's files as they are.
fn look(project: &Project<'_>, goal: &Value) -> Answer {
    let outputs = || {
        let all = files(&project.path("")).into_iter().filter(|it| !it.starts_with(project.path("target/sheaf")));
        all.map(|file| (fs::read(&file).unwrap(), file)).collect::<Vec<_>>()
    };
    let before = outputs();
    let answer = ask(goal);
    assert!(before == outputs(), "a comparison changed a file of the build");
    Answer { log: project.without_paths(&answer.log), ..answer }
}

fn module(project: &Project<'_>, fails: bool, findings: &[String]) -> Value {
    json!({
        "name": "shop", "basedir": project.path(""), "buildDirectory": project.path("target"),
        "failOnDifference": fails, "findings": findings,
    })
}

/// Without a time for the start, Sheaf seems to take none.
fn goal(project: &Project<'_>, builds: &[&str], more: &Value) -> Answer {
    let execution = |build: &&str| json!({"id": "x", "phase": "package", "replaced": "old 1", "millis": 700, "goal": project.request(build)["goal"]});
    let mut comparison = json!({
        "module": module(project, false, &[]), "isReplaced": false, "hasSummary": false,
        "started": "", "executions": builds.iter().map(execution).collect::<Vec<_>>(), "direct": execution(&""),
    });
    comparison.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    look(project, &json!({"compare": comparison}))
}

fn compare(project: &Project<'_>, builds: &[&str], more: &Value) -> String {
    goal(project, builds, more).log
}

/// A trial of `build`, beside an old plugin that does what `old` does.
fn trial<'a>(project: &mut Project<'a>, build: &str, old: impl FnOnce(&mut Project<'a>)) -> Answer {
    let execution = json!({"id": "x", "replaced": "old 1", "goal": project.request(build)["goal"]});
    let mut trial = json!({"module": module(project, true, &[]), "execution": execution, "ownMillis": 0});
    assert_eq!(look(project, &json!({"trial": trial})).log, "");
    // The snapshot must not look like Sheaf's state to the build that stands for the old plugin's.
    let (state, aside) = (project.path("target/sheaf"), project.path("aside"));
    let has_snapshot = fs::rename(&state, &aside).is_ok();
    old(project);
    _ = fs::remove_dir_all(&state);
    if has_snapshot {
        fs::rename(aside, state).unwrap();
    }
    trial["oldMillis"] = json!(700);
    let answer = look(project, &json!({"trial": trial}));
    assert!(!project.path("target/sheaf/before").exists());
    answer
}

fn run<'a>(build: &str) -> impl FnOnce(&mut Project<'a>) {
    move |project| assert!(!project.build(build).failed)
}

fn summary(modules: &[(&str, &[String])], has_failed: bool) -> String {
    let modules: Vec<_> = modules.iter().map(|(name, findings)| json!({"name": name, "findings": findings})).collect();
    ask(&json!({"summary": {"modules": modules, "hasFailed": has_failed}})).log
}

/// The line of a build that belongs to a run of Maven which begins now.
fn new_run() -> String {
    // A file's time may lag behind the clock by a tick.
    let pause = || std::thread::sleep(Duration::from_millis(25));
    pause();
    let started = UNIX_EPOCH.elapsed().unwrap().as_millis();
    pause();
    format!("session = {{\"started\": \"{started}\"}}")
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
    let failing = module(&project, true, &[]);
    let postponed = compare(&project, &[""], &json!({"module": failing, "hasSummary": true}));
    assert!(postponed.starts_with("error: shop: 1 difference") && !postponed.contains("fail:"), "{postponed}");
    let log = compare(&project, &[""], &json!({"module": failing}));
    assert!(log.contains("+ shop-1.2.3.jar: Import-Package: java.lang") && log.contains("fail:"), "{log}");
}

// mends = nothing-to-compare
fn says_what_keeps_it_from_comparing() {
    let fixture = shop("faults");
    let project = fixture.project();
    assert!(compare(&project, &[""], &json!({})).contains("Put the phase package before this goal"));
    assert!(compare(&project, &[""], &json!({"isReplaced": true})).contains("-Dsheaf.extension=compare"));
    assert_eq!(compare(&project, &[], &json!({})), "info: shop: no plugin that Sheaf replaces builds a bundle here\n");
    let log = compare(&project, &["-includeresource: absent"], &json!({}));
    assert!(log.starts_with("warning: shop: Sheaf cannot build it") && log.contains("does not exist: absent"), "{log}");
    let log = compare(&built_by_the_old_plugin(&fixture, &[""]), &[""], &json!({}));
    assert!(log.starts_with("info: shop: identical"), "{log}");
}

// mends = bundle-differs
fn traces_an_upgrades_differences_to_behaviours() {
    let fixture = shop("upgrade");
    let pinned = "session = {\"pinned\": {\"version\": \"5.1.9\"}}\nExport-Package: shop\nPrivate-Package: till";
    let project = built_by_the_old_plugin(&fixture, &[pinned]);
    assert!(compare(&project, &[pinned], &json!({})).contains("shop: identical"));

    let latest = format!("{pinned}\nparameters = {{\"compatibility\": \"latest\"}}\nX-New: 1");
    let log = summary(&[("shop", &goal(&project, &[&latest], &json!({})).findings)], false);
    let lines: Vec<_> = log.lines().collect();
    let keep = "set compatibility to felix-5.1.9";
    for (example, cause, remedy) in [
        ("+ shop-1.2.3.jar: Import-Package: java.lang", "With felix-6.2.0: `java.*` is imported", keep),
        ("- shop-1.2.3.jar: Import-Package: shop", "With felix-6.2.0: An export is imported back only", keep),
        ("+ shop-1.2.3.jar: X-New: 1", "The header X-New differs.", "<sheaf.extension>false<"),
    ] {
        let at = lines.iter().position(|it| it.contains(example)).unwrap_or_else(|| panic!("no {example} in {log}"));
        assert!(lines[at - 1].contains(cause) && lines[at + 2].contains(remedy), "{log}");
    }
    let kept = format!("{pinned}\nparameters = {{\"compatibility\": \"felix-5.1.9\"}}");
    assert!(compare(&project, &[&kept], &json!({})).contains("shop: identical"));
}

fn sums_up_a_reactor() {
    let fixture = shop("summary");
    let project = built_by_the_old_plugin(&fixture, &["X-Old: 1"]);
    let found = |build, fails| goal(&project, &[build], &json!({"module": module(&project, fails, &[])})).findings;
    let (same, header) = (found("X-Old: 1", false), found("", false));
    let both = found(
        "-includeresource: OSGI-INF/a.xml;literal=<a/>\n-removeheaders: Include-Resource, Private-Package",
        false,
    );
    let stopped = [json!({"obstacle": "the old plugin failed", "isTrial": true}).to_string()];
    let modules = [("parent", &[][..]), ("a", &same), ("b", &both), ("c", &header), ("d", &stopped)];
    let log = summary(&modules, true);
    let stay = "To keep the old plugin in a module, give it the property <sheaf.extension>false</sheaf.extension>. \
        docs/compatibility.md lists what differs on purpose; please report anything else.";
    let expected = format!(
        "info: Sheaf's comparison: 1 of 4 modules identical
warning: The header X-Old differs.
warning:   - shop-1.2.3.jar: X-Old: 1
warning:   2 differences in b, c (bundle-differs)
warning:   {stay}
warning: Descriptions in OSGI-INF differ.
warning:   + shop-1.2.3.jar: OSGI-INF/a.xml
warning:   1 difference in b (bundle-differs)
warning:   {stay}
warning: Not compared, because the old plugin failed
warning:   d (bundle-differs)
"
    );
    assert!(log.starts_with(&expected) && log.contains("The build failed") && !log.contains("fail:"), "{log}");
    let times = "Time saved: 2.1 s. The old plugins took 2.1 s and Sheaf 0 ms in the 3 modules with both times.\n";
    assert!(log.ends_with(times), "{log}");

    let log = summary(&[("a", &found("", true)), ("b", &same)], false);
    assert!(log.contains("1 of 2 modules identical\nerror: The header X-Old") && log.contains("\nfail: "), "{log}");
    assert!(!summary(&[("a", &found("X-Old: 1", true))], false).contains("fail: "));
    assert_eq!(summary(&[("parent", &[])], false), "info: Sheaf's comparison: no module was compared\n");
}

fn a_trial_sees_what_each_execution_saw() {
    let fixture = shop("trial");
    let lines = "Export-Package: shop\nPrivate-Package: till, kit;-split-package:=error";
    let (unpacked, process) =
        (format!("parameters = {{\"unpackBundle\": true}}\n{lines}"), format!("goal = bnd-process\n{lines}"));
    for builds in [&[&*unpacked][..], &[&process], &["goal = jar"], &["goal = manifest", "Export-Package: shop"]] {
        let (mut project, session, mut findings) = (fixture.project(), new_run(), Vec::new());
        for build in builds.iter().map(|build| format!("{session}\n{build}")) {
            let answer = trial(&mut project, &build, run(&build));
            assert!(
                answer.log.starts_with("info: shop: identical (old 1 took 700 ms, Sheaf "),
                "{build}: {}",
                answer.log
            );
            findings.extend(answer.findings);
        }
        // The goal repeats the trial's verdict, whatever later plugins have done.
        fs::write(project.jar(), "shaded").unwrap();
        let answer = goal(&project, builds, &json!({"module": module(&project, true, &findings)}));
        let expected = format!("info: shop: identical (old 1 took {} ms, Sheaf ", 700 * builds.len());
        assert!(answer.log.starts_with(&expected) && answer.findings.is_empty(), "{}", answer.log);
    }

    // The bundle holds the jar that it replaces.
    let (mut project, session) = (fixture.project(), new_run());
    run(&format!("{session}\n-includeresource: a.txt;literal=first"))(&mut project);
    fs::remove_dir_all(project.path("target/sheaf")).unwrap();
    let build = format!("{session}\n-includeresource: b.txt=@target/shop-1.2.3.jar!/a.txt");
    let log = trial(&mut project, &build, run(&build)).log;
    assert!(log.contains("shop: identical"), "{log}");

    let skipped = trial(&mut project, "parameters = {\"skip\": true}", |_| {});
    assert!(skipped.log.is_empty() && skipped.findings.is_empty());
}

fn a_trial_finds_what_only_the_old_plugin_wrote() {
    let fixture = shop("trial of more");
    let mut project = fixture.project();
    fs::write(project.path("target/classes/changed.txt"), "before").unwrap();
    let build = format!("{}\ngoal = manifest", new_run());
    let answer = trial(&mut project, &build, |project| {
        run(&build)(project);
        fs::write(project.path("target/classes/changed.txt"), "after").unwrap();
        fs::write(project.path("target/classes/new.txt"), "").unwrap();
    });
    let list = fs::read_to_string(project.path("target/sheaf/compare/differences.txt")).unwrap();
    assert_eq!(list, "~ classes/changed.txt\n- classes/new.txt\n");
    assert!(answer.log.starts_with("error: shop: 2 differences") && !answer.log.contains("fail:"), "{}", answer.log);

    let answer = trial(&mut project, "-includeresource: absent", run(""));
    let log = summary(&[("shop", &answer.findings)], false);
    assert!(log.contains("error: Sheaf stops with the error missing-resource.") && !log.contains("Time"), "{log}");
}

fn a_trial_allows_for_an_earlier_build() {
    let fixture = shop("second trial");
    let (manifest, versioned) = ("goal = manifest", "Export-Package: shop;version=9");
    // One old plugin finds its output up to date. The other takes it for the user's, and its export's version with it.
    for (earlier, build, reads_back) in [(manifest, manifest, false), (versioned, "Export-Package: shop", true)] {
        let mut project = built_by_the_old_plugin(&fixture, &[earlier]);
        fs::write(project.jar(), "of the earlier build").unwrap();
        let build = format!("{}\n{build}", new_run());
        let answer = trial(&mut project, &build, |project| {
            if reads_back {
                let file = project.path("target/classes/META-INF/MANIFEST.MF");
                fs::write(&file, fs::read(&file).unwrap()).unwrap();
                let manifest = project.build(&build).manifest;
                assert!(manifest.contains("shop;version=9"), "{manifest}");
            }
        });
        assert!(answer.log.contains("shop: identical"), "{}", answer.log);
        assert!(summary(&[("shop", &answer.findings)], false).contains("could read its own last output in shop"));
    }
}

// mends = unknown-version
fn tell_of_unknown_versions() {
    let (felix, bnd) = ("org.apache.felix:maven-bundle-plugin", "biz.aQute.bnd:bnd-maven-plugin");
    for (plugin, version, bndlib, compatibility, dialect, notice) in [
        (felix, "5.1.9", "", "", "felix-5.1.9", ""),
        (felix, "5.1.9", "6.4.1", "", "felix-5.1.9+bnd-6.4.1", ""),
        (felix, "5.1.9", "", "latest", "felix-6.2.0", ""),
        (felix, "6.2.1", "", "", "felix-6.2.0", ""),
        (felix, "6.3.0", "", "", "felix-6.2.0", "up to 6.2.0, and not maven-bundle-plugin 6.3.0"),
        (felix, "6.2.0", "8.0.0", "", "felix-6.2.0+bnd-7.5.0", "up to 7.5.0, and not bndlib 8.0.0 in"),
        (felix, "5.1.9", "[6,7)", "", "felix-5.1.9", "and not bndlib [6,7) in"),
        (felix, "2.5.4", "", "", "", "maven-bundle-plugin 2.5.4 is older than 3.0.0"),
        (felix, "3.0.1", "2.4.0", "", "", "bndlib 2.4.0 in maven-bundle-plugin 3.0.1 is older than 3.0.0"),
        (felix, "2.5.4", "", "felix-3.0.0", "felix-3.0.0", ""),
        (bnd, "7.5.1", "", "", "bnd-7.5.0", ""),
        (bnd, "8.0.0-SNAPSHOT", "", "", "bnd-7.5.0", "so it gives the output of bnd-7.5.0"),
        (bnd, "4.3.1", "", "", "", "-Dsheaf.compatibility=bnd-5.0.0 replaces it"),
    ] {
        let dependencies =
            Vec::from_iter((!bndlib.is_empty()).then(|| format!("biz.aQute.bnd:biz.aQute.bndlib:{bndlib}")));
        let pinned = json!({"version": version, "dependencies": dependencies});
        let log = ask(&json!({"replacement": {
            "sheafVersion": "1", "plugin": plugin, "name": "old", "pinned": pinned, "compatibility": compatibility,
            "goals": ["a", "b"],
        }}))
        .log;
        let line = format!("info: Sheaf 1 replaces old, with compatibility {dialect}, in the goals a, b (");
        let facts = [log.starts_with(&line), log.ends_with("\nreplace\n"), log.contains("warning: ")];
        assert_eq!(facts, [!dialect.is_empty(), !dialect.is_empty(), !notice.is_empty()], "{version}: {log}");
        assert!(log.contains(notice), "{log}");
    }

    let fixture = shop("unknown version");
    let newer = "session = {\"pinned\": {\"version\": \"9.0.0\"}}";
    let log = compare(&built_by_the_old_plugin(&fixture, &[""]), &[newer], &json!({}));
    assert!(log.contains("and not maven-bundle-plugin 9.0.0") && log.contains("shop: identical"), "{log}");
}
