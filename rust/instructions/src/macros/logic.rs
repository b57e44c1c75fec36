//! Conditions, defaults, messages, and macros that call other macros.

use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_osgi::Filter;
use sheaf_osgi::print_header;

use super::{MANY, Macro, Outcome, items, join_each};
use crate::expansion::Expansion;
use crate::java::string::{compare, trim};
use crate::text::{is_true, is_truthy};

pub const MACROS: &[Macro] = &[
    Macro::pure("if", 1..=3, "${if;<condition>[;<then>[;<else>]]}", choose),
    Macro::pure("def", 1..=2, "${def;<key>[;<default>]}", def),
    Macro::pure("is", 2..=MANY, "${is;<a>;<b>...}", |_, args| Ok(args.iter().all(|arg| *arg == args[0]).to_string())),
    Macro::pure("isempty", 0..=MANY, "${isempty[;<text>...]}", |_, args| {
        Ok(args.iter().all(|arg| trim(arg).is_empty()).to_string())
    }),
    Macro::pure("isnumber", 1..=MANY, "${isnumber;<text>...}", |_, args| {
        Ok(args.iter().copied().all(is_number).to_string())
    }),
    Macro::pure("literal", 0..=MANY, "${literal;<value>}", |_, args| match args {
        [value] => Ok(format!("${{{value}}}")),
        _ => Err("Need a value for the ${literal;<value>} macro".into()),
    }),
    Macro::pure("apply", 1..=MANY, "${apply;<macro>[;<list>...]}", |expansion, args| {
        call(expansion, args[0], &items(&args[1..]).join(";"))
    }),
    Macro::pure("map", 1..=MANY, "${map;<macro>[;<list>...]}", |expansion, args| {
        join_each(expansion, items(&args[1..]), ",", |expansion, item| call(expansion, args[0], item))
    }),
    Macro::pure("foreach", 1..=MANY, "${foreach;<macro>[;<list>...]}", |expansion, args| {
        let numbered = items(&args[1..]).into_iter().enumerate();
        join_each(expansion, numbered, ",", |expansion, (index, item)| {
            call(expansion, args[0], &format!("{item};{index}"))
        })
    }),
    Macro::pure("template", 2..=MANY, "${template;<key>;<template>...}", template),
    Macro::pure("decorated", 1..=2, "${decorated;<key>[;<literals>]}", |expansion, args| {
        Ok(print_header(&expansion.decorated(args[0], args.get(1).is_some_and(|flag| is_true(flag)))?))
    }),
    Macro::impure("error", 0..=MANY, "${error[;<message>...]}", |expansion, args| {
        report(expansion, args, |message| Diagnostic::error(Code::ErrorMacro, message))
    }),
    Macro::impure("warning", 0..=MANY, "${warning[;<message>...]}", |expansion, args| {
        report(expansion, args, |message| Diagnostic::warning(Code::WarningMacro, message))
    }),
];

fn choose(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let condition = trim(args[0]);
    let holds = if condition.starts_with('(') && condition.ends_with(')') {
        // For bnd a filter that it cannot read is false.
        let mut limit = None;
        let mut value_of =
            |key: &str| expansion.property_or_command(key).map_err(|passed| limit = Some(passed)).ok()?;
        let holds = Filter::parse_condition(condition).is_ok_and(|filter| filter.matches_by(&mut value_of, compare));
        limit.map_or(Ok(holds), Err)?
    } else {
        is_truthy(condition)
    };
    Ok(if holds { args.get(1).unwrap_or(&"true") } else { args.get(2).unwrap_or(&"") }.to_string())
}

fn def(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    Ok(expansion
        .property_or_command(trim(args[0]))?
        .unwrap_or_else(|| args.get(1).copied().unwrap_or_default().to_owned()))
}

fn is_number(text: &str) -> bool {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let mantissa = mantissa.strip_prefix(['+', '-']).unwrap_or(mantissa);
    let is_mantissa = match mantissa.split_once('.') {
        Some(("", fraction)) => is_digits(fraction),
        Some((whole, fraction)) => is_digits(whole) && (fraction.is_empty() || is_digits(fraction)),
        None => is_digits(mantissa),
    };
    is_mantissa && is_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent))
}

fn call(expansion: &mut Expansion<'_>, name: &str, args: &str) -> Outcome {
    Ok(expansion.expand_afresh(&format!("${{{name};{args}}}"))?)
}

fn template(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let text = args[1..].join(";");
    let clauses = expansion.decorated(args[0], false)?;
    join_each(expansion, clauses, ",", |expansion, clause| {
        let params = clause.params.iter().map(|param| (format!("@{}", param.key), param.value.clone()));
        let values = params.chain([("@".to_owned(), clause.name.clone())]);
        Ok(expansion.scoped(values, |expansion| expansion.expand_afresh(&text))?)
    })
}

fn report(expansion: &mut Expansion<'_>, messages: &[&str], make: fn(String) -> Diagnostic) -> Outcome {
    for message in messages {
        let message = expansion.expand_afresh(message)?;
        expansion.report(make(message))?;
    }
    Ok(String::new())
}
