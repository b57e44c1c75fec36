//! The lines `check = JSON` of a case: the goal `check`, on the bundle that the build has left.

use std::fs;
use std::path::PathBuf;

use serde_json::{Map, Value, json};
use sheaf_engine::Host;
use sheaf_osgi::Version;

use crate::run::{Jdk, Project};

/// Answers as Maven does, for a repository that has the libraries of a case.
struct Repository {
    folder: PathBuf,
    fetched: Vec<String>,
}

/// What each `check` of a `build` section says.
pub fn after_build(project: &Project<'_>, build: &str) -> Vec<String> {
    let folder = project.fixture.home.join("libs");
    let mut lines = Vec::new();
    for members in build.lines().filter_map(|line| line.strip_prefix("check = ")) {
        lines.push(format!("check {members}"));
        let members = members.replace("\"libs/", &format!("\"{}/", folder.display().to_string().replace('\\', "/")));
        let bundling = project.request(build)["goal"]["bundle"].take();
        let mut check = json!({
            "project": bundling["project"], "session": {"systemProperties": {"java.specification.version": java()}},
            "format": "text", "buildDirectory": project.path("target"), "finalName": "shop-1.2.3",
        });
        check.as_object_mut().unwrap().extend(serde_json::from_str::<Map<String, Value>>(&members).unwrap());
        let mut host = Repository { folder: folder.clone(), fetched: Vec::new() };
        let response = sheaf_engine::handle(json!({"goal": {"check": check}}).to_string().as_bytes(), &mut host);
        for step in serde_json::from_slice::<Vec<Vec<String>>>(&response).unwrap() {
            // The counts and the release depend on the JDK at hand.
            let text = step[1].split(", in ").next().filter(|_| step[0] == "info").unwrap_or(&step[1]);
            let text = text.replace(&format!("Java {}", java()), "Java N");
            lines.push(match step[0].as_str() {
                "fail" => format!("  fail: {}", text.split(". ").next().unwrap()),
                _ if text.starts_with(' ') => format!("  {text}"),
                kind => format!("  {kind}: {text}"),
            });
        }
        lines.extend((!host.fetched.is_empty()).then(|| format!("  fetched: {}", host.fetched.join(" "))));
    }
    lines
}

fn java() -> String {
    let object = Jdk.platform_class("java.lang.Object").unwrap();
    sheaf_classfile::Shape::read(&object).unwrap().release().to_string()
}

impl Host for Repository {
    fn call(&mut self, request: &[u8]) -> Result<Vec<u8>, String> {
        let rows: Vec<Vec<String>> = serde_json::from_slice(request).unwrap();
        if rows[0][0] != "artifact" {
            return Jdk.call(request);
        }
        let (artifact, version) = (&rows[1][1], &rows[1][4]);
        let answer = if let Some(end) = version.strip_prefix("(,").and_then(|it| it.strip_suffix(')')) {
            let names = fs::read_dir(&self.folder).unwrap().map(|it| it.unwrap().file_name().into_string().unwrap());
            let release =
                |name: String| Some(name.strip_prefix(&format!("{artifact}-"))?.strip_suffix(".jar")?.to_owned());
            let order = |version: &str| Version::parse(&sheaf_osgi::osgi_version(version));
            let mut versions: Vec<_> = names.filter_map(release).filter(|it| order(it) < order(end)).collect();
            versions.sort_by_key(|it| order(it));
            versions
        } else {
            self.fetched.push(version.clone());
            vec![self.folder.join(format!("{artifact}-{version}.jar")).display().to_string()]
        };
        Ok(json!([answer]).to_string().into_bytes())
    }

    fn platform_class(&mut self, name: &str) -> Option<Vec<u8>> {
        Jdk.platform_class(name)
    }
}
