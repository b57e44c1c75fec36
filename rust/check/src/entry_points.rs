//! The classes that a container creates: the activator, and the components of Declarative Services.

use std::rc::Rc;

use sheaf_archive::folder_of;
use sheaf_classfile::{Slot, classes_in};
use sheaf_diagnostics::Code;
use sheaf_osgi::matches_wildcard;
use sheaf_resolve::SYSTEM;
use sheaf_xml::{Document, Element};

use crate::advice::Advisor;
use crate::fault::{Fault, dotted};
use crate::space::{ClassSpace, Defined};
use crate::subject::Subject;
use crate::{Finding, linker, members};

const ACTIVATOR: &str = "org/osgi/framework/BundleActivator";

/// What is wrong, and the remedy.
type Flaw = (String, String);

struct Creator<'a> {
    subject: &'a Subject,
    space: &'a ClassSpace<'a>,
    advisor: &'a Advisor<'a>,
}

pub fn findings<'a>(subject: &'a Subject, space: &'a ClassSpace<'a>, advisor: &'a Advisor<'a>) -> Vec<Finding> {
    let (creator, headers, mut found) = (Creator { subject, space, advisor }, &subject.content.headers, Vec::new());
    // A framework starts no fragment.
    let activator = headers.get("Bundle-Activator").map(str::trim).filter(|_| headers.get("Fragment-Host").is_none());
    if let Some(name) = activator.filter(|name| !name.is_empty())
        && let Err((flaw, remedy)) = creator.activator(name)
    {
        found.push(Finding::new(Code::BrokenActivator, name, format!("The activator {name} {flaw}"), remedy));
    }
    for path in headers.clauses("Service-Component").iter() {
        found.extend(creator.descriptions(path.name.trim_start_matches('/')));
    }
    found
}

impl Creator<'_> {
    fn activator(&self, name: &str) -> Result<(), Flaw> {
        let Some(class) = self.instantiable(name, 0)? else { return Ok(()) };
        let api = self.space.load(class.loader, ACTIVATOR).ok().flatten();
        if api.is_some_and(|api| api.loader != SYSTEM) {
            let remedy = "Import org.osgi.framework, and embed no copy of it.";
            return Err(("implements a copy of BundleActivator, and not the framework's".into(), remedy.into()));
        }
        implements(&class, ACTIVATOR)
    }

    /// Only the last part of a path may hold wildcards.
    fn descriptions(&self, path: &str) -> Vec<Finding> {
        let Some(parts) = self.space.loaders.content(self.space.loaders.own) else { return Vec::new() };
        let files: Vec<_> = if path.contains('*') {
            let beside = parts.iter().flat_map(|part| part.jar.files_in(folder_of(path)));
            beside.filter(|(name, _)| matches_wildcard(path, name)).collect()
        } else {
            parts.iter().filter_map(|part| Some((path, part.jar.get(path)?))).collect()
        };
        let broken = |name: &str, message, remedy: &str| Finding::new(Code::BrokenComponent, name, message, remedy);
        if files.is_empty() && !path.contains('*') {
            let message = format!("Service-Component names {path}, which the bundle does not hold");
            return vec![broken(path, message, "Pack the description, or take it out of Service-Component.")];
        }
        let mut found = Vec::new();
        for (file, entry) in files {
            let bytes = entry.read().map_err(|fault| fault.to_string());
            match bytes
                .and_then(|bytes| Document::parse(&bytes).map_err(|it| format!("line {}: {}", it.line, it.reason)))
            {
                Err(fault) => found.push(broken(file, format!("{file} cannot be read: {fault}"), "Correct the XML.")),
                Ok(document) => {
                    for component in document.elements().filter(|it| it.name() == "component") {
                        let Some(class) = values(component, "implementation", "class").next() else { continue };
                        let Err((flaw, remedy)) = self.component(component, class) else { continue };
                        found.push(broken(class, format!("The component {class} of {file} {flaw}"), &remedy));
                    }
                }
            }
        }
        found
    }

    fn component(&self, description: Element<'_>, name: &str) -> Result<(), Flaw> {
        let parameters = description.get("init").and_then(|it| it.trim().parse().ok()).unwrap_or(0);
        let services = description.children().filter(|it| it.name() == "service");
        let services: Vec<_> = services.flat_map(|it| values(it, "provide", "interface")).collect();
        let is_optional = |name: &&str| {
            let binary = name.replace('.', "/");
            self.space.load(self.space.loaders.own, &binary).is_err_and(|fault| self.space.is_expected(&fault, &binary))
        };
        // Code enables a disabled one once it has found what that needs. A delayed one is created for the first user of its
        // service, and without the service's package there is none.
        let is_delayed = description.get("immediate") != Some("true") && !services.is_empty();
        if (description.get("enabled") == Some("false") || is_delayed && services.iter().any(is_optional))
            && is_optional(&name)
        {
            return Ok(());
        }
        let Some(class) = self.instantiable(name, parameters)? else { return Ok(()) };
        for service in services.iter().map(|it| it.replace('.', "/")) {
            self.space.load(class.loader, &service).map_err(|it| self.flaw("cannot offer its service", &it))?;
            implements(&class, &service)?;
        }
        // Looking up one method by reflection loads the types of all that the class declares.
        if description.get("activate").or(values(description, "reference", "bind").next()).is_some() {
            for used in
                class.shape.methods.iter().filter(|it| it.name != "<init>").flat_map(|it| classes_in(&it.descriptor))
            {
                self.space
                    .load(class.loader, used)
                    .map_err(|it| self.flaw("has a method that cannot be looked up", &it))?;
            }
        }
        Ok(())
    }

    /// The class, if it has a public constructor with that many parameters.
    fn instantiable(&self, name: &str, parameters: usize) -> Result<Option<Rc<Defined>>, Flaw> {
        let binary = name.replace('.', "/");
        let loaded = self.space.load(self.space.loaders.own, &binary);
        let Some(class) = loaded.map_err(|fault| self.flaw("cannot be loaded", &fault))? else { return Ok(None) };
        let own = |it: &Defined| self.subject.classes.get(&it.shape.name).filter(|_| self.space.is_own(&it.shape.name));
        let breakage = class.lineage().filter_map(own).flat_map(|own| linker::breakages(own, self.space)).next();
        if let Some(breakage) = breakage {
            return Err(self.flaw(&format!("cannot be verified, since it {}", breakage.action), &breakage.fault));
        }
        let fits = |it: &Slot| it.access.is_public() && (it.descriptor == "()V") == (parameters == 0);
        let (access, has_constructor) = (class.shape.access, class.methods_named("<init>").any(fits));
        if !access.is_public() || access.is_abstract() || !has_constructor {
            let remedy = "Make it a public class that is not abstract, with a public constructor.";
            return Err(("cannot be created".into(), remedy.into()));
        }
        // Looking up one public constructor loads the types of all.
        let public = class.methods_named("<init>").filter(|it| it.access.is_public());
        for used in public.flat_map(|it| classes_in(&it.descriptor)) {
            self.space
                .load(class.loader, used)
                .map_err(|it| self.flaw("has a constructor that cannot be looked up", &it))?;
        }
        Ok(Some(class))
    }

    fn flaw(&self, effect: &str, fault: &Fault) -> Flaw {
        let cause = self.advisor.finding(fault);
        (format!("{effect}: {}", cause.message), cause.remedy)
    }
}

/// The supertypes of an unknown class are unknown, but its name is.
fn implements(class: &Defined, wanted: &str) -> Result<(), Flaw> {
    if !class.is_complete || members::supertypes(class).iter().any(|it| it.shape.name == wanted) {
        return Ok(());
    }
    Err((format!("does not implement {}", dotted(wanted)), "Implement it, or name another class.".into()))
}

fn values<'a>(parent: Element<'a>, child: &'a str, attribute: &'a str) -> impl Iterator<Item = &'a str> {
    parent.children().filter(move |it| it.name() == child).filter_map(move |it| it.get(attribute))
}
