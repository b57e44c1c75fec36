//! The macros about packages.

use std::collections::BTreeSet;

use sheaf_instructions::Selector;
use sheaf_osgi::Clause;

use super::Answer;
use crate::class_space::ClassSpace;
use crate::files::Content;
use crate::{ClassPath, Wiring, package};

/// `${packages;QUERY;PATTERN}`. As in bnd, a second query is ignored.
pub fn packages(content: &Content, space: &ClassSpace, args: &[&str]) -> Answer {
    let query = args.first().map_or("ANY".to_owned(), |query| query.trim().to_ascii_uppercase());
    let selector = match (query.as_str(), args.get(1)) {
        ("ANY" | "VERSIONED" | "CONDITIONAL", _) => Selector::new("*"),
        ("NAMED" | "ANNOTATED", Some(pattern)) => Selector::new(pattern.trim()),
        ("NAMED" | "ANNOTATED", None) => return Err(format!("${{packages}} needs a pattern after {query}")),
        _ => return Err(format!("${{packages}} has no query {query}")),
    };
    let selector = selector.map_err(|error| error.message)?;
    let selected = space.packages.iter().filter(|(name, declared)| match query.as_str() {
        "VERSIONED" => declared.params.has("version"),
        "CONDITIONAL" => content.conditional.contains(*name),
        "ANNOTATED" => {
            let mut annotations = space.package_info(name).into_iter().flat_map(|info| &info.annotation_types);
            annotations.any(|annotation| selector.matches(annotation)) != selector.is_negated()
        }
        _ => selector.matches(name) != selector.is_negated(),
    });
    Ok(selected.map(|(name, _)| name.as_str()).collect::<Vec<_>>().join(","))
}

pub fn names<'a>(clauses: impl Iterator<Item = &'a Clause>) -> String {
    clauses.map(|clause| clause.name.as_str()).collect::<Vec<_>>().join(",")
}

/// `${exporters;PACKAGE}`: the libraries that hold a package.
pub fn exporters(class_path: &ClassPath, args: &[&str]) -> Answer {
    let [name] = args else { return Err("${exporters;<packagename>} takes one package".to_owned()) };
    Ok(class_path.holders(&package::folder(name)).map(|library| library.name.as_str()).collect::<Vec<_>>().join(","))
}

/// `${packageattribute;PACKAGE;ATTRIBUTE}`: what a package declares itself.
pub fn attribute(space: &ClassSpace, args: &[&str]) -> Answer {
    let (name, key) = match args {
        [name] => (name, "version"),
        [name, key] => (name, *key),
        _ => return Err("${packageattribute;<packagename>[;<attributename>]} takes one or two arguments".to_owned()),
    };
    Ok(space
        .packages
        .get(*name)
        .and_then(|declared| declared.params.get(key))
        .unwrap_or(if key == "version" { "0" } else { "" })
        .to_owned())
}

/// `${permissions;KIND;...}`: the lines of `OSGI-INF/permissions.perm`.
pub fn permissions(wiring: &Wiring, args: &[&str]) -> Answer {
    let mut kinds = BTreeSet::new();
    for kind in args.iter().map(|kind| kind.trim().to_ascii_lowercase()) {
        match kind.as_str() {
            "all" | "permissions" => kinds.extend(["admin", "capabilities", "packages", "services"].map(str::to_owned)),
            "admin" | "capabilities" | "packages" | "services" => _ = kinds.insert(kind),
            _ => return Err(format!("Could not parse argument for ${{permissions}}: {kind}")),
        }
    }
    let lines = |class: &str, action: &str, names: BTreeSet<&str>| -> String {
        names
            .into_iter()
            .flat_map(|name| ["(org.osgi.framework.", class, " \"", name, "\" \"", action, "\")\n"])
            .collect()
    };
    let requirements = || wiring.requirements.iter().map(|fact| &fact.value).filter(|clause| clause.name != "osgi.ee");
    let capabilities = || wiring.capabilities.iter().map(|fact| &fact.value);
    let text = |kind: &String| match kind.as_str() {
        "admin" => "(org.osgi.framework.AdminPermission)\n".to_owned(),
        "packages" => {
            let imports =
                wiring.imports.iter().map(|it| it.clause.name.as_str()).filter(|name| !package::is_java(name));
            let exports = wiring.exports.iter().map(|it| it.clause.name.as_str());
            lines("PackagePermission", "import", imports.collect())
                + &lines("PackagePermission", "export", exports.collect())
        }
        "capabilities" => {
            lines("CapabilityPermission", "provide", capabilities().map(|it| it.name.as_str()).collect())
                + &lines("CapabilityPermission", "require", requirements().map(|it| it.name.as_str()).collect())
        }
        _ => {
            let provided =
                capabilities().filter(|it| it.name == "osgi.service").filter_map(|it| it.params.get("objectClass"));
            let filters =
                requirements().filter(|it| it.name == "osgi.service").filter_map(|it| it.params.get("filter:"));
            let needed =
                filters.flat_map(|filter| filter.split("(objectClass=").skip(1).filter_map(|it| it.split(')').next()));
            lines("ServicePermission", "register", provided.flat_map(sheaf_osgi::split_list).collect())
                + &lines("ServicePermission", "get", needed.collect())
        }
    };
    Ok(kinds.iter().map(text).collect())
}
