//! The goals that keep an OBR, and the choice between the two goals `baseline`, with a stand-in for Maven.

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::sync::Mutex;

use serde_json::{Value, json};
use sheaf_platform::{Platform, Rows, row};

/// A folder with a local repository `m2`, and a server.
struct Maven {
    folder: tempfile::TempDir,
    server: Mutex<BTreeMap<String, Vec<u8>>>,
}

impl Platform for Maven {
    fn class_file(&self, _: &str) -> Option<Vec<u8>> {
        None
    }

    fn call(&self, request: Rows) -> Result<Rows, String> {
        let mut server = self.server.lock().unwrap();
        let answer = match request[0].iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["artifact", "versions", _] => return Ok(Vec::new()),
            ["artifact", "installed", _] => self.path(&format!("m2/{}.jar", request[1][1])).display().to_string(),
            ["transfer", _, _, "https://down.invalid", ..] => return Err("no route".to_owned()),
            ["transfer", "put", _, _, path, file] => {
                server.insert(path.to_owned(), fs::read(file).unwrap());
                "done".to_owned()
            }
            ["transfer", _, _, _, path, _] if !server.contains_key(path) => "missing".to_owned(),
            ["transfer", "get", _, _, path, file] => {
                fs::write(file, &server[path]).map(|()| "done".to_owned()).unwrap()
            }
            _ => "done".to_owned(),
        };
        Ok(vec![row(&[&answer])])
    }
}

impl Maven {
    fn new() -> Self {
        Self { folder: tempfile::tempdir().unwrap(), server: Mutex::default() }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    fn bundle(&self, file: &str, name: &str, headers: &str) {
        let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
        zip.start_file("META-INF/MANIFEST.MF", zip::write::SimpleFileOptions::default()).unwrap();
        write!(zip, "Bundle-SymbolicName: {name}\nBundle-Version: 1\n{headers}\n").unwrap();
        self.write(&format!("m2/{file}.jar"), zip.finish().unwrap().into_inner());
    }

    /// The log.
    fn run(&self, goal: Value) -> String {
        let outcome = sheaf_maven::run(&serde_json::from_value(goal).unwrap(), self);
        outcome
            .messages
            .iter()
            .map(|it| format!("{:?} {}\n", it.severity, it.lines().join("\n")))
            .collect::<Vec<_>>()
            .concat()
    }

    fn obr(&self, verb: &str, artifact: &str, more: Value) -> String {
        let named = json!({ "groupId": "g", "artifactId": artifact, "version": "1-SNAPSHOT" });
        let mut goal = json!({ "verb": verb, "named": named, "workingDirectory": self.path(""), "localRepository": self.path("m2") });
        goal.as_object_mut().unwrap().extend(serde_json::from_value::<BTreeMap<_, _>>(more).unwrap());
        self.run(json!({ "obr": goal }))
    }

    fn install(&self, name: &str, headers: &str) -> String {
        self.bundle(name, name, headers);
        self.obr("install-file", name, json!({}))
    }

    fn local(&self) -> String {
        fs::read(self.path("m2/repository.xml")).unwrap().into_iter().map(char::from).collect()
    }
}

fn uris(xml: &str) -> Vec<&str> {
    xml.split(" uri=").skip(1).filter_map(|rest| rest.split(['\'', '"']).nth(1)).collect()
}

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
fn index_fills_in_a_template_and_drops_what_is_gone() {
    let maven = Maven::new();
    maven.install("gone", "");
    fs::remove_file(maven.path("m2/gone.jar")).unwrap();
    maven.bundle("org/g/a/1/a-1-x", "s", "");
    maven.write("m2/cut.jar", "PK");
    for (template, uri) in [("maven", "mvn:org.g/a/1//x"), ("h:%s/%v/%p/%f%20", "h:s/1.0.0/org/g/a/1/a-1-x.jar%20")] {
        assert!(maven.obr("index", "", json!({ "urlTemplate": template })).contains("cut.jar is damaged"));
        assert_eq!(uris(&maven.local()), [uri]);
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

#[test]
fn the_declared_plugin_then_the_pom_then_properties_choose_the_baseline_goal() {
    let maven = Maven::new();
    for (plugin, written, has_bnd_property, is_bnds) in [
        ("dev.sheaf:sheaf-maven-plugin", &[][..], false, false),
        ("dev.sheaf:sheaf-maven-plugin", &[], true, true),
        ("dev.sheaf:sheaf-maven-plugin", &["diffignores", "supportedProjectTypes"], false, true),
        ("dev.sheaf:sheaf-maven-plugin", &["filters"], true, false),
        ("dev.sheaf:sheaf-maven-plugin", &["filters", "base"], false, false),
        ("biz.aQute.bnd:bnd-baseline-maven-plugin", &[], false, true),
        ("org.apache.felix:maven-bundle-plugin", &[], true, false),
    ] {
        let mut children: Vec<_> = written.iter().map(|name| json!({ "name": name, "value": "x" })).collect();
        children.push(json!({ "name": "comparisonVersion", "value": "${comparisonVersion}" }));
        let log = maven.run(json!({ "baseline": {
            "declaredPlugin": plugin,
            "configuration": { "children": children },
            "artifactType": "jar",
            "bnd": { "fullReport": has_bnd_property.then_some(true) },
        } }));
        assert_eq!(log.contains("Unable to locate a previous version"), is_bnds, "{plugin} {written:?}: {log}");
        assert_eq!(log.contains("Ignoring base"), written.contains(&"base"));
    }
}

#[test]
fn a_site_gets_a_page_although_there_is_no_baseline() {
    let maven = Maven::new();
    for is_in_site in [false, true] {
        let felix = json!({ "outputDirectory": maven.path("site"), "isInSite": is_in_site });
        maven.run(json!({ "baselineReport": { "artifactType": "jar", "felix": felix } }));
        assert_eq!(maven.path("site/baseline-report.html").is_file(), is_in_site);
    }
}
