//! Properties with their includes applied, and the setting in which they are read.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sheaf_diagnostics::{Diagnostics, Place};
use sheaf_dialect::Version;

use crate::bindings::Bindings;
use crate::include::Includes;
use crate::limits::Budget;
use crate::text::slashed;
use crate::{Properties, Reader, Setting};

#[derive(Clone, Debug)]
pub struct Instructions {
    properties: Properties,
    /// What `${^key}` reads.
    parent: Arc<Properties>,
    setting: Arc<Setting>,
    budget: Arc<Budget>,
    /// Whether a value holds a macro that came from a dependency, escaped.
    has_foreign_macros: bool,
}

impl Instructions {
    /// Applies `-include` and runs `-init`. As in bnd, the macros in `-include` do not see `properties`.
    pub fn load(properties: Properties, setting: Setting, out: &mut Diagnostics) -> Self {
        let (file, base) = (setting.file.clone(), setting.base.clone());
        let empty = Self::new(Properties::default(), setting);
        if let Some(file) = file {
            return empty.layer(properties, &base.join(file), out);
        }
        let properties = Includes::new(empty.reader(), out).resolve_pom(properties, &base);
        empty.initialized(&properties, out)
    }

    /// Instructions that inherit `parent` as it is. `${^key}` reads from it, whatever is layered on top.
    pub fn new(parent: Properties, setting: Setting) -> Self {
        let mut properties = parent.clone();
        if properties.get("project.dir").is_none() {
            properties.set("project.dir", slashed(&setting.base), None);
        }
        Self {
            properties,
            parent: Arc::new(parent),
            setting: Arc::new(setting),
            budget: Arc::default(),
            has_foreign_macros: false,
        }
    }

    /// Lays the properties of `file` over these, applying `-include` and `-init`. The macros in `-include` see the
    /// earlier layers; its paths and `${.}` are relative to the folder of `file`.
    pub fn layer(self, properties: Properties, file: &Path, out: &mut Diagnostics) -> Self {
        let properties = Includes::new(self.reader(), out).resolve_file(properties, file);
        self.initialized(&properties, out)
    }

    pub fn properties(&self) -> &Properties {
        &self.properties
    }

    /// The files that the properties were read from.
    pub fn files(&self) -> Vec<PathBuf> {
        let places = self.properties.iter().filter_map(|(key, _)| self.properties.place(key));
        let named: BTreeSet<_> =
            places.map(|place| Path::new(&*place.file)).chain(self.setting.file.as_deref()).collect();
        named.into_iter().map(|file| self.setting.base.join(file)).collect()
    }

    pub fn posing_as(mut self, bndlib: Version) -> Self {
        Arc::make_mut(&mut self.setting).bndlib = Some(bndlib);
        self
    }

    pub fn setting(&self) -> &Setting {
        &self.setting
    }

    /// Sets a key, which keeps its place if it has one, and stays a default if it is one.
    pub fn set(&mut self, key: &str, value: impl Into<String>) {
        self.set_from(key, value, None);
    }

    /// Like [`set_from`](Self::set_from), for text that may come from a dependency. Its macros never run.
    pub fn set_foreign(&mut self, key: &str, text: &str, source: Option<Place>) {
        let escaped = crate::text::without_macros(text);
        self.has_foreign_macros |= escaped != text;
        self.set_from(key, escaped, source);
    }

    /// Like [`set`](Self::set), with a place for a key that has none. A default that gets a place is one no longer.
    pub fn set_from(&mut self, key: &str, value: impl Into<String>, source: Option<Place>) {
        match self.properties.place(key).cloned().or(source) {
            None if self.properties.is_default(key) => self.set_default(key, value),
            place => self.properties.set(key, value, place),
        }
    }

    /// Sets a key that the user has left to the front end.
    pub fn set_default(&mut self, key: &str, value: impl Into<String>) {
        self.properties.set_default(key, value);
    }

    pub fn set_at(&mut self, key: &str, value: impl Into<String>, place: Option<Place>) {
        self.properties.set(key, value, place);
    }

    pub fn unset(&mut self, key: &str) {
        self.properties.remove(key);
    }

    pub fn with(mut self, key: &str, value: impl Into<String>) -> Self {
        self.set(key, value);
        self
    }

    pub fn without(mut self, key: &str) -> Self {
        self.unset(key);
        self
    }

    pub fn reader(&self) -> Reader<'_> {
        let bindings = Bindings::new(&self.properties, &self.parent, &self.setting, &self.budget);
        Reader(Bindings { has_foreign_macros: self.has_foreign_macros, ..bindings })
    }

    fn initialized(mut self, layer: &Properties, out: &mut Diagnostics) -> Self {
        self.properties.overlay(layer);
        self.reader().merged_text("-init", out);
        self.without("-init")
    }
}
