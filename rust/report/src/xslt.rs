//! XSLT templates. The processor is the JVM's. It reads nothing itself, so every download is within the limits.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_platform::Service;

use crate::data::Data;
use crate::jvm::{self, Jvm};
use crate::location::Location;
use crate::xml_model;

const MAX_DOCUMENTS: usize = 100;

pub fn transform(
    template: &Location,
    report: &Data,
    parameters: &[(String, String)],
    jvm: Jvm<'_>,
    out: &mut Diagnostics,
) -> Result<Vec<u8>, Diagnostic> {
    let place = Place::file(template.to_string());
    let failure = |cause: String| {
        Diagnostic::error(Code::TemplateFailed, format!("Failed to transform the report: {cause}"))
            .at(place.clone())
            .remedy("The stylesheet is run by Java as XSLT 1.0, on the report's XML form.")
    };
    let mut request = vec![Service::Xslt.request(&[&template.url(), &xml_model::document(report)])];
    request.extend(parameters.iter().map(|(name, value)| vec!["parameter".to_owned(), name.clone(), value.clone()]));
    let (mut url, mut next) = (template.url(), template.clone());
    for _ in 0..MAX_DOCUMENTS {
        let document = next.read(jvm).map_err(|unread| unread.of_template(&next))?;
        request.push(vec!["document".to_owned(), url, jvm::encode(&document)]);
        match jvm::ask(jvm, request.clone()).map_err(failure)?.as_slice() {
            [kind, needed] if kind == "needs" => (next, url) = (template.beside(needed)?, needed.clone()),
            [kind, output, messages @ ..] if kind == "done" => {
                out.extend(messages.iter().map(|it| Diagnostic::warning(Code::TemplateMessage, it).at(place.clone())));
                return jvm::decode(output).map_err(failure);
            }
            _ => return Err(failure(jvm::UNEXPECTED.to_owned())),
        }
    }
    let message = format!("A template passes the limit of {MAX_DOCUMENTS} files");
    Err(Diagnostic::error(Code::TemplateLimit, message).at(place).remedy("Merge some of the files that it reads."))
}
