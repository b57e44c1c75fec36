//! A bundle as the tests describe it, and its jar.

use std::collections::BTreeMap;
use std::fmt;
use std::io::{Cursor, Write};

use crate::library::{Class, Release};
use crate::probes::{Probe, Role};
use crate::stub;

pub const OPTIONAL: &str = ";resolution:=optional";

#[derive(Clone, Debug, Default)]
pub struct Bundle<'a> {
    pub name: String,
    /// Each clause with its header. `Bundle-ClassPath` and the headers for probes follow from the content.
    pub clauses: Vec<(Header, String)>,
    pub content: Vec<Content>,
    pub probes: Vec<&'a Probe>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Header {
    Export,
    Import,
    Dynamic,
    Require,
    Host,
    MultiRelease,
    Activator,
    Component,
    ClassPath,
}

/// Classes of one package, from one release of the library.
#[derive(Clone, Debug)]
pub struct Content {
    pub package: &'static str,
    pub release: usize,
    pub part: Part,
    pub location: Location,
}

/// Two halves make up a split package.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Whole,
    Half(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    Root,
    Folder,
    NestedJar,
    /// A folder that `Bundle-ClassPath` does not name.
    Unlisted,
    /// The folder of a multi-release jar for this Java release.
    Versioned(u32),
}

type Entries = BTreeMap<String, Vec<u8>>;

impl Header {
    fn name(self) -> &'static str {
        match self {
            Self::Export => "Export-Package",
            Self::Import => "Import-Package",
            Self::Dynamic => "DynamicImport-Package",
            Self::Require => "Require-Bundle",
            Self::Host => "Fragment-Host",
            Self::MultiRelease => "Multi-Release",
            Self::Activator => "Bundle-Activator",
            Self::Component => "Service-Component",
            Self::ClassPath => "Bundle-ClassPath",
        }
    }
}

impl Content {
    pub fn classes<'r>(&self, releases: &'r [Release]) -> impl Iterator<Item = &'r Class> {
        let all = releases[self.release].classes.iter().filter(|it| it.package() == self.package);
        all.enumerate().filter(|(at, _)| [Part::Whole, Part::Half(at % 2)].contains(&self.part)).map(|(_, it)| it)
    }
}

impl Bundle<'_> {
    pub fn named(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    pub fn add(&mut self, header: Header, clause: impl Into<String>) {
        self.clauses.push((header, clause.into()));
    }

    /// The clause of the header that starts with this name.
    pub fn clause(&self, header: Header, name: &str) -> Option<&str> {
        let mut clauses = self.clauses.iter().filter(|it| it.0 == header).map(|it| it.1.as_str());
        clauses.find(|it| it.split(';').next() == Some(name))
    }

    /// The name of its host, or its own if it is no fragment.
    pub fn host(&self) -> &str {
        self.clauses.iter().find(|it| it.0 == Header::Host).map_or(&self.name, |it| &it.1)
    }

    pub fn has(&self, header: Header) -> bool {
        self.clauses.iter().any(|it| it.0 == header)
    }

    fn headers(&self) -> Vec<String> {
        let mut clauses = self.clauses.clone();
        for (location, entry) in [(Location::Folder, "classes"), (Location::NestedJar, "lib/nested.jar")] {
            if self.content.iter().any(|it| it.location == location) {
                clauses.push((Header::ClassPath, entry.to_owned()));
            }
        }
        if clauses.iter().any(|it| it.0 == Header::ClassPath) {
            clauses.insert(0, (Header::ClassPath, ".".to_owned()));
        }
        for Probe { name, source, .. } in &self.probes {
            match source.role {
                Role::Called => {}
                Role::Activator => clauses.push((Header::Activator, format!("probe.{name}"))),
                Role::Component => clauses.push((Header::Component, format!("OSGI-INF/{name}.xml"))),
            }
        }
        clauses.sort_by_key(|it| it.0);
        let header = |all: &[(Header, String)]| {
            format!("{}: {}", all[0].0.name(), all.iter().map(|it| it.1.as_str()).collect::<Vec<_>>().join(","))
        };
        clauses.chunk_by(|one, next| one.0 == next.0).map(header).collect()
    }

    pub fn jar(&self, releases: &[Release]) -> Vec<u8> {
        let (mut entries, mut nested) = (Entries::new(), Entries::new());
        for content in &self.content {
            let (entries, folder) = match content.location {
                Location::Root => (&mut entries, String::new()),
                Location::Folder => (&mut entries, "classes/".to_owned()),
                Location::NestedJar => (&mut nested, String::new()),
                Location::Unlisted => (&mut entries, "unlisted/".to_owned()),
                Location::Versioned(java) => (&mut entries, format!("META-INF/versions/{java}/")),
            };
            entries.extend(content.classes(releases).map(|it| (format!("{folder}{}.class", it.name), stub::bytes(it))));
        }
        if self.content.iter().any(|it| it.location == Location::Folder) {
            entries.insert("classes/".to_owned(), Vec::new());
        }
        if !nested.is_empty() {
            entries.insert("lib/nested.jar".to_owned(), zip(&nested));
        }
        for Probe { name, source, bytes } in &self.probes {
            entries.insert(format!("probe/{name}.class"), bytes.clone());
            if source.role == Role::Component {
                let root = "scr:component xmlns:scr='http://www.osgi.org/xmlns/scr/v1.3.0' activate='activate'";
                let xml = format!("<{root} name='{name}'><implementation class='probe.{name}'/></scr:component>");
                entries.insert(format!("OSGI-INF/{name}.xml"), xml.into());
            }
        }
        let head = format!("Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-SymbolicName: {}", self.name);
        let manifest = [vec![head], self.headers(), vec![String::new()]].concat().join("\n");
        entries.insert("META-INF/MANIFEST.MF".to_owned(), manifest.into());
        zip(&entries)
    }
}

impl fmt::Display for Bundle<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}", self.name)?;
        self.headers().iter().try_for_each(|it| writeln!(out, "  {it}"))?;
        self.content.iter().try_for_each(|it| writeln!(out, "  {it:?}"))
    }
}

fn zip(entries: &Entries) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        zip.start_file(
            name,
            zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
        )
        .unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
