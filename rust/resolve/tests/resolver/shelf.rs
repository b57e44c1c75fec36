//! Bundles and a bndrun in a folder of their own.

use std::fs;
use std::io::Write;
use std::path::PathBuf;

use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::{Properties, Setting};
use sheaf_resolve::{Bndrun, Repository, Wire};

use crate::felix;

const HEADERS: [(&str, &str); 11] = [
    ("L", "Launcher-Plugin"),
    ("ES", "Export-Service"),
    ("IS", "Import-Service"),
    ("M", "Multi-Release"),
    ("E", "Export-Package"),
    ("I", "Import-Package"),
    ("P", "Provide-Capability"),
    ("R", "Require-Capability"),
    ("B", "Require-Bundle"),
    ("F", "Fragment-Host"),
    ("N", "Bundle-NativeCode"),
];

pub struct Shelf {
    folder: tempfile::TempDir,
    pub text: String,
    pub jars: Vec<PathBuf>,
}

#[derive(Default)]
pub struct Outcome {
    /// Such as `a b@2`, where version 1 goes without saying. `None` if it fails.
    pub chosen: Option<String>,
    pub entries: Vec<String>,
    pub jars: Vec<String>,
    pub packages: String,
    /// Such as `app>p>lib`.
    pub wires: Vec<String>,
    pub log: String,
}

impl Outcome {
    /// Whether Felix starts the chosen bundles if it may make only Sheaf's wires.
    pub fn follow_question(&self) -> String {
        format!("follow\t{}\t{}", self.wires.join(" "), self.jars.join("\t"))
    }
}

impl Shelf {
    /// A line that starts with `-` goes to the bndrun. Each other is a bundle, such as `name@2  E:a;version=1  I:b`,
    /// with the letters of `HEADERS`. Without `-runrequires`, the first bundle is the root.
    pub fn new(text: &str) -> Self {
        let mut shelf = Self { folder: tempfile::tempdir().unwrap(), text: text.to_owned(), jars: Vec::new() };
        let (run, bundles): (Vec<_>, Vec<_>) = text.trim().lines().map(str::trim).partition(|it| it.starts_with('-'));
        for line in &bundles {
            shelf.add(line);
        }
        let root = format!("-runrequires: bnd.identity;id={}", bundles[0].split([' ', '@', ';']).next().unwrap());
        let defaults = ["-runfw: org.apache.felix.framework", "-runee: JavaSE-11", &root];
        let defaults = defaults.into_iter().filter(|line| !text.contains(line.split(' ').next().unwrap()));
        fs::write(shelf.path("a.bndrun"), defaults.chain(run).collect::<Vec<_>>().join("\n")).unwrap();
        shelf
    }

    fn add(&mut self, line: &str) {
        let mut parts = line.split("  ").map(str::trim);
        let identity = parts.next().unwrap();
        let (name, version) = identity.split_once('@').unwrap_or((identity, "1"));
        let header = |part: &str| {
            let (letter, value) = part.split_once(':').unwrap();
            format!("{}: {value}\n", HEADERS.iter().find(|it| it.0 == letter).unwrap().1)
        };
        let headers: String = parts.map(header).collect();
        let jar = self.path(&format!("{}.jar", self.jars.len()));
        let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
        zip.start_file(
            "META-INF/MANIFEST.MF",
            zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
        )
        .unwrap();
        write!(zip, "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-SymbolicName: {name}\nBundle-Version: {version}\n{headers}").unwrap();
        fs::write(&jar, zip.finish().unwrap().into_inner()).unwrap();
        self.jars.push(jar);
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Whether Felix's resolver finds a solution for the first jar.
    pub fn solve_question(&self) -> String {
        self.jars.iter().fold("solve".to_owned(), |line, jar| format!("{line}\t{}", jar.display()))
    }

    pub fn open(&self, out: &mut Diagnostics) -> (Bndrun, Repository<'static>) {
        let system =
            [("os.name", "Linux"), ("os.arch", "amd64")].map(|(key, value)| (key.to_owned(), value.to_owned()));
        let setting = Setting::now(PathBuf::new(), None, system.into());
        let run = Bndrun::read(&self.path("a.bndrun"), Properties::default(), setting, out).unwrap();
        let framework = (!self.text.contains("-distro")).then(|| felix::JAR.clone());
        (run, Repository::of(&self.jars.iter().cloned().chain(framework).collect::<Vec<_>>(), out))
    }

    pub fn resolve(self) -> (Self, Outcome) {
        self.answer(sheaf_resolve::resolve)
    }

    pub fn verify(self) -> (Self, Outcome) {
        self.answer(sheaf_resolve::verify)
    }

    fn answer(
        self,
        operation: fn(&Bndrun, &Repository<'_>, &mut Diagnostics) -> Option<sheaf_resolve::Resolution>,
    ) -> (Self, Outcome) {
        let mut out = Diagnostics::new();
        let (run, repository) = self.open(&mut out);
        let resolution = operation(&run, &repository, &mut out);
        let entries = resolution.as_ref().map_or(&[][..], |it| &it.entries);
        let name = |it: &sheaf_resolve::Entry| format!("{}@{} ", it.clause.name, it.version.major).replace("@1 ", " ");
        let wire = |it: &Wire| format!("{}>{}>{}", it.requirer, it.capability, it.provider);
        let outcome = Outcome {
            chosen: resolution.is_some().then(|| entries.iter().map(name).collect::<String>().trim().to_owned()),
            entries: entries.iter().map(ToString::to_string).collect(),
            jars: entries.iter().map(|it| it.location.clone()).collect(),
            packages: run.instructions().reader().merged_text("-runsystempackages", &mut out),
            wires: resolution.iter().flat_map(|it| &it.wires).map(wire).collect(),
            log: log(&out),
        };
        (self, outcome)
    }
}

pub fn assert_all_start(runs: &[(Shelf, Outcome)]) {
    let questions: Vec<_> = runs.iter().map(|(_, it)| felix::start(&it.packages, &it.jars)).collect();
    for ((shelf, _), answer) in runs.iter().zip(felix::ask(&questions)) {
        assert_eq!(answer, "started", "{}", shelf.text);
    }
}

pub fn log(messages: &Diagnostics) -> String {
    messages.iter().flat_map(Diagnostic::lines).collect::<Vec<_>>().join("\n")
}
