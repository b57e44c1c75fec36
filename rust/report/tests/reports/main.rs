//! Reports through the crate's one door: instructions and files go in, files and messages come out.

mod downloads;
mod entries;
mod instructions;
mod readme;
mod remedies;
mod snippets;
mod twig;

use std::fs;
use std::io::Write;
use std::path::PathBuf;

use serde_json::Value;
use sheaf_diagnostics::{Code, Diagnostics};
use sheaf_instructions::{Instructions, Properties, Setting};
use sheaf_report::{Configs, Info, Jvm, Project, Report, ReportContext, Subject};
use tempfile::TempDir;

type Files<'a> = &'a [(&'a str, &'a str)];

const MANIFEST: &str = "META-INF/MANIFEST.MF";
const NO_JVM: Jvm<'static> = &|_| Err("there is no Java".to_owned());

/// A project in a folder of its own.
struct Shop {
    _root: TempDir,
    project: Project,
}

impl Shop {
    fn new(files: Files<'_>) -> Self {
        let root = tempfile::tempdir().unwrap();
        let folder = root.path().join("shop");
        let shop =
            Self { _root: root, project: Project { examples: folder.join("examples"), folder, ..Project::default() } };
        for (name, text) in files {
            shop.write(name, text);
        }
        shop
    }

    fn with_jar<T: AsRef<[u8]>>(mut self, name: &str, entries: &[(&str, T)]) -> Self {
        let mut jar = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
        for (name, bytes) in entries {
            jar.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
            jar.write_all(bytes.as_ref()).unwrap();
        }
        self.write(name, jar.finish().unwrap().into_inner());
        self.project.jars.push(self.file(name));
        self
    }

    fn file(&self, name: &str) -> PathBuf {
        self.project.folder.join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.file(name).parent().unwrap()).unwrap();
        fs::write(self.file(name), bytes).unwrap();
    }

    fn text(&self, name: &str) -> String {
        fs::read_to_string(self.file(name)).unwrap()
    }

    /// Without the members that are null.
    fn json(&self, name: &str) -> Value {
        fn pruned(value: Value) -> Value {
            match value {
                Value::Object(members) => {
                    members.into_iter().filter(|(_, it)| !it.is_null()).map(|(name, it)| (name, pruned(it))).collect()
                }
                Value::Array(items) => items.into_iter().map(pruned).collect(),
                plain => plain,
            }
        }
        pruned(serde_json::from_str(&self.text(name)).unwrap())
    }

    fn instructions(&self, bnd: &str, out: &mut Diagnostics) -> Instructions {
        let setting = Setting { base: self.project.folder.clone(), ..Setting::default() };
        Instructions::load(Properties::parse(bnd.as_bytes(), "bnd.bnd", out), setting, out)
    }

    fn described(mut self, headers: &str) -> Self {
        let value = |name: &str| headers.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "));
        self.project.info = Info::of_headers(value);
        self
    }

    fn export(&self, bnd: &str) -> Vec<String> {
        self.export_with(Subject::Project(&self.project), bnd, NO_JVM)
    }

    /// The messages, each as `PLACE CODE: TEXT` with paths relative to the project.
    fn export_with(&self, subject: Subject<'_>, bnd: &str, jvm: Jvm<'_>) -> Vec<String> {
        let out = &mut Diagnostics::new();
        let instructions = self.instructions(bnd, out);
        let (configs, reports) = (Configs::read(&instructions, out), Report::all(&instructions, out));
        sheaf_report::export(
            &ReportContext { subject, configs: &configs, base: &self.project.folder, jvm },
            &reports,
            &[],
            out,
        );
        let lines = out.iter().map(|it| {
            assert!(it.remedy.is_some() || it.code == Code::TemplateMessage, "{it:?}");
            format!("{} {}: {}", it.place.as_ref().map_or("-".to_owned(), ToString::to_string), it.code, it.message)
        });
        lines.map(|line| line.replace(&self.file("").display().to_string(), "")).collect()
    }

    /// The report on the first jar, with only these entries.
    fn of_jar(&self, entries: &str, options: &str) -> Value {
        let bnd = format!("-reportconfig.c: clearDefaults, {entries}\n-exportreport: r.json;configName=c{options}");
        assert_eq!(self.export_with(Subject::Bundle(&self.project.jars[0]), &bnd, NO_JVM), [""; 0]);
        self.json("r.json")
    }
}
