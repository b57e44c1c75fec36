//! The rows about class files, annotations, descriptors and modules.

macro_rules! with_annotation_rows {
    ($($rows:tt)*) => { behaviours! { $($rows)*
        reads_bnd_versioning: Bndlib(3, 0, 0) until(4, 0, 0)
            => "`@Version`, `@Export` and `@ProviderType` of `aQute.bnd.annotation` count.";
        reads_bnd_components: Bndlib(3, 0, 0) until(4, 0, 0)
            => "The annotations of `aQute.bnd.annotation.component` and `.metatype` give XML. Sheaf fails on them.";
        imports_method_types: Bndlib(3, 2, 0) => "A type that only a method reference's signature names is imported.";
        infers_multiple_references: Bndlib(3, 2, 0) => "`@Reference` on a collection has the cardinality `0..n`.";
        writes_oldest_metatype: Bndlib(3, 2, 0) => "Metatype XML has the namespace 1.2 where that is enough, and not 1.3.";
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
        reads_bundle_annotations: Bndlib(4, 0, 0)
            => "`@Export`, `@Capability`, `@Requirement` and `@Header` count, also on other annotations.";
        writes_empty_option_labels: Bndlib(4, 0, 0) => "A Metatype `@Option` without a label has `label=\"\"`.";
        refuses_component_interfaces: Bndlib(4, 0, 0) => "`@Component` on an interface or an enum is an error.";
        flattens_version_filters: Bndlib(4, 1, 0) => "The version range of a `@Requirement` has no `(&...)` of its own.";
        provides_marked_packages: Bndlib(4, 1, 0)
            => "`@ProviderType` on a package of the bundle, or of a jar without a manifest, narrows every import of it.";
        requires_extender_once: Bndlib(4, 1, 0)
            => "Where `@Component` itself requires the extender, no second requirement is added.";
        writes_properties_first: Bndlib(4, 1, 0) => "A component's XML has the properties first and the class last.";
        ranks_property_sources: Bndlib(4, 1, 0)
            => "The defaults of `@Modified` and `@Deactivate` override those of `@Activate`, wherever the methods stand.";
        omits_matched_components: Bndlib(4, 1, 0) => "`Service-Component` leaves out the files that its patterns match.";
        imports_class_for_name: Bndlib(4, 2, 0)
            => "The constant in `Class.forName` is imported from any class, and not only from one for Java 1.4 or earlier.";
        imports_component_types: Bndlib(4, 2, 0)
            => "The packages of a component's references are imported, and its own exported ones are imported back.";
        refuses_unfit_fields: Bndlib(4, 2, 0)
            => "`@Reference` on a field whose modifiers or type contradict its policy is an error.";
        lists_service_uses: Bndlib(4, 3, 0) => "A component's `osgi.service` capability has `uses:`.";
        writes_character_defaults: Bndlib(4, 3, 0) => "A `char` default in Metatype XML is the character, and not its number.";
        enforces_component_maximum: Bndlib(4, 3, 0)
            => "A component above the maximum version in `-dsannotations-options` is an error.";
        reads_noclassforname: Bndlib(4, 3, 0) => "`-noclassforname` counts.";
        reads_beans_xml: Bndlib(4, 3, 0) => "`META-INF/beans.xml` makes CDI beans, which require the extender `osgi.cdi`.";
        completes_service_files: Bndlib(4, 3, 0)
            => "The provider of an `osgi.serviceloader` capability is added to `META-INF/services`.";
        keeps_property_order: Bndlib(5, 0, 0)
            => "A component's properties stand in the order of the source, and not in that of a hash table.";
        provides_component_factories: Bndlib(5, 2, 0) => "A factory component provides the service `ComponentFactory`.";
        imports_referenced: Bndlib(5, 2, 0) => "The classes in `@Referenced` are imported.";
        lists_all_module_packages: Bndlib(5, 3, 0)
            => "`module-info.class` lists every package, and not only those that it exports, opens or provides from.";
        passes_on_optional_imports: Bndlib(6, 3, 0) => "An import that is optional in an embedded jar stays optional.";
        opens_module: Bndlib(6, 3, 0) => "`-jpms-module-info` makes an open module by default, and not only where an extender is required.";
        omits_nested_from_module: Bndlib(6, 3, 0) => "`module-info.class` leaves out the packages of embedded jars.";
        reads_releases: Bndlib(7, 0, 0)
            => "Files in `META-INF/versions` give `Multi-Release`, and a manifest and module descriptor for each release. \
                A dependency's descriptor there names its module.";
        skips_any_service: Bndlib(7, 0, 0) => "A reference to `AnyService` gives no requirement.";
        reads_service_files: Bndlib(7, 1, 0) => "Annotations in the comments of `META-INF/services` files count.";
        shortens_nested_names: Bndlib(7, 1, 0) => "`${@class-short}` of a nested class leaves out the class around it.";
        cleans_module_names: Bndlib(7, 1, 0) => "A module name from a jar's or bundle's name has dots for its punctuation.";
        imports_proxied_types: Bndlib(7, 2, 0)
            => "The types in the methods of an interface that `Proxy.newProxyInstance` gets are imported.";
        copies_described_packages: Bndlib(7, 2, 0) => "`-conditionalpackage` also copies packages that only XML names.";
        keeps_one_main_class: Bndlib(7, 2, 0)
            => "`@Header` adds no second value to `Main-Class` or `Bundle-Name`.";
        quotes_service_headers: Bndlib(7, 2, 0)
            => "In `Import-Service` and `Export-Service`, a filter or any other value with `=` has quotes.";
        refuses_unusable_components: Bndlib(7, 3, 0)
            => "A component that can never start, such as one without a usable constructor, is an error.";
        reads_persistence_units: Felix(3, 2, 0) => "The units in `Meta-Persistence` give capabilities and requirements.";
        names_blueprint_services: Felix(3, 3, 0) => "A Blueprint service has the attribute `osgi.service.blueprint.compname`.";
        tolerates_misplaced_classes: Felix(3, 4, 0) until(6, 0, 0)
            => "A class outside its package's folder is only a warning.";
    } };
}
