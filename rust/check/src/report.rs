//! What a check found.

use serde::{Serialize, Serializer};
use sheaf_diagnostics::Code;

use crate::deployment::Wire;
use crate::site::Site;
use crate::subject::Refusal;

/// The version of the JSON. Members may be added without a new one.
const FORMAT: u32 = 1;

#[derive(Clone, Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Report {
    pub format: u32,
    /// The symbolic name, or else the file's.
    pub bundle: String,
    pub version: String,
    pub java: u32,
    pub target_bundles: usize,
    /// How much of the bundle was linked.
    pub classes: usize,
    pub references: usize,
    pub findings: Vec<Finding>,
    /// The wiring that the code was linked through. A framework may choose another.
    #[serde(skip)]
    pub wires: Vec<Wire>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Finding {
    #[serde(serialize_with = "code_name")]
    pub code: Code,
    /// The package, class, member or namespace that it is about.
    pub name: String,
    pub message: String,
    /// Chains of requirements, and near misses.
    pub reasons: Vec<String>,
    /// Where the bundle's code meets it.
    pub sites: Vec<Site>,
    pub remedy: String,
    pub accepted: bool,
}

impl Report {
    pub(crate) fn new(java: u32) -> Self {
        Self { format: FORMAT, java, ..Self::default() }
    }

    /// For a file that is no bundle.
    pub(crate) fn of_refusal(Refusal { file, message, remedy }: Refusal, java: u32) -> Self {
        let findings = vec![Finding::new(Code::NotABundle, &file, message, remedy)];
        Self { bundle: file, findings, ..Self::new(java) }
    }
}

impl Finding {
    pub(crate) fn new(code: Code, name: impl Into<String>, message: String, remedy: impl Into<String>) -> Self {
        let (name, remedy) = (name.into(), remedy.into());
        Self { code, name, message, reasons: Vec::new(), sites: Vec::new(), remedy, accepted: false }
    }
}

#[expect(clippy::trivially_copy_pass_by_ref, reason = "serde passes a reference")]
fn code_name<S: Serializer>(code: &Code, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(code.name())
}
