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
mod finished;
mod identity;
mod listed_files;
mod native_code;
mod package_attributes;
mod providers;
mod strict;
mod typed_attributes;
mod wiring_headers;

use std::sync::Arc;

use sheaf_archive::MANIFEST;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::Reader;
use sheaf_osgi::{ByName, Clause, Headers, Manifest};

use crate::content::adding_instruction;
use crate::macros::BundleMacros;
use crate::stages::{Composed, Verified, Wired};
use crate::types::Types;
use crate::{Fact, Files, Inputs, Origin, Wiring};

/// The remedy for a name that [`is_symbolic_name`] refuses.
const SYMBOLIC_NAME: &str = "Use letters, digits, _ and -, with single dots between the parts.";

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
    package_attributes::check,
    class_path::check,
    capabilities::check,
    typed_attributes::check,
    file_names::check,
    strict::check,
    providers::check,
    central::check,
];

/// Runs bnd's checks, then gives Sheaf's own advice.
pub fn verify<'a>(composed: Composed<'a>, out: &mut Diagnostics) -> Verified<'a> {
    tracing::debug_span!("verify").in_scope(|| check(&composed, out));
    advise(composed, out)
}

/// Gives only the warnings that bnd lacks.
pub fn advise<'a>(composed: Composed<'a>, out: &mut Diagnostics) -> Verified<'a> {
    advice::advise(&composed, out);
    Verified(composed)
}

fn check(composed: &Composed<'_>, out: &mut Diagnostics) {
    let (inputs, Composed { content, space, wiring, manifest, .. }) = (composed.inputs(), composed);
    let types = Types::new(inputs, space);
    let macros = BundleMacros::new(inputs).with_classes(content, &types).with_wiring(wiring);
    let (reader, files) = (macros.reader(), &content.files);
    let subject = Subject { inputs, reader, headers: &manifest.main, files, types: &types, wiring };
    if !subject.reader.flag("-resourceonly", out) {
        for check in CHECKS {
            check(&subject, out);
        }
    }
    content::check(&subject, out);
    diff::check(&subject, out);
}

/// The checks for a jar that may have been built by anyone. `wired` is what its content asks for.
pub fn verify_finished(
    inputs: Inputs<'_>,
    wired: &Wired<'_>,
    files: &Files,
    manifest: &Manifest,
    out: &mut Diagnostics,
) {
    if manifest.main.get("Bundle-SymbolicName").is_none() {
        let error = Diagnostic::error(Code::NoBundle, "The jar is no bundle: it has no Bundle-SymbolicName");
        return out.push(error.remedy("sheaf wrap makes one of it."));
    }
    let written = |header: &str| -> Vec<_> {
        let clauses = manifest.main.clauses(header);
        clauses.iter().map(|clause| Fact::new(clause.clone(), Origin::file(MANIFEST, header))).collect()
    };
    let (needed, imported) = (&wired.wiring.imports, ByName::from(written("Import-Package")));
    let imports = needed.iter().filter(|import| imported.has(&import.clause.name));
    let wiring = &Wiring {
        imports: imports.cloned().collect(),
        requirements: written("Require-Capability"),
        capabilities: written("Provide-Capability"),
        ..wired.wiring.clone()
    };
    let types = Types::new(inputs, &wired.space);
    let reader = inputs.instructions.reader();
    let subject = Subject { inputs, reader, headers: &manifest.main, files, types: &types, wiring };
    for check in CHECKS {
        check(&subject, out);
    }
    finished::check(&subject, needed, out);
}

impl Subject<'_> {
    fn clauses(&self, header: &str) -> Arc<[Clause]> {
        self.headers.clauses(header)
    }

    /// The remedy for a file that a header names and the bundle lacks.
    fn add_or_rename(&self, noun: &str) -> String {
        format!("Add the {noun} with {}, or correct its name.", adding_instruction(self.inputs.dialect))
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
