//! A project's folder with a Maven repository in it.

use std::fs;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use sheaf_artifact::{Coordinates, LocalRepository};
use sheaf_container::{Member, Project, Target};
use sheaf_diagnostics::Diagnostics;
use sheaf_platform::{Platform, Rows};
use tempfile::TempDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

pub struct Site {
    folder: TempDir,
    pub project: Project,
    /// How often Maven has been asked.
    pub calls: AtomicUsize,
}

impl Site {
    /// Each of `bundles` is `name:version`, and lies in the repository under the group `g`.
    pub fn with(bundles: &str) -> Self {
        let site = Self { folder: tempfile::tempdir().unwrap(), project: Project::default(), calls: 0.into() };
        for (name, version) in bundles.split_whitespace().filter_map(|it| it.split_once(':')) {
            site.install(&format!("g:{name}:{version}"), bundle(name, version, ""));
        }
        site
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let file = self.path().join(name);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(&file, content).unwrap();
        file
    }

    pub fn install(&self, coordinates: &str, content: impl AsRef<[u8]>) -> PathBuf {
        self.write(&format!("m2/{}", Coordinates::parse(coordinates).unwrap().path()), content)
    }

    /// The target, and its messages with paths relative to the project. `against` is cut at each comma, as Maven does.
    pub fn read(&self, against: &str) -> (Target, String) {
        let (items, mut out) = (against.split(',').map(str::to_owned).collect::<Vec<_>>(), Diagnostics::new());
        let target = sheaf_container::read(&items, self.path(), &self.project, self, &mut out);
        let said: Vec<_> = out.iter().map(|it| format!("{:?}: {}", it.severity, it.lines().join("\n"))).collect();
        let prefix = format!("{}{}", self.path().display(), std::path::MAIN_SEPARATOR);
        (target, said.join("\n").replace(&prefix, "").replace('\\', "/"))
    }

    /// A target that is read without any message.
    #[track_caller]
    pub fn target(&self, against: &str) -> Target {
        let (target, said) = self.read(against);
        assert_eq!(said, "");
        target
    }

    #[track_caller]
    pub fn members(&self, against: &str) -> String {
        names(&self.target(against).members)
    }

    /// The messages must have all the pieces.
    #[track_caller]
    pub fn says(&self, against: &str, pieces: &[&str]) -> Target {
        let (target, said) = self.read(against);
        assert!(pieces.iter().all(|it| said.contains(it)), "{said}");
        target
    }
}

impl Platform for Site {
    fn class_file(&self, _: &str) -> Option<Vec<u8>> {
        None
    }

    fn call(&self, request: Rows) -> Result<Rows, String> {
        self.calls.fetch_add(1, Ordering::Relaxed);
        LocalRepository(self.path().join("m2")).answer(&request)
    }
}

/// Each as `name:major`, with a `?` if it has no file.
pub fn names(members: &[Member]) -> String {
    let name = |member: &Member| {
        let name =
            member.resource.as_ref().map_or("plain".to_owned(), |it| format!("{}:{}", it.name, it.version.major));
        name + if member.file.is_some() { "" } else { "?" }
    };
    members.iter().map(name).collect::<Vec<_>>().join(" ")
}

/// The capabilities, but for those that only name a bundle.
pub fn offers(members: &[Member]) -> Vec<String> {
    let all = members.iter().filter_map(|it| it.resource.as_ref()).flat_map(|it| &it.capabilities);
    let own = all.filter(|it| !["osgi.identity", "osgi.wiring.bundle", "osgi.wiring.host"].contains(&&*it.namespace));
    own.map(|it| it.to_string().replace("osgi.wiring.package=", "")).collect()
}

pub fn bundle(name: &str, version: &str, headers: &str) -> Vec<u8> {
    let manifest = format!("Bundle-SymbolicName: {name}\nBundle-Version: {version}\n{headers}\n");
    zip(&[("META-INF/MANIFEST.MF", manifest.as_bytes())])
}

pub fn zip(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The text as editors save it: with CRLF after a byte-order mark, in UTF-8 and in UTF-16.
pub fn as_saved(text: &str) -> [Vec<u8>; 2] {
    let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    [text.encode_utf16().flat_map(u16::to_le_bytes).collect(), text.into_bytes()]
}
