//! `clear`: what a step may remove before it runs.

use std::path::{Path, PathBuf};

use sheaf_archive::real_path;
use sheaf_diagnostics::{Code, Diagnostic};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clear {
    /// The files that the step made in its last run.
    OwnFiles,
    /// All that the output holds.
    Output,
    Nothing,
}

impl Clear {
    /// Only a plain yes empties a folder. In bnd every word does that but a few.
    pub fn parse(word: Option<&str>) -> Result<Self, Diagnostic> {
        match word.map(|it| it.trim().to_ascii_lowercase()).as_deref() {
            None => Ok(Self::OwnFiles),
            Some("true" | "yes" | "on" | "1") => Ok(Self::Output),
            Some("false" | "no" | "not" | "off" | "0" | "") => Ok(Self::Nothing),
            Some(_) => {
                let message = format!("clear is '{}', which is neither true nor false", word.unwrap_or_default());
                Err(Diagnostic::error(Code::InvalidStep, message).remedy("Write true or false, or leave clear out."))
            }
        }
    }
}

/// Fails if emptying `output` would take one of `needed`, which `what` puts into words.
pub fn refuse_to_take(output: &Path, needed: &[PathBuf], what: impl Fn(&Path) -> String) -> Result<(), Diagnostic> {
    let real = real_path(output);
    // A link in the output is removed, and with it the way to what lies behind it.
    let is_taken = |path: &&PathBuf| path.ancestors().any(|above| real_path(above).starts_with(&real));
    needed.iter().find(is_taken).map_or(Ok(()), |path| {
        let message = format!("clear would empty {}, which holds {}", output.display(), what(path));
        Err(Diagnostic::error(Code::InvalidStep, message).remedy("Remove clear, or name another output."))
    })
}
