//! One build: the request that the Mojos would send, and what comes back.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Map, Value, json};
use sheaf_engine::Host;
use tempfile::TempDir;

use crate::fixture::{Fixture, succeed};
use crate::plugin_host::PluginHost;

/// A copy of a fixture's project that builds may write to.
pub struct Project<'a> {
    pub fixture: &'a Fixture,
    folder: TempDir,
    run: u32,
}

pub struct Outcome {
    pub failed: bool,
    /// The warnings, errors and changes to Maven's model.
    pub messages: Vec<String>,
    /// Unfolded: the jar's, or else the file's.
    pub manifest: String,
    /// The jar's files, and its empty folders, as an independent reader finds them.
    pub entries: BTreeMap<String, Vec<u8>>,
}

/// Answers as the shim does, from the JDK that is on the path. It remembers nothing, so it gets each message in full.
pub struct Jdk;

impl<'a> Project<'a> {
    pub fn new(fixture: &'a Fixture) -> Self {
        Self { fixture, folder: tempfile::Builder::new().prefix("a project ").tempdir().unwrap(), run: 0 }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn jar(&self) -> PathBuf {
        self.path("target/shop-1.2.3.jar")
    }

    /// Writes `keys.p12`, with the alias `shop` and the password `secret`.
    pub fn make_keys(&self) {
        let keys = "-genkeypair -keyalg EC -alias shop -dname CN=shop -storepass secret -keystore keys.p12";
        succeed(Command::new("keytool").args(keys.split(' ')).current_dir(self.path("")));
    }

    /// The text with this machine's folders taken out.
    pub fn without_paths(&self, text: &str) -> String {
        let published =
            self.fixture.dependencies.iter().map(|it| Path::new(it["file"].as_str().unwrap()).parent().unwrap());
        let folders = published.chain([self.folder.path()]).map(|folder| folder.display().to_string());
        folders.fold(text.to_owned(), |text, folder| {
            let (text, folder) = if cfg!(windows) { as_on_unix(&text, &folder) } else { (text, folder) };
            text.replace(&format!("{folder}/"), "").replace(&folder, ".")
        })
    }

    /// Runs a `build` section.
    pub fn build(&mut self, lines: &str) -> Outcome {
        self.run += u32::from(!lines.lines().any(|line| line == "then"));
        let response = sheaf_engine::handle(self.request(lines).to_string().as_bytes(), &mut PluginHost::default());
        let mut outcome =
            Outcome { failed: false, messages: Vec::new(), manifest: String::new(), entries: BTreeMap::new() };
        for step in serde_json::from_slice::<Vec<Vec<String>>>(&response).unwrap() {
            let text = step[1..].join(" ");
            if ["artifact", "attach"].contains(&step[0].as_str()) {
                outcome.entries = entries(Path::new(&step[1]));
            }
            match step[0].as_str() {
                "info" | "artifact" => {}
                "fail" if text.starts_with("Error(s)") => outcome.failed = true,
                _ if text.starts_with(' ') => outcome.messages.push(text),
                kind => {
                    outcome
                        .messages
                        .push(format!("{kind}: {}", text.split_once(":1.2.3 : ").map_or(&*text, |it| it.1)));
                }
            }
        }
        let manifest = outcome.entries.get("META-INF/MANIFEST.MF").cloned();
        let folder = if lines.contains("goal = bnd-process-tests") { "test-classes" } else { "classes" };
        let manifest = manifest.or_else(|| fs::read(self.path(&format!("target/{folder}/META-INF/MANIFEST.MF"))).ok());
        outcome.manifest = String::from_utf8(manifest.unwrap_or_default()).unwrap().replace("\r\n ", "");
        outcome
    }

    /// Asks `explain` about the bundle of a `build` section, and returns the steps of the response.
    pub fn explain(&self, lines: &str, question: &Value) -> Vec<Vec<String>> {
        let execution = json!({"id": "default", "phase": "package", "goal": self.request(lines)["goal"]});
        let mut explain = json!({
            "format": "text", "buildDirectory": self.path("target"), "executions": [execution], "direct": execution,
        });
        explain.as_object_mut().unwrap().extend(question.as_object().unwrap().clone());
        steps(&json!({"goal": {"explain": explain}}))
    }

    pub fn request(&self, lines: &str) -> Value {
        let mut build = json!({
            "project": {
                "groupId": "com.acme", "artifactId": "shop", "version": "1.2.3", "packaging": "bundle",
                "artifactType": "bundle", "artifactExtension": "jar", "basedir": self.folder.path(),
                "outputDirectory": self.path("target/classes"), "testOutputDirectory": self.path("target/test-classes"),
                "pomFile": self.path("pom.xml"), "dependencies": self.fixture.dependencies,
                "resources": [{"directory": self.path("src/main/resources")}], "sourceRoots": [self.path("src/main/java")],
            },
            "session": {"run": self.run.to_string(), "systemProperties": {"java.specification.version": "17"}},
            "parameters": {
                "finalName": "shop-1.2.3", "buildDirectory": self.path("target"), "outputDirectory": self.path("target/classes"),
                "manifestLocation": self.path("target/classes/META-INF"), "scrLocation": self.path("target/classes"),
                "dependencyReducedPomLocation": self.path("reduced.xml"), "instructions": {},
            },
        });
        let goal = lines.lines().find_map(|line| line.strip_prefix("goal = ")).unwrap_or("bundle");
        let is_bnd = crate::bnd::adapt(goal, &mut build, self);
        for line in lines.lines().filter(|line| !["again", "then"].contains(line) && !line.starts_with('#')) {
            match line.split_once(" = ") {
                Some(("show" | "explain" | "check" | "mends" | "goal", _)) => {}
                Some((part @ ("parameters" | "project" | "session" | "pom"), members)) => {
                    let members = members.replace(
                        "\"./",
                        &format!("\"{}/", self.folder.path().display().to_string().replace('\\', "/")),
                    );
                    build[part].as_object_mut().unwrap().extend(serde_json::from_str::<Map<_, _>>(&members).unwrap());
                }
                _ if is_bnd => crate::bnd::add_instruction(line, &mut build),
                _ => {
                    let (name, value) = line.split_once(':').unwrap_or_else(|| panic!("not an instruction: {line}"));
                    build["parameters"]["instructions"][name] = json!(value.trim());
                }
            }
        }
        match goal {
            "verify" => json!({"goal": {"verify": {"file": self.jar(), "skip": false, "failOnError": true}}}),
            _ if is_bnd => json!({"goal": {"bnd": crate::bnd::finish(goal, build)}}),
            _ => json!({"goal": {goal: build}}),
        }
    }
}

/// The text and the folder, with slashes in each path below that folder, colons between such paths, and Unix's word for
/// an exit code.
fn as_on_unix(text: &str, folder: &str) -> (String, String) {
    let slashed = folder.replace('\\', "/");
    let text = text
        .replace(&folder.replace('\\', "\\\\"), &slashed)
        .replace(folder, &slashed)
        .replace(&format!(";{slashed}"), &format!(":{slashed}"));
    let text = text.replace("exit code: ", "exit status: ");
    let with_slashes = |after: &str| {
        let (path, rest) = after.split_at(after.find([' ', '\n', '"']).unwrap_or(after.len()));
        format!("{slashed}{}{rest}", path.replace("\\\\", "/").replace('\\', "/"))
    };
    let mut pieces = text.split(&slashed);
    let first = pieces.next().unwrap().to_owned();
    (pieces.map(with_slashes).fold(first, |all, piece| all + &piece), slashed.clone())
}

pub fn steps(request: &Value) -> Vec<Vec<String>> {
    serde_json::from_slice(&sheaf_engine::handle(request.to_string().as_bytes(), &mut PluginHost::default())).unwrap()
}

impl Host for Jdk {
    /// Maven's model has one value beyond those in the request.
    fn call(&mut self, request: &[u8]) -> Result<Vec<u8>, String> {
        let is_known = request == br#"[["model","project","licenses","0","name"]]"#;
        is_known.then(|| br#"[["Shop-1.0"]]"#.to_vec()).ok_or_else(|| "these cases run no Java code".to_owned())
    }

    fn platform_class(&mut self, name: &str) -> Option<Vec<u8>> {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("jdk");
        let file = folder.join(name);
        if !file.exists() {
            let program = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/front_door/PlatformClass.java");
            fs::create_dir_all(&folder).unwrap();
            let part = tempfile::NamedTempFile::new_in(folder).unwrap();
            succeed(Command::new("java").arg("-XX:TieredStopAtLevel=1").arg(program).arg(name).arg(part.path()));
            part.persist(&file).unwrap();
        }
        Some(fs::read(file).unwrap()).filter(|bytes| !bytes.is_empty())
    }
}

pub fn entries(jar: &Path) -> BTreeMap<String, Vec<u8>> {
    let mut jar = zip::ZipArchive::new(File::open(jar).unwrap()).unwrap();
    let mut entries = BTreeMap::new();
    for index in 0..jar.len() {
        let (mut entry, mut bytes) = (jar.by_index(index).unwrap(), Vec::new());
        entry.read_to_end(&mut bytes).unwrap();
        let name = String::from_utf8(entry.name_raw().to_vec()).unwrap();
        assert!(entries.insert(name, bytes).is_none(), "an entry stands twice");
    }
    let names: Vec<_> = entries.keys().cloned().collect();
    entries
        .retain(|name, _| !name.ends_with('/') || !names.iter().any(|other| other != name && other.starts_with(name)));
    entries
}
