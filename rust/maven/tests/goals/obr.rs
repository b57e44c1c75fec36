//! The goals that keep an OBR.

use std::fs;

use serde_json::json;

use crate::{Maven, assert_mended, uris};

#[test]
fn headers_become_capabilities_and_requirements() {
    let maven = Maven::new();
    maven.install(
        "a",
        "Bundle-Name: Caf\u{e9} & Co\nExport-Package: e;uses:=i;k=v\nRequire-Bundle: r;resolution:=optional\n\
         Import-Package: i;version=\"(1,2]\";k=\"(v)\"\nImport-Service: S;multiple:=false\n\
         Provide-Capability: c;version:List<Version>=\"1,2\"",
    );
    for part in [
        "presentationname='Caf&#233; &amp; Co' uri='a.jar' version='1.0.0'",
        "<p n='version' t='version' v='0.0.0'/>\n      <p n='k' v='v'/>\n      <p n='uses:' v='i'/>",
        "filter='(&amp;(symbolicname=r))' extend='false' multiple='false' optional='true'>Require Bundle r; 0<",
        r"(package=i)(!(version&lt;=1.0.0))(version&lt;=2.0.0)(k=\(v\))(mandatory:&lt;*k))",
        "v='0.0.0'/>\n      <p n='version:List&lt;Version&gt;' v='1,2'/>",
        "filter='(service=S)' extend='false' multiple='false'",
    ] {
        assert!(maven.local().contains(part), "{part} in {}", maven.local());
    }
}

#[test]
fn headers_are_read_as_felix_reads_them() {
    for (header, part) in [
        ("Import-Package: i;resolution:=OPTIONAL", "optional='true'"),
        ("Import-Package: i;N:Long=3;b=1", "(n:long=3)(b=1)(mandatory:&lt;*b,N:Long))"),
        ("Import-Service: S;multiple:=FALSE;availability:=Optional", "multiple='false' optional='true'"),
        ("Import-Service: S;filter=\"A > 1\"", "'(&amp;(service=S)(!(a&lt;= 1)))'"),
        ("Export-Service: S;n:Long=5", "<p n='n:Long' v='5'/>"),
        (
            "Export-Package: \"e\";version=01.2;s:String='x'",
            "v='\"e\"'/>\n      <p n='version' t='version' v='01.2.0'/>",
        ),
        ("Export-Package: e;s:String=\"x;\\\"y,\"", "<p n='s:String' v='x;\\\"y,'/>"),
        ("Export-Package: e;version:Version=1.5", "v='1.5.0'/>\n    </capability>"),
        ("Require-Bundle: r;version=2", "'(&amp;(symbolicname=r))'"),
        ("Fragment-Host: h;version=2;bundle-version=3", "(symbolicname=h)(version&gt;=3.0.0)"),
        ("Fragment-Host: h,i", "v='1'/>\n    </capability>\n  </resource>"),
        ("Provide-Capability: osgi.wiring.package", "<capability name='package'>"),
        ("Bundle-Name: ", "presentationname='a/1.0.0'"),
    ] {
        let maven = Maven::new();
        maven.install("a", header);
        assert!(maven.local().contains(part), "{header}: {}", maven.local());
    }
}

#[test]
fn a_localization_is_in_latin_1() {
    let maven = Maven::new();
    let manifest = ("META-INF/MANIFEST.MF", &b"Bundle-SymbolicName: a\nBundle-Name: %n\n"[..]);
    maven.jar("m2/a.jar", &[manifest, ("OSGI-INF/l10n/bundle.properties", b"n=\xC3\xA9")]);
    maven.obr("install-file", "a", json!({}));
    assert!(maven.local().contains("presentationname='&#195;&#169;'"));
}

#[test]
fn a_filter_of_obr_xml_is_respelt() {
    let maven = Maven::new();
    maven.bundle("a", "a", "");
    maven.write("obr.xml", r"<resource><require name='x' filter='(| ( K =\) ) (a&lt;1) (s&lt;*a, b) )'/></resource>");
    maven.obr("install-file", "", json!({ "named": { "file": maven.path("m2/a.jar"), "obrXml": "obr.xml" } }));
    assert!(maven.local().contains(r"'(|(k=\) )(!(a&gt;=1))(s&lt;*a,b))'"), "{}", maven.local());
}

#[test]
fn felix_5_records_no_capability_and_invents_no_title() {
    for (version, is_recent) in [("5.1.9", false), ("6.1.0", true)] {
        let maven = Maven::new();
        maven.bundle("a", "a", "Provide-Capability: till\nExport-Package: e;version:Version=1.5");
        maven.obr("install-file", "a", json!({ "pinned": { "version": version } }));
        for part in ["name='till'", "presentationname", "v='1.5.0'"] {
            assert_eq!(maven.local().contains(part), is_recent, "{version}: {part}");
        }
    }
}

#[test]
fn index_reads_archives_even_where_the_local_obr_is_off() {
    let maven = Maven::new();
    for extension in ["kar", "zip", "JAR"] {
        maven.bundle("a", extension, "");
        fs::rename(maven.path("m2/a.jar"), maven.path(&format!("m2/b.{extension}"))).unwrap();
    }
    maven.obr("index", "", json!({ "obrRepository": "NONE" }));
    assert_eq!(uris(&maven.local()), ["b.kar"]);
}

#[test]
fn a_prefix_stays_as_it_is_written() {
    let maven = Maven::new();
    maven.bundle("a", "a", "");
    let remote = json!({ "url": "file:obr", "prefixUrl": "https://repo.invalid/" });
    maven.obr("deploy-file", "a", json!({ "remote": remote }));
    let written = fs::read_to_string(maven.path("obr/repository.xml")).unwrap();
    assert_eq!(uris(&written), ["https://repo.invalid//g/a/1-SNAPSHOT/a-1-SNAPSHOT.jar"]);
}

// mends = obr-damaged, obr-bad-input
#[test]
fn the_file_that_a_message_asks_for_passes() {
    let pom = "<project><groupId>g</groupId><artifactId>a</artifactId><version>1</version></project>";
    for (code, file, before, after) in [
        ("obr-damaged", "m2/repository.xml", "<repository>", "<repository/>"),
        ("obr-bad-input", "obr.xml", "<resource><category/></resource>", "<resource><category id='a'/></resource>"),
        ("obr-bad-input", "pom.xml", "<project>", pom),
    ] {
        let maven = Maven::new();
        maven.bundle("a", "a", "");
        maven.write("pom.xml", pom);
        maven.write("obr.xml", "<resource/>");
        let [before, after] = [before, after].map(|text| {
            maven.write(file, text);
            maven.obr("install-file", "", json!({ "named": { "pomFile": maven.path("pom.xml"), "obrXml": "obr.xml" } }))
        });
        assert_mended(code, &before, &after);
    }
}

// mends = obr-damaged
#[test]
fn index_makes_a_new_obr_once_the_damaged_one_is_moved_away() {
    let maven = Maven::new();
    maven.write("m2/repository.xml", "<repository>");
    let before = maven.install("a", "");
    fs::rename(maven.path("m2/repository.xml"), maven.path("damaged.xml")).unwrap();
    assert_mended("obr-damaged", &before, &maven.obr("index", "", json!({})));
    assert_eq!(uris(&maven.local()), ["a.jar"]);
}

// mends = obr-bad-input
#[test]
fn a_jar_that_is_absent_or_damaged_passes_once_it_is_installed_anew() {
    let maven = Maven::new();
    let absent = maven.obr("install-file", "a", json!({}));
    assert!(absent.starts_with("Warning file doesn't exist: file:"), "{absent}");
    maven.jar("m2/a.jar", &[("META-INF/MANIFEST.MF", b"damaged\n")]);
    for before in [absent, maven.obr("install-file", "a", json!({}))] {
        assert_mended("obr-bad-input", &before, &maven.install("a", ""));
    }
}

// mends = bad-coordinates, obr-no-repository, obr-transfer, unsupported-project-type
#[test]
fn the_parameter_that_a_message_asks_for_passes() {
    let maven = Maven::new();
    maven.bundle("a", "a", "");
    let other = |text: &str| json!({ "remote": { "altDeploymentRepository": text } });
    let served = || other("id::default::https://repo.invalid");
    let url = json!({ "remote": { "url": "https://repo.invalid" } });
    let bare = json!({ "remote": url["remote"], "named": { "file": maven.path("m2/a.jar") } });
    let types = |kind: &str| json!({ "supportedProjectTypes": ["war", kind] });
    for (code, verb, before, after) in [
        ("bad-coordinates", "install-file", json!({ "named": {} }), json!({})),
        ("bad-coordinates", "deploy-file", bare, url.clone()),
        ("obr-no-repository", "remote-clean", json!({}), url),
        ("obr-no-repository", "remote-clean", other("https://repo.invalid"), served()),
        ("obr-transfer", "remote-clean", other("id::default::https://down.invalid"), served()),
        ("unsupported-project-type", "install-file", types("ear"), types("jar")),
    ] {
        maven.server.lock().unwrap().clear();
        assert_mended(code, &maven.obr(verb, "a", before), &maven.obr(verb, "a", after));
    }
}

#[test]
fn what_is_not_touched_keeps_its_bytes() {
    let maven = Maven::new();
    let foreign = "\r\n<!-- mine --><referral url='x'/>\n\t<resource  symbolicname=\"z\" presentationname=\"Z\u{e9}\" uri=\"mvn:z\"/>";
    let text = format!(
        "<?xml version='1.0' encoding='ISO-8859-1'?>\n<repository lastmodified=\"1\" name='n'>{foreign}\n</repository>\n"
    );
    maven.write("m2/repository.xml", text.chars().map(|c| u8::try_from(c).unwrap()).collect::<Vec<_>>());
    maven.install("a", "");
    maven.install("a", "Bundle-Category: later");
    let installed = maven.local();
    assert_eq!(uris(&installed), ["a.jar", "mvn:z"]);
    assert!(installed.contains("later") && !installed.contains("lastmodified=\"1\""));

    maven.obr("install-file", "a", json!({}));
    assert_eq!(maven.local(), installed);

    fs::remove_file(maven.path("m2/a.jar")).unwrap();
    assert!(maven.obr("clean", "", json!({})).contains("The bundle a - 1.0.0 will be removed"));
    assert_eq!(maven.local().split_once(" name=").unwrap().1, text.split_once(" name=").unwrap().1);
}

#[test]
fn an_empty_root_is_opened() {
    let maven = Maven::new();
    maven.write("m2/repository.xml", "\u{feff}<repository lastmodified='1' />");
    maven.install("a", "");
    maven.install("b", "");
    assert_eq!(uris(&maven.local()), ["a.jar", "b.jar"]);
}

#[test]
fn damage_is_reported_and_kept() {
    for text in [
        "<repository>\n<resource>",
        "<repository>\n<a></b>",
        "<repository/>\n<repository/>",
        "\n<html/>",
        "<repository/><!--\n-->x",
    ] {
        let maven = Maven::new();
        maven.write("m2/repository.xml", text);
        let log = maven.install("a", "");
        assert!(log.starts_with("Error") && log.contains("repository.xml:2 (obr-damaged)"), "{text}: {log}");
        assert_eq!(maven.local(), text);
    }
}

#[test]
fn a_wrong_obr_xml_is_kept_out() {
    let maven = Maven::new();
    maven.bundle("a", "a", "");
    maven.write("obr.xml", "<resource>\n<require name='x' filter='(a=b'/></resource>");
    let log =
        maven.obr("install-file", "", json!({ "named": { "file": maven.path("m2/a.jar"), "obrXml": "obr.xml" } }));
    assert!(log.contains("obr.xml:2 (obr-bad-input)") && !maven.path("m2/repository.xml").exists(), "{log}");
}

#[test]
fn no_thread_loses_the_record_of_another() {
    let maven = &Maven::new();
    std::thread::scope(|scope| {
        for thread in 0..8 {
            scope.spawn(move || (0..10).for_each(|round| _ = maven.install(&format!("b{thread}-{round}"), "")));
        }
    });
    assert_eq!(uris(&maven.local()).len(), 80);
}

#[test]
fn index_fills_in_a_template_and_keeps_the_records_that_are_there() {
    let maven = Maven::new();
    maven.install("gone", "");
    fs::remove_file(maven.path("m2/gone.jar")).unwrap();
    maven.bundle("org/g/a/1/a-1-x", "s", "");
    maven.write("m2/cut.jar", "PK");
    for (template, uri) in [("maven", "mvn:org.g/a/1//x"), ("h:%s/%v/%p/%f%20", "h:s/1.0.0/org/g/a/1/a-1-x.jar%20")] {
        assert!(maven.obr("index", "", json!({ "urlTemplate": template })).contains("cut.jar is damaged"));
        assert_eq!(uris(&maven.local()), ["gone.jar", uri]);
    }
}

#[test]
fn a_remote_obr_names_deployed_snapshots_and_loses_only_what_is_known_to_be_gone() {
    let maven = Maven::new();
    let put = |path: &str, text: &str| maven.server.lock().unwrap().insert(path.to_owned(), text.into());
    let get = |path: &str| String::from_utf8(maven.server.lock().unwrap()[path].clone()).unwrap();
    put("g/a/1-SNAPSHOT/maven-metadata.xml", "<m><timestamp>20.1</timestamp><buildNumber>7</buildNumber></m>");
    put("g/a/1-SNAPSHOT/a-1-20.1-7.jar", "");
    put("repository.xml.lock", "LOCKED");
    for (name, url) in [("a", None), ("b", None), ("c", Some("https://down.invalid/c.jar"))] {
        maven.bundle(name, name, "");
        let remote = json!({ "url": "https://repo.invalid", "bundleUrl": url, "ignoreLock": name == "a" });
        maven.obr("deploy-file", name, json!({ "remote": remote }));
    }
    assert_eq!(uris(&get("repository.xml")).len(), 3);
    let remote = json!({ "altDeploymentRepository": "id::default::https://repo.invalid" });
    assert!(maven.obr("remote-clean", "", json!({ "remote": remote })).contains("Warning The bundle c - 1.0.0 stays"));
    assert_eq!(uris(&get("repository.xml")), ["g/a/1-SNAPSHOT/a-1-20.1-7.jar", "https://down.invalid/c.jar"]);
    assert_eq!(get("repository.xml.lock"), " ");
}
