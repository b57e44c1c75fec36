//! The verify stage. One check a file; each reads the finished bundle and only reports.

mod activator;
mod advice;
mod capabilities;
mod central;
mod class_path;
mod clause_versions;
mod content;
mod diff;
mod directives;
mod file_names;
mod foreign;
mod identity;
mod listed_files;
mod native_code;
mod providers;
mod strict;
mod typed_attributes;
mod wiring_headers;

use sheaf_archive::MANIFEST;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::Reader;
use sheaf_osgi::{Clause, Headers, Manifest, parse_header};

pub use self::advice::{ADVICE, advise};
use crate::macros::Knowledge;
use crate::pipeline::Analysis;
use crate::types::Types;
use crate::{Fact, Files, Inputs, Origin, Wiring};

/// What the checks look at.
struct Subject<'a> {
    inputs: Inputs<'a>,
    reader: Reader<'a>,
    headers: &'a Headers,
    files: &'a Files,
    types: &'a Types<'a>,
    wiring: &'a Wiring,
}

const CHECKS: &[fn(&Subject<'_>, &mut Diagnostics)] = &[
    directives::check,
    identity::check,
    activator::check,
    listed_files::check,
    native_code::check,
    wiring_headers::check,
    class_path::check,
    capabilities::check,
    typed_attributes::check,
    file_names::check,
    strict::check,
    providers::check,
    central::check,
];

pub fn verify(inputs: Inputs<'_>, analysis: &Analysis, manifest: &Manifest, out: &mut Diagnostics) {
    let types = Types::new(inputs, &analysis.space);
    let knowledge = Knowledge::new(inputs).with_classes(&analysis.content, &types).with_wiring(&analysis.wiring);
    let (files, wiring) = (&analysis.content.files, &analysis.wiring);
    let subject = Subject { inputs, reader: knowledge.reader(), headers: &manifest.main, files, types: &types, wiring };
    if !subject.reader.flag("-resourceonly", out) {
        for check in CHECKS {
            check(&subject, out);
        }
    }
    content::check(&subject, out);
    diff::check(&subject, out);
}

/// The checks for a jar that may have been built by anyone. `analysis` is what its content asks for.
pub fn verify_finished(inputs: Inputs<'_>, mut analysis: Analysis, manifest: &Manifest, out: &mut Diagnostics) {
    if manifest.main.get("Bundle-SymbolicName").is_none() {
        let error = Diagnostic::error("no-bundle", "The jar is no bundle: it has no Bundle-SymbolicName");
        return out.push(error.remedy("sheaf wrap makes one of it."));
    }
    let written = |header: &str| -> Vec<_> {
        let clauses = parse_header(manifest.main.get(header).unwrap_or_default()).0;
        clauses.into_iter().map(|clause| Fact::new(clause, Origin::file(MANIFEST, header))).collect()
    };
    let (needed, imported) = (analysis.wiring.imports.clone(), written("Import-Package"));
    analysis.wiring.imports.retain(|import| imported.iter().any(|it| it.value.name == import.clause.name));
    analysis.wiring.requirements = written("Require-Capability");
    analysis.wiring.capabilities = written("Provide-Capability");
    let types = Types::new(inputs, &analysis.space);
    let (reader, files, wiring) = (inputs.instructions.reader(), &analysis.content.files, &analysis.wiring);
    let subject = Subject { inputs, reader, headers: &manifest.main, files, types: &types, wiring };
    for check in CHECKS {
        check(&subject, out);
    }
    foreign::check(&subject, &needed, out);
}

impl Subject<'_> {
    fn clauses(&self, header: &str) -> Vec<Clause> {
        parse_header(self.headers.get(header).unwrap_or_default()).0
    }

    /// Places a message at the instruction that wrote a header.
    fn at(&self, header: &str, message: Diagnostic) -> Diagnostic {
        message.at(self.reader.place(header)).culprit(header)
    }
}

/// OSGi's `symbolic-name`: tokens joined by dots.
fn is_symbolic_name(name: &str) -> bool {
    name.split('.')
        .all(|token| !token.is_empty() && token.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_' || b == b'-'))
}
