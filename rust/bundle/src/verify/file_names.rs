//! Finds entries that Windows cannot unpack, because it reserves their names for devices and its file system.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::JavaRegex;

use super::Subject;

const KEY: &str = "-invalidfilenames";
const RESERVED: &str = r"CON(\..+)?|PRN(\..+)?|AUX(\..+)?|CLOCK\$|NUL(\..+)?|COM[1-9](\..+)?|LPT[1-9](\..+)?|\$Mft|\$MftMirr|\$LogFile|\$Volume|\$AttrDef|\$Bitmap|\$Boot|\$BadClus|\$Secure|\$Upcase|\$Extend|\$Quota|\$ObjId|\$Reparse";

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    let written = subject.reader.clone().with_local("@", RESERVED).get(KEY, out);
    // Compiling the pattern costs more than the rest of a small build, so it waits for a name that comes close.
    let suspects: Vec<_> =
        subject.files.keys().filter(|name| written.is_some() || may_hold_reserved(name.as_bytes())).collect();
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
            Diagnostic::error(Code::ReservedFileName, message)
                .culprit(subject.files[*first].origin())
                .remedy("Rename it."),
        );
    }
}

/// Whether a part of the name is a device's, with any extension, or starts as those of the file system do.
fn may_hold_reserved(name: &[u8]) -> bool {
    name.split(|byte| *byte == b'/').any(|part| match part {
        [b'$', ..] | [_, _, _, _, _, b'$'] => true,
        [a, b, c] | [a, b, c, b'.', ..] => is_among([*a, *b, *c], &[b"CON", b"PRN", b"AUX", b"NUL"]),
        [a, b, c, b'1'..=b'9'] | [a, b, c, b'1'..=b'9', b'.', ..] => is_among([*a, *b, *c], &[b"COM", b"LPT"]),
        _ => false,
    })
}

fn is_among(start: [u8; 3], devices: &[&[u8; 3]]) -> bool {
    devices.contains(&&start.map(|letter| letter.to_ascii_uppercase()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_look_finds_what_the_pattern_does() {
        let regex = JavaRegex::new(&format!("(?i){RESERVED}")).unwrap();
        let reserved = ["con", "Aux.txt", "NUL.a.b", "prn", "clock$", "com1", "LPT9.log", "$Mft", "$reparse"];
        let others = ["com", "com0", "com10", "console", "Nul1", "lpt.txt", "", "Outer$1.class"];
        for (parts, expected) in [(&reserved[..], true), (&others, false)] {
            for part in parts {
                assert_eq!(regex.matches(part), expected, "{part}");
                for name in [(*part).to_owned(), format!("a/{part}"), format!("a/{part}/b")] {
                    assert_eq!(may_hold_reserved(name.as_bytes()), expected, "{name}");
                }
            }
        }
    }
}
