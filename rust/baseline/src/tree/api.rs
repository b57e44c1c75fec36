//! The exported packages as elements. A type holds what it inherits too, so a member may move to a supertype freely.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use sheaf_archive::Archive;
use sheaf_classfile::{Surface, package_of};
use sheaf_diagnostics::Diagnostics;
use sheaf_dialect::Dialect;
use sheaf_instructions::{Properties, Selector};
use sheaf_osgi::{ByName, Clause, Version};

use super::annotations;
use super::class::{self, CONSTRUCTOR, OBJECT, Traits};
use super::classes::Classes;
use crate::ClassFiles;
use crate::element::{Delta, Element, Kind, Shared, Weight, distinct};

const VERSION: &str = "org.osgi.annotation.versioning.Version";
/// Real hierarchies are a dozen deep. A damaged one may be a circle.
const MAX_DEPTH: usize = 256;
/// A class file's version less this is the number of its Java release.
const MAJOR_OF_JAVA_0: u16 = 44;

/// The classes outside the jars, each fetched once for both.
pub struct Library<'a> {
    files: ClassFiles<'a>,
    known: Mutex<FxHashMap<String, Option<Arc<Surface>>>>,
}

/// Makes the elements of a jar's types.
pub struct Types<'a> {
    classes: &'a Classes,
    library: &'a Library<'a>,
    exports: &'a ByName<Clause>,
    dialect: Dialect,
    done: FxHashMap<String, Shared>,
    /// The types that wait for a supertype.
    open: Vec<String>,
    /// The class file versions of the types so far. As in bnd, those of the JDK count too.
    releases: BTreeSet<u16>,
}

/// Without `exports` the jar is no bundle, and all its packages count.
pub fn element(
    jar: &Archive,
    classes: &Classes,
    exports: Option<&ByName<Clause>>,
    library: &Library<'_>,
    dialect: Dialect,
) -> Shared {
    let none = ByName::default();
    let listed = exports.unwrap_or(&none);
    let export = |package: &str| listed.named(package);
    let mut types = Types::new(classes, listed, library, dialect);
    let mut packages = BTreeMap::<&str, Vec<Shared>>::new();
    for (name, class) in &classes.0 {
        let package = package_of(name);
        if !name.contains('.') || (exports.is_some() && export(package).is_none()) {
            continue;
        }
        if name.ends_with(".package-info") {
            if dialect.baselines_package_annotations {
                packages.entry(package).or_default().extend(annotations::elements(&class.annotations));
            }
        } else if class.access.is_public() {
            packages.entry(package).or_default().push(types.element(class));
        }
    }
    let packages = packages.into_iter().map(|(name, mut children)| {
        let exported = export(name).and_then(|clause| clause.params.get("version"));
        let version = exported.or_else(|| annotated_version(classes, name)).and_then(Version::parse);
        let version = version.or_else(|| exports.is_none().then(|| packageinfo_version(jar, name)).flatten());
        let weight = Weight::both(Delta::Unchanged);
        children.extend(version.map(|it| Element::leaf(Kind::Version, it.without_qualifier().to_string(), weight)));
        Element::branch(Kind::Package, if name.is_empty() { "." } else { name }, Weight::OFFER, children)
    });
    let releases =
        types.releases.into_iter().map(|major| Element::leaf(Kind::ClassVersion, release(major), Weight::DETAIL));
    Element::branch(Kind::Api, "<api>", Weight::DETAIL, distinct(packages.chain(releases).collect()))
}

fn annotated_version<'a>(classes: &'a Classes, package: &str) -> Option<&'a str> {
    let annotations = &classes.0.get(&format!("{package}.package-info"))?.annotations;
    annotations.iter().find(|it| it.annotation.name == VERSION)?.annotation.text("value")
}

fn packageinfo_version(jar: &Archive, package: &str) -> Option<Version> {
    let file = jar.get(&format!("{}/packageinfo", package.replace('.', "/")))?;
    Version::parse(Properties::parse_java(&file.read().ok()?, &file.origin(), &mut Diagnostics::new()).get("version")?)
}

fn release(major: u16) -> String {
    let number = major.saturating_sub(MAJOR_OF_JAVA_0);
    if number < 5 { format!("Java_1_{number}") } else { format!("Java_{number}") }
}

impl<'a> Library<'a> {
    pub fn new(files: ClassFiles<'a>) -> Self {
        Self { files, known: Mutex::default() }
    }

    fn find(&self, name: &str) -> Option<Arc<Surface>> {
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let read = || Surface::read(&(self.files)(name)?).ok().map(Arc::new);
        known.entry(name.to_owned()).or_insert_with(read).clone()
    }
}

impl<'a> Types<'a> {
    pub fn new(classes: &'a Classes, exports: &'a ByName<Clause>, library: &'a Library<'a>, dialect: Dialect) -> Self {
        Self {
            classes,
            library,
            exports,
            dialect,
            done: FxHashMap::default(),
            open: Vec::new(),
            releases: BTreeSet::new(),
        }
    }

    pub fn named(&mut self, name: &str) -> Option<Shared> {
        self.find(name).map(|class| self.element(&class))
    }

    fn find(&self, name: &str) -> Option<Arc<Surface>> {
        self.classes.0.get(name).cloned().or_else(|| self.library.find(name))
    }

    fn element(&mut self, class: &Surface) -> Shared {
        if let Some(done) = self.done.get(&class.name) {
            return done.clone();
        }
        self.releases.insert(class.major);
        self.open.push(class.name.clone());
        let is_own = self.classes.0.contains_key(&class.name);
        let traits = Traits {
            is_final: class::is_final(class, self.dialect),
            is_provider: self.is_provider_type(class),
            is_own,
        };
        let mut children = class::declared(class, traits);
        if let Some(parent) = class.parent.as_deref().filter(|_| !class.access.is_interface()) {
            self.inherit(parent, &mut children);
            if parent != OBJECT && self.is_public(parent) {
                let weight = Weight { added: Delta::Micro, removed: Delta::Major };
                children.push(Element::leaf(Kind::Extends, parent, weight));
            }
        }
        for interface in self.interfaces(class) {
            // A concrete class has implemented them all, and bnd leaves their default methods out of it.
            if class.access.is_abstract() || class.access.is_interface() {
                self.inherit(&interface, &mut children);
            }
            children.push(Element::leaf(Kind::Implements, interface, Weight::OFFER));
        }
        self.open.pop();
        let element = Element::branch(class::kind(class), &class.name, Weight::OFFER, distinct(children));
        self.done.insert(class.name.clone(), element.clone());
        element
    }

    fn inherit(&mut self, name: &str, into: &mut Vec<Shared>) {
        let is_circle = self.open.len() >= MAX_DEPTH || self.open.iter().any(|open| open == name);
        // Of a type from another jar it is only known that it is an object.
        let Some(parent) = self.find(name).or_else(|| self.find(OBJECT)).filter(|_| !is_circle) else { return };
        let is_inherited = |child: &&Shared| match child.kind {
            Kind::Extends | Kind::Implements => true,
            Kind::Field | Kind::Method => {
                !child.name.starts_with(CONSTRUCTOR) && child.child(Kind::Access, "static").is_none()
            }
            _ => false,
        };
        into.extend(self.element(&parent).children.iter().filter(is_inherited).cloned());
    }

    /// The public ones that it names and that those extend.
    fn interfaces(&self, class: &Surface) -> BTreeSet<String> {
        let (mut seen, mut pending) = (BTreeSet::new(), class.interfaces.clone());
        while let Some(name) = pending.pop() {
            if seen.insert(name.clone()) {
                pending.extend(self.find(&name).iter().flat_map(|it| it.interfaces.iter().cloned()));
            }
        }
        seen.retain(|name| self.is_public(name));
        seen
    }

    /// A type from another jar could not be named unless it were.
    fn is_public(&self, name: &str) -> bool {
        self.find(name).is_none_or(|class| class.access.is_public())
    }

    fn is_provider_type(&self, class: &Surface) -> bool {
        let package = package_of(&class.name);
        let listed = self.exports.named(package).and_then(|it| it.params.get("x-provider-type:"));
        let simple = class.name.rsplit('.').next().unwrap_or_default();
        let mut patterns = listed.iter().flat_map(|list| list.split(',')).flat_map(|it| Selector::new(it.trim()));
        class::is_provider_type(class) || patterns.find(|it| it.matches(simple)).is_some_and(|it| !it.is_negated())
    }
}
