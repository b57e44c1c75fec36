//! `java.net.URI`, as far as files and `${uri}` need it.

use std::fmt::Write;
use std::path::Path;

use crate::text::slashed;

#[derive(Clone, Copy)]
struct Parts<'a> {
    scheme: Option<&'a str>,
    authority: Option<&'a str>,
    path: &'a str,
    /// The query and the fragment, with their `?` and `#`.
    tail: &'a str,
}

/// `File.toURI`: a folder ends in a slash.
pub fn from_file(path: &Path) -> String {
    let name = slashed(path);
    // A path on a Windows server keeps its two slashes after an empty authority.
    let start = if name.starts_with("//") {
        "//"
    } else if name.starts_with('/') {
        ""
    } else {
        "/"
    };
    let uri = format!("file:{start}{}", escaped(&name));
    if path.is_dir() && !uri.ends_with('/') { uri + "/" } else { uri }
}

/// A path with slashes as the path of a URI.
pub fn escaped(path: &str) -> String {
    let mut uri = String::new();
    for c in path.chars() {
        if is_illegal(c) || "%?#[]".contains(c) {
            for byte in c.encode_utf8(&mut [0; 4]).bytes() {
                let _ = write!(uri, "%{byte:02X}");
            }
        } else {
            uri.push(c);
        }
    }
    uri
}

/// The path that a `file:` URL names.
pub fn to_file(uri: &str) -> Option<String> {
    let parts = Some(Parts::new(uri)).filter(|parts| parts.scheme == Some("file"))?;
    let path = if cfg!(windows) {
        windows_path(parts.authority.unwrap_or_default(), parts.path)
    } else {
        parts.path.to_owned()
    };
    let (bytes, has_stray_percent) = decoded(&path);
    String::from_utf8(bytes).ok().filter(|_| !has_stray_percent)
}

/// Decodes the `%20` of a URL. A `%` that starts no escape stays.
pub fn unescaped(text: &str) -> String {
    String::from_utf8_lossy(&decoded(text).0).into_owned()
}

/// The bytes, and whether a `%` started no escape.
fn decoded(text: &str) -> (Vec<u8>, bool) {
    let mut pieces = text.split('%');
    let (mut bytes, mut has_stray_percent) = (pieces.next().unwrap_or_default().as_bytes().to_vec(), false);
    for piece in pieces {
        let escape = piece.split_at_checked(2).and_then(|(hex, rest)| Some((u8::from_str_radix(hex, 16).ok()?, rest)));
        has_stray_percent |= escape.is_none();
        let (byte, rest) = escape.unwrap_or((b'%', piece));
        bytes.push(byte);
        bytes.extend(rest.bytes());
    }
    (bytes, has_stray_percent)
}

/// What the authority and the path of a `file:` URL name on Windows: a path on a drive, or one on a server.
fn windows_path(authority: &str, path: &str) -> String {
    let starts_with_drive = |text: &str| matches!(text.as_bytes(), [letter, b':', ..] if letter.is_ascii_alphabetic());
    match authority {
        "" | "localhost" => path.strip_prefix('/').filter(|rest| starts_with_drive(rest)).unwrap_or(path).to_owned(),
        // `file://${basedir}` gives this.
        drive if starts_with_drive(drive) => format!("{drive}{path}"),
        server => format!("//{server}{path}"),
    }
}

/// The path in a setting that takes a path or a `file:` URL.
pub fn file_or_path(text: &str) -> String {
    to_file(text).unwrap_or_else(|| text.to_owned())
}

/// Like [`file_or_path`], where a macro's path follows `file:` unescaped, so that a `%` is part of a name.
pub fn unescaped_file_or_path(text: &str) -> String {
    let Some(rest) = text.strip_prefix("file:") else { return text.to_owned() };
    let (authority, path) = split_authority(rest).unwrap_or(("", rest));
    if cfg!(windows) { windows_path(authority, path) } else { rest.to_owned() }
}

fn split_authority(after_scheme: &str) -> Option<(&str, &str)> {
    after_scheme.strip_prefix("//").map(|rest| rest.split_at(rest.find('/').unwrap_or(rest.len())))
}

/// The path in a URI reference that is relative or a `file:` URL.
pub fn reference_to_file(reference: &str) -> Option<String> {
    if has_scheme(reference) { to_file(reference) } else { to_file(&format!("file:{reference}")) }
}

/// Whether a URI reference starts with a scheme, such as `https:` or `mvn:`.
pub fn has_scheme(reference: &str) -> bool {
    reference.split('/').next().is_some_and(|first| first.contains(':'))
}

/// The path in what follows `file:`, for a URL that a user typed: one with a stray `%` is taken as it stands.
pub fn typed_file(rest: &str) -> String {
    to_file(&format!("file:{rest}")).unwrap_or_else(|| rest.to_owned())
}

/// `reference` seen from `base`. As in bnd, a `file:` URI with a relative path counts as relative.
pub fn resolve(base: &str, reference: &str) -> Result<String, String> {
    for uri in [reference, base] {
        if let Some(index) = uri.chars().position(is_illegal) {
            return Err(format!("Illegal character in path at index {index}: {uri}"));
        }
    }
    let (base, own) = (Parts::new(base), Parts::new(reference));
    let is_opaque =
        |parts: Parts<'_>| parts.scheme.is_some() && parts.authority.is_none() && !parts.path.starts_with('/');
    if is_opaque(base) || own.scheme.is_some_and(|scheme| scheme != "file" || !is_opaque(own)) {
        return Ok(reference.to_owned());
    }
    let path = if own.authority.is_some() || own.path.starts_with('/') {
        own.path.to_owned()
    } else {
        let root = if base.authority.is_some() { "/" } else { "" };
        remove_dot_segments(&format!("{}{}", base.path.rfind('/').map_or(root, |slash| &base.path[..=slash]), own.path))
    };
    let scheme = base.scheme.map(|scheme| format!("{scheme}:")).unwrap_or_default();
    let authority = own.authority.or(base.authority).filter(|name| !name.is_empty()).map(|name| format!("//{name}"));
    Ok(format!("{scheme}{}{path}{}", authority.unwrap_or_default(), own.tail))
}

impl<'a> Parts<'a> {
    fn new(uri: &'a str) -> Self {
        let (rest, tail) = uri.split_at(uri.find(['?', '#']).unwrap_or(uri.len()));
        let scheme = rest.split_once(':').filter(|(scheme, _)| !scheme.is_empty() && !scheme.contains('/'));
        let (scheme, rest) = scheme.map_or((None, rest), |(scheme, rest)| (Some(scheme), rest));
        let (authority, path) = split_authority(rest).map_or((None, rest), |(authority, path)| (Some(authority), path));
        Self { scheme, authority, path, tail }
    }
}

/// Java keeps a `..` that climbs above the root.
fn remove_dot_segments(path: &str) -> String {
    let mut segments = Vec::new();
    let mut is_folder = false;
    for segment in path.split('/') {
        is_folder = matches!(segment, "" | ".") || (segment == ".." && segments.pop_if(|last| *last != "..").is_some());
        if !is_folder {
            segments.push(segment);
        }
    }
    let root = if path.starts_with('/') { "/" } else { "" };
    format!("{root}{}{}", segments.join("/"), if is_folder && !segments.is_empty() { "/" } else { "" })
}

fn is_illegal(c: char) -> bool {
    c.is_control() || c.is_whitespace() || "\"<>\\^`{|}".contains(c)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn on_windows_a_url_names_a_drive_or_a_server() {
        for (url, path) in [
            ("file:/C:/shop", "C:/shop"),
            ("file:///C:/shop", "C:/shop"),
            ("file://C:/shop", "C:/shop"),
            ("file://localhost/C:/shop", "C:/shop"),
            ("file://server/share/shop", "//server/share/shop"),
            ("file:////server/share/shop", "//server/share/shop"),
            ("file:target/shop", "target/shop"),
        ] {
            let parts = Parts::new(url);
            assert_eq!(windows_path(parts.authority.unwrap_or_default(), parts.path), path, "{url}");
        }
        assert_eq!(from_file(Path::new("//server/share/a b")), "file:////server/share/a%20b");
    }
}
