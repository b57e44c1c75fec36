//! The version range of an import, and the attributes that its exporter makes mandatory.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use sheaf_classfile::package_of;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::{Reader, is_true};
use sheaf_osgi::{ByName, Params, VersionRange, clean_version, split_list};

use super::contracts::Contracts;
use super::select;
use crate::checks::Checks;
use crate::class_path::Offer;
use crate::contributors::Context;
use crate::origin::Blame;
use crate::wiring::{Export, Import, Policy, Range};
use crate::{Fact, Origin, package};

pub struct Ranges<'a> {
    context: &'a Context<'a>,
    exports: &'a ByName<Export>,
    contracts: &'a Contracts,
    /// The interfaces that the bundle's classes implement, by package.
    implemented: FxHashMap<&'a str, BTreeSet<&'a str>>,
    is_checked: bool,
}

impl<'a> Ranges<'a> {
    pub fn new(
        context: &'a Context<'a>,
        exports: &'a ByName<Export>,
        contracts: &'a Contracts,
        out: &mut Diagnostics,
    ) -> Self {
        let mut implemented: FxHashMap<_, BTreeSet<_>> = FxHashMap::default();
        for (name, class) in &context.types.space.classes {
            for interface in &class.interfaces {
                let package = package_of(interface);
                if package != package_of(name) {
                    implemented.entry(package).or_default().insert(interface.as_str());
                }
            }
        }
        Self { context, exports, contracts, implemented, is_checked: Checks::read(&context.reader, out).imports }
    }

    /// As in bnd, only the first import of a package learns of its exporter.
    pub fn apply(&self, import: &mut Import, is_first: bool, out: &mut Diagnostics) {
        let name = import.clause.name.clone();
        let mut reader = self.context.reader.clone().with_local("@package", &name);
        let (exported, origin) = if !is_first {
            (Params::default(), None)
        } else if let Some(own) = self.exports.named(&name) {
            (own.clause.params.clone(), own.version_origin.clone())
        } else if let Some(offer) = self.offer(import, out) {
            if let Some(symbolic_name) = offer.library.symbolic_name() {
                reader = reader.with_local("@bundlesymbolicname", symbolic_name);
                reader = reader.with_local("@bundleversion", offer.library.version().to_string());
            }
            import.exporter = Some(offer.library.archive.clone());
            (offer.params, Some(offer.origin))
        } else {
            (Params::default(), None)
        };
        // Only the clause's own text is expanded, and once: what the exporter adds comes from a dependency.
        let written = import.clause.params.get("version").map(str::to_owned);
        import.clause.params =
            select::expanded(&import.clause.params, &name, &reader.for_second_pass(), &import.origin, out);
        import.contract = self.contracts.covering(&name);
        if import.contract.is_some() {
            import.clause.params.remove("version");
        } else if let Some((version, origin)) = exported.get("version").zip(origin) {
            let (version, role) = (clean_version(version), self.role(import, &exported, out));
            let policy = if import.clause.params.has("version") { Policy::Written } else { role.clone() };
            let Fact { value: range, origin: instruction } =
                range(&reader.clone().with_local("@", &version), written.as_deref(), import, &policy, out);
            if !range.trim().is_empty() {
                import.clause.params.set("version", range);
            }
            import.range = Some(Range { exported: version, origin, policy, rule: instruction, role });
        }
        let params = &mut import.clause.params;
        let mandatory = split_list(exported.get("mandatory:").unwrap_or_default());
        params
            .underlay(&mandatory.iter().filter_map(|key| exported.iter().find(|it| it.key == *key)).cloned().collect());
        exported.get("-import:").into_iter().for_each(|value| params.set("-import:", value));
        select::remove_marked(&mut import.clause, out);
        mend(import, out);
    }

    /// Under `-check: IMPORTS` only a manifest's export counts, and any other import is worth a warning.
    fn offer(&self, import: &Import, out: &mut Diagnostics) -> Option<Offer<'a>> {
        let name = &import.clause.name;
        let message = match self.context.offer(name, out) {
            offer if !self.is_checked => return offer,
            Some(offer) if offer.is_exported => return Some(offer),
            Some(Offer { library, .. }) => {
                format!("'{name}' is a private package import from {}-{}", library.label, library.version())
            }
            None => format!(
                "Import package {name} not found in any bundle on the -buildpath. List explicitly in Import-Package: p,* \
                 to get rid of this warning if false"
            ),
        };
        let remedy = "Build against a bundle that exports it, or let -check have only EXPORTS.";
        out.push(Diagnostic::warning(Code::UnexportedImport, message).blame(&import.cause()).remedy(remedy));
        None
    }

    /// `provide:` on the import decides, then on the export, then `@ProviderType` on what the bundle implements.
    fn role(&self, import: &Import, exported: &Params, out: &mut Diagnostics) -> Policy {
        let name = import.clause.name.as_str();
        if let Some(provide) = import.clause.params.get("provide:").or(exported.get("provide:")) {
            let is_on_export = !import.clause.params.has("provide:");
            return Policy::Directive { provides: is_true(provide), is_on_export };
        }
        let mut is_marked = |class: &str| {
            self.context
                .types
                .find_in_project(class, out)
                .is_some_and(|it| package::is_provider_type(&it, self.context.inputs.dialect))
        };
        let mut interfaces = self.implemented.get(name).into_iter().flatten();
        let reads_package = self.context.inputs.dialect.reads_provider_packages;
        let provided =
            interfaces.find(|it| is_marked(it) || (reads_package && is_marked(&format!("{name}.package-info"))));
        provided.map_or(Policy::Consumer, |interface| Policy::Provider((*interface).to_owned()))
    }
}

fn range(
    reader: &Reader<'_>,
    written: Option<&str>,
    import: &Import,
    policy: &Policy,
    out: &mut Diagnostics,
) -> Fact<String> {
    let (key, default) = match policy {
        Policy::Written => {
            let written = clean_version(written.unwrap_or_default());
            return Fact::new(
                reader.for_second_pass().expand(&written, import.origin.place().as_ref(), out),
                import.origin.clone(),
            );
        }
        Policy::Consumer | Policy::Directive { provides: false, .. } => ("-consumer-policy", "${range;[==,+)}"),
        Policy::Provider(_) | Policy::Directive { provides: true, .. } => ("-provider-policy", "${range;[==,=+)}"),
    };
    if let Some(range) = reader.get(key, out) {
        return Fact::new(range.clone(), Origin::instruction(reader, key, range));
    }
    let range = reader.expand(default, None, out);
    Fact::new(range.clone(), Origin::Default { instruction: key.into(), clause: range })
}

/// A macro that waits for a version that never comes would keep the bundle from installing, so it is dropped.
fn mend(import: &mut Import, out: &mut Diagnostics) {
    let Some(version) = import.clause.params.get("version").map(clean_version) else { return };
    if import.range.is_none() && VersionRange::parse(&version).is_none() && version.contains('$') {
        let message = format!(
            "Import {} has no version range: no export on the class path gives {version} a version",
            import.clause.name
        );
        let remedy = "Write the range out, or depend on a bundle that exports the package with a version.";
        let warning = Diagnostic::warning(Code::RangeWithoutVersion, message).blame(&import.origin).remedy(remedy);
        out.push(
            warning.on_command_line("Write the range out, or name a bundle with -c that gives the package a version."),
        );
        import.clause.params.remove("version");
    } else {
        import.clause.params.set("version", version);
    }
}
