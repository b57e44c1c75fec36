//! Finds entries that Windows cannot unpack, because it reserves their names for devices and its file system.

use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::JavaRegex;

use super::Subject;

const KEY: &str = "-invalidfilenames";
const RESERVED: &str = r"CON(\..+)?|PRN(\..+)?|AUX(\..+)?|CLOCK\$|NUL(\..+)?|COM[1-9](\..+)?|LPT[1-9](\..+)?|\$Mft|\$MftMirr|\$LogFile|\$Volume|\$AttrDef|\$Bitmap|\$Boot|\$BadClus|\$Secure|\$Upcase|\$Extend|\$Quota|\$ObjId|\$Reparse";

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    let written = subject.reader.clone().with_local("@", RESERVED).get(KEY, out);
    // Compiling the pattern costs more than the rest of a small build, so it waits for a name that comes close.
    let suspects: Vec<_> =
        subject.files.keys().filter(|name| written.is_some() || name.split('/').any(may_be_reserved)).collect();
    let pattern = written.as_deref().unwrap_or(RESERVED).trim();
    if suspects.is_empty() || pattern.is_empty() {
        return;
    }
    let Some(regex) =
        out.ok(JavaRegex::new(&format!("(?i){pattern}")).map_err(|error| error.at(subject.reader.place(KEY))))
    else {
        return;
    };
    let invalid: Vec<_> = suspects
        .into_iter()
        .filter(|name| name.split('/').any(|part| regex.matches(part)))
        .map(String::as_str)
        .collect();
    if let Some(first) = invalid.first() {
        let message = format!(
            "Invalid file/directory names for Windows in JAR: [{}]. You can set the regular expression used with {KEY}, \
             the default expression is {RESERVED}",
            invalid.join(", ")
        );
        out.push(
            Diagnostic::error("reserved-file-name", message)
                .culprit(subject.files[*first].origin())
                .remedy("Rename it."),
        );
    }
}

fn may_be_reserved(part: &str) -> bool {
    let device = part.split('.').next().unwrap_or_default().trim_end_matches(|c: char| c.is_ascii_digit());
    let is_numbered = part.as_bytes().get(3).is_some_and(u8::is_ascii_digit);
    let devices: &[&str] = if is_numbered { &["COM", "LPT"] } else { &["CON", "PRN", "AUX", "NUL", "CLOCK$"] };
    part.starts_with('$') || devices.iter().any(|name| name.eq_ignore_ascii_case(device))
}
