//! Jtwig's functions. `a | f(b)` is `f(a, b)`, and `a is f` is `f(a)`.

use sheaf_instructions::format_text;

use super::values::{ITEM_BYTES, plain};
use super::{Done, failure, fits, texts};
use crate::data::Data;

/// Functions that look at no item of a list or map.
pub const GLANCES: [&str; 5] = ["empty", "iterable", "length", "not", "null"];

pub fn call(name: &str, arguments: &[Data]) -> Done<Data> {
    let texts_of = |values: &[Data]| values.iter().map(Data::text).collect::<Vec<_>>();
    Ok(match (name, arguments) {
        ("not", [value]) => (!value.is_true()).into(),
        ("null", [value]) => (*value == Data::Null).into(),
        ("empty", [value]) => value.is_empty().into(),
        ("iterable", [value]) => matches!(value, Data::List(_) | Data::Map(_)).into(),
        ("even", [value]) => (value.number()? % 2.0 == 0.0).into(),
        ("odd", [value]) => (value.number()? % 2.0 != 0.0).into(),
        ("raw", [value]) => value.clone(),
        ("length", [value]) => value.length().into(),

        ("abs", [value]) => plain(value.number()?.abs()),
        ("round", [value]) => plain(value.number()?.round()),
        ("round", [value, way]) if way.text().eq_ignore_ascii_case("ceil") => plain(value.number()?.ceil()),
        ("round", [value, way]) if way.text().eq_ignore_ascii_case("floor") => plain(value.number()?.floor()),
        ("number_format", [value]) => plain(value.number()?),
        ("number_format", [value, digits, marks @ ..]) if marks.len() <= 2 => {
            texts::number(value.number()?, digits.index()?, &texts_of(marks))?.into()
        }

        ("concat" | "concatenate", parts) => join(parts, "")?,
        ("format", [pattern, values @ ..]) => {
            let values = texts_of(values);
            format_text(&pattern.text(), &values.iter().map(String::as_str).collect::<Vec<_>>())
                .map_err(failure)?
                .into()
        }
        ("upper", [text]) => text.text().to_uppercase().into(),
        ("lower", [text]) => text.text().to_lowercase().into(),
        ("trim", [text]) => text.text().trim().into(),
        ("capitalize", [text]) => texts::capital(&text.text()).into(),
        ("title", [text]) => {
            text.text().split_inclusive(char::is_whitespace).map(texts::capital).collect::<String>().into()
        }
        ("nl2br", [text]) => text.text().replace('\n', "<br />").into(),
        ("escape", [text]) => texts::escape(text.text(), &"html".into())?.into(),
        ("escape", [text, strategy]) => texts::escape(text.text(), strategy)?.into(),
        ("striptags", [text]) => texts::without_tags(&text.text(), "").into(),
        ("striptags", [text, kept]) => texts::without_tags(&text.text(), &kept.text()).into(),
        ("url_encode", [value]) => texts::query(value).into(),
        ("split", [text, pattern]) => Data::list(texts::split(&text.text(), &pattern.text())?),
        ("replace", [text, Data::Map(pairs)]) => {
            pairs.iter().try_fold(text.text(), |text, (old, new)| texts::replace(&text, old, &new.text()))?.into()
        }

        ("first", [Data::Text(text)]) => text.chars().next().map(String::from).into(),
        ("last", [Data::Text(text)]) => text.chars().next_back().map(String::from).into(),
        ("reverse", [Data::Text(text)]) => text.chars().rev().collect::<String>().into(),
        ("slice", [Data::Text(text), start, length]) => {
            text.chars().skip(start.index()?).take(length.index()?).collect::<String>().into()
        }
        ("first", [items]) => items.items().into_iter().next().into(),
        ("last", [items]) => items.items().pop().into(),
        ("reverse", [items]) => Data::list(items.items().into_iter().rev()),
        ("slice", [items, start, length]) => {
            Data::list(items.items().into_iter().skip(start.index()?).take(length.index()?))
        }
        ("keys", [items]) => Data::list(items.entries().into_iter().map(|(key, _)| key)),
        ("join", [items]) => join(&items.items(), "")?,
        ("join", [items, glue]) => join(&items.items(), &glue.text())?,
        ("merge", [_, _, ..]) => Data::list(arguments.iter().flat_map(Data::items)),
        ("sort", [items]) => sorted(items.items())?,
        ("batch", [items, size, padding @ ..]) if padding.len() <= 1 => {
            batches(items.items(), size.index()?, padding.first())?
        }

        ("date" | "constant", _) => {
            let error = failure(format!("Sheaf does not have Jtwig's function {name}"));
            return Err(error.remedy("Give the value to the template as a parameter."));
        }
        _ => return Err(failure(format!("there is no function {name} that takes {}", kinds(arguments)))),
    })
}

/// Such as `(a text, a list)`.
pub fn kinds(values: &[Data]) -> String {
    format!("({})", values.iter().map(kind).collect::<Vec<_>>().join(", "))
}

pub fn kind(value: &Data) -> &'static str {
    match value {
        Data::Null => "null",
        Data::Flag(_) => "a boolean",
        Data::Integer(_) | Data::Decimal(_) => "a number",
        Data::Text(_) => "a text",
        Data::List(_) => "a list",
        Data::Map(_) => "a map",
    }
}

fn join(items: &[Data], glue: &str) -> Done<Data> {
    let mut text = String::new();
    for (index, item) in items.iter().filter(|item| **item != Data::Null).enumerate() {
        text.extend([if index == 0 { "" } else { glue }, &item.text()]);
        fits(text.len())?;
    }
    Ok(text.into())
}

/// Texts are sorted as texts, even those that hold numbers.
fn sorted(mut items: Vec<Data>) -> Done<Data> {
    if items.iter().all(|item| matches!(item, Data::Integer(_) | Data::Decimal(_))) {
        let mut numbers = items.into_iter().map(|item| Ok((item.number()?, item))).collect::<Done<Vec<_>>>()?;
        numbers.sort_by(|a, b| a.0.total_cmp(&b.0));
        return Ok(Data::list(numbers.into_iter().map(|(_, item)| item)));
    }
    items.sort_by_cached_key(Data::text);
    Ok(Data::list(items))
}

fn batches(mut items: Vec<Data>, size: usize, padding: Option<&Data>) -> Done<Data> {
    if size == 0 {
        return Err(failure("a batch needs a size from 1 up"));
    }
    if let Some(padding) = padding {
        fits(size.saturating_mul(ITEM_BYTES))?;
        items.resize(items.len().next_multiple_of(size), padding.clone());
    }
    Ok(Data::list(items.chunks(size).map(|batch| Data::list(batch.iter().cloned()))))
}
