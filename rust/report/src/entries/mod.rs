//! The entries of a report. Each reads one thing from its subject, and gives null if there is nothing to find.

mod artifact;
mod components;
mod gogo;
mod import;
mod jar;
mod manifest;
mod metatypes;
mod nested;
mod wiring;

use sheaf_diagnostics::Diagnostics;

use self::jar::Jar;
use crate::config::Entry;
use crate::data::Data;
use crate::{Project, ReportContext, Subject, snippets};

/// The packages of the classes that bnd has for the entries.
const PACKAGES: [&str; 2] = ["biz.aQute.bnd.reporter.plugins.entries.", "aQute.bnd.maven.reporter.plugin.entries."];

pub static KINDS: [Kind; 14] = [
    Kind::new("anyEntry", "any.AnyEntryPlugin", Read::Any(any_entry)).taking(&["key", "value"]).on_request("key"),
    Kind::new("importFile", "any.ImportResourcePlugin", Read::Any(import::file))
        .taking(&["url", "type"])
        .on_request("url"),
    Kind::new("importJarFile", "bundle.ImportJarResourcePlugin", Read::Jar(import::jar_file))
        .taking(&["path", "type"])
        .on_request("path"),
    Kind { is_default: false, ..Kind::new("checksum", "bundle.ChecksumPlugin", Read::Jar(artifact::checksum)) },
    Kind::new("manifest", "bundle.ManifestPlugin", Read::Jar(manifest::read)),
    Kind::new("mavenCoordinate", "bundle.MavenCoordinatePlugin", Read::Jar(artifact::coordinate)),
    Kind::new("components", "bundle.ComponentsPlugin", Read::Jar(components::read)),
    Kind::new("metatypes", "bundle.MetatypesPlugin", Read::Jar(metatypes::read)),
    Kind::new("gogoCommands", "bundle.GogoPlugin", Read::Jar(gogo::read)),
    Kind::new("fileName", "processor.FileNamePlugin", Read::Project(|project, _, _| project.folder_name().into())),
    Kind::new(
        "commonInfo",
        "bndproject.CommonInfoProjectPlugin bndworkspace.CommonInfoPlugin mavenproject.CommonInfoPlugin",
        Read::Project(|project, _, _| project.info.common()),
    ),
    Kind::new(
        "bundles",
        "bndproject.BndProjectContentsPlugin mavenproject.MavenProjectContentPlugin",
        Read::Project(nested::bundles),
    )
    .taking(&["useConfig", "excludes"]),
    Kind::new(
        "projects",
        "bndworkspace.BndWorkspaceContentsPlugin mavenproject.MavenAggregatorConcentPlugin",
        Read::Project(nested::projects),
    )
    .taking(&["useConfig", "excludes"]),
    Kind::new(
        "codeSnippets",
        "bndproject.CodeSnippetPlugin mavenproject.CodeSnippetPlugin",
        Read::Project(code_snippets),
    )
    .taking(&["path"]),
];

#[derive(Debug)]
pub struct Kind {
    pub name: &'static str,
    /// bnd's classes for it, below [`PACKAGES`] and between blanks.
    classes: &'static str,
    pub properties: &'static [&'static str],
    pub required: Option<&'static str>,
    pub is_default: bool,
    read: Read,
}

/// An entry is passed over for a subject of another kind.
#[derive(Debug)]
enum Read {
    Any(fn(&Request<'_>, &mut Diagnostics) -> Data),
    Jar(fn(&Jar, &Request<'_>, &mut Diagnostics) -> Data),
    Project(fn(&Project, &Request<'_>, &mut Diagnostics) -> Data),
}

struct Request<'a> {
    context: &'a ReportContext<'a>,
    entry: &'a Entry,
    locale: &'a str,
}

impl Kind {
    /// By its short name or a class name.
    pub fn named(name: &str) -> Option<&'static Self> {
        let class = PACKAGES.iter().find_map(|package| name.strip_prefix(package));
        KINDS.iter().find(|kind| kind.name == name || kind.classes.split(' ').any(|own| Some(own) == class))
    }

    const fn new(name: &'static str, classes: &'static str, read: Read) -> Self {
        Self { name, classes, properties: &[], required: None, is_default: true, read }
    }

    const fn taking(self, properties: &'static [&'static str]) -> Self {
        Self { properties, ..self }
    }

    const fn on_request(self, required: &'static str) -> Self {
        Self { required: Some(required), is_default: false, ..self }
    }
}

/// The data of the context's subject.
pub fn collect(context: &ReportContext<'_>, entries: &[Entry], locale: &str, out: &mut Diagnostics) -> Data {
    let jar = match context.subject {
        Subject::Bundle(file) => Jar::open(file, out),
        Subject::Project(_) => None,
    };
    gather(context, jar.as_ref(), entries, locale, out)
}

fn gather(
    context: &ReportContext<'_>,
    jar: Option<&Jar>,
    entries: &[Entry],
    locale: &str,
    out: &mut Diagnostics,
) -> Data {
    let members = entries.iter().filter_map(|entry| {
        let request = Request { context, entry, locale };
        let data = match (&entry.kind.read, jar, context.subject) {
            (Read::Any(read), ..) => read(&request, out),
            (Read::Jar(read), Some(jar), _) => read(jar, &request, out),
            (Read::Project(read), _, Subject::Project(project)) => read(project, &request, out),
            _ => Data::Null,
        };
        (data != Data::Null).then(|| (member_name(entry), data))
    });
    Data::map(members)
}

fn member_name(entry: &Entry) -> String {
    match (entry.kind.name, entry.get("entryName")) {
        // As in bnd, the key wins over `entryName`.
        ("anyEntry", _) => entry.get("key").unwrap_or_default().to_owned(),
        ("importFile" | "importJarFile", None) => import::stem(entry),
        (_, Some(name)) | (name, None) => name.to_owned(),
    }
}

fn any_entry(request: &Request<'_>, _: &mut Diagnostics) -> Data {
    request.entry.properties.get("value").into()
}

fn code_snippets(project: &Project, request: &Request<'_>, out: &mut Diagnostics) -> Data {
    if project.modules.is_some() {
        return Data::Null;
    }
    let folder = request.entry.get("path").map_or_else(|| project.examples.clone(), |path| project.folder.join(path));
    snippets::read(&folder, out)
}
