//! Which versions have which behaviour. A test writes the table in `docs/migrating.md` from it.

use std::fmt;

use crate::{Family, Tools, Version};

behaviours! {
    reads_bnd_versioning: Bndlib(3, 0, 0) until(4, 0, 0)
        => "`@Version`, `@Export` and `@ProviderType` of `aQute.bnd.annotation` count.";
    reads_bnd_components: Bndlib(3, 0, 0) until(4, 0, 0)
        => "The annotations of `aQute.bnd.annotation.component` and `.metatype` give XML.";
    imports_method_types: Bndlib(3, 2, 0) => "A type that only a method reference's signature names is imported.";
    infers_multiple_references: Bndlib(3, 2, 0) => "`@Reference` on a collection has the cardinality `0..n`.";
    writes_oldest_metatype: Bndlib(3, 2, 0)
        => "Metatype XML has the namespace 1.2 where that is enough, and not 1.3.";
    respells_dynamic_imports: Bndlib(3, 4, 0) => "`DynamicImport-Package` loses its blanks.";
    imports_frame_types: Bndlib(3, 4, 0) => "A type that only a local variable has is imported if the JVM checks it.";
    imports_interface_bounds: Bndlib(3, 4, 0) => "An interface that only bounds a type parameter is imported.";
    requires_components_1_3: Bndlib(3, 4, 0)
        => "A component's XML has at least the namespace 1.3, so its bundle requires the extender `osgi.component`.";
    keeps_single_item_arrays: Bndlib(3, 4, 0) => "A default that is an array of one item gives an array property.";
    names_properties_by_type: Bndlib(3, 4, 0)
        => "`PREFIX_`, `$_$` and a lone `value` element decide a property's name, as in OSGi R7.";
    describes_conditional_packages: Bndlib(3, 4, 0) until(7, 2, 0)
        => "The components in a package that `-conditionalpackage` copies get their XML.";
    module_sets_environment: Bndlib(3, 4, 0) until(4, 2, 0)
        => "`module-info.class` counts for `osgi.ee`, so a bundle with one requires Java 9.";
    lists_manifest_folder: Bndlib(4, 0, 0)
        => "The jar has an entry for the folder `META-INF/` even if only the manifest is in it.";
    reads_bundle_annotations: Bndlib(4, 0, 0)
        => "`@Export`, `@Capability`, `@Requirement` and `@Header` count, also on other annotations.";
    writes_empty_option_labels: Bndlib(4, 0, 0) => "A Metatype `@Option` without a label has `label=\"\"`.";
    refuses_component_interfaces: Bndlib(4, 0, 0) => "`@Component` on an interface or an enum is an error.";
    selects_all_contracts: Bndlib(4, 1, 0)
        => "`-contract: *` is the default, so a contract on the class path takes the place of version ranges.";
    exports_contents_once: Bndlib(4, 1, 0)
        => "A pattern that stands in both `Export-Package` and `-exportcontents` exports a package once.";
    skips_host_packages: Bndlib(4, 1, 0) => "A fragment does not import the packages of its host.";
    skips_gitignore: Bndlib(4, 1, 0) => "A folder in `Include-Resource` leaves `.gitignore` behind.";
    writes_release_as_number: Bndlib(4, 1, 0) => "`osgi.ee` has `version=9` in the place of `version=9.0`.";
    flattens_version_filters: Bndlib(4, 1, 0) => "The version range of a `@Requirement` has no `(&...)` of its own.";
    provides_marked_packages: Bndlib(4, 1, 0)
        => "`@ProviderType` on a package of the bundle, or of a jar without a manifest, narrows every import of it.";
    requires_extender_once: Bndlib(4, 1, 0)
        => "Where `@Component` itself requires the extender, no second requirement is added.";
    writes_properties_first: Bndlib(4, 1, 0) => "A component's XML has the properties first and the class last.";
    ranks_property_sources: Bndlib(4, 1, 0)
        => "The defaults of `@Modified` and `@Deactivate` override those of `@Activate`, wherever the methods stand.";
    omits_matched_components: Bndlib(4, 1, 0) => "`Service-Component` leaves out the files that its patterns match.";
    skips_required_packages: Bndlib(4, 2, 0) => "Packages that `Require-Bundle` brings are not imported.";
    imports_class_for_name: Bndlib(4, 2, 0)
        => "The constant in `Class.forName` is imported from any class, and not only from one for Java 1.4 or earlier.";
    imports_component_types: Bndlib(4, 2, 0)
        => "The packages of a component's references are imported, and its own exported ones are imported back.";
    refuses_unfit_fields: Bndlib(4, 2, 0)
        => "`@Reference` on a field whose modifiers or type contradict its policy is an error.";
    lists_service_uses: Bndlib(4, 3, 0) => "A component's `osgi.service` capability has `uses:`.";
    writes_character_defaults: Bndlib(4, 3, 0)
        => "A `char` default in Metatype XML is the character, and not its number.";
    enforces_component_maximum: Bndlib(4, 3, 0)
        => "A component above the maximum version in `-dsannotations-options` is an error.";
    reads_noclassforname: Bndlib(4, 3, 0) => "`-noclassforname` counts.";
    reads_beans_xml: Bndlib(4, 3, 0) => "`META-INF/beans.xml` makes CDI beans, which require the extender `osgi.cdi`.";
    completes_service_files: Bndlib(4, 3, 0)
        => "The provider of an `osgi.serviceloader` capability is added to `META-INF/services`.";
    sorts_copied_packages: Bndlib(5, 0, 0)
        => "The packages that one pattern selects stand in the order of the class path in `Private-Package` and \
            `${packages}`, and no longer in that of a hash table.";
    keeps_property_order: Bndlib(5, 0, 0)
        => "A component's properties stand in the order of the source, and not in that of a hash table.";
    names_folder_sections: Bndlib(5, 1, 0) => "`-namesection` can select a folder.";
    imports_java: Bndlib(5, 2, 0)
        => "`java.*` is imported if a class is for Java 11 or later, or `org.osgi.framework` is imported at 1.9 or \
            later. Otherwise even a `java.*` that `Import-Package` names is dropped.";
    provides_component_factories: Bndlib(5, 2, 0) => "A factory component provides the service `ComponentFactory`.";
    imports_referenced: Bndlib(5, 2, 0) => "The classes in `@Referenced` are imported.";
    words_unused_privatepackage: Bndlib(5, 3, 0)
        => "The warning `Unused Private-Package instructions` starts with `Unused -privatepackage instructions`.";
    keeps_java_resolution: Bndlib(5, 3, 0) => "An import of `java.*` keeps its `resolution:`.";
    lists_all_module_packages: Bndlib(5, 3, 0)
        => "`module-info.class` lists every package, and not only those that it exports, opens or provides from.";
    baselines_package_annotations: Bndlib(6, 0, 0) => "In a baseline, the annotations of a package count.";
    joins_resource_instructions: Bndlib(6, 3, 0)
        => "`Include-Resource` counts beside `-includeresource`. Before, Maven's resources and embedded dependencies \
            are then left out.";
    requires_jre_for_java_1: Bndlib(6, 3, 0) => "Classes for Java 1.1 require `osgi.ee=JRE` in the place of `JavaSE`.";
    passes_on_optional_imports: Bndlib(6, 3, 0) => "An import that is optional in an embedded jar stays optional.";
    opens_module: Bndlib(6, 3, 0)
        => "`-jpms-module-info` makes an open module by default, and not only where an extender is required.";
    lists_sources_in_module: Bndlib(6, 3, 0) until(7, 0, 0)
        => "`module-info.class` lists the folders of `-sources` among its packages.";
    omits_nested_from_module: Bndlib(6, 3, 0) => "`module-info.class` leaves out the packages of embedded jars.";
    imports_java_for_any_release: Bndlib(7, 0, 0)
        => "`java.*` is imported unless the class path has a framework older than OSGi R7.";
    reads_releases: Bndlib(7, 0, 0)
        => "Files in `META-INF/versions` give `Multi-Release`, and a manifest and module descriptor for each release. \
            A dependency's descriptor there names its module.";
    skips_any_service: Bndlib(7, 0, 0) => "A reference to `AnyService` gives no requirement.";
    substitutes_only_versioned_exports: Bndlib(7, 1, 0)
        => "An export is imported back only if it has a version of its own.";
    reads_provider_packages: Bndlib(7, 1, 0)
        => "`@ProviderType` on a package narrows the import of a bundle that implements one of its interfaces.";
    warns_of_duplicates: Bndlib(7, 1, 0) => "A resource that overwrites another one gives a warning.";
    reads_service_files: Bndlib(7, 1, 0) => "Annotations in the comments of `META-INF/services` files count.";
    shortens_nested_names: Bndlib(7, 1, 0) => "`${@class-short}` of a nested class leaves out the class around it.";
    cleans_module_names: Bndlib(7, 1, 0) => "A module name from a jar's or bundle's name has dots for its punctuation.";
    baselines_closed_as_final: Bndlib(7, 1, 0)
        => "In a baseline, a type without a constructor that clients see counts as final.";
    excuses_whole_packages: Bndlib(7, 1, 0)
        => "A package whose changes `@BaselineIgnore` excuses keeps its version, and needs no micro increase.";
    sorts_parameters: Bndlib(7, 2, 0)
        => "In a jar's OSGi headers, the parameters of a clause are sorted, and blanks and needless quotes are \
            dropped.";
    imports_proxied_types: Bndlib(7, 2, 0)
        => "The types in the methods of an interface that `Proxy.newProxyInstance` gets are imported.";
    copies_described_packages: Bndlib(7, 2, 0) => "`-conditionalpackage` also copies packages that only XML names.";
    keeps_one_main_class: Bndlib(7, 2, 0)
        => "`@Header` adds no second value to `Main-Class` or `Bundle-Name`.";
    quotes_service_headers: Bndlib(7, 2, 0)
        => "In `Import-Service` and `Export-Service`, a filter or any other value with `=` has quotes.";
    refuses_unreadable_class_path: Bndlib(7, 3, 0) => "A file on `Bundle-ClassPath` that is no jar is an error.";
    needs_component_constructor: Bndlib(7, 3, 0) => "A component without a usable constructor is an error.";

    reads_persistence_units: Felix(3, 2, 0) => "The units in `Meta-Persistence` give capabilities and requirements.";
    writes_project_url: Felix(3, 3, 0) until(5, 1, 3) except(5, 1, 1)
        => "`addDefaultImplementationEntries` also gives `Implementation-URL`.";
    names_blueprint_services: Felix(3, 3, 0)
        => "A Blueprint service has the attribute `osgi.service.blueprint.compname`.";
    tolerates_misplaced_classes: Felix(3, 4, 0) until(6, 0, 0)
        => "A class outside its package's folder is only a warning.";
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
    manifest_is_reproducible: Felix(5, 1, 4)
        => "`outputTimestamp` and `-reproducible` make the goal `manifest` reproducible.";
    lays_out_required_bundles: Felix(5, 1, 7)
        => "`niceManifest` also applies to `Require-Bundle` and `Bundle-ClassPath`.";
    dates_entries_by_timestamp: Felix(6, 0, 2)
        => "A reproducible jar's entries have the time of `outputTimestamp`, and no longer 1 February 1980.";
    records_capabilities: Felix(6, 1, 0)
        => "An OBR record has `Provide-Capability`, and reads `version:Version` on an export.";
    titles_every_record: Felix(6, 1, 0) => "An OBR record without a `Bundle-Name` has its id as `presentationname`.";
    skips_pom_dependencies: Felix(6, 1, 2) => "`Embed-Dependency` passes over a dependency of type `pom`.";
    includes_module_descriptor: Felix(6, 2, 0)
        => "`module-info.class` is always included, and its folder no longer counts among the project's packages.";

    process_is_reproducible: BndPlugin(5, 2, 0) => "`outputTimestamp` keeps the time and the tool out of the manifest.";
    keeps_fragment_name: BndPlugin(6, 0, 0)
        => "Under `artifactFragment`, the tests keep a written `Bundle-SymbolicName`.";
    reads_timestamp: BndPlugin(6, 2, 0)
        => "`-reproducible` counts, with the value of `outputTimestamp`. One character there switches it off.";
    unpacks_war: BndPlugin(6, 4, 0) => "The goal `jar` also unpacks a war into `webappDirectory`.";
    output_is_classes: BndPlugin(6, 4, 0) => "`${project.output}` is the folder of classes, and no longer `target`.";
}

/// The part of a build whose version decides a behaviour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Component {
    Bndlib,
    /// maven-bundle-plugin.
    Felix,
    /// bnd-maven-plugin.
    BndPlugin,
}

/// Something that some versions do and others do not.
#[derive(Debug)]
pub struct Behaviour {
    /// The name of its field.
    pub name: &'static str,
    pub component: Component,
    /// The first version that has it.
    pub since: Version,
    /// The first version that no longer has it.
    pub until: Option<Version>,
    /// A version in between that lacks it.
    pub except: Option<Version>,
    /// What a version that has it does, as a sentence of the manual.
    pub meaning: &'static str,
    field: fn(&mut Dialect) -> &mut bool,
}

impl Behaviour {
    fn belongs_to(&self, tools: Tools) -> bool {
        let version = match self.component {
            Component::Bndlib => tools.bndlib,
            Component::Felix => tools.felix,
            Component::BndPlugin => tools.bnd_plugin,
        };
        version >= self.since && self.until.is_none_or(|until| version < until) && self.except != Some(version)
    }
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

    /// This dialect, with some behaviours as `other` has them.
    pub fn with_those_of(self, other: Self, behaviours: &[&Behaviour]) -> Self {
        behaviours.iter().fold(self, |dialect, it| dialect.with(it, other.has(it)))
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
