//! Finding what a generator call names, and running it.

use std::cell::OnceCell;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use sheaf_archive::{ArchiveError, Disk, Resource};
use sheaf_bundle::{ClassPath, Library};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Clause, Version, parse_header, split_list};

use crate::command::Call;
use crate::{Execution, Step, bndlib, javagen, libraries, process};

const CAPABILITY: &str = "bnd.external.plugin";
const GENERATOR: &str = "aQute.bnd.service.generate.Generator";

pub enum Generator {
    JavaGen,
    /// A main class, on its class path.
    Main(Vec<PathBuf>),
    /// A class that was compiled against bndlib, and its jar.
    Bndlib(String, PathBuf),
}

/// The libraries that may hold generators. They are opened only if a step calls one.
pub struct Generators<'a> {
    execution: &'a Execution<'a>,
    class_path: OnceCell<ClassPath>,
}

impl<'a> Generators<'a> {
    pub fn new(execution: &'a Execution<'a>) -> Self {
        Self { execution, class_path: OnceCell::new() }
    }

    /// A name with a dot is a main class. Any other is a library's plugin, or else a built-in one.
    pub fn find(&self, call: &Call, step: &Step, out: &mut Diagnostics) -> Result<Generator, Diagnostic> {
        let (execution, name) = (self.execution, &call.words[0]);
        let open = || ClassPath::open(execution.libraries, execution.instructions, &Disk::default(), out);
        let libraries = self.class_path.get_or_init(open).libraries();
        if name.contains('.') {
            return main_class(call, step, libraries, execution);
        }
        let plugin = libraries.iter().find_map(|library| {
            let capabilities = library.clauses("Provide-Capability");
            let class = capabilities.iter().find(|it| offers(it, name))?.params.get("implementation")?;
            Some(Generator::Bndlib(class.to_owned(), library.archive.path().to_owned()))
        });
        plugin
            .or((name == "javagen").then_some(Generator::JavaGen))
            .ok_or_else(|| unknown(call, &format!("no such plugin {name} for type {GENERATOR}")))
    }
}

impl Generator {
    /// The jars and folders that its code comes from.
    pub fn files(&self) -> &[PathBuf] {
        match self {
            Self::JavaGen => &[],
            Self::Main(class_path) => class_path,
            Self::Bndlib(_, jar) => std::slice::from_ref(jar),
        }
    }

    /// Runs the generator, whose redirects must not replace one of `inputs`. JavaGen writes nothing itself, and returns
    /// its files.
    pub fn run(
        &self,
        call: &Call,
        step: &Step,
        execution: &Execution<'_>,
        inputs: &[PathBuf],
        out: &mut Diagnostics,
    ) -> Result<Vec<(PathBuf, Resource)>, Diagnostic> {
        match self {
            Self::JavaGen => return javagen::expand(call, step, execution, out),
            Self::Bndlib(class, jar) => bndlib::run((class, jar), call, step, execution, inputs, out)?,
            Self::Main(class_path) => {
                let folder =
                    execution.base().join(step.properties.get("workingdir").map_or("", |folder| folder.trim()));
                fs::create_dir_all(&folder).map_err(ArchiveError::unwritable(&folder))?;
                let mut command = java(execution, class_path)?;
                command.args(&call.words).current_dir(folder);
                if let Some(exit) = process::run(&mut command, call, execution, inputs, out)? {
                    return Err(exit.of_generator(call, None));
                }
            }
        }
        Ok(Vec::new())
    }
}

/// The start of a command for a JVM of its own.
pub fn java(execution: &Execution<'_>, class_path: &[PathBuf]) -> Result<Command, Diagnostic> {
    let joined = std::env::join_paths(class_path).map_err(|cause| {
        Diagnostic::error(Code::StepFailed, format!("Cannot write the generator's class path: {cause}"))
            .remedy("Move the project or the local repository to a path without that character.")
    })?;
    let mut command = Command::new(execution.java);
    command.arg("-cp").arg(joined);
    sheaf_process::fit_locale(&mut command, class_path.iter().map(PathBuf::as_path).chain([execution.base()]));
    Ok(command)
}

fn offers(Clause { name: namespace, params }: &Clause, name: &str) -> bool {
    namespace == CAPABILITY
        && params.get(CAPABILITY) == Some(name)
        && params.get("objectClass").is_none_or(|classes| split_list(classes).contains(&GENERATOR))
}

/// `version` picks the jar that holds the class. `classpath` adds libraries by any of their names, and files by their path.
fn main_class(
    call: &Call,
    step: &Step,
    opened: &[Library],
    execution: &Execution<'_>,
) -> Result<Generator, Diagnostic> {
    let (class, property) = (&call.words[0], |key: &str| step.properties.get(key).map(String::as_str));
    let entry = class.replace('.', "/") + ".class";
    let holders = opened.iter().filter(|library| library.archive.get(&entry).is_some());
    let holder = holders.map(|it| it.archive.path()).find(|file| libraries::has_version(file, property("version")));
    let mut class_path = Vec::from_iter(holder.map(Path::to_owned));
    for Clause { name, params } in parse_header(property("classpath").unwrap_or_default()).0 {
        let file = libraries::find(execution.libraries, &name).map_or_else(|| execution.base().join(&name), Into::into);
        sheaf_archive::refuse_special(&file)?;
        let range = params.get("version");
        if !file.exists() || !libraries::has_version(&file, range) {
            let lowest = range.and_then(Version::parse).unwrap_or_default();
            return Err(unknown(call, &format!("Cannot find bundle {name} {lowest}")));
        }
        class_path.push(file);
    }
    if class_path.is_empty() {
        Err(unknown(call, &format!("no bundle found with main class {class}")))
    } else {
        Ok(Generator::Main(class_path))
    }
}

fn unknown(call: &Call, reason: &str) -> Diagnostic {
    Diagnostic::error(Code::UnknownGenerator, format!("{} : {reason}", call.text))
        .remedy("Correct the name or the version, or add its artifact to externalPlugins.")
        .on_command_line("Correct the name or the version, or name its jar with -c.")
}
