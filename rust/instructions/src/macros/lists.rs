//! Macros on comma-separated lists. Items are trimmed, empty ones are dropped, and quotes protect commas.

use std::collections::BTreeSet;

use super::{MANY, Macro, Outcome, items, join_each, plain_items, regex};
use crate::expansion::Expansion;
use crate::java::number::parse_integer;
use crate::java::string::{compare, trim};

pub const MACROS: &[Macro] = &[
    Macro::pure("filter", 2..=2, "${filter;<list>;<regex>}", |expansion, args| filter(expansion, args, true)),
    Macro::pure("select", 2..=2, "${select;<list>;<regex>}", |expansion, args| filter(expansion, args, true)),
    Macro::pure("filterout", 2..=2, "${filterout;<list>;<regex>}", |expansion, args| filter(expansion, args, false)),
    Macro::pure("reject", 2..=2, "${reject;<list>;<regex>}", |expansion, args| filter(expansion, args, false)),
    Macro::pure("first", 0..=MANY, "${first;<list>...}", |_, args| Ok(or_empty(items(args).first()))),
    Macro::pure("last", 0..=MANY, "${last;<list>...}", |_, args| Ok(or_empty(items(args).last()))),
    Macro::pure("get", 2..=2, "${get;<index>;<list>}", get),
    Macro::pure("indexof", 2..=MANY, "${indexof;<item>;<list>...}", |_, args| {
        Ok(index(items(&args[1..]).iter().position(|item| *item == args[0])))
    }),
    Macro::pure("lastindexof", 2..=MANY, "${lastindexof;<item>;<list>...}", |_, args| {
        Ok(index(items(&args[1..]).iter().rposition(|item| *item == args[0])))
    }),
    Macro::pure("join", 0..=MANY, "${join;<list>...}", |_, args| Ok(items(args).join(","))),
    Macro::pure("sjoin", 1..=MANY, "${sjoin;<separator>;<list>...}", |expansion, args| {
        join_each(expansion, items(&args[1..]), args[0], |_, item| Ok(item.to_owned()))
    }),
    Macro::pure("list", 0..=MANY, "${list;<key>...}", list),
    Macro::pure("max", 1..=MANY, "${max;<list>...}", |_, args| {
        Ok(or_empty(items(args).iter().max_by(|a, b| compare(a, b))))
    }),
    Macro::pure("min", 1..=MANY, "${min;<list>...}", |_, args| {
        Ok(or_empty(items(args).iter().min_by(|a, b| compare(a, b))))
    }),
    Macro::pure("removeall", 0..=2, "${removeall;<list>;<list>}", |_, args| Ok(retain(args, false))),
    Macro::pure("retainall", 0..=2, "${retainall;<list>;<list>}", |_, args| Ok(retain(args, true))),
    Macro::pure("replace", 2..=4, "${replace;<list>;<regex>[;<replacement>[;<separator>]]}", |expansion, args| {
        replace(expansion, plain_items(args[0]).collect(), args)
    }),
    Macro::pure(
        "replacelist",
        2..=4,
        "${replacelist;<list>;<regex>[;<replacement>[;<separator>]]}",
        |expansion, args| replace(expansion, items(&args[..1]), args),
    ),
    Macro::pure("reverse", 1..=MANY, "${reverse;<list>...}", |_, args| {
        Ok(items(args).into_iter().rev().collect::<Vec<_>>().join(","))
    }),
    Macro::pure("size", 0..=MANY, "${size;<list>...}", |_, args| Ok(items(args).len().to_string())),
    Macro::pure("sort", 0..=MANY, "${sort;<list>...}", |_, args| {
        let mut items = items(args);
        items.sort_by(|a, b| compare(a, b));
        Ok(items.join(","))
    }),
    Macro::pure("split", 1..=MANY, "${split;<regex>;<text>...}", split),
    Macro::pure("sublist", 3..=MANY, "${sublist;<start>;<end>;<list>...}", sublist),
    Macro::pure("uniq", 0..=MANY, "${uniq;<list>...}", |_, args| {
        let (mut items, mut seen) = (items(args), BTreeSet::new());
        items.retain(|item| seen.insert(*item));
        Ok(items.join(","))
    }),
];

fn or_empty(item: Option<&&str>) -> String {
    item.copied().unwrap_or_default().to_owned()
}

fn index(position: Option<usize>) -> String {
    position.map_or("-1".to_owned(), |position| position.to_string())
}

fn filter(expansion: &mut Expansion<'_>, args: &[&str], keeps_matches: bool) -> Outcome {
    let regex = regex(expansion, args[1])?;
    let mut kept = Vec::new();
    for item in items(&args[..1]) {
        if regex.test(item, &mut expansion.meter.payer())? == keeps_matches {
            kept.push(item);
        }
    }
    Ok(kept.join(","))
}

fn get(_: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let (index, items) = (parse_integer::<i32>(args[0])? as isize, items(&args[1..]));
    let index = if index < 0 { index + items.len().cast_signed() } else { index };
    let item = usize::try_from(index).ok().and_then(|index| items.get(index));
    Ok((*item.ok_or(format!("Index {index} out of bounds for length {}", items.len()))?).to_owned())
}

fn list(expansion: &mut Expansion<'_>, keys: &[&str]) -> Outcome {
    let mut lists = Vec::new();
    let mut size = 0;
    for key in keys {
        let value = expansion.property(trim(key))?.unwrap_or_default();
        size += value.len();
        expansion.meter.fits(size)?;
        lists.extend(items(&[&value]).into_iter().map(str::to_owned));
    }
    Ok(lists.join(","))
}

fn retain(args: &[&str], keeps_shared: bool) -> String {
    let (first, second) = args.split_at(args.len().min(1));
    let (mut kept, others) = (items(first), items(second).into_iter().collect::<BTreeSet<_>>());
    kept.retain(|item| others.contains(item) == keeps_shared);
    kept.join(",")
}

fn replace(expansion: &mut Expansion<'_>, items: Vec<&str>, args: &[&str]) -> Outcome {
    let regex = regex(expansion, args[1])?;
    let replacement = args.get(2).unwrap_or(&"");
    join_each(expansion, items, args.get(3).unwrap_or(&","), |expansion, item| {
        Ok(regex.replace(item, replacement, usize::MAX, &mut expansion.meter.payer())?)
    })
}

fn split(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let regex = regex(expansion, args[0])?;
    let mut pieces = Vec::new();
    for text in &args[1..] {
        pieces.extend(regex.split(text, &mut expansion.meter.payer())?.into_iter().filter(|piece| !piece.is_empty()));
    }
    Ok(pieces.join(","))
}

/// Here -1 is the end of the list, where for `${get}` it is the last item.
fn sublist(_: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let items = items(&args[2..]);
    let size = items.len().cast_signed();
    let index = |text| parse_integer::<i32>(text).map(|index| index as isize + if index < 0 { size + 1 } else { 0 });
    let (start, end) = (index(args[0])?, index(args[1])?);
    match (start.min(end), start.max(end)) {
        (start, _) if start < 0 => Err(format!("fromIndex = {start}").into()),
        (_, end) if end > size => Err(format!("toIndex = {end}").into()),
        (start, end) => Ok(items[start.cast_unsigned()..end.cast_unsigned()].join(",")),
    }
}
