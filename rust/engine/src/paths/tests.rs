//! Respelling under a JVM whose file names are Latin-1. `ROOT` in a text stands for the test's own folder.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;

use sheaf_archive::{normalize, unaliased};
use sheaf_maven::{Effect, Outcome};
use sheaf_platform::row;

use super::encoding::{escaped, unescaped};
use super::*;

const LATIN1: &[u8] = b"jos\xE9";
const UTF8: &[u8] = "josé".as_bytes();

/// Any other service echoes its request, but `find` fails unless the JVM would find the file.
struct Latin1;

fn latin1(text: &str) -> Option<Vec<u8>> {
    text.chars().map(|it| u8::try_from(it).ok()).collect()
}

impl Platform for Latin1 {
    fn class_file(&self, _: &str) -> Option<Vec<u8>> {
        None
    }

    fn call(&self, request: Rows) -> Result<Rows, String> {
        let (verb, text) = (request[0][1].as_str(), &request[0][2]);
        let answer = match verb {
            "encode" => latin1(text).map(|bytes| escaped(&bytes)),
            "decode" => unescaped(text).map(|bytes| bytes.into_iter().map(char::from).collect()),
            "find" if !Path::new(OsStr::from_bytes(&latin1(text).unwrap())).exists() => return Err(text.clone()),
            _ => return Ok(request),
        };
        Ok(vec![answer.into_iter().collect()])
    }
}

struct Disk(tempfile::TempDir);

impl Disk {
    /// Each folder holds a file `name`, whose content is the folder's name.
    fn with(folders: &[&[u8]]) -> Self {
        let disk = Self(tempfile::tempdir().unwrap());
        for name in folders {
            fs::create_dir_all(disk.path(name)).unwrap();
            fs::write(disk.path(name).join("name"), name).unwrap();
        }
        disk
    }

    fn path(&self, name: &[u8]) -> PathBuf {
        self.0.path().join(OsStr::from_bytes(name))
    }

    fn names(&self) -> Vec<Vec<u8>> {
        let names = fs::read_dir(self.0.path()).unwrap().map(|it| it.unwrap().file_name().as_bytes().to_vec());
        let mut names: Vec<_> = names.collect();
        names.sort();
        names
    }

    /// Runs `goal` on the value of a request's one member, and gives the response.
    fn run(&self, key: &str, value: &str, goal: impl FnOnce(&str, &dyn Platform) -> Vec<Effect>) -> String {
        let root = self.0.path().to_str().unwrap();
        let request = serde_json::json!({ key: value.replace("ROOT", root) }).to_string();
        let response = respelled(request.as_bytes(), &Latin1, |request, platform| {
            let request: serde_json::Value = serde_json::from_slice(request).unwrap();
            let effects = goal(request[key].as_str().unwrap(), platform);
            Response::of(&Outcome { effects, ..Outcome::default() })
        });
        String::from_utf8(response.to_json()).unwrap().replace(root, "ROOT")
    }
}

fn write(path: impl AsRef<Path>) -> Vec<Effect> {
    let path = normalize(path.as_ref());
    sheaf_output::replace_bytes(&path, "new", &[]).unwrap();
    vec![Effect::MainArtifact(path)]
}

#[test]
fn only_paths_within_a_text_are_respelled() {
    let disk = Disk::with(&[UTF8, "josé, \"hijo\"".as_bytes()]);
    for (given, expected) in [
        ("ROOT/josÃ©", "ROOT/josé"),
        ("ROOT/josÃ©/missing/ñ", "ROOT/josé/missing/ñ"),
        ("ROOT/josÃ©, \"hijo\"/name", "ROOT/josé, \"hijo\"/name"),
        ("José={ROOT/josÃ©/name},@ROOT/josÃ©:ROOT/josÃ©", "José={ROOT/josé/name},@ROOT/josé:ROOT/josé"),
        ("cc -IROOT/josÃ© file://ROOT/josÃ©", "cc -IROOT/josé file://ROOT/josé"),
        ("José/Ã© and /日本", "José/Ã© and /日本"),
        ("https://example.orgROOT/josÃ©", "https://example.orgROOT/josÃ©"),
    ] {
        disk.run("value", given, |text, _| {
            assert_eq!(text.replace(disk.0.path().to_str().unwrap(), "ROOT"), expected);
            Vec::new()
        });
    }
}

#[test]
fn a_goal_works_in_the_folder_that_the_jvm_means() {
    for (seen, name) in [("josÃ©", UTF8), ("josé", LATIN1)] {
        let disk = Disk::with(&[LATIN1, UTF8]);
        let response = disk.run("basedir", &format!("ROOT/{seen}"), |base, jvm| {
            assert_eq!(fs::read(format!("{base}/name")).unwrap(), name);
            assert_eq!(unaliased(base.to_owned()), disk.path(UTF8).to_str().unwrap());
            let question = vec![row(&["echo", "find", &format!("{base}/name")])];
            assert_eq!(jvm.call(question.clone()), Ok(question));
            write(format!("{base}/target/a.jar"))
        });
        assert_eq!(response, format!(r#"[["artifact","ROOT/{seen}/target/a.jar"]]"#));
        assert_eq!(fs::read(disk.path(name).join("target/a.jar")).unwrap(), b"new");
    }
}

#[test]
fn an_alias_is_undone_within_a_uri() {
    let disk = Disk::with(&[b"de jos\xE9"]);
    disk.run("basedir", "ROOT/de josé", |base, _| {
        assert_eq!(unaliased(base.replace(' ', "%20")), format!("{}/de%20josé", disk.0.path().display()));
        Vec::new()
    });
}

#[test]
fn the_folder_above_a_link_can_be_read_and_written_and_the_link_is_removed() {
    let (disk, mut link) = (Disk::with(&[LATIN1, b"parent"]), PathBuf::new());
    let response = disk.run("basedir", "ROOT/josé", |base, _| {
        link = base.into();
        assert_eq!(fs::read(normalize(&link.join("../parent/name"))).unwrap(), b"parent");
        write(link.join("../dist/a.jar"))
    });
    assert_eq!(response, r#"[["artifact","ROOT/dist/a.jar"]]"#);
    assert_eq!(fs::read(disk.path(b"dist/a.jar")).unwrap(), b"new");
    assert_eq!(disk.names(), [b"dist", LATIN1, b"parent"]);
    assert!(!is_there(&link) && disk.path(LATIN1).join("name").is_file());
}

#[test]
fn a_new_or_replaced_file_has_its_jvm_name_when_java_code_goes_on() {
    let cases: [(&str, &[u8]); 3] =
        [("josé.jar", b"jos\xE9.jar"), ("año/ñ.jar", b"a\xF1o/\xF1.jar"), ("josé/../a.jar", b"a.jar")];
    for (seen, name) in cases {
        let disk = Disk::with(&[LATIN1]);
        for _ in 0..2 {
            disk.run("value", "", |_, jvm| {
                let file = format!("{}/{seen}", disk.0.path().display());
                write(&jvm.call(vec![row(&["ask", "write", &file])]).unwrap()[0][2]);
                jvm.call(vec![row(&["plugin", "answer", ""])]).unwrap();
                assert_eq!(fs::read(disk.path(name)).unwrap(), b"new");
                Vec::new()
            });
            assert_eq!(disk.names().len(), 2);
            fs::write(disk.path(name), "old").unwrap();
        }
    }
}

#[test]
fn an_artifact_is_named_in_the_jvms_encoding() {
    let disk = Disk::with(&[]);
    let response = disk.run("finalName", "josé", |name, _| write(disk.0.path().join(format!("{name}.jar"))));
    assert_eq!(response, r#"[["artifact","ROOT/josé.jar"]]"#);
    assert_eq!(disk.names(), [b"jos\xE9.jar"]);
}

#[test]
fn an_output_that_the_jvm_cannot_name_is_refused_before_the_goal_runs() {
    for (key, value) in [("finalName", "日本"), ("buildDirectory", "ROOT/日本")] {
        let response = Disk::with(&[]).run(key, value, |_, _| panic!("the goal ran"));
        for part in [key, value, "unencodable-path", "LC_ALL=C.UTF-8", r#"["fail","#] {
            assert!(response.contains(part), "{response}");
        }
    }
}
