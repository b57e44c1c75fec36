//! Macros on OSGi versions. A mask has a character for each part: `=` keeps it, `+` and `-` step it, `~` drops it.

use std::cmp::Ordering;

use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_osgi::{Version, VersionRange, clean_version};

use super::numbers::extreme;
use super::{Failure, MANY, Macro, Outcome, not_understood, sign};
use crate::expansion::Expansion;
use crate::is_true;
use crate::java::string::trim;

/// bnd's errors quote this pattern.
const MASK: &str = r"[-+=~\d](?:[-+=~\d](?:[-+=~\d](?:[=~sS\d])?)?)?";

pub const MACROS: &[Macro] = &[
    Macro::pure("range", 1..=2, "${range;[<mask>,<mask>)[;<version>]}", range),
    Macro::pure("version", 1..=2, "${version;<mask>[;<version>]}", |expansion, args| mask(expansion, "version", args)),
    Macro::pure("versionmask", 1..=2, "${versionmask;<mask>[;<version>]}", |expansion, args| {
        mask(expansion, "versionmask", args)
    }),
    Macro::pure("version_cleanup", 1..=1, "${version_cleanup;<version>}", |_, args| Ok(clean_version(args[0]))),
    Macro::pure("vcompare", 2..=2, "${vcompare;<a>;<b>}", |_, args| Ok(sign(order(args[0], args[1])?))),
    Macro::pure("vmax", 1..=MANY, "${vmax;<list>...}", |_, args| extreme(args, Ordering::Greater, "0", order)),
    Macro::pure("vmin", 1..=MANY, "${vmin;<list>...}", |_, args| extreme(args, Ordering::Less, "0", order)),
    Macro::pure("frange", 0..=MANY, "${frange;<version or range>[;<is provider>]}", filter_range),
    Macro::pure("bndversion", 0..=0, "${bndversion}", |expansion, _| Ok(expansion.setting().bnd_version().to_string())),
];

fn parse(text: &str) -> Result<Version, String> {
    Version::parse(text).ok_or_else(|| format!("Invalid syntax for version: {text}"))
}

fn parse_or_zero(text: &str) -> Result<Version, String> {
    if trim(text).is_empty() { Ok(Version::default()) } else { parse(text) }
}

fn order(left: &str, right: &str) -> Result<Ordering, String> {
    Ok(parse_or_zero(left)?.cmp(&parse_or_zero(right)?))
}

/// Whether an argument is a macro such as `${@}`, which gets its value only when a package's exporter is known.
fn is_pending(text: &str) -> bool {
    text.starts_with('$') && text.chars().nth(2) == Some('@')
}

/// The version in `${@}`.
fn current(expansion: &mut Expansion<'_>) -> Result<Version, Failure> {
    Ok(parse(&expansion.property("@")?.ok_or(Failure::Later)?)?)
}

fn mask(expansion: &mut Expansion<'_>, name: &str, args: &[&str]) -> Outcome {
    if !is_mask(args[0]) {
        return Err(mismatch(name, args, MASK));
    }
    let version = match args.get(1) {
        Some(text) if is_pending(text) => return Err(Failure::Later),
        Some(text) => parse_or_zero(text)?,
        None => current(expansion)?,
    };
    Ok(apply(args[0], &version))
}

fn range(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let spec = args[0];
    let masks = spec.strip_prefix(['[', '(']).and_then(|rest| rest.strip_suffix([']', ')'])?.split_once(','));
    let Some((low, high)) = masks.filter(|(low, high)| is_mask(low) && is_mask(high)) else {
        return Err(mismatch("range", args, &format!(r"(\[|\()({MASK}),({MASK})(\]|\))")));
    };
    let version = match args.get(1) {
        Some(text) if is_pending(text) => return Err(Failure::Later),
        Some(text) => parse(text)?,
        None => current(expansion)?,
    };
    let text = format!("{}{},{}{}", &spec[..1], apply(low, &version), apply(high, &version), &spec[spec.len() - 1..]);
    match VersionRange::parse(&text) {
        Some(VersionRange { low, high: Some(high), .. }) if low > high => {
            Err(format!("Low Range is higher than High Range: {low}-{high}").into())
        }
        Some(_) => Ok(text),
        None => Err(format!("Invalid syntax for version: {text}").into()),
    }
}

fn is_mask(mask: &str) -> bool {
    let fits = |(index, c): (usize, char)| c.is_ascii_digit() || if index < 3 { "-+=~" } else { "=~sS" }.contains(c);
    (1..=4).contains(&mask.len()) && mask.char_indices().all(fits)
}

fn mismatch(name: &str, args: &[&str], pattern: &str) -> Failure {
    not_understood(name, args, &format!("Argument 1 ({}) does not match {pattern}\n", args[0]))
}

fn apply(mask: &str, version: &Version) -> String {
    let qualifier = version.qualifier.as_str();
    let is_snapshot = qualifier == "SNAPSHOT" || qualifier.ends_with("-SNAPSHOT");
    let mut parts = Vec::new();
    for (index, c) in mask.char_indices() {
        match (c, [version.major, version.minor, version.micro].get(index)) {
            ('0'..='9', _) => parts.push(c.to_string()),
            ('=', Some(number)) => parts.push(number.to_string()),
            ('+', Some(number)) => parts.push(number.saturating_add(1).to_string()),
            ('-', Some(number)) => parts.push(number.saturating_sub(1).to_string()),
            ('s' | 'S', _) if is_snapshot => return parts.join(".") + "-SNAPSHOT",
            ('=' | 'S', None) if !qualifier.is_empty() => parts.push(qualifier.to_owned()),
            _ => {}
        }
    }
    parts.join(".")
}

fn filter_range(_: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let fail = |message: String| {
        let remedy = "Write it as ${frange;1.2.3}, ${frange;1.2.3;true} or ${frange;[1.2,2)}.";
        Failure::Reported(Diagnostic::error(Code::MacroArguments, message).remedy(remedy))
    };
    let ([text] | [text, _]) = args else {
        return Err(fail("Invalid filter range, 2 or 3 args${frange;<version>[;true|false]}".to_owned()));
    };
    let mut range = VersionRange::parse(text)
        .ok_or_else(|| fail(format!("The _frange parameter {text} is neither a version nor a version range")))?;
    let Version { major, minor, .. } = range.low;
    let is_provider = args.get(1).is_some_and(|flag| is_true(flag));
    range.high.get_or_insert(if is_provider {
        Version::new(major, minor + 1, 0)
    } else {
        Version::new(major + 1, 0, 0)
    });
    Ok(range.to_filter("version"))
}
