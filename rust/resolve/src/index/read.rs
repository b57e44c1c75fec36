//! Reading an index.

use std::io::Read;
use std::path::Path;

use sheaf_archive::{MAX_READ_BYTES, normalize};
use sheaf_diagnostics::{Code, Diagnostic, Place};
use sheaf_osgi::{Clause, Param, Params};
use sheaf_xml::{Document, Element};

use super::Address;
use crate::resource::{CONTENT, Capability, IDENTITY, Requirement, Resource};

/// A server could make up referrals without end.
const MAX_INDEXES: usize = 1000;

/// The resources of a local index and of the local ones that it refers to.
pub fn read_file(file: &Path) -> Result<Vec<Resource>, Diagnostic> {
    let refuse =
        |url: &str| Err(invalid(&file.display().to_string(), None, &format!("it refers to {url}, which is remote")));
    read(Address::File(normalize(file)), refuse)
}

/// The resources of an index and of the indexes that it refers to. `download` gives the bytes of a remote one.
pub fn read(
    first: Address,
    mut download: impl FnMut(&str) -> Result<Vec<u8>, Diagnostic>,
) -> Result<Vec<Resource>, Diagnostic> {
    let (mut indexes, mut resources, mut next) = (vec![first], Vec::new(), 0);
    while let Some(index) = indexes.get(next).cloned() {
        next += 1;
        let invalid = |line, reason: &str| invalid(&index.to_string(), line, reason);
        let bytes = match &index {
            Address::File(file) => sheaf_archive::Resource::from_file(file)?.read()?,
            Address::Remote(url) => download(url)?,
        };
        let bytes = unpacked(bytes).map_err(|it| invalid(None, &it))?;
        let document = Document::parse(&bytes).map_err(|fault| invalid(Some(fault.line), &fault.reason))?;
        if document.root().name() != "repository" {
            return Err(invalid(Some(document.root().line()), "its root is not <repository>"));
        }
        for element in document.root().children() {
            let invalid = |reason: String| invalid(Some(element.line()), &reason);
            if element.name() == "resource" {
                resources.push(resource(element, &index).map_err(invalid)?);
            } else if let Some(url) = element.get("url").filter(|_| element.name() == "referral") {
                let other = index.follow(url).ok_or_else(|| invalid(format!("it cannot refer to {url}")))?;
                indexes.extend(Some(other).filter(|it| !indexes.contains(it)));
                if indexes.len() > MAX_INDEXES {
                    return Err(invalid("its referrals lead to more than 1,000 indexes".to_owned()));
                }
            }
        }
    }
    Ok(resources)
}

fn invalid(index: &str, line: Option<u32>, reason: &str) -> Diagnostic {
    Diagnostic::error(Code::InvalidIndex, format!("Cannot read the index: {reason}"))
        .at(Place { file: index.into(), line })
        .remedy("Name a file in the XML format of OSGi's Repository Service, plain or gzipped.")
}

fn unpacked(bytes: Vec<u8>) -> Result<Vec<u8>, String> {
    if !bytes.starts_with(&[0x1F, 0x8B]) {
        return Ok(bytes);
    }
    let (mut text, mut stream) = (Vec::new(), flate2::read::GzDecoder::new(&*bytes).take(MAX_READ_BYTES));
    stream.read_to_end(&mut text).map_err(|cause| cause.to_string())?;
    if stream.limit() == 0 { Err("it inflates to more than 512 MiB".to_owned()) } else { Ok(text) }
}

fn resource(element: Element<'_>, index: &Address) -> Result<Resource, String> {
    let (mut resource, mut contents) = (Resource::default(), Vec::new());
    for child in element.children() {
        let clause = Clause::new(child.get("namespace").unwrap_or_default(), params(child));
        if child.name() == "requirement" {
            resource.requirements.push(Requirement::new(&clause)?);
        } else if child.name() == "capability" {
            let capability = Capability::new(&clause.name, &clause.params);
            if clause.name == IDENTITY {
                capability.name().unwrap_or_default().clone_into(&mut resource.name);
                resource.version = capability.version().cloned().unwrap_or_default();
                resource.is_singleton = clause.params.get("singleton:") == Some("true");
                resource.is_bundle = matches!(clause.params.get("type"), Some("osgi.bundle" | "osgi.fragment"));
            } else if let Some(url) = clause.params.get("url").filter(|_| clause.name == CONTENT) {
                contents.push((url.to_owned(), clause.params.get(CONTENT).map(str::to_owned)));
            }
            resource.capabilities.push(capability);
        }
    }
    if resource.name.is_empty() {
        return Err("a resource has no osgi.identity".to_owned());
    }
    // Of several, such as a jar's URL and its `mvn:` form, the first that can be read counts.
    let readable = contents.iter().find_map(|(url, checksum)| Some((index.follow(url)?.to_string(), checksum.clone())));
    let as_written = |(url, checksum): (String, _)| match index {
        Address::Remote(_) if !url.starts_with("mvn:") => (format!("{url} (in {index})"), checksum),
        _ => (url, checksum),
    };
    (resource.location, resource.checksum) =
        readable.or_else(|| contents.into_iter().next().map(as_written)).unwrap_or_default();
    Ok(resource)
}

fn params(element: Element<'_>) -> Params {
    let param = |child: Element<'_>| {
        let key = format!("{}{}", child.get("name")?, if child.name() == "directive" { ":" } else { "" });
        Some(Param { key, kind: child.get("type").map(str::to_owned), value: child.get("value")?.to_owned() })
    };
    element.children().filter_map(param).collect()
}
