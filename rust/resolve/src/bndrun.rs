//! A `.bndrun` file, and the notations that its instructions share.

use std::path::{Path, PathBuf};

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_instructions::{Instructions, Properties, Reader, Setting};
use sheaf_osgi::{Clause, Params, VersionRange, clean_version};

use crate::jar;
use crate::resource::{IDENTITY, Requirement, Resource};

/// What bnd's resolver honours and Sheaf's does not, each with a remedy.
const IGNORED: [(&str, &str); 4] = [
    ("-library", "Use -include."),
    ("-resolvedebug", "Remove it. A failure always shows its reasons."),
    ("-connection-settings", "Give the index a name that is the id of a server in settings.xml."),
    ("-connection-log", "Remove it. Maven logs its transfers under -X."),
];

pub struct Bndrun {
    pub(crate) file: PathBuf,
    pub(crate) bytes: Vec<u8>,
    pub(crate) instructions: Instructions,
    /// The keys whose values the file does not give.
    inferred: Vec<String>,
}

impl Bndrun {
    /// Reads the file, whose keys win over `properties`. `system` has the system properties for its macros.
    pub fn read(file: &Path, properties: Properties, setting: Setting, out: &mut Diagnostics) -> Option<Self> {
        let bytes = out.ok(sheaf_archive::Resource::from_file(file).and_then(|it| it.read()))?;
        let own = Properties::parse(&bytes, &file.display().to_string(), out);
        let setting = Setting { base: file.parent()?.to_owned(), file: Some(file.to_owned()), ..setting };
        let instructions = Instructions::new(properties, setting).layer(own, file, out);
        let run = Self { file: file.to_owned(), bytes, instructions, inferred: Vec::new() };
        for (key, remedy) in IGNORED.iter().filter(|(key, _)| run.reader().has(key)) {
            out.push(run.ignored(key, key, remedy));
        }
        Some(run)
    }

    /// Gives an instruction a value, unless it has one. Returns whether it did.
    pub fn infer(&mut self, key: &str, value: &str) -> bool {
        let is_missing = self.lacks(key);
        if is_missing {
            self.set(key, value);
            self.inferred.push(key.to_owned());
        }
        is_missing
    }

    /// Whether an instruction has no value under any of its merged keys.
    pub fn lacks(&self, key: &str) -> bool {
        self.reader().merged_text(key, &mut Diagnostics::new()).trim().is_empty()
    }

    pub(crate) fn is_inferred(&self, key: &str) -> bool {
        self.inferred.iter().any(|inferred| inferred == key)
    }

    /// Whether `-resolve` has a launcher pass over `-runbundles`.
    pub(crate) fn resolves_afresh(&self, out: &mut Diagnostics) -> bool {
        matches!(self.reader().get("-resolve", out).as_deref(), Some("auto" | "beforelaunch" | "cache" | "batch"))
    }

    pub fn set(&mut self, key: &str, value: &str) {
        self.instructions.set(key, value);
    }

    pub fn instructions(&self) -> &Instructions {
        &self.instructions
    }

    pub fn file(&self) -> &Path {
        &self.file
    }

    /// The file's name without its extension.
    pub fn name(&self) -> String {
        self.file.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub(crate) fn folder(&self) -> &Path {
        &self.instructions.setting().base
    }

    pub fn reader(&self) -> Reader<'_> {
        self.instructions.reader()
    }

    pub(crate) fn merged(&self, key: &str, out: &mut Diagnostics) -> Vec<Clause> {
        self.reader().merged(key, out)
    }

    pub fn place(&self, key: &str) -> Place {
        self.reader().place(key).unwrap_or_else(|| Place::file(self.file.display().to_string()))
    }

    /// The requirements of an instruction, each with its clause.
    pub(crate) fn requirements(&self, key: &str, out: &mut Diagnostics) -> Vec<(Clause, Requirement)> {
        let clauses = self.merged(key, out);
        let read = |clause: Clause| {
            out.ok(complete_alias(&clause)
                .map_err(|error| error.culprit(format!("{clause} in {key}")).at(self.place(key))))?;
            let requirement = out.ok(requirement(&clause).map_err(|fault| self.invalid(key, &clause, &fault)))?;
            Some((clause, requirement))
        };
        clauses.into_iter().filter_map(read).collect()
    }

    /// The bundle that a clause of `-runbundles`, `-runfw` or `-runpath` names: the highest version in its range, or
    /// with `version=file` the file. An error says why there is none.
    pub(crate) fn find(&self, clause: &Clause, resources: &[Resource]) -> Result<Resource, String> {
        let range = match clause.params.get("version").unwrap_or("0") {
            "file" => {
                let file = self.folder().join(&clause.name);
                let plain = || Resource { location: file.display().to_string(), ..Resource::default() };
                return Ok(jar::bundle(&file).map_err(|fault| fault.message)?.unwrap_or_else(plain));
            }
            "latest" | "snapshot" | "project" => "0",
            range => range,
        };
        let range = VersionRange::parse(&clean_version(range)).ok_or_else(|| format!("{range} is no version range"))?;
        let named = || resources.iter().filter(|it| it.name == clause.name);
        named().filter(|it| range.contains(&it.version)).max_by_key(|it| &it.version).cloned().ok_or_else(|| {
            match named().map(|it| it.version.to_string()).collect::<Vec<_>>().join(", ") {
                versions if versions.is_empty() => "no bundle of that name is available".to_owned(),
                versions => format!("the available versions are {versions}"),
            }
        })
    }

    /// Like [`find`](Self::find) for each clause, with an error for each that names nothing.
    pub(crate) fn find_all(
        &self,
        key: &str,
        clauses: &[Clause],
        all: &[Resource],
        out: &mut Diagnostics,
    ) -> Vec<Resource> {
        let find = |clause| out.ok(self.find(clause, all).map_err(|reason| self.missing(key, clause, &reason)));
        clauses.iter().filter_map(find).collect()
    }

    pub(crate) fn missing(&self, key: &str, clause: &Clause, reason: &str) -> Diagnostic {
        let version = clause.params.get("version").map(|it| format!(";version={it}")).unwrap_or_default();
        let name = &clause.name;
        let message = format!("{name}{version} Not found in the bundles available for {key}: {reason}");
        let error = Diagnostic::error(Code::MissingBundle, message).at(self.place(key));
        if clause.params.get("version") == Some("file") {
            return error.remedy("Correct the path, which is relative to the bndrun.");
        }
        error
            .remedy("Make it a dependency in scope compile or runtime, or correct the name and the range.")
            .on_command_line("Name its jar with --bundles, or correct the name and the range.")
    }

    pub fn invalid(&self, key: &str, clause: &Clause, fault: &str) -> Diagnostic {
        Diagnostic::error(Code::InvalidBndrun, format!("Cannot use {clause} in {key}: {fault}"))
            .at(self.place(key))
            .remedy("Correct the clause. A value with commas or semicolons needs quotes.")
    }

    pub fn ignored(&self, key: &str, what: &str, remedy: &str) -> Diagnostic {
        Diagnostic::warning(Code::IgnoredInBndrun, format!("Sheaf does not support {what}"))
            .at(self.place(key))
            .remedy(format!("It is ignored. {remedy}"))
    }
}

/// Fails for one of bnd's aliases that lacks its attribute.
fn complete_alias(clause: &Clause) -> Result<(), Diagnostic> {
    let (alias, key, value) = match clause.name.trim_start_matches('@') {
        "bnd.identity" => ("'bnd.identity'", "id", "NAME"),
        "bnd.literal" => ("bnd.literal", "bnd.literal", "NAMESPACE"),
        _ => return Ok(()),
    };
    if clause.params.has(key) {
        return Ok(());
    }
    let message = format!("Requirement alias {alias} is missing mandatory attribute '{key}' of type String");
    Err(Diagnostic::error(Code::InvalidBndrun, message).remedy(format!("Add ;{key}={value} to the clause.")))
}

/// A clause as in `Require-Capability`, or one of bnd's aliases. The `@` of `-resolve.reject` is no part of the name.
fn requirement(clause: &Clause) -> Result<Requirement, String> {
    let (params, filter) = (&clause.params, clause.params.get("filter:").map(str::to_owned));
    match clause.name.trim_start_matches('@') {
        "bnd.identity" => {
            let name = params.get("id").unwrap_or_default();
            let kept: Params = params.iter().filter(|it| it.is_directive() || it.key == "version").cloned().collect();
            // As in a filter, an asterisk in the id stands for any text.
            let exact = Requirement::named(IDENTITY, name, &kept)?;
            Requirement::filtered(IDENTITY, exact.filter.map(|(text, _)| text.replace("\\*", "*")), params)
        }
        "bnd.literal" => Requirement::filtered(params.get("bnd.literal").unwrap_or_default(), filter, params),
        namespace => Requirement::filtered(namespace, filter, params),
    }
}
