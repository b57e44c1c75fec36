//! Which versions have which behaviour. A test writes the table in `docs/migrating.md` from it.

use std::fmt;

use crate::{Behaviour, Family, Tools};

with_annotation_rows! {
    respells_dynamic_imports: Bndlib(3, 4, 0) => "`DynamicImport-Package` loses its blanks.";
    lists_manifest_folder: Bndlib(4, 0, 0)
        => "The jar has an entry for the folder `META-INF/` even if only the manifest is in it.";
    selects_all_contracts: Bndlib(4, 1, 0)
        => "`-contract: *` is the default, so a contract on the class path takes the place of version ranges.";
    exports_contents_once: Bndlib(4, 1, 0)
        => "A pattern that stands in both `Export-Package` and `-exportcontents` exports a package once.";
    skips_host_packages: Bndlib(4, 1, 0) => "A fragment does not import the packages of its host.";
    skips_gitignore: Bndlib(4, 1, 0) => "A folder in `Include-Resource` leaves `.gitignore` behind.";
    writes_release_as_number: Bndlib(4, 1, 0) => "`osgi.ee` has `version=9` in the place of `version=9.0`.";
    skips_required_packages: Bndlib(4, 2, 0) => "Packages that `Require-Bundle` brings are not imported.";
    sorts_copied_packages: Bndlib(5, 0, 0)
        => "The packages that one pattern selects stand in the order of the class path in `Private-Package` and \
            `${packages}`, and no longer in that of a hash table.";
    names_folder_sections: Bndlib(5, 1, 0) => "`-namesection` can select a folder.";
    imports_java: Bndlib(5, 2, 0)
        => "`java.*` is imported if a class is for Java 11 or later, or `org.osgi.framework` is imported at 1.9 or \
            later. Otherwise even a `java.*` that `Import-Package` names is dropped.";
    words_unused_privatepackage: Bndlib(5, 3, 0)
        => "The warning `Unused Private-Package instructions` starts with `Unused -privatepackage instructions`.";
    keeps_java_resolution: Bndlib(5, 3, 0) => "An import of `java.*` keeps its `resolution:`.";
    joins_resource_instructions: Bndlib(6, 3, 0)
        => "`Include-Resource` counts beside `-includeresource`. Before, Maven's resources and embedded dependencies \
            are then left out.";
    requires_jre_for_java_1: Bndlib(6, 3, 0) => "Classes for Java 1.1 require `osgi.ee=JRE` in the place of `JavaSE`.";
    imports_java_for_any_release: Bndlib(7, 0, 0)
        => "`java.*` is imported unless the class path has a framework older than OSGi R7.";
    substitutes_only_versioned_exports: Bndlib(7, 1, 0)
        => "An export is imported back only if it has a version of its own.";
    reads_provider_packages: Bndlib(7, 1, 0)
        => "`@ProviderType` on a package narrows the import of a bundle that implements one of its interfaces.";
    warns_of_duplicates: Bndlib(7, 1, 0) => "A resource that overwrites another one gives a warning.";
    sorts_parameters: Bndlib(7, 2, 0)
        => "In a jar's OSGi headers, the parameters of a clause are sorted, and blanks and needless quotes are dropped.";
    refuses_unreadable_class_path: Bndlib(7, 3, 0) => "A file on `Bundle-ClassPath` that is no jar is an error.";

    writes_project_url: Felix(3, 3, 0) until(5, 1, 3) except(5, 1, 1)
        => "`addDefaultImplementationEntries` also gives `Implementation-URL`.";
    selects_any_transitive_dependency: Felix(4, 2, 0)
        => "A clause of `Embed-Dependency` or `excludeDependencies` can select a transitive dependency without those \
            that lead to it.";
    has_archiver_3: Felix(5, 1, 1) except(5, 1, 2)
        => "`Build-Jdk-Spec` takes the place of `Build-Jdk` and `Built-By`. `Implementation-Vendor-Id` is gone, and \
            `Specification-Version` has two numbers.";
    ignores_manifest_entries: Felix(5, 1, 1) until(5, 1, 2) => "The `manifestEntries` of `archive` are ignored.";
    sorts_clauses: Felix(5, 1, 1) until(5, 1, 2)
        => "Packages, capabilities and components are sorted by name, and attributes lose their types.";
    bundle_is_reproducible: Felix(5, 1, 3) => "`outputTimestamp` makes the goal `bundle` reproducible.";
    manifest_is_reproducible: Felix(5, 1, 4) => "`outputTimestamp` and `-reproducible` make the goal `manifest` reproducible.";
    lays_out_required_bundles: Felix(5, 1, 7) => "`niceManifest` also applies to `Require-Bundle` and `Bundle-ClassPath`.";
    dates_entries_by_timestamp: Felix(6, 0, 2)
        => "A reproducible jar's entries have the time of `outputTimestamp`, and no longer 1 February 1980.";
    skips_pom_dependencies: Felix(6, 1, 2) => "`Embed-Dependency` passes over a dependency of type `pom`.";
    includes_module_descriptor: Felix(6, 2, 0)
        => "`module-info.class` is always included, and its folder no longer counts among the project's packages.";

    process_is_reproducible: BndPlugin(5, 2, 0) => "`outputTimestamp` makes the bundle reproducible.";
    timestamp_wins: BndPlugin(6, 2, 0)
        => "`outputTimestamp` wins over `-reproducible`, and gives the entries their time.";
    output_is_classes: BndPlugin(6, 4, 0) => "`${project.output}` is the folder of classes, and no longer `target`.";
}

impl Dialect {
    pub fn of(tools: Tools) -> Self {
        BEHAVIOURS.iter().fold(Self::without_behaviours(tools), |dialect, it| dialect.with(it, it.belongs_to(tools)))
    }

    pub fn has(mut self, behaviour: &Behaviour) -> bool {
        *(behaviour.field)(&mut self)
    }

    /// The same but for one behaviour, to find out what that one changes.
    pub fn with(mut self, behaviour: &Behaviour, has_it: bool) -> Self {
        *(behaviour.field)(&mut self) = has_it;
        self
    }

    /// The behaviours that only one of the two has.
    pub fn differences(self, other: Self) -> impl Iterator<Item = &'static Behaviour> {
        BEHAVIOURS.iter().filter(move |it| self.has(it) != other.has(it))
    }
}

impl Default for Dialect {
    fn default() -> Self {
        Self::of(Tools::usual(Family::Bnd))
    }
}

/// As `compatibility` takes it.
impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tools.fmt(f)
    }
}
