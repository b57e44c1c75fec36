//! Checks that the framework can load and instantiate the Bundle-Activator, and the activation policy.

use std::sync::Arc;

use sheaf_classfile::package_of;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::Subject;
use crate::class::ScannedClass;
use crate::package;

const HEADER: &str = "Bundle-Activator";
const INTERFACE: &str = "org.osgi.framework.BundleActivator";
const POLICY: &str = "Bundle-ActivationPolicy";
const FULL_NAME: &str = "Write the class's name with its package, as in com.acme.Start.";
/// Private-Package would take the place of maven-bundle-plugin's default, which has the project's own packages.
const INCLUDE: &str = "Correct the name, or copy its package in with -includepackage.";

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    policy(subject, out);
    let raw = subject.inputs.instructions.properties().get(HEADER).unwrap_or_default();
    let Some(name) = subject.headers.get(HEADER).map(str::trim).or(raw.contains('$').then_some("")) else { return };
    let faults = subject.types.space.classes.get(name).map(|class| class_faults(subject, class, out));
    let error = |message: String| subject.at(HEADER, Diagnostic::error(Code::InvalidActivator, message));
    let messages = match faults {
        Some(faults) => {
            let remedy = "Make it a public, concrete class that implements BundleActivator and has a public constructor without arguments.";
            faults.into_iter().map(|fault| error(fault).remedy(remedy)).collect()
        }
        None if name.is_empty() => {
            let message =
                format!("A Bundle-Activator header is present but no activator class was found using the macro {raw}");
            vec![error(message).remedy("Let the macro give a class of the bundle, or remove the header.")]
        }
        None if name.contains(',') => {
            let message = format!(
                "The Bundle-Activator header only supports a single type. The following types were found: {name}. \
                 This usually happens when a macro resolves to multiple types"
            );
            vec![error(message).remedy("Name one class, or narrow the macro.")]
        }
        None if !package::is_qualified_name(name) => {
            let message = format!("A Bundle-Activator header is present and its value is not a valid type name {name}");
            vec![error(message).remedy(FULL_NAME)]
        }
        None if package_of(name) == package::DEFAULT => {
            vec![
                error("The Bundle Activator is not in the bundle and it is in the default package".to_owned())
                    .remedy(FULL_NAME),
            ]
        }
        None if subject.wiring.import(package_of(name)).is_some() => {
            let message = format!(
                "Bundle-Activator {name} is being imported into the bundle rather than being contained inside it. \
                 This is usually a bundle packaging error"
            );
            vec![subject.at(HEADER, Diagnostic::warning(Code::ImportedActivator, message)).remedy(INCLUDE)]
        }
        None => vec![
            error(format!("Bundle-Activator not found on the bundle class path nor in imports: {name}"))
                .remedy(INCLUDE),
        ],
    };
    out.extend(messages);
}

fn class_faults(subject: &Subject<'_>, class: &Arc<ScannedClass>, out: &mut Diagnostics) -> Vec<String> {
    let name = &class.name;
    if class.access.is_interface() {
        return vec![format!("The Bundle Activator {name} is an interface and therefore cannot be instantiated.")];
    }
    let lacks_interface = lacks_interface(subject, class, out);
    // bnd cannot tell without the interface, and builds.
    let is_error = lacks_interface && subject.types.find_in_project(INTERFACE, out).is_some();
    let not_implemented = format!("The Bundle Activator {name} does not implement BundleActivator.");
    if lacks_interface && !is_error {
        let remedy = "Have it implement org.osgi.framework.BundleActivator, or name another class.";
        out.push(subject.at(HEADER, Diagnostic::warning(Code::InvalidActivator, &not_implemented)).remedy(remedy));
    }
    let faults = [
        (
            class.access.is_abstract(),
            format!("The Bundle Activator {name} is abstract and therefore cannot be instantiated."),
        ),
        (!class.access.is_public(), format!("Bundle Activator classes must be public, and {name} is not.")),
        (
            !class.has_public_default_constructor,
            format!("Bundle Activator classes must have a public zero-argument constructor and {name} does not."),
        ),
        (is_error, not_implemented),
    ];
    faults.into_iter().filter_map(|(holds, fault)| holds.then_some(fault)).collect()
}

/// Only if every supertype is known, since one that is off the class path may implement it. None of the JDK's does.
fn lacks_interface(subject: &Subject<'_>, class: &Arc<ScannedClass>, out: &mut Diagnostics) -> bool {
    let interfaces = subject.types.interfaces(class, out);
    let top = subject.types.lineage(class, out).pop().and_then(|last| last.parent.clone());
    let is_known = |name: &String| package::is_java(package_of(name)) || subject.types.find(name, out).is_some();
    !interfaces.contains(INTERFACE) && interfaces.iter().chain(&top).all(is_known)
}

fn policy(subject: &Subject<'_>, out: &mut Diagnostics) {
    let Some(value) = subject.headers.get(POLICY) else { return };
    let fault = match &subject.clauses(POLICY)[..] {
        [] => "is set but has no argument",
        [only] if only.name == "lazy" => return,
        [_] => "set but is not set to lazy:",
        _ => "has too many arguments",
    };
    let message = Diagnostic::warning(Code::InvalidActivationPolicy, format!("{POLICY} {fault} {value}"));
    out.push(subject.at(POLICY, message).remedy("Write lazy, or remove the header: starting at once is the default."));
}
