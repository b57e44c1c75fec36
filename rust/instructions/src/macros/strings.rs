//! Macros on text. Lengths and positions count UTF-16 units, as Java does.

use sheaf_diagnostics::{Code, Diagnostic};

use super::{MANY, Macro, Outcome, plain_items, regex, sign};
use crate::expansion::Expansion;
use crate::glob::to_regex;
use crate::java::format::format;
use crate::java::number::parse_integer;
use crate::java::string::{compare, length, slice, trim};

pub const MACROS: &[Macro] = &[
    Macro::pure("compare", 2..=2, "${compare;<a>;<b>}", |_, args| Ok(sign(compare(args[0], args[1])))),
    Macro::pure("startswith", 2..=2, "${startswith;<text>;<prefix>}", |_, args| {
        Ok(if args[0].starts_with(args[1]) { args[0] } else { "" }.to_owned())
    }),
    Macro::pure("endswith", 2..=2, "${endswith;<text>;<suffix>}", |_, args| {
        Ok(if args[0].ends_with(args[1]) { args[0] } else { "" }.to_owned())
    }),
    Macro::pure("find", 2..=2, "${find;<text>;<part>}", |_, args| Ok(position(args[0], args[0].find(args[1])))),
    Macro::pure("findlast", 2..=2, "${findlast;<part>;<text>}", |_, args| {
        Ok(position(args[1], args[1].rfind(args[0])))
    }),
    Macro::pure("format", 1..=MANY, "${format;<format>[;<argument>...]}", |_, args| Ok(format(args[0], &args[1..])?)),
    Macro::pure("glob", 1..=1, "${glob;<glob>}", glob),
    Macro::pure("length", 0..=1, "${length;<text>}", |_, args| Ok(length(&args.concat()).to_string())),
    Macro::pure("matches", 2..=2, "${matches;<text>;<regex>}", |expansion, args| {
        Ok(regex(expansion, args[1])?.test(args[0], &mut expansion.meter.payer())?.to_string())
    }),
    Macro::pure("replacestring", 2..=3, "${replacestring;<text>;<regex>[;<replacement>]}", subst),
    Macro::pure("subst", 2..=4, "${subst;<text>;<regex>[;<replacement>[;<count>]]}", subst),
    Macro::pure("substring", 2..=3, "${substring;<text>;<start>[;<end>]}", substring),
    Macro::pure("tolower", 1..=1, "${tolower;<text>}", |_, args| Ok(args[0].to_lowercase())),
    Macro::pure("toupper", 1..=1, "${toupper;<text>}", |_, args| Ok(args[0].to_uppercase())),
    Macro::pure("trim", 1..=1, "${trim;<text>}", |_, args| Ok(trim(args[0]).to_owned())),
    Macro::pure("unescape", 0..=MANY, "${unescape;<text>...}", |_, args| {
        let escapes = [("\\n", "\n"), ("\\r", "\r"), ("\\t", "\t"), ("\\b", "\x08"), ("\\f", "\x0C")];
        Ok(escapes.iter().fold(args.concat(), |text, (escape, control)| text.replace(escape, control)))
    }),
    Macro::pure("toclassname", 1..=1, "${toclassname;<list of paths>}", to_class_name),
    Macro::pure("toclasspath", 1..=2, "${toclasspath;<list of classes>[;<with extension>]}", |_, args| {
        let extension = if args.get(1).is_none_or(|flag| flag.eq_ignore_ascii_case("true")) { ".class" } else { "" };
        Ok(plain_items(args[0]).map(|name| name.replace('.', "/") + extension).collect::<Vec<_>>().join(","))
    }),
];

fn position(text: &str, index: Option<usize>) -> String {
    index.map_or("-1".to_owned(), |index| length(&text[..index]).to_string())
}

fn glob(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let pattern = to_regex(args[0].strip_prefix('!').unwrap_or(args[0]));
    regex(expansion, &pattern)?;
    Ok(if args[0].starts_with('!') { format!("(?!{pattern})") } else { pattern })
}

fn subst(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let count = args.get(3).map(|count| parse_integer::<i32>(count)).transpose()?;
    let most = count.map_or(usize::MAX, |count| usize::try_from(count).unwrap_or(0));
    Ok(regex(expansion, args[1])?.replace(args[0], args.get(2).unwrap_or(&""), most, &mut expansion.meter.payer())?)
}

fn substring(_: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let length = length(args[0]).cast_signed();
    let index =
        |text: &str| parse_integer::<i32>(text).map(|index| index as isize + if index < 0 { length } else { 0 });
    let (start, end) = (index(args[1])?, args.get(2).map_or(Ok(length), |end| index(end))?);
    let (start, end) = (start.min(end), start.max(end));
    if start < 0 || end > length {
        return Err(format!("begin {start}, end {end}, length {length}").into());
    }
    Ok(slice(args[0], start.cast_unsigned(), end.cast_unsigned()))
}

fn to_class_name(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let mut names = Vec::new();
    for path in plain_items(args[0]) {
        if let Some(stem) = path.strip_suffix(".class").or(path.strip_suffix(".java")) {
            names.push(stem.replace('/', "."));
        } else {
            let message = format!("in toclassname, {path} is not a class path because it does not end in .class");
            let remedy = "Keep only class files in the list, for instance with ${filter;<list>;.*[.]class}.";
            expansion.report(Diagnostic::warning(Code::NotAClassPath, message).remedy(remedy))?;
        }
    }
    Ok(names.join(","))
}
