//! `dumpInstructions` and `dumpClasspath`: what a build works from, in bnd's own syntax.

use std::path::{Path, PathBuf};

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::Instructions;
use sheaf_output::replace_bytes;

use crate::Parameters;

pub fn write(
    parameters: &Parameters,
    instructions: &Instructions,
    libraries: &[(String, PathBuf)],
    out: &mut Diagnostics,
) {
    if let Some(path) = &parameters.dump_instructions {
        write_instructions(path, instructions, out);
    }
    if let Some(path) = &parameters.dump_classpath {
        let entries: Vec<_> = libraries.iter().map(|(_, path)| escaped(&path.to_string_lossy(), "")).collect();
        dump("classpath", path, &format!("-classpath:\\\n {}\n", entries.join(",\\\n ")), instructions, out);
    }
}

pub fn write_instructions(path: &Path, instructions: &Instructions, out: &mut Diagnostics) {
    // The environment often holds secrets, and `${env.NAME}` needs no property.
    let properties = instructions.properties().iter().filter(|(key, _)| !key.starts_with("env."));
    dump("instructions", path, &java_properties(properties), instructions, out);
}

fn dump(what: &str, path: &Path, text: &str, instructions: &Instructions, out: &mut Diagnostics) {
    out.push(Diagnostic::info(Code::Progress, format!("Writing BND {what} to {}", path.display())));
    out.ok(replace_bytes(path, format!("# BND {what}\n{text}"), &instructions.files()));
}

/// The lines of a `.properties` file.
pub fn java_properties<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>) -> String {
    pairs
        .flat_map(|(key, value)| [escaped(key, "=:#! "), "=".to_owned(), escaped(value, "=:#!"), "\n".to_owned()])
        .collect()
}

fn escaped(text: &str, special: &str) -> String {
    let unit = |unit: u16| match u8::try_from(unit).map(char::from) {
        Ok('\n') => "\\n".to_owned(),
        Ok(c) if c == '\\' || special.contains(c) => format!("\\{c}"),
        Ok(c @ ' '..='~') => c.to_string(),
        _ => format!("\\u{unit:04X}"),
    };
    text.encode_utf16().map(unit).collect()
}
