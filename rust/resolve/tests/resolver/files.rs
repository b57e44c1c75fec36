//! Reading indexes, and writing `-runbundles`.

use std::fs;
use std::io::Write;

use sheaf_diagnostics::Diagnostics;
use sheaf_resolve::Update;

use crate::felix;
use crate::launches::launched;
use crate::shelf::{Shelf, assert_all_start, log};

const HEAD: &str = "-runfw: org.apache.felix.framework\n-runee: JavaSE-11\n-runrequires: bnd.identity;id=app\n";
const APP: &str = "app;version='[1.0.0,1.0.1)'";
const LIB: &str = "lib;version='[1.0.0,1.0.1)'";

fn updated(bytes: &[u8], fails_on_changes: bool) -> (Shelf, Vec<u8>, String) {
    let (shelf, mut out) = (Shelf::new("app  I:p\nlib  E:p"), Diagnostics::new());
    fs::write(shelf.path("a.bndrun"), bytes).unwrap();
    let (run, repository) = shelf.open(&mut out);
    let entries = sheaf_resolve::resolve(&run, &repository, &mut out).unwrap().entries;
    sheaf_resolve::update(
        &run,
        &entries,
        Update { fails_on_changes, writes: true, output: None, remedy: "" },
        &mut out,
    );
    let bytes = fs::read(shelf.path("a.bndrun")).unwrap();
    (shelf, bytes, log(&out))
}

/// Reads each rewritten file again, as the launcher does.
fn assert_the_lists_start(shelves: &[Shelf]) {
    let question = |shelf: &Shelf| {
        let jars: Vec<_> = launched(shelf).unwrap().bundles.into_iter().map(|(jar, _)| jar.location).collect();
        assert_eq!(jars.len(), 2);
        felix::start("", &jars)
    };
    for answer in felix::ask(&shelves.iter().map(question).collect::<Vec<_>>()) {
        assert_eq!(answer, "started");
    }
}

#[test]
fn only_the_list_changes_whatever_the_encoding() {
    let around = |list: &str| format!("# café \\\n{list}\nx = a,\\\n-runbundles: part of x\n-runbundles.more:\n{HEAD}");
    let before = around("-runbundles = old,\\\n  older");
    let after = around(&format!("-runbundles: \\\n\t{APP},\\\n\t{LIB}"));
    let savers: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    assert_the_lists_start(&savers.map(|save| {
        let (shelf, bytes, _) = updated(&save(&before), false);
        assert_eq!(bytes, save(&after));
        shelf
    }));
}

#[test]
fn entries_keep_their_order_and_a_new_list_goes_last() {
    let complete = format!("{HEAD}-runbundles: {LIB} , {APP}");
    let cases = [
        (HEAD.trim().to_owned(), format!("{HEAD}-runbundles: \\\n\t{APP},\\\n\t{LIB}")),
        (format!("{HEAD}-runbundles: {LIB}"), format!("{HEAD}-runbundles: \\\n\t{LIB},\\\n\t{APP}")),
        (complete.clone(), complete),
    ];
    assert_the_lists_start(&cases.map(|(before, after)| {
        let (shelf, bytes, log) = updated(before.as_bytes(), before == after);
        assert_eq!((String::from_utf8(bytes).unwrap(), log), (after, String::new()));
        shelf
    }));
}

#[test]
fn start_levels_keep_the_order_of_entries_unless_they_name_another() {
    let (app, lib) = (format!("{APP};startlevel=5"), format!("{LIB};startlevel=15"));
    for (order, first, second) in
        [("", &lib, &app), (",order=mergesortbynameversion", &lib, &app), (",order=sortbynameversion", &app, &lib)]
    {
        let head = format!("{HEAD}-runstartlevel: begin=5{order}\n-runbundles: ");
        let (_, bytes, _) = updated(format!("{head}{lib}").as_bytes(), false);
        assert_eq!(String::from_utf8(bytes).unwrap(), format!("{head}\\\n\t{first},\\\n\t{second}"));
    }
}

// mends = runbundles-changed
#[test]
fn a_change_that_fails_is_named_and_not_written() {
    let before = format!("{HEAD}-runbundles: {APP}, old");
    let (_, bytes, log) = updated(before.as_bytes(), true);
    assert_eq!(bytes, before.as_bytes());
    assert!(log.contains(&format!("New: {LIB}\n  No longer needed: old")), "{log}");
    let (_, written, log) = updated(&bytes, false);
    assert_eq!((log, updated(&written, true).2), (String::new(), String::new()));
}

#[test]
fn an_index_offers_bundles_and_other_resources() {
    let identity = |name: &str, kind: &str| {
        format!(
            r#"<capability namespace="osgi.identity"><attribute name="osgi.identity" value="{name}"/>
            <attribute name="type" value="{kind}"/><attribute name="version" type="Version" value="1"/></capability>"#
        )
    };
    let inner = format!(
        r#"<repository xmlns="http://www.osgi.org/xmlns/repository/v1.0.0"><referral url="../index.xml"/>
        <resource>{}<capability namespace="osgi.content"><attribute name="url" value="../%30.jar"/></capability></resource>
        <resource>{}<requirement namespace="osgi.identity"><directive name="filter" value="(osgi.identity=app)"/></requirement></resource>
        </repository>"#,
        identity("app", "osgi.bundle"),
        identity("kit", "osgi.subsystem.feature"),
    );
    let resolve = |more: &str| {
        let mut shelf = Shelf::new(&format!("app\n-runrequires: bnd.identity;id=kit\n{more}"));
        shelf.jars.clear();
        fs::write(shelf.path("index.xml"), r#"<repository><referral url="more/inner.xml.gz"/></repository>"#).unwrap();
        fs::create_dir(shelf.path("more")).unwrap();
        let file = fs::File::create(shelf.path("more/inner.xml.gz")).unwrap();
        flate2::write::GzEncoder::new(file, flate2::Compression::fast()).write_all(inner.as_bytes()).unwrap();
        shelf.resolve()
    };
    let runs = [
        resolve("-standalone: index.xml"),
        resolve(
            "-plugin.a: aQute.bnd.repository.osgi.OSGiRepository;name=A;locations='file:${.}/index.xml'\n-runrepos: A",
        ),
    ];
    for (_, outcome) in &runs {
        assert_eq!(outcome.chosen.as_deref(), Some("app"), "{}", outcome.log);
    }
    assert_all_start(&runs);
    let only_bundles = "-resolve.reject     @osgi.identity;filter:='(!(|(type=osgi.bundle)(type=osgi.fragment)))'";
    assert!(
        resolve(&format!("-standalone: index.xml\n{only_bundles}")).1.log.contains("not kit version=1.0.0: rejected")
    );
    assert!(resolve("-standalone: index.xml;name=A\n-runrepos: B").1.chosen.is_none());
}

#[test]
fn a_multi_release_jar_has_the_requirements_of_the_release() {
    let resolve = |java: &str| {
        let shelf = Shelf::new(&format!("app  M:true  I:old\nold  E:old\nnew  E:new\n-runee: JavaSE-{java}"));
        let jar = fs::File::options().read(true).write(true).open(&shelf.jars[0]).unwrap();
        let mut zip = zip::ZipWriter::new_append(jar).unwrap();
        for (release, import) in [(9, "new"), (150, "absent")] {
            let name = format!("META-INF/versions/{release}/OSGI-INF/MANIFEST.MF");
            zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
            writeln!(zip, "Import-Package: {import}").unwrap();
        }
        zip.finish().unwrap();
        shelf.resolve()
    };
    let run = resolve("11");
    assert_eq!(run.1.chosen.as_deref(), Some("app new"));
    assert_all_start(&[run]);
    assert!(resolve("150").1.log.contains("package=absent"));
}

#[test]
fn a_distro_stands_for_the_whole_system() {
    let resolve = |needs: &str| {
        let distro = "server  E:http;version=2  P:port\n-distro: server\n-runsystempackages: vendor";
        Shelf::new(&format!("app  {needs}\nlib  E:p  I:http\nnewer  E:http;version=3\n{distro}")).resolve()
    };
    for package in ["javax.xml", "org.osgi.framework", "vendor"] {
        assert!(resolve(&format!("I:{package}")).1.log.contains("which nothing provides"), "{package}");
    }
    let (shelf, mut outcome) = resolve("I:p,http  R:port");
    assert_eq!(outcome.chosen.as_deref(), Some("app lib"), "{}", outcome.log);
    outcome.jars.push(shelf.jars[3].display().to_string());
    assert_all_start(&[(shelf, outcome)]);
}
