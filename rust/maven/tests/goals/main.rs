//! The goals that keep an OBR, check a baseline or write a report, with a stand-in for Maven.

mod baselines;
mod obr;
mod reports;

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::sync::Mutex;

use serde_json::{Value, json};
use sheaf_platform::{Platform, Rows, row};

/// A folder with a local repository `m2` and earlier `releases`, and a server.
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
            ["artifact", question @ ("versions" | "published"), _] => {
                // The running build has the version 3, which a range without an end takes in.
                let own = (question == "versions" && request[1][4].ends_with(",)")).then_some("3");
                let released = self.path("releases/1.jar").exists().then_some("1");
                return Ok(vec![row(&released.into_iter().chain(own).collect::<Vec<_>>())]);
            }
            ["artifact", "fetch", _] => {
                let name = format!("{}-{}", request[1][4], request[1][2]);
                let file = self.path(&format!("releases/{}.jar", name.trim_end_matches('-')));
                file.canonicalize().map_err(|cause| cause.to_string())?.display().to_string()
            }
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

    fn jar(&self, file: &str, entries: &[(&str, &[u8])]) {
        let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
        for (name, bytes) in entries {
            zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
            zip.write_all(bytes).unwrap();
        }
        self.write(file, zip.finish().unwrap().into_inner());
    }

    fn bundle(&self, file: &str, name: &str, headers: &str) {
        let manifest = format!("Bundle-SymbolicName: {name}\nBundle-Version: 1\n{headers}\n");
        self.jar(&format!("m2/{file}.jar"), &[("META-INF/MANIFEST.MF", manifest.as_bytes())]);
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
        let goal = json!({ "verb": verb, "named": named, "workingDirectory": self.path(""), "localRepository": self.path("m2") });
        self.run(json!({ "obr": merged(goal, more) }))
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

/// An object with the members of another in the place of its own.
fn merged(mut object: Value, more: Value) -> Value {
    object.as_object_mut().unwrap().extend(serde_json::from_value::<BTreeMap<_, _>>(more).unwrap());
    object
}

/// The first log has the message, and the second only tells of progress.
fn assert_mended(code: &str, before: &str, after: &str) {
    assert!(before.contains(&format!("({code})")), "{code}: {before}");
    assert!(!after.contains("Error ") && !after.contains("Warning "), "{code}: {after}");
}
