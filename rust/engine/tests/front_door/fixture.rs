//! Turns the sections of a case into real class files and jars.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;

use serde_json::{Value, json};
use sheaf_archive::normalize;

use crate::plugin_host::SHIM;
use crate::run::Project;

/// A compiled project with its libraries, kept under `target/tmp` for as long as its sources stay the same.
pub struct Fixture {
    pub home: PathBuf,
    /// As the request lists them.
    pub dependencies: Vec<Value>,
}

impl Fixture {
    pub fn new(sections: &[(&str, String)]) -> Self {
        let sources: Vec<_> = sections.iter().filter(|(name, _)| !["", "build", "gives"].contains(name)).collect();
        let mut hasher = DefaultHasher::new();
        (&sources, sections.first()).hash(&mut hasher);
        let home = normalize(&std::path::absolute(env!("CARGO_TARGET_TMPDIR")).unwrap())
            .join(format!("fixture-{:016x}", hasher.finish()));
        let listed = sources.iter().filter(|(name, _)| *name == "dependencies").flat_map(|(_, body)| body.lines());
        let fixture = Self { dependencies: listed.map(|line| dependency(line, &home)).collect(), home };
        if !fixture.home.join("ready").exists() {
            _ = fs::remove_dir_all(&fixture.home);
            fixture.compile(&sources);
            fs::write(fixture.home.join("ready"), "").unwrap();
        }
        fixture
    }

    /// A fresh copy of the project.
    pub fn project(&self) -> Project<'_> {
        let project = Project::new(self);
        copy_tree(&self.home.join("project"), &project.path(""));
        project
    }

    fn compile(&self, sources: &[&(&str, String)]) {
        let project = self.home.join("project");
        write(&project.join("pom.xml"), "<project/>\n");
        let (mut libraries, mut release) = (Vec::new(), "8");
        for (name, body) in sources.iter().filter(|(name, _)| *name != "dependencies") {
            if let Some((library, path)) = name.strip_prefix("libs/").and_then(|rest| rest.split_once('/')) {
                let folder = self.home.join("libs").join(library);
                if path == "java" {
                    write_classes(&folder, body);
                } else {
                    write(&folder.join(path), body);
                }
                libraries.extend((!libraries.contains(&folder)).then_some(folder));
            } else if *name == "tests" {
                write_classes(&project.join("src/test/java"), body);
            } else if *name == "plugins" {
                write_classes(&project.join("plugins"), body);
                javac(&project.join("plugins"), &project.join("plugins"), "8", std::slice::from_ref(&SHIM));
            } else if let Some(number) = name.strip_prefix("java").filter(|rest| !rest.contains(['/', '.'])) {
                release = if number.is_empty() { release } else { number.trim() };
                write_classes(&project.join("src/main/java"), body);
            } else {
                write(&project.join(name), body);
            }
        }
        let mut class_path: Vec<PathBuf> =
            self.dependencies.iter().map(|it| it["file"].as_str().unwrap().into()).collect();
        class_path.extend(libraries.clone());
        for folder in libraries {
            javac(&folder, &folder, if folder.join("module-info.java").exists() { "9" } else { "8" }, &class_path);
            pack(&folder, Path::new(&format!("{}.jar", folder.display())));
        }
        javac(&project.join("src/main/java"), &project.join("target/classes"), release, &class_path);
        class_path.push(project.join("target/classes"));
        javac(&project.join("src/test/java"), &project.join("target/test-classes"), release, &class_path);
        copy_tree(&project.join("src/main/resources"), &project.join("target/classes"));
    }
}

pub fn write(path: &Path, content: impl AsRef<[u8]>) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, content).unwrap();
}

/// The files below a folder, sorted.
pub fn files(folder: &Path) -> Vec<PathBuf> {
    let mut children: Vec<_> = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()).collect();
    children.sort();
    children.into_iter().flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

pub fn local_repository() -> PathBuf {
    let default = || std::env::home_dir().unwrap().join(".m2/repository");
    std::env::var_os("MAVEN_REPOSITORY").map_or_else(default, PathBuf::from)
}

/// A published jar, from the local repository.
pub fn published(group: &str, artifact: &str, version: &str) -> PathBuf {
    static DOWNLOAD: Mutex<()> = Mutex::new(());
    let repository = local_repository();
    let file = repository.join(format!("{}/{artifact}/{version}/{artifact}-{version}.jar", group.replace('.', "/")));
    let _one_at_a_time = DOWNLOAD.lock();
    if !file.exists() {
        let mut command = Command::new(if cfg!(windows) { "mvn.cmd" } else { "mvn" });
        command.args(["-B", "-q", "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:get", "-Dtransitive=false"]);
        command.args([
            format!("-Dartifact={group}:{artifact}:{version}"),
            format!("-Dmaven.repo.local={}", repository.display()),
        ]);
        succeed(command.current_dir(env!("CARGO_TARGET_TMPDIR")));
    }
    file
}

pub fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|cause| panic!("cannot run {command:?}: {cause}"));
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{command:?} failed:\n{text}");
    text
}

fn dependency(line: &str, home: &Path) -> Value {
    let mut words = line.split(' ');
    let (group, artifact, version, file) = match words.next().unwrap().split(':').collect::<Vec<_>>()[..] {
        [artifact, version] => ("libs", artifact, version, home.join(format!("libs/{artifact}-{version}.jar"))),
        [group, artifact, version] => (group, artifact, version, published(group, artifact, version)),
        _ => panic!("not a dependency: {line}"),
    };
    let mut dependency = json!({
        "id": artifact, "groupId": group, "artifactId": artifact, "version": version, "baseVersion": version, "type": "jar",
        "extension": "jar", "scope": "compile", "onClassPath": true, "file": file, "trail": ["shop", artifact],
    });
    for (key, value) in words.map(|word| word.split_once('=').unwrap()) {
        match key {
            "via" => dependency["trail"] = json!(["shop", value, artifact]),
            "optional" => dependency[key] = json!(true),
            _ => dependency[key] = json!(value),
        }
    }
    dependency
}

fn write_classes(root: &Path, lines: &str) {
    for line in lines.lines() {
        let (name, rest) = line.split_once(' ').unwrap_or((line, "{}"));
        let (package, class) = name.rsplit_once('.').unwrap_or(("", name));
        let header = if package.is_empty() { String::new() } else { format!("package {package};") };
        let is_written_out =
            ["class", "interface", "enum", "record"].iter().any(|kind| rest.contains(&format!("{kind} {class}")));
        let source = match class {
            "package-info" => format!("{rest} {header}"),
            _ if is_written_out => format!("{header} {rest}"),
            _ => format!("{header} public class {class} {rest}"),
        };
        write(&root.join(name.replace('.', "/") + ".java"), source);
    }
}

fn javac(sources: &Path, output: &Path, release: &str, class_path: &[PathBuf]) {
    let sources: Vec<_> =
        files(sources).into_iter().filter(|file| file.extension().is_some_and(|it| it == "java")).collect();
    if !sources.is_empty() {
        let mut command = Command::new("javac");
        command.args([
            "-J-XX:TieredStopAtLevel=1",
            "-g",
            "-proc:none",
            "-implicit:none",
            "-nowarn",
            "-encoding",
            "UTF-8",
            "--release",
            release,
        ]);
        succeed(command.arg("-d").arg(output).arg("-cp").arg(std::env::join_paths(class_path).unwrap()).args(sources));
    }
}

fn pack(folder: &Path, jar: &Path) {
    let mut jar = zip::ZipWriter::new(File::create(jar).unwrap());
    for file in files(folder).into_iter().filter(|file| file.extension().is_none_or(|it| it != "java")) {
        jar.start_file_from_path(file.strip_prefix(folder).unwrap(), zip::write::SimpleFileOptions::default()).unwrap();
        jar.write_all(&fs::read(file).unwrap()).unwrap();
    }
    jar.finish().unwrap();
}

pub fn copy_tree(from: &Path, to: &Path) {
    for file in files(from) {
        write(&to.join(file.strip_prefix(from).unwrap()), fs::read(&file).unwrap());
    }
}
