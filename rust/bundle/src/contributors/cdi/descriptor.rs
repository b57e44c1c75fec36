//! The discovery mode in `META-INF/beans.xml`.

use sheaf_archive::Resource;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_xml::Document;

use super::discovery::Mode;

pub const DESCRIPTOR: &str = "META-INF/beans.xml";

/// An empty file makes every class a bean, as CDI has it. In bnd so does one that is not well-formed.
pub fn mode(file: &Resource, out: &mut Diagnostics) -> Mode {
    let bytes = out.ok(file.read()).unwrap_or_default();
    match Document::parse(&bytes) {
        // bnd finds no beans under a root without the attribute.
        Ok(document) => match document.elements().next().and_then(|root| root.get("bean-discovery-mode")) {
            Some("all") => Mode::All,
            Some("none") | None => Mode::None,
            Some(_) => Mode::Annotated,
        },
        Err(_) if bytes.trim_ascii().is_empty() => Mode::All,
        Err(fault) => {
            out.push(
                Diagnostic::warning(
                    Code::MalformedBeansXml,
                    format!("{DESCRIPTOR} is not well-formed: {}", fault.reason),
                )
                .at(Place::line(file.origin(), fault.line))
                .culprit(format!("column {}", fault.column))
                .remedy("Mend it. As it is, every class counts as a bean."),
            );
            Mode::All
        }
    }
}
