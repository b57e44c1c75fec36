//! What an execution of maven-shade-plugin does to the bundle, as far as its configuration tells.

use sheaf_bundle::{Bundle, Files};
use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_instructions::Instructions;
use sheaf_osgi::split_list;

use crate::Xml;
use crate::lifecycle::Declared;
use crate::plugin::Plugin;

const IMPORT: &str = "Import-Package";
static UNCONFIGURED: Xml = Xml { name: String::new(), value: None, file: None, line: None, children: Vec::new() };

/// The configuration of an execution that is not skipped.
#[derive(Clone, Copy)]
pub struct Shading<'a>(&'a Xml);

impl<'a> Shading<'a> {
    pub fn of(execution: &'a Declared) -> Option<Self> {
        let configuration = execution.configuration.as_ref().unwrap_or(&UNCONFIGURED);
        let shades = execution.plugin == Plugin::Shade && execution.goal == "shade";
        (shades && !configuration.flag("skip", false)).then_some(Self(configuration))
    }

    pub fn replaces_main_artifact(self) -> bool {
        self.classifier().is_none() && self.0.text("outputFile").is_none()
    }

    /// What it attaches the shaded jar under.
    pub fn classifier(self) -> Option<&'a str> {
        let is_attached = self.0.flag("shadedArtifactAttached", false) && self.0.text("outputFile").is_none();
        is_attached.then(|| self.0.text("shadedClassifierName").unwrap_or("shaded"))
    }

    /// Import-Package imports what it names outright, needed or not. So this takes out the clauses for the packages that
    /// the jar of these `files` holds under a new name.
    pub fn without_relocated_imports(self, instructions: Instructions, files: &Files) -> Instructions {
        let is_applied = |relocation: &&Xml| {
            let start = relocation.text("shadedPattern").unwrap_or("hidden").replace('.', "/");
            files.range(start.clone()..).next().is_some_and(|(name, _)| name.starts_with(&start))
        };
        let applied: Vec<_> = self.0.items("relocations").iter().filter(is_applied).collect();
        let is_relocated = |clause: &&str| {
            let name = clause.split(';').next().unwrap_or_default().trim().trim_end_matches(['.', '*']);
            applied.iter().any(|relocation| renames(relocation, name))
        };
        let clauses = split_list(instructions.properties().get(IMPORT).unwrap_or_default());
        let (relocated, others): (Vec<_>, Vec<_>) = clauses.into_iter().partition(is_relocated);
        let remaining = (!relocated.is_empty()).then(|| others.join(","));
        remaining.into_iter().fold(instructions, |all, value| all.with(IMPORT, value))
    }

    /// A warning for each relocation that leaves the bundle with a mandatory import of an old name.
    pub fn stale_imports(self, bundle: &Bundle) -> Vec<Diagnostic> {
        let mut transformers = self.0.items("transformers").iter();
        if transformers.any(|it| it.items("manifestEntries").iter().any(|entry| entry.name == IMPORT)) {
            return Vec::new();
        }
        let imports = bundle.mandatory_imports();
        let warning = |relocation: &Xml| {
            let renamed: Vec<_> = imports.iter().filter(|(clause, _)| renames(relocation, &clause.name)).collect();
            let culprit = renamed.first()?.1.cause().to_string();
            let names: Vec<_> = renamed.iter().map(|(clause, _)| clause.name.as_str()).collect();
            let message =
                format!("maven-shade-plugin relocates {}, which the manifest still imports", names.join(", "));
            let remedy =
                "Run Sheaf's goal rebundle after it, from a <plugin> below maven-shade-plugin or in a later phase.";
            Some(
                Diagnostic::warning(Code::RelocatedImport, message)
                    .culprit(culprit)
                    .at(relocation.place())
                    .remedy(remedy),
            )
        };
        self.0.items("relocations").iter().filter_map(warning).collect()
    }
}

/// A pattern is the start of a class's name, with dots or slashes. One with `rawString` is a regular expression.
fn renames(relocation: &Xml, package: &str) -> bool {
    let inside = format!("{package}.");
    let dotted = |pattern: &str| pattern.trim().replace('/', ".");
    let patterns = |list: &str| -> Vec<_> {
        relocation.items(list).iter().filter_map(|it| it.value.as_deref()).map(dotted).collect()
    };
    let covers = |pattern: &String| {
        let start = pattern.trim_end_matches('*');
        start.len() < pattern.len() && inside.starts_with(start)
    };
    // What follows a wildcard, or a regular expression, may match a class of any package.
    let touches = |pattern: &String| {
        let start = pattern.split(['*', '?', '%']).next().unwrap_or_default();
        (start.len() < pattern.len() && inside.starts_with(start))
            || start.strip_prefix(&inside).is_some_and(|class| !class.contains('.'))
    };
    let includes = patterns("includes");
    relocation.text("pattern").is_some_and(|pattern| inside.starts_with(&dotted(pattern)))
        && !relocation.flag("rawString", false)
        && (includes.is_empty() || includes.iter().any(covers))
        && !patterns("excludes").iter().any(touches)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_relocation_counts_if_it_renames_every_class_of_the_package() {
        for (pattern, list, item, expected) in [
            ("org.json", "", "", true),
            ("org/json/", "", "", true),
            ("org.js", "", "", true),
            ("org.json.io.", "", "", true),
            ("org.json.io.Writer", "", "", false),
            ("org.jsonp", "", "", false),
            ("org", "includes", "org.json.**", true),
            ("org", "includes", "org.xml.*", false),
            ("org", "includes", "org.json.io.Writer", false),
            ("org", "excludes", "org.json.*", false),
            ("org", "excludes", "org.json.io.Writer", false),
            ("org", "excludes", "**/Writer", false),
            ("org", "excludes", "org.json.Writer", true),
            ("org", "excludes", "org.json.io.deep.*", true),
        ] {
            let children =
                json!([{"name": "pattern", "value": pattern}, {"name": list, "children": [{"value": item}]}]);
            let relocation = serde_json::from_value(json!({"children": children})).unwrap();
            assert_eq!(renames(&relocation, "org.json.io"), expected, "{pattern} {list} {item}");
        }
    }
}
