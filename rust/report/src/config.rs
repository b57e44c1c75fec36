//! `-reportconfig`: which entries a report has.

use std::collections::BTreeMap;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_instructions::Instructions;
use sheaf_osgi::{Clause, Params};

use crate::entries::{KINDS, Kind};
use crate::plan::family;

const KEY: &str = "-reportconfig";

/// The named configurations.
#[derive(Debug, Default)]
pub struct Configs {
    named: BTreeMap<String, Config>,
    /// The entries that `-plugin` names. They count where no configuration is named.
    plugins: Vec<Entry>,
}

#[derive(Debug, Default)]
pub struct Config {
    name: String,
    entries: Vec<Entry>,
    clears_defaults: bool,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub kind: &'static Kind,
    pub properties: Params,
    pub place: Option<Place>,
}

impl Configs {
    pub fn read(instructions: &Instructions, out: &mut Diagnostics) -> Self {
        let mut configs = Self::default();
        for (name, clauses, place) in family(instructions, KEY, out) {
            let Some(name) = name else {
                let remedy = "Name the configuration, as in -reportconfig.api.";
                let message = "-reportconfig without a name has no effect";
                out.push(Diagnostic::warning(Code::UnknownReportOption, message).at(place).remedy(remedy));
                continue;
            };
            let config = configs.define(name);
            for clause in clauses {
                config.add(clause, place.clone(), out);
            }
        }
        for (_, clauses, place) in family(instructions, "-plugin", &mut Diagnostics::new()) {
            let entries = clauses.into_iter().filter(|it| it.name.contains('.'));
            configs.plugins.extend(entries.filter_map(|clause| Entry::of(clause, place.clone(), out)));
        }
        configs
    }

    /// An empty configuration, in the place of any other of that name.
    pub fn define(&mut self, name: &str) -> &mut Config {
        self.named.entry(name.to_owned()).insert_entry(Config { name: name.to_owned(), ..Config::default() }).into_mut()
    }

    /// The configurations of `later` take the place of any with their names.
    pub fn overlay(&mut self, later: Self) {
        self.named.extend(later.named);
        self.plugins.extend(later.plugins);
    }

    /// The entries of one configuration, or without a name the defaults and then those of every configuration. Of two
    /// that give the same member, the later counts.
    pub(crate) fn entries(&self, name: Option<&str>, place: Option<&Place>) -> Result<Vec<Entry>, Diagnostic> {
        let Some(name) = name else {
            let named = self.named.values().flat_map(Config::with_defaults);
            let all: Vec<_> =
                self.plugins.iter().cloned().chain(Config::default().with_defaults()).chain(named).collect();
            let is_repeated = |index: usize| all[index + 1..].iter().any(|later| later.is_same(&all[index]));
            return Ok((0..all.len()).filter(|index| !is_repeated(*index)).map(|index| all[index].clone()).collect());
        };
        self.named.get(name).map(Config::with_defaults).ok_or_else(|| {
            let known = self.named.keys().cloned().collect::<Vec<_>>().join(", ");
            let or = if known.is_empty() { String::new() } else { format!(", or use one of [{known}]") };
            Diagnostic::error(Code::InvalidReport, format!("There is no report configuration named {name}"))
                .at(place.cloned())
                .remedy(format!("Define -reportconfig.{name}{or}."))
        })
    }
}

impl Config {
    /// Adds an entry by its short name or class name, or `clearDefaults`.
    pub fn add(&mut self, clause: Clause, place: Option<Place>, out: &mut Diagnostics) {
        if clause.name == "clearDefaults" {
            self.clears_defaults = true;
        } else if Kind::named(&clause.name).is_none() {
            let known = KINDS.iter().map(|kind| kind.name).collect::<Vec<_>>().join(", ");
            // bnd loads an entry as a plugin that carries its configuration's name.
            let plugin = Clause::new(&clause.name, clause.params.with("configName", &self.name));
            let remedy = format!("Sheaf runs no Java class for a report. Its entries are {known}.");
            let error = Diagnostic::error(Code::InvalidReport, format!("Failed to load plugin {plugin}"));
            out.push(error.at(place).remedy(remedy));
        } else {
            self.entries.extend(Entry::of(clause, place, out));
        }
    }

    /// An entry that is listed takes the place of its default.
    fn with_defaults(&self) -> Vec<Entry> {
        let is_listed = |kind: &Kind| self.entries.iter().any(|entry| entry.kind.name == kind.name);
        let defaults = KINDS.iter().filter(|kind| kind.is_default && !self.clears_defaults && !is_listed(kind));
        let defaults = defaults.map(|kind| Entry { kind, properties: Params::default(), place: None });
        self.entries.iter().cloned().chain(defaults).collect()
    }
}

impl Entry {
    fn of(Clause { name, params }: Clause, place: Option<Place>, out: &mut Diagnostics) -> Option<Self> {
        let kind = Kind::named(&name)?;
        for unknown in params.iter().filter(|it| it.key != "entryName" && !kind.properties.contains(&it.key.as_str())) {
            let message = format!("The report entry {name} has the unknown property {}", unknown.key);
            let remedy = format!("Its properties are {}.", [kind.properties, &["entryName"]].concat().join(", "));
            out.push(Diagnostic::warning(Code::UnknownReportOption, message).at(place.clone()).remedy(remedy));
        }
        let entry = Self { kind, properties: params, place };
        if let Some(key) = kind.required.filter(|key| entry.get(key).is_none()) {
            let error = Diagnostic::error(Code::InvalidReport, format!("The report entry {name} lacks its {key}"));
            out.push(error.at(entry.place).remedy(format!("Give it the property {key}.")));
            return None;
        }
        Some(entry)
    }

    /// A property, unless it is blank.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.properties.get(key).map(str::trim).filter(|value| !value.is_empty())
    }

    fn is_same(&self, other: &Self) -> bool {
        self.kind.name == other.kind.name && self.properties == other.properties
    }
}
