//! The module stage: `module-info.class` from a composed bundle, if `-jpms-module-info` asks for it.

mod declaration;
mod names;
mod requires;

use std::collections::BTreeSet;

use indexmap::{IndexMap, IndexSet};
use sheaf_archive::{Resource, folder_of};
use sheaf_classfile::{Module, package_of};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Clause, Headers};

use self::declaration::{Declaration, INSTRUCTION};
use self::names::Providers;
use crate::macros::BundleMacros;
use crate::plugins::Plugins;
use crate::services::NAMESPACE as SERVICE_LOADER;
use crate::stages::Composed;
use crate::{Inputs, manifest, package};

const EXPORT_TO: &str = "aQute.bnd.annotation.jpms.ExportTo";
const OPEN: &str = "aQute.bnd.annotation.jpms.Open";

/// What the descriptors of one build share: each release of a multi-release jar has its own.
pub struct Modules<'a> {
    inputs: Inputs<'a>,
    declaration: Declaration,
    providers: Providers<'a>,
}

impl<'a> Modules<'a> {
    /// `None` if the build wants no descriptor.
    pub fn read(inputs: Inputs<'a>, out: &mut Diagnostics) -> Option<Self> {
        let macros = BundleMacros::new(inputs);
        let reader = macros.reader();
        if !reader.has(INSTRUCTION) || !Plugins::read(&reader, out).has_defaults() {
            return None;
        }
        let declaration = Declaration::read(&reader, inputs.dialect, out)?;
        let providers = Providers::new(inputs.class_path, &declaration, inputs.dialect, out);
        Some(Self { inputs, declaration, providers })
    }

    /// The descriptor of the whole bundle, or of one release.
    pub fn descriptor(&self, composed: &Composed<'_>, out: &mut Diagnostics) -> Option<Resource> {
        let headers = &composed.manifest.main;
        let macros = BundleMacros::new(self.inputs);
        let reader = macros.reader();
        let declaration = &self.declaration;
        let version = declaration.version.clone().or_else(|| manifest::bundle_version(&reader, out));
        let is_open = self.inputs.dialect.opens_module
            || headers.clauses("Require-Capability").iter().any(|clause| clause.name == "osgi.extender");
        let flags = declaration.flags.unwrap_or(if is_open { Module::OPEN } else { 0 });
        let mut module = Module {
            name: declaration.name.clone(),
            flags,
            version: version.or_else(|| Some("0.0.0".to_owned())),
            requires: requires::requires(&reader, composed, declaration, &self.providers, out),
            exports: exports(composed),
            // The JVM refuses an open module that opens a package once more.
            opens: if flags & Module::OPEN == 0 { opens(composed) } else { Vec::new() },
            uses: uses(headers),
            provides: provides(headers),
            ..Module::default()
        };
        if self.inputs.dialect.omits_nested_from_module {
            leave_out_nested(composed, &mut module);
        }
        module.packages = packages(composed, &module);
        let main_class = headers.get("Main-Class").map(str::to_owned).or_else(|| reader.get("Main-Class", out));
        // The JVM refuses a module whose main class lies outside it.
        let is_inside = |class: &String| {
            let is_unlisted =
                !self.inputs.dialect.lists_all_module_packages && composed.space.classes.contains_key(class);
            is_unlisted || module.packages.iter().any(|name| name == package_of(class))
        };
        let is_end = |c| c == ',' && !self.inputs.dialect.keeps_one_main_class;
        module.main_class =
            main_class.and_then(|classes| Some(classes.split(is_end).next()?.trim().to_owned())).filter(is_inside);
        let bytes = module.to_bytes().ok_or_else(|| {
            Diagnostic::error(
                Code::ModuleTooLarge,
                "The module has more names, or longer ones, than a class file holds",
            )
            .at(reader.place(INSTRUCTION))
            .remedy("Split the bundle, or keep its many resource folders below META-INF.")
        });
        Some(Resource::from_bytes(out.ok(bytes)?, INSTRUCTION))
    }
}

/// As in bnd, `@ExportTo` acts only beside `@Export`.
fn exports(composed: &Composed<'_>) -> Vec<(String, Vec<String>)> {
    let names: IndexSet<_> = composed.wiring.exports.iter().map(|export| &export.clause.name).collect();
    let targets = |name: &str| {
        let info = composed.space.package_info(name).filter(|info| info.annotation(package::EXPORT).is_some())?;
        Some(distinct(info.annotation(EXPORT_TO)?.texts("value")))
    };
    names.into_iter().map(|name| (name.clone(), targets(name).unwrap_or_default())).collect()
}

fn opens(composed: &Composed<'_>) -> Vec<(String, Vec<String>)> {
    let opened = |name: &String| composed.space.package_info(name)?.annotation(OPEN);
    let names = composed.space.packages.keys();
    names.filter_map(|name| Some((name.clone(), distinct(opened(name)?.texts("value"))))).collect()
}

/// The service is the attribute that bnd's annotation writes, or else what the filter asks for.
fn uses(headers: &Headers) -> Vec<String> {
    let clauses = service_clauses(headers, "Require-Capability");
    distinct(clauses.iter().filter_map(|clause| {
        let in_filter = || clause.params.get("filter:")?.split_once("(osgi.serviceloader=")?.1.split(')').next();
        clause.params.get(SERVICE_LOADER).or_else(in_filter).filter(|name| package::is_qualified_name(name))
    }))
}

fn provides(headers: &Headers) -> Vec<(String, Vec<String>)> {
    let mut services: IndexMap<&str, Vec<&str>> = IndexMap::new();
    let clauses = service_clauses(headers, "Provide-Capability");
    for Clause { params, .. } in &clauses {
        if let Some((service, provider)) = params.get(SERVICE_LOADER).zip(params.get("register:"))
            && !provider.is_empty()
        {
            services.entry(service).or_default().push(provider);
        }
    }
    services.into_iter().map(|(service, providers)| (service.to_owned(), distinct(providers))).collect()
}

/// The JVM does not see the classes in a nested jar or folder of Bundle-ClassPath.
fn leave_out_nested(composed: &Composed<'_>, module: &mut Module) {
    let folders: BTreeSet<_> = composed.content.files.keys().map(|name| folder_of(name)).collect();
    let mut nested: BTreeSet<_> = composed.space.classes.keys().map(|name| package_of(name)).collect();
    nested.retain(|name| !folders.contains(package::folder(name).as_str()));
    let is_seen = |name: &str| !nested.contains(name);
    module.exports.retain(|(name, _)| is_seen(name));
    module.opens.retain(|(name, _)| is_seen(name));
    module.uses.retain(|service| is_seen(package_of(service)));
    module.provides.retain_mut(|(service, providers)| {
        providers.retain(|provider| is_seen(package_of(provider)));
        is_seen(package_of(service)) && !providers.is_empty()
    });
}

/// The jar's own folders that hold a file, and the packages that the declarations name. The JVM refuses a descriptor
/// that lists a folder with a dot in its name.
fn packages(composed: &Composed<'_>, module: &Module) -> Vec<String> {
    let folders = composed.content.files.keys().map(|name| folder_of(name));
    let is_own = |folder: &&str| !matches!(folder.split('/').next(), Some("META-INF" | "OSGI-INF" | "WEB-INF"));
    let folders: IndexSet<_> = folders.filter(|folder| !folder.contains(['.', ';', '['])).filter(is_own).collect();
    let mut held: BTreeSet<_> = folders.into_iter().map(package::of_folder).collect();
    let dialect = composed.sources.dialect;
    if !dialect.lists_all_module_packages {
        held.clear();
    } else if !dialect.omits_nested_from_module {
        held.extend(composed.space.classes.keys().map(|name| package_of(name).to_owned()));
    }
    let exported = module.exports.iter().chain(&module.opens).map(|(name, _)| name.as_str());
    let providing = module.provides.iter().flat_map(|(_, providers)| providers).map(|class| package_of(class));
    distinct(held.iter().map(String::as_str).chain(exported).chain(providing).filter(|name| *name != package::DEFAULT))
}

fn service_clauses(headers: &Headers, header: &str) -> Vec<Clause> {
    headers.clauses(header).iter().filter(|clause| clause.name == SERVICE_LOADER).cloned().collect()
}

fn distinct<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    names.into_iter().collect::<IndexSet<_>>().into_iter().map(str::to_owned).collect()
}
