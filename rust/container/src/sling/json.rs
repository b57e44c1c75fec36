//! Sling's JSON, whose values know their lines. A comment is written as in Java, or as a key or string that starts with `#`.

use std::path::Path;

use jsonc_parser::ast::Value;
use jsonc_parser::common::Ranged;
use jsonc_parser::{CollectOptions, ParseOptions, parse_to_ast};
use sheaf_diagnostics::{Diagnostic, Place};

use crate::faults::{invalid, invalid_at, place};

pub struct Document<'a> {
    file: &'a Path,
    root: Value<'a>,
    /// The offset of each line but the first.
    lines: Vec<usize>,
}

#[derive(Clone, Copy)]
pub struct Json<'a> {
    document: &'a Document<'a>,
    value: &'a Value<'a>,
}

impl<'a> Document<'a> {
    pub fn parse(file: &'a Path, text: &'a str) -> Result<Self, Diagnostic> {
        let options = ParseOptions { allow_missing_commas: false, ..ParseOptions::default() };
        let parsed = parse_to_ast(text, &CollectOptions::default(), &options).map_err(|fault| {
            invalid(file, u32::try_from(fault.line_display()).ok(), &fault.kind().to_string())
                .remedy(format!("Correct the JSON at column {}.", fault.column_display()))
        })?;
        let root =
            parsed.value.ok_or_else(|| invalid(file, None, "it holds no JSON").remedy("Name a feature model."))?;
        Ok(Self { file, root, lines: text.match_indices('\n').map(|(at, _)| at + 1).collect() })
    }

    pub fn root(&'a self) -> Json<'a> {
        Json { document: self, value: &self.root }
    }
}

impl<'a> Json<'a> {
    /// Those that are neither comments nor `null`. What is no object has none.
    pub fn members(self) -> impl Iterator<Item = (&'a str, Self)> {
        let all = self.value.as_object().into_iter().flat_map(|it| &it.properties);
        let real = all.filter(|it| !it.name.as_str().starts_with('#') && it.value.as_null_keyword().is_none());
        real.map(move |it| (it.name.as_str(), Self { value: &it.value, ..self }))
    }

    /// The key of an extension goes on with its type and state, as in `api-regions:JSON|false`.
    pub fn get(self, name: &str) -> Option<Self> {
        self.members().find(|(key, _)| key.split([':', '|']).next() == Some(name)).map(|(_, value)| value)
    }

    /// The elements of the array under that name, which may be absent.
    pub fn list(self, name: &str) -> Result<Vec<Self>, Diagnostic> {
        let Some(list) = self.get(name) else { return Ok(Vec::new()) };
        let array =
            list.value.as_array().ok_or_else(|| list.invalid(&format!("{name} is no array"), "Write it as [...]."))?;
        let elements = array.elements.iter().map(|value| Self { value, ..self });
        Ok(elements.filter(|it| !it.text().is_some_and(|text| text.starts_with('#'))).collect())
    }

    /// A string, a number or a truth value.
    pub fn text(self) -> Option<&'a str> {
        match self.value {
            Value::StringLit(it) => Some(&it.value),
            Value::NumberLit(it) => Some(it.value),
            Value::BooleanLit(it) => Some(if it.value { "true" } else { "false" }),
            _ => None,
        }
    }

    /// Many things are written as a bare string, or as an object that has the string under `key`.
    pub fn named_by(self, key: &str) -> Result<&'a str, Diagnostic> {
        let text = self.text().or_else(|| self.get(key)?.text());
        text.ok_or_else(|| self.invalid(&format!("an entry has no {key}"), &format!("Add \"{key}\" to it.")))
    }

    /// The members of the object under that name, as far as they are text.
    pub fn pairs(self, name: &str) -> impl Iterator<Item = (String, String)> {
        let members = self.get(name).into_iter().flat_map(Self::members);
        members.filter_map(|(key, value)| Some((key.to_owned(), value.text()?.to_owned())))
    }

    pub fn place(self) -> Place {
        let line = self.document.lines.partition_point(|start| *start <= self.value.start()) + 1;
        place(self.document.file, u32::try_from(line).ok())
    }

    pub fn invalid(self, reason: &str, remedy: &str) -> Diagnostic {
        invalid_at(self.place(), reason).remedy(remedy)
    }
}
