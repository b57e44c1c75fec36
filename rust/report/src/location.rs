//! Where a template or an imported file is, and getting it from there.

use std::fmt;
use std::path::{Path, PathBuf};

use sheaf_archive::{Resource, normalize};
use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_instructions::uri;

use crate::{Jvm, web};

const BUILT_IN: [(&str, &str); 2] = [
    ("readme.twig", include_str!("../templates/readme.twig")),
    ("parts.twig", include_str!("../templates/parts.twig")),
];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Location {
    File(PathBuf),
    Web(String),
    BuiltIn(String),
}

pub enum Unread {
    /// The file is not there, or out of reach. Some callers can do without it.
    Absent(String),
    Refused(Diagnostic),
}

impl Location {
    /// A URL, or a path that may be relative to `folder`.
    pub fn of(text: &str, folder: &Path) -> Result<Self, Diagnostic> {
        let Some((scheme, rest)) = scheme(text) else { return Ok(Self::File(normalize(&folder.join(text)))) };
        match scheme.to_ascii_lowercase().as_str() {
            "default" => Ok(Self::BuiltIn(rest.to_owned())),
            web @ ("http" | "https") => Ok(Self::Web(format!("{web}:{}", rest.replace(' ', "%20")))),
            "file" => Ok(Self::File(normalize(&folder.join(uri::typed_file(rest))))),
            _ => Err(Diagnostic::error(
                Code::InvalidReport,
                format!("A report cannot read a URL that starts with {scheme}:"),
            )
            .remedy("Use a path, or a URL that starts with file:, http: or https:.")),
        }
    }

    /// What `text` means inside the document that is here.
    pub fn beside(&self, text: &str) -> Result<Self, Diagnostic> {
        match self {
            Self::File(file) => Self::of(text, file.parent().unwrap_or(file)),
            Self::BuiltIn(_) if scheme(text).is_none() => Ok(Self::BuiltIn(text.to_owned())),
            Self::Web(url) => Self::of(
                &uri::resolve(url, &text.replace(' ', "%20")).unwrap_or_else(|_| text.to_owned()),
                Path::new(""),
            ),
            Self::BuiltIn(_) => Self::of(text, Path::new("")),
        }
    }

    pub fn url(&self) -> String {
        match self {
            Self::File(file) => uri::from_file(&std::path::absolute(file).unwrap_or_else(|_| file.clone())),
            Self::Web(url) => url.clone(),
            Self::BuiltIn(_) => self.to_string(),
        }
    }

    /// The last part of its path.
    pub fn file_name(&self) -> String {
        match self {
            Self::File(file) => file.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            Self::Web(path) | Self::BuiltIn(path) => {
                path.split(['?', '#']).next().and_then(|path| path.rsplit('/').next()).unwrap_or_default().to_owned()
            }
        }
    }

    pub fn read(&self, jvm: Jvm<'_>) -> Result<Vec<u8>, Unread> {
        match self {
            Self::File(file) => {
                let file = Resource::at(file).ok_or_else(|| Unread::Absent("there is no such file".to_owned()))?;
                file.read().map_err(|error| Unread::Refused(error.into()))
            }
            Self::Web(_) => web::download(self, jvm),
            Self::BuiltIn(name) => {
                let template = BUILT_IN.iter().find(|(own, _)| own == name).map(|(_, text)| text.as_bytes().to_vec());
                template.ok_or_else(|| Unread::Absent("the built-in template is default:readme.twig".to_owned()))
            }
        }
    }
}

impl Unread {
    /// The error for a template, which no report can do without.
    pub fn of_template(self, template: &Location) -> Diagnostic {
        match self {
            Self::Absent(cause) => {
                let embedded = if matches!(template, Location::BuiltIn(_)) { "embedded " } else { "" };
                let message = format!("Failed to read the {embedded}template file at {template}: {cause}");
                Diagnostic::error(Code::MissingTemplate, message)
                    .remedy(
                        "Correct its path or URL. A path is relative to the project, or to the template that names it.",
                    )
                    .on_command_line(
                        "Correct its path or URL. A path is relative to the file that names it, or after --template \
                         to the working directory.",
                    )
            }
            Self::Refused(error) => error,
        }
    }
}

/// A name without its extension, and the extension in lower case.
pub fn split_name(name: &str) -> (&str, String) {
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    (stem, extension.to_ascii_lowercase())
}

/// One letter is a drive.
fn scheme(text: &str) -> Option<(&str, &str)> {
    text.split_once(':').filter(|(scheme, _)| scheme.len() > 1 && scheme.bytes().all(|b| b.is_ascii_alphanumeric()))
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(file) => file.display().fmt(f),
            Self::BuiltIn(name) => write!(f, "default:{name}"),
            // A password, or a token in the query, does not belong in a log.
            Self::Web(url) => {
                let (scheme, rest) = url.split('?').next().and_then(|it| it.split_once("//")).unwrap_or((url, ""));
                let (server, path) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
                write!(f, "{scheme}//{}{path}", server.rsplit('@').next().unwrap_or(server))
            }
        }
    }
}
