//! Macros on numbers, which are Java's `double` unless they count something.

use std::cmp::Ordering;
use std::hash::{BuildHasher, RandomState};

use super::{Failure, MANY, Macro, Outcome, items, sign};
use crate::expansion::Expansion;
use crate::java::format::format;
use crate::java::number::{parse_double, parse_integer, print_double, sum};
use crate::java::string::{compare, length};

pub const MACROS: &[Macro] = &[
    Macro::pure("sum", 1..=MANY, "${sum;<list>...}", |_, args| Ok(print(sum(&numbers(args)?)))),
    Macro::pure("average", 1..=MANY, "${average;<list>...}", average),
    Macro::pure("bytes", 0..=MANY, "${bytes;<count>...}", |_, args| {
        Ok(args.iter().map(|count| bytes(count)).collect::<Result<Vec<_>, _>>()?.join(" "))
    }),
    Macro::pure("ncompare", 2..=2, "${ncompare;<a>;<b>}", |_, args| Ok(sign(order(args[0], args[1])?))),
    Macro::pure("nmax", 1..=MANY, "${nmax;<list>...}", |_, args| extreme(args, Ordering::Greater, "NaN", order)),
    Macro::pure("nmin", 1..=MANY, "${nmin;<list>...}", |_, args| extreme(args, Ordering::Less, "NaN", order)),
    Macro::pure("nsort", 0..=MANY, "${nsort;<list>...}", nsort),
    Macro::impure("rand", 1..=2, "${rand;<max>[;<min>]}", rand),
];

/// The first of the items that are furthest in the `wanted` direction, as it was written.
pub fn extreme(
    lists: &[&str],
    wanted: Ordering,
    if_empty: &str,
    order: fn(&str, &str) -> Result<Ordering, String>,
) -> Outcome {
    let mut items = items(lists).into_iter();
    let mut best = items.next().unwrap_or(if_empty);
    for item in items {
        if order(best, item)? == wanted.reverse() {
            best = item;
        }
    }
    Ok(best.to_owned())
}

/// A random number below `bound`, not fit for secrets. The standard library seeds each hasher from the system.
pub fn random_below(bound: u64) -> u64 {
    RandomState::new().hash_one(0_u8) % bound.max(1)
}

fn numbers(lists: &[&str]) -> Result<Vec<f64>, String> {
    items(lists).into_iter().map(parse_double).collect()
}

fn print(value: f64) -> String {
    let text = print_double(value);
    text.strip_suffix(".0").unwrap_or(&text).to_owned()
}

fn order(left: &str, right: &str) -> Result<Ordering, String> {
    Ok(parse_double(left)?.total_cmp(&parse_double(right)?))
}

fn average(_: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let numbers = numbers(args)?;
    let count = u32::try_from(numbers.len()).ok().filter(|count| *count > 0);
    Ok(print(sum(&numbers) / f64::from(count.ok_or("No members in list to calculate average")?)))
}

fn bytes(count: &str) -> Result<String, Failure> {
    if count.parse::<i64>().is_err() {
        return Ok("Invalid number format".to_owned());
    }
    let (mut amount, mut unit) = (parse_double(count)?, "b");
    for larger in ["Kb", "Mb", "Gb", "Tb", "Pb", "Eb"] {
        if amount >= 1024.0 {
            (amount, unit) = (amount / 1024.0, larger);
        }
    }
    Ok(format("%.1f %s", &[&amount.to_string(), unit])?)
}

/// bnd orders by the count of digits and then by text, which is numeric only for whole numbers without a sign.
fn nsort(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let mut items: Vec<_> = items(args).into_iter().map(|item| (item.trim_start_matches('0'), item)).collect();
    expansion.meter.charge(items.len() * 64)?;
    items.sort_by(|(a, _), (b, _)| length(a).cmp(&length(b)).then_with(|| compare(a, b)));
    Ok(items.into_iter().map(|(_, item)| item).collect::<Vec<_>>().join(","))
}

fn rand(_: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let (max, min) = (parse_integer::<i32>(args[0])?, parse_integer::<i32>(args.get(1).unwrap_or(&"0"))?);
    Ok(i64::from(min.min(max)).saturating_add_unsigned(random_below(u64::from(max.abs_diff(min)) + 1)).to_string())
}
