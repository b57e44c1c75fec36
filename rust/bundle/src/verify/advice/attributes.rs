//! Finds a directive written as an attribute. `resolution=optional` leaves the import mandatory, and also demands an
//! exporter with that attribute.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use crate::Inputs;
use crate::verify::directives::DIRECTIVES;

const BUILD_DIRECTIVES: [&str; 3] = ["-noimport:", "-split-package:", "provide:"];

pub fn check(inputs: Inputs<'_>, out: &mut Diagnostics) {
    let reader = inputs.instructions.reader();
    let others = [("-exportcontents", DIRECTIVES[0].1), ("Private-Package", &[])];
    for (header, directives) in DIRECTIVES.into_iter().chain(others) {
        // The stage that reads the header reports its faults.
        for clause in reader.clauses(header, &mut Diagnostics::new()) {
            let is_package = header.ends_with("-Package") || header == "-exportcontents";
            let known = directives.iter().chain(BUILD_DIRECTIVES.iter().filter(|_| is_package));
            for (key, value) in
                known.map(|it| it.trim_end_matches(':')).filter_map(|key| Some((key, clause.params.get(key)?)))
            {
                let message = format!(
                    "{key}={value} on {} is an attribute, so it does not act as the directive {key}",
                    clause.name
                );
                let warning =
                    Diagnostic::warning(Code::DirectiveAsAttribute, message).culprit(header).at(reader.place(header));
                out.push(warning.remedy(format!("Write {key}:={value}, with a colon.")));
            }
        }
    }
}
