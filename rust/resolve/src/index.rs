//! Index files in the XML format of OSGi's Repository Service.

use std::io::Read;
use std::path::{Path, PathBuf};

use sheaf_archive::{MAX_READ_BYTES, normalize};
use sheaf_diagnostics::{Code, Diagnostic, Place};
use sheaf_osgi::{Clause, Param, Params};
use sheaf_xml::{Document, Element};

use crate::resource::{Capability, IDENTITY, Requirement, Resource};

/// The resources of an index and of the indexes that it refers to.
pub fn read(file: &Path) -> Result<Vec<Resource>, Diagnostic> {
    let (mut files, mut resources, mut next) = (vec![normalize(file)], Vec::new(), 0);
    while let Some(file) = files.get(next).cloned() {
        next += 1;
        let (folder, name) = (file.parent().unwrap_or(&file), file.display().to_string());
        let invalid = |line, reason: &str| {
            Diagnostic::error(Code::InvalidIndex, format!("Cannot read the index: {reason}"))
                .at(Place { file: name.as_str().into(), line })
                .remedy("Name a local file in the XML format of OSGi's Repository Service, plain or gzipped.")
        };
        let bytes = unpacked(sheaf_archive::Resource::from_file(&file)?.read()?).map_err(|it| invalid(None, &it))?;
        let document = Document::parse(&bytes).map_err(|fault| invalid(Some(fault.line), &fault.reason))?;
        if document.root().name() != "repository" {
            return Err(invalid(Some(document.root().line()), "its root is not <repository>"));
        }
        for element in document.root().children() {
            let invalid = |reason: String| invalid(Some(element.line()), &reason);
            if element.name() == "resource" {
                resources.push(resource(element, folder).map_err(invalid)?);
            } else if let Some(url) = element.get("url").filter(|_| element.name() == "referral") {
                let other =
                    local(folder, url).ok_or_else(|| invalid(format!("it refers to {url}, which is remote")))?;
                files.extend(Some(other).filter(|it| !files.contains(it)));
            }
        }
    }
    Ok(resources)
}

/// The file that a path or URL stands for, unless it is remote.
pub fn local(folder: &Path, url: &str) -> Option<PathBuf> {
    let path = match url.split_once(':') {
        Some(("file", rest)) => rest.strip_prefix("//").unwrap_or(rest),
        // One letter is a drive.
        Some((scheme, _)) if scheme.len() > 1 && scheme.chars().all(|c| c.is_ascii_alphanumeric()) => return None,
        _ => url,
    };
    let path = path.strip_prefix('/').filter(|rest| rest.get(1..2) == Some(":")).unwrap_or(path);
    let written = Some(folder.join(path)).filter(|it| it.exists());
    Some(normalize(&written.unwrap_or_else(|| folder.join(unescaped(path)))))
}

/// Decodes the `%20` of a URL.
pub fn unescaped(path: &str) -> String {
    let mut pieces = path.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        let byte = piece.get(..2).and_then(|hex| u8::from_str_radix(hex, 16).ok());
        bytes.push(byte.unwrap_or(b'%'));
        bytes.extend(&piece.as_bytes()[if byte.is_some() { 2 } else { 0 }..]);
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

fn unpacked(bytes: Vec<u8>) -> Result<Vec<u8>, String> {
    if !bytes.starts_with(&[0x1F, 0x8B]) {
        return Ok(bytes);
    }
    let (mut text, mut stream) = (Vec::new(), flate2::read::GzDecoder::new(&*bytes).take(MAX_READ_BYTES));
    stream.read_to_end(&mut text).map_err(|cause| cause.to_string())?;
    if stream.limit() == 0 { Err("it inflates to more than 512 MiB".to_owned()) } else { Ok(text) }
}

fn resource(element: Element<'_>, folder: &Path) -> Result<Resource, String> {
    let mut resource = Resource::default();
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
            } else if let Some(url) = clause.params.get("url").filter(|_| clause.name == "osgi.content") {
                resource.location = local(folder, url).map_or_else(|| url.to_owned(), |it| it.display().to_string());
            }
            resource.capabilities.push(capability);
        }
    }
    if resource.name.is_empty() {
        return Err("a resource has no osgi.identity".to_owned());
    }
    Ok(resource)
}

fn params(element: Element<'_>) -> Params {
    let param = |child: Element<'_>| {
        let key = format!("{}{}", child.get("name")?, if child.name() == "directive" { ":" } else { "" });
        Some(Param { key, kind: child.get("type").map(str::to_owned), value: child.get("value")?.to_owned() })
    };
    element.children().filter_map(param).collect()
}
