//! Writing an index.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

use sheaf_archive::{ArchiveError, hex_checksum, unaliased};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, counted};
use sheaf_instructions::uri;
use sheaf_osgi::Param;
use sheaf_output::replace_files;
use sheaf_workers::spread;
use sheaf_xml::{Escaping, Writer};

use super::address::relative_url;
use super::releases;
use crate::jar;
use crate::resource::{CONTENT, Capability, HOST, IDENTITY, PACKAGE, Requirement, Resource};

const XML_NAMESPACE: &str = "http://www.osgi.org/xmlns/repository/v1.0.0";
const ESCAPING: Escaping =
    Escaping { is_numeric: |c| matches!(c, '\t' | '\n' | '\r'), substitute: Some(' '), ..Escaping::QUOTED };

pub struct Index<'a> {
    pub file: &'a Path,
    pub name: &'a str,
    /// The time that is the index's version, in seconds since 1970. The default is now.
    pub seconds: Option<i64>,
    /// Whether a compressed copy goes beside it.
    pub is_gzipped_too: bool,
}

/// A jar, and where a reader of the index finds it.
pub struct Indexed {
    pub file: PathBuf,
    pub url: String,
    /// A second address, for a reader that takes Maven's coordinates.
    pub maven_url: Option<String>,
}

impl Indexed {
    /// With a URL that is relative to the folder `base`, or without one a `file:` URL.
    pub fn local(file: PathBuf, base: Option<&Path>) -> Self {
        let real = |path: &Path| PathBuf::from(unaliased(path.display().to_string()));
        let url = base.map_or_else(|| uri::from_file(&real(&file)), |base| relative_url(&real(base), &real(&file)));
        Self { file, url, maven_url: None }
    }
}

impl Index<'_> {
    /// Writes the index of those jars that are bundles. Returns its files, the compressed one last, and the number of
    /// bundles. After an error, nothing is written.
    pub fn write(&self, jars: &[Indexed], out: &mut Diagnostics) -> Option<(Vec<PathBuf>, usize)> {
        let described = spread(jars, 4, describe);
        let resources: Vec<_> = described.into_iter().filter_map(|it| out.ok(it)?).collect();
        let (mut xml, increment) = (Writer::document(ESCAPING), self.increment().to_string());
        let attributes = [("xmlns", XML_NAMESPACE), ("name", self.name), ("increment", &increment)];
        xml.parent("repository", &attributes, |xml| resources.iter().for_each(|it| xml.fragment(it)));
        let inputs: Vec<_> = jars.iter().map(|it| it.file.clone()).collect();
        let files = (!out.has_errors()).then(|| out.ok(self.save(xml.finish().into_bytes(), &inputs)))??;
        let message = format!("Index of {}: {}", counted(resources.len(), "bundle"), self.file.display());
        out.push(Diagnostic::info(Code::Progress, message));
        Some((files, resources.len()))
    }

    /// In milliseconds, as in bnd.
    fn increment(&self) -> i128 {
        let now = || UNIX_EPOCH.elapsed().unwrap_or_default().as_millis().cast_signed();
        self.seconds.map_or_else(now, |seconds| i128::from(seconds) * 1000)
    }

    fn save(&self, xml: Vec<u8>, inputs: &[PathBuf]) -> Result<Vec<PathBuf>, Diagnostic> {
        let output = |file, bytes| (file, sheaf_archive::Resource::from_bytes(bytes, "the index"));
        let mut compressed = None;
        if self.is_gzipped_too {
            let file = self.file.with_added_extension("gz");
            let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::new(3));
            let bytes = gzip.write_all(&xml).and_then(|()| gzip.finish()).map_err(ArchiveError::unwritable(&file))?;
            compressed = Some(output(file, bytes));
        }
        let outputs: Vec<_> = [output(self.file.to_owned(), xml)].into_iter().chain(compressed).collect();
        replace_files(&outputs, inputs)?;
        Ok(outputs.into_iter().map(|(file, _)| file).collect())
    }
}

/// The elements for a jar, unless it is no bundle.
fn describe(jar: &Indexed) -> Result<Option<String>, Diagnostic> {
    let Some(mut bundle) = jar::bundle(&jar.file)? else { return Ok(None) };
    let file = sheaf_archive::Resource::from_file(&jar.file)?;
    let (checksum, size) = (hex_checksum("SHA-256", &file)?, file.size());
    let mut contents = vec![content(&checksum, size, &jar.url, "application/vnd.osgi.bundle")];
    contents.extend(jar.maven_url.iter().map(|url| content(&checksum, size, url, "application/zip")));

    let (mut xml, stand_ins) = (Writer::new(ESCAPING).at_depth(1), releases::split(&mut bundle));
    resource(&mut xml, &bundle, &contents);
    for stand_in in stand_ins {
        // bnd tells resources apart by their checksums.
        let checksum = hex_checksum("SHA-256", &sheaf_archive::Resource::from_bytes(&*stand_in.location, ""))?;
        resource(&mut xml, &stand_in, &[content(&checksum, 0, &stand_in.location, "application/octet-stream")]);
    }
    Ok(Some(xml.finish()))
}

fn content(checksum: &str, size: u64, url: &str, mime: &str) -> Vec<Param> {
    let size = Param { kind: Some("Long".to_owned()), ..param("size", &size.to_string()) };
    vec![param(CONTENT, checksum), param("url", url), size, param("mime", mime)]
}

fn resource(xml: &mut Writer, resource: &Resource, contents: &[Vec<Param>]) {
    xml.parent("resource", &[], |xml| {
        // The schema has the requirements first.
        for it in &resource.requirements {
            clause(xml, "requirement", &it.namespace, &requirement(it));
        }
        for it in &resource.capabilities {
            let about = resource.about.iter().filter(|(key, _)| it.namespace == IDENTITY && it.get(key).is_none());
            let params: Vec<_> = capability(it).chain(about.map(|(key, value)| param(key, value))).collect();
            clause(xml, "capability", &it.namespace, &params);
        }
        for content in contents {
            clause(xml, "capability", CONTENT, content);
        }
    });
}

fn capability(it: &Capability) -> impl Iterator<Item = Param> {
    let attributes = it.attributes.iter().map(|(key, value)| {
        let (kind, value) = value.untyped();
        Param { key: key.clone(), kind, value }
    });
    let lists =
        [("uses:", &it.uses), ("mandatory:", &it.mandatory), ("include:", &it.include), ("exclude:", &it.exclude)];
    let lists = lists.into_iter().filter(|(_, list)| !list.is_empty()).map(|(key, list)| param(key, &list.join(",")));
    let effective = it.effective.iter().map(|time| param("effective:", time));
    attributes.chain(lists).chain(effective).chain(it.others.iter().cloned())
}

fn requirement(it: &Requirement) -> Vec<Param> {
    let known = [
        ("filter:", it.filter.as_ref().map(|(text, _)| text.as_str())),
        ("resolution:", it.is_optional.then_some("optional")),
        ("visibility:", it.reexports.then_some("reexport")),
        ("effective:", it.effective.as_deref()),
        ("cardinality:", (it.namespace == HOST).then_some("multiple")),
        (PACKAGE, it.name().filter(|_| it.namespace == PACKAGE)),
    ];
    let known = known.into_iter().filter(|(key, _)| !it.others.has(key));
    known.filter_map(|(key, value)| Some(param(key, value?))).chain(it.others.iter().cloned()).collect()
}

fn clause(xml: &mut Writer, element: &str, namespace: &str, params: &[Param]) {
    xml.parent(element, &[("namespace", namespace)], |xml| {
        for Param { key, kind, value } in params {
            match (key.strip_suffix(':'), kind.as_deref()) {
                (Some(name), _) => xml.empty("directive", &[("name", name), ("value", value)]),
                (None, None) => xml.empty("attribute", &[("name", key), ("value", value)]),
                (None, Some(kind)) => xml.empty("attribute", &[("name", key), ("value", value), ("type", kind)]),
            }
        }
    });
}

fn param(key: &str, value: &str) -> Param {
    Param { key: key.to_owned(), kind: None, value: value.to_owned() }
}
