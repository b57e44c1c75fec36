//! Macros on the time of the build, in the patterns of Java's `SimpleDateFormat`.

use sheaf_diagnostics::{Code, Diagnostic};

use super::{MANY, Macro, Outcome};
use crate::expansion::Expansion;
use crate::java::date::{DATE_TO_STRING, format_date};
use crate::java::number::parse_integer;
use crate::java::zone::Moment;
use crate::limits::Limit;

pub const MACROS: &[Macro] = &[
    Macro::impure("tstamp", 0..=MANY, "${tstamp[;<pattern>[;<zone>[;<milliseconds>]]]}", tstamp),
    Macro::impure("now", 0..=1, "${now[;<pattern>|long]}", now),
    Macro::impure("currenttime", 0..=MANY, "${currenttime}", |expansion, _| {
        Ok(expansion.setting().now_millis.to_string())
    }),
    Macro::pure("long2date", 0..=MANY, "${long2date;<milliseconds>}", |_, args| {
        match args.first().and_then(|millis| millis.parse().ok()) {
            Some(millis) => print(DATE_TO_STRING, millis, "UTC"),
            None => Ok("not a valid long".to_owned()),
        }
    }),
];

/// bnd lets the property `_@tstamp` fix the time.
fn build_time(expansion: &mut Expansion<'_>) -> Result<i64, Limit> {
    let fixed = expansion.property("_@tstamp")?.and_then(|millis| millis.parse().ok());
    Ok(fixed.unwrap_or(expansion.setting().now_millis))
}

fn print(pattern: &str, millis: i64, zone: &str) -> Outcome {
    Ok(format_date(pattern, &Moment::new(millis, zone)?)?)
}

fn tstamp(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    if args.len() > 3 {
        let message = format!("Too many arguments for tstamp: [tstamp, {}]", args.join(", "));
        expansion.report(Diagnostic::warning(Code::MacroArguments, message).remedy("Remove all after the third."))?;
    }
    let millis = match args.get(2) {
        Some(millis) => parse_integer(millis)?,
        None => build_time(expansion)?,
    };
    print(args.first().unwrap_or(&"yyyyMMddHHmm"), millis, args.get(1).unwrap_or(&"UTC"))
}

fn now(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let millis = build_time(expansion)?;
    match args.first() {
        Some(&"long") => Ok(millis.to_string()),
        pattern => print(pattern.unwrap_or(&DATE_TO_STRING), millis, "UTC"),
    }
}
