//! Finding a class by name: in the bundle, then on the class path, then in the JDK.

use std::cell::RefCell;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use sheaf_archive::{Loader, Resource};
use sheaf_classfile::Options;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use crate::class::ScannedClass;
use crate::class_space::ClassSpace;
use crate::{Inputs, package};

/// What the command advises for a class that cannot be found.
pub const NAME_THE_JAR: &str = "Name the jar that holds the missing class with -c.";

pub struct Types<'a> {
    inputs: Inputs<'a>,
    pub space: &'a ClassSpace,
    outside: RefCell<FxHashMap<String, Option<Arc<ScannedClass>>>>,
}

impl<'a> Types<'a> {
    pub fn new(inputs: Inputs<'a>, space: &'a ClassSpace) -> Self {
        Self { inputs, space, outside: RefCell::default() }
    }

    /// A class of the bundle or its class path. Asking the JDK costs more, and its classes have no OSGi annotations.
    pub fn find_in_project(&self, name: &str, out: &mut Diagnostics) -> Option<Arc<ScannedClass>> {
        self.space.classes.get(name).cloned().or_else(|| {
            let resource = self.inputs.class_path.resource(&package::class_file(name))?;
            self.read(name, || Some(resource), out)
        })
    }

    pub fn find(&self, name: &str, out: &mut Diagnostics) -> Option<Arc<ScannedClass>> {
        let from_jdk = || self.inputs.platform.class_file(name).map(|bytes| Resource::from_bytes(bytes, name));
        self.find_in_project(name, out).or_else(|| self.read(name, from_jdk, out))
    }

    /// A class and its superclasses, as far as they can be found.
    pub fn lineage(&self, class: &Arc<ScannedClass>, out: &mut Diagnostics) -> Vec<Arc<ScannedClass>> {
        let mut lineage = vec![class.clone()];
        while let Some(parent) = lineage[lineage.len() - 1].parent.as_deref().filter(|name| *name != "java.lang.Object")
            && !lineage.iter().any(|known| known.name == parent)
            && let Some(parent) = self.find(parent, out)
        {
            lineage.push(parent);
        }
        lineage
    }

    /// The names of all interfaces of a class, inherited ones too.
    pub fn interfaces(&self, class: &Arc<ScannedClass>, out: &mut Diagnostics) -> IndexSet<String> {
        let direct = self.lineage(class, out).iter().flat_map(|class| class.interfaces.clone()).collect();
        closure(direct, |name| self.find(name, out).map(|found| found.interfaces.clone()).unwrap_or_default())
    }

    /// The types of the annotations in a class, and of the annotations on those, to any depth.
    pub fn annotations(&self, class: &ScannedClass, out: &mut Diagnostics) -> IndexSet<String> {
        let direct = class.annotation_types.iter().cloned().collect();
        closure(direct, |name| {
            self.find_in_project(name, out).map(|found| found.annotation_types.clone()).unwrap_or_default()
        })
    }

    /// Whether a class that a question about `class` leads to can be found. If not, the answer may be wrong.
    pub fn expect(&self, name: &str, class: &ScannedClass, out: &mut Diagnostics) -> bool {
        let is_found = self.find(name, out).is_some();
        if !is_found {
            let message = format!("While traversing the type tree for {} cannot find class {name}", class.name);
            let remedy = "Add the dependency that holds it.";
            out.push(
                Diagnostic::warning(Code::MissingClass, message)
                    .culprit(&class.name)
                    .remedy(remedy)
                    .on_command_line(NAME_THE_JAR),
            );
        }
        is_found
    }

    fn read(
        &self,
        name: &str,
        find: impl FnOnce() -> Option<Resource>,
        out: &mut Diagnostics,
    ) -> Option<Arc<ScannedClass>> {
        let mut outside = self.outside.borrow_mut();
        outside
            .entry(name.to_owned())
            .or_insert_with(|| out.ok(ScannedClass::read(None, &find()?, Options::default(), &mut Loader::default())))
            .clone()
    }
}

fn closure(mut names: IndexSet<String>, mut next: impl FnMut(&str) -> Vec<String>) -> IndexSet<String> {
    let mut done = 0;
    while let Some(name) = names.get_index(done) {
        names.extend(next(name));
        done += 1;
    }
    names
}
