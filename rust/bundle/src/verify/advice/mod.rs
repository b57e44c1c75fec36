//! Warnings that bnd lacks, for mistakes that users ship. They change no output and fail no build.

mod attributes;
mod copies;
mod identity;
mod package_annotations;
mod pedantic;
mod spelling;
mod versions;

use sheaf_diagnostics::Diagnostics;

use crate::stages::Composed;

pub fn advise(composed: &Composed<'_>, out: &mut Diagnostics) {
    let inputs = composed.inputs();
    attributes::check(inputs, out);
    spelling::check(inputs.instructions.properties(), out);
    copies::check(composed, out);
    identity::check(inputs, out);
    package_annotations::check(composed, out);
    pedantic::check(inputs, &composed.wiring, out);
    versions::check(inputs, &composed.wiring, out);
}
