//! The bundle that is checked.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sheaf_archive::{Reservation, Resource as Entry};
use sheaf_classfile::{Assignment, Linkage, Shape, assignments};
use sheaf_diagnostics::{Audience, Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Headers, Version, VersionRange, parse_header};
use sheaf_resolve::Resource;
use sheaf_workers::spread;

use crate::content::Content;

/// Workers read this many classes before their memory is reserved, and leave those over this size to the goal's thread.
const BATCH: usize = 512;
const WORKER_BYTES: usize = 1 << 20;
/// The headers that a framework parses when it installs a bundle.
const PARSED: [&str; 8] = [
    "Bundle-SymbolicName",
    "Import-Package",
    "Export-Package",
    "DynamicImport-Package",
    "Require-Bundle",
    "Fragment-Host",
    "Require-Capability",
    "Provide-Capability",
];

pub struct Subject {
    pub file: PathBuf,
    pub resource: Resource,
    pub content: Content,
    /// By binary name. Of two with one name, it is the first on the bundle's class path.
    pub classes: Classes,
    _memory: Reservation,
}

type Classes = BTreeMap<String, OwnClass>;

pub struct OwnClass {
    pub shape: Arc<Shape>,
    /// Without its shape.
    pub linkage: Linkage,
    pub assignments: Vec<Assignment>,
    bytes: usize,
}

/// Why no framework would install a file as a bundle.
pub struct Refusal {
    pub file: String,
    pub message: String,
    pub remedy: &'static str,
}

impl Subject {
    pub fn open(
        file: &Path,
        java: u32,
        audience: Audience,
        out: &mut Diagnostics,
    ) -> Result<Result<Self, Refusal>, Diagnostic> {
        let content = Content::open(file, java, &[])?;
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let refuse = |message, remedy| Ok(Err(Refusal { file: name.to_string(), message, remedy }));
        let resource = sheaf_resolve::bundle(file).map_err(|fault| fault.message);
        let resource = match refusal(&content.headers).map_or(resource, Err) {
            Ok(Some(resource)) => resource.for_release(java),
            Ok(None) => {
                let remedy = if audience == Audience::Maven {
                    "Use packaging bundle, or pack the computed manifest: give maven-jar-plugin \
                     <archive><manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile></archive>."
                } else {
                    "Make a bundle of it with sheaf wrap."
                };
                return refuse(format!("{name} is no bundle: its manifest has no Bundle-SymbolicName"), remedy);
            }
            Err(fault) => return refuse(format!("No framework installs {name}: {fault}"), "Correct that header."),
        };
        let mut memory = Reservation::default();
        let classes = read_classes(&content, &mut memory, out)?;
        Ok(Ok(Self { file: file.to_owned(), resource, content, classes, _memory: memory }))
    }

    /// The packages that its code links to, with slashes.
    pub fn linked_packages(&self) -> BTreeSet<&str> {
        let names = self.classes.values().flat_map(|class| {
            let verified = class.assignments.iter().flat_map(|it| [&it.from, &it.to]);
            let linked = class.linkage.symbols.iter().map(|symbol| &symbol.class);
            linked.chain(&class.shape.parent).chain(&class.shape.interfaces).chain(verified)
        });
        names.map(|name| sheaf_archive::folder_of(name)).collect()
    }
}

fn read_classes(content: &Content, memory: &mut Reservation, out: &mut Diagnostics) -> Result<Classes, Diagnostic> {
    let mut seen = BTreeSet::new();
    let files: Vec<_> = content.classes().filter(|(name, _)| seen.insert(*name)).collect();
    let is_small = |class: &Result<OwnClass, _>| class.as_ref().map_or(0, |it| it.bytes) <= WORKER_BYTES;
    let mut classes = BTreeMap::new();
    for batch in files.chunks(BATCH) {
        let small = spread(batch, 16, |(_, entry)| (!entry.is_large()).then(|| read(entry)).filter(is_small));
        for ((name, entry), class) in batch.iter().zip(small) {
            // A class in the wrong folder, as in one that is on the class path by itself, is never loaded from there.
            if let Some(class) = out.ok(class.unwrap_or_else(|| read(entry))).filter(|it| it.shape.name == *name) {
                memory.grow(class.bytes as u64, || entry.origin())?;
                classes.insert((*name).to_owned(), class);
            }
        }
    }
    Ok(classes)
}

fn read(entry: &Entry) -> Result<OwnClass, Diagnostic> {
    let bytes = entry.read()?;
    let damaged = |fault| {
        Diagnostic::error(Code::DamagedClass, format!("{} is no valid class file: {fault}", entry.origin()))
            .remedy("Build it again, or leave it out of the bundle.")
    };
    let mut linkage = Linkage::read(&bytes).map_err(damaged)?;
    let assignments = assignments(&bytes).map_err(damaged)?;
    let text = assignments.iter().map(|it| it.method.len() + it.descriptor.len() + it.from.len() + it.to.len());
    let bytes = linkage.bytes() + size_of_val(&*assignments) + text.sum::<usize>();
    Ok(OwnClass { shape: Arc::new(std::mem::take(&mut linkage.shape)), linkage, assignments, bytes })
}

/// What OSGi Core 3.12 forbids, and the resolver's lenient reading lets pass.
fn refusal(headers: &Headers) -> Option<String> {
    let version = headers.get("Bundle-Version").filter(|it| !it.trim().is_empty() && Version::parse(it).is_none());
    let version = version.map(|version| format!("in Bundle-Version, {version} is no version"));
    version.or_else(|| PARSED.iter().find_map(|name| Some(format!("in {name}, {}", fault(name, headers.get(name)?)?))))
}

fn fault(header: &str, text: &str) -> Option<String> {
    let (clauses, errors) = parse_header(text);
    if let Some(error) = errors.iter().find(|error| error.is_fatal()) {
        return Some(error.to_string());
    }
    let mut seen = BTreeSet::new();
    clauses.iter().find_map(|clause| match (header, clause.params.get("version")) {
        ("Import-Package", _) if !seen.insert(&clause.name) => Some(format!("{} stands twice", clause.name)),
        ("Import-Package", Some(it)) if VersionRange::parse(it).is_none() => Some(format!("{it} is no version range")),
        ("Export-Package", Some(it)) if Version::parse(it).is_none() => Some(format!("{it} is no version")),
        ("Export-Package", _) if clause.name.starts_with("java.") => Some(format!("{} is the JDK's", clause.name)),
        _ => None,
    })
}
