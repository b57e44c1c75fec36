//! The macros about the bundle's entries.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use sheaf_instructions::JavaRegex;

use super::Answer;
use crate::Files;

/// `${findpath;REGEX;REPLACEMENT}` tries whole names, `${findname;...}` their last parts.
pub fn find(command: &str, files: &Files, args: &[&str]) -> Answer {
    if args.len() > 2 {
        return Err(format!(
            "Invalid nr of arguments to {command}, syntax: ${{{command} (; reg-expr (; replacement)? )? }}"
        ));
    }
    let regex = JavaRegex::new(args.first().unwrap_or(&".*")).map_err(|error| error.message)?;
    let names =
        files.keys().map(|name| if command == "findname" { name.rsplit('/').next().unwrap_or(name) } else { name });
    let found = names.filter(|name| regex.matches(name)).map(|name| match args.get(1) {
        Some(replacement) => regex.replace_all(name, replacement).map_err(|error| error.message),
        None => Ok(name.to_owned()),
    });
    Ok(found.collect::<Result<Vec<_>, _>>()?.join(", "))
}

/// `${md5;ENTRY;hex}` and `${sha1;ENTRY;hex}`, in Base64 unless `hex` is given.
pub fn digest(algorithm: &str, files: &Files, args: &[&str]) -> Answer {
    let (name, is_hex) = match args {
        [name] | [name, "base64"] => (name, false),
        [name, "hex"] => (name, true),
        _ => return Err(format!("${{{algorithm};<path>[;hex]}} takes an entry's name, and hex or base64")),
    };
    let resource = files.get(*name).ok_or_else(|| format!("From {algorithm}, not found {name}"))?;
    let digest = sheaf_archive::checksum(algorithm, resource).map_err(|error| error.to_string())?;
    Ok(if is_hex {
        digest.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().concat()
    } else {
        STANDARD.encode(digest)
    })
}
