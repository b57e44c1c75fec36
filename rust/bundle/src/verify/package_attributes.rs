//! Checks the attributes of imports and exports against the header grammar: OSGi Core 1.3.2.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::Param;

use super::Subject;

const BAD_KEY: &str = r"key must be an EXTENDED (CORE1.3.2 [-.\w]+)";
const NO_VALUE: &str = r#"value is empty which is not allowed in ARGUMENT_S (CORE1.3.2 (:?[-.\w]+)|(?:"[^"]*"))"#;

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    for header in ["Export-Package", "Import-Package"] {
        for clause in subject.clauses(header).iter() {
            for Param { key, value, .. } in clause.params.iter().filter(|param| !param.is_directive()) {
                let message =
                    |fault| format!("package info for {} attribute [{key}='{value}'], {fault}. From null", clause.name);
                if !key.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte)) {
                    let error = Diagnostic::error(Code::InvalidName, message(BAD_KEY));
                    out.push(
                        subject.at(header, error).remedy("Name the attribute with letters, digits, _, - and dots."),
                    );
                } else if value.is_empty() {
                    let warning = Diagnostic::warning(Code::EmptyAttribute, message(NO_VALUE));
                    out.push(subject.at(header, warning).remedy("Give it a value, or remove it."));
                }
            }
        }
    }
}
