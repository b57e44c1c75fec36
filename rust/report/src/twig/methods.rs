//! Members, and the methods of Java's `Map`, `List` and `String`, which Jtwig lets a template call.

use std::rc::Rc;

use sheaf_instructions::JavaRegex;

use super::functions::{self, kind, kinds};
use super::{Done, failure, operators, texts};
use crate::data::Data;

/// Methods that look at one item of a list or map, at most.
pub const GLANCES: [&str; 7] = ["containsKey", "get", "getKey", "getOrDefault", "getValue", "isEmpty", "size"];

pub fn member(of: &Data, key: &Data) -> Option<Data> {
    match (of, key.text().as_str()) {
        (Data::Map(members), name) => members.get(name).cloned(),
        (Data::List(_), "size") | (Data::Text(_), "length") => Some(of.length().into()),
        (Data::List(_) | Data::Text(_), "empty") => Some((of.length() == 0).into()),
        (Data::List(items), index) => items.get(index.parse::<usize>().ok()?).cloned(),
        _ => None,
    }
}

/// For a method that changes a list or map: the changed one, and the method's result.
pub fn change(receiver: &Data, name: &str, arguments: &[Data]) -> Option<(Data, Data)> {
    let mut changed = receiver.clone();
    let result = match (&mut changed, name, arguments) {
        (Data::Map(members), "put", [key, value]) => Rc::make_mut(members).insert(key.text(), value.clone()).into(),
        (Data::Map(members), "remove", [key]) => Rc::make_mut(members).shift_remove(&key.text()).into(),
        (Data::Map(members), "putAll", [Data::Map(more)]) => {
            Rc::make_mut(members).extend(more.as_ref().clone());
            Data::Null
        }
        (Data::List(items), "add" | "addAll", [more]) => {
            Rc::make_mut(items).extend(if name == "add" { vec![more.clone()] } else { more.items() });
            true.into()
        }
        _ => return None,
    };
    Some((changed, result))
}

pub fn call(receiver: &Data, name: &str, arguments: &[Data]) -> Done<Data> {
    let get = |key: &Data| member(receiver, key);
    let result = match (receiver, name, arguments) {
        (Data::Null, ..) => Some(Data::Null),
        (_, "toString", []) => Some(receiver.text().into()),
        (_, "equals", [other]) => Some((receiver == other).into()),
        (Data::Map(_) | Data::List(_), "size", []) | (Data::Text(_), "length", []) => Some(receiver.length().into()),
        (Data::Map(_) | Data::List(_) | Data::Text(_), "isEmpty", []) => Some((receiver.length() == 0).into()),
        (Data::Map(_) | Data::List(_), "get", [key]) => Some(get(key).into()),
        (Data::Map(_), "getOrDefault", [key, fallback]) => get(key).or_else(|| Some(fallback.clone())),
        (Data::Map(_), "containsKey", [key]) => Some(get(key).is_some().into()),
        (Data::Map(_), "containsValue", [item]) | (Data::List(_), "contains", [item]) => {
            Some(receiver.items().contains(item).into())
        }
        (Data::Map(members), "keySet", []) => Some(Data::list(members.keys().map(String::as_str))),
        (Data::Map(_), "values", []) => Some(Data::list(receiver.items())),
        (Data::Map(_), "entrySet", []) => {
            Some(Data::list(receiver.entries().into_iter().map(|(key, value)| record! { key: key, value: value })))
        }
        (Data::Map(members), "getKey", []) => members.get("key").cloned(),
        (Data::Map(members), "getValue", []) => members.get("value").cloned(),
        (Data::List(items), "indexOf", [item]) => Some(position(items.iter().position(|it| it == item))),
        (Data::Text(text), ..) => of_text(text, name, arguments)?,
        _ => None,
    };
    result.ok_or_else(|| failure(format!("Sheaf has no method {name}{} for {}", kinds(arguments), kind(receiver))))
}

fn of_text(text: &str, name: &str, arguments: &[Data]) -> Done<Option<Data>> {
    let characters = |offset: usize| text[..offset].chars().count();
    Ok(Some(match (name, arguments) {
        ("toUpperCase", []) => text.to_uppercase().into(),
        ("toLowerCase", []) => text.to_lowercase().into(),
        ("trim", []) => text.trim().into(),
        ("contains", [part]) => text.contains(&part.text()).into(),
        ("startsWith", [part]) => text.starts_with(&part.text()).into(),
        ("endsWith", [part]) => text.ends_with(&part.text()).into(),
        ("equalsIgnoreCase", [other]) => (text.to_lowercase() == other.text().to_lowercase()).into(),
        ("indexOf", [part]) => position(text.find(&part.text()).map(characters)),
        ("lastIndexOf", [part]) => position(text.rfind(&part.text()).map(characters)),
        ("substring", [start]) => functions::call("slice", &[text.into(), start.clone(), text.len().into()])?,
        ("substring", [start, end]) => {
            functions::call("slice", &[text.into(), start.clone(), operators::apply("-", end, start)?])?
        }
        ("replace", [old, new]) => texts::replace(text, &old.text(), &new.text())?.into(),
        ("replaceAll", [pattern, new]) => JavaRegex::new(&pattern.text())?.replace_all(text, &new.text())?.into(),
        ("matches", [pattern]) => operators::apply("matches", &text.into(), pattern)?,
        ("split", [pattern]) => Data::list(texts::split(text, &pattern.text())?),
        _ => return Ok(None),
    }))
}

fn position(index: Option<usize>) -> Data {
    index.map_or(Data::Integer(-1), Data::from)
}
