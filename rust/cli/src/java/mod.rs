//! The machine's Java, if it has one. The JDK's classes are read from its files; a JVM starts only for Java code.

mod bndlib;
mod cache;
mod fork;
mod home;
mod shim;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, OnceLock, PoisonError};
use std::{env, fs};

use sheaf_artifact::LocalRepository;
use sheaf_diagnostics::{Audience, Code, Diagnostic};
use sheaf_platform::{Platform, Rows, Service};

use self::fork::Fork;
use self::home::Home;
use crate::paths::Paths;

const MISSING: &str = "it needs Java, which is neither in JAVA_HOME nor on the PATH";

pub struct Java {
    home: Option<Home>,
    /// As it is written. Only a build that needs the jars looks for them.
    bndlib: Option<String>,
    fork: Mutex<Option<Fork>>,
    /// A class of the JDK that a rule asked for in vain.
    missed: OnceLock<String>,
}

impl Java {
    pub fn find(bndlib: Option<String>) -> Self {
        Self { home: Home::find(), bndlib, fork: Mutex::default(), missed: OnceLock::new() }
    }

    pub fn program(&self, name: &str) -> PathBuf {
        self.home.as_ref().map_or_else(|| name.into(), |home| home.program(name))
    }

    /// A JVM with Sheaf's classes and `class_path`. It lacks its main class.
    pub fn command(&self, class_path: &[PathBuf]) -> Result<Command, String> {
        let home = self.home.as_ref().ok_or(MISSING)?;
        let entries = env::join_paths([&shim::core(home)?].into_iter().chain(class_path));
        let entries = entries.map_err(|cause| cause.to_string())?;
        let mut command = Command::new(home.program("java"));
        command.arg("-cp").arg(&entries);
        // Every path that the JVM is sent follows from these.
        let folder = env::current_dir().unwrap_or_default().into_os_string();
        sheaf_process::fit_locale(&mut command, env::args_os().chain([entries, folder]));
        Ok(command)
    }

    /// The folder of the launcher's classes, which are compiled against a framework.
    pub fn launcher(&self, framework: &Path) -> Result<PathBuf, String> {
        shim::launcher(self.home.as_ref().ok_or(MISSING)?, framework)
    }

    /// The system properties that macros commonly read. Only Linux has `os.version` in a file.
    pub fn system_properties(&self) -> BTreeMap<String, String> {
        let text = |path: PathBuf| path.display().to_string();
        let (os, line_end, list_separator) = match env::consts::OS {
            "windows" => ("Windows", "\r\n", ";"),
            "macos" => ("Mac OS X", "\n", ":"),
            "linux" => ("Linux", "\n", ":"),
            other => (other, "\n", ":"),
        };
        let known = [
            ("os.name", Some(os.to_owned())),
            ("os.version", fs::read_to_string("/proc/sys/kernel/osrelease").ok().map(|it| it.trim().to_owned())),
            ("os.arch", Some(env::consts::ARCH.replace("x86_64", "amd64"))),
            ("file.separator", Some(std::path::MAIN_SEPARATOR.to_string())),
            ("line.separator", Some(line_end.to_owned())),
            ("path.separator", Some(list_separator.to_owned())),
            ("java.io.tmpdir", Some(text(env::temp_dir()))),
            ("user.dir", env::current_dir().ok().map(text)),
            ("user.home", env::home_dir().map(text)),
            ("user.name", env::var("USER").or_else(|_| env::var("USERNAME")).ok()),
        ];
        let known = known.into_iter().filter_map(|(key, value)| Some((key, value?)));
        known.chain(self.home.iter().flat_map(Home::properties)).map(|(key, value)| (key.to_owned(), value)).collect()
    }

    /// The result may lack what the class would have added.
    pub fn missed_classes(&self) -> Option<Diagnostic> {
        let message = format!("Without a JDK, Sheaf cannot look into {}", self.missed.get()?);
        let remedy = "Set JAVA_HOME. Until then, imports and services that follow from the JDK's types may be missing.";
        Some(Diagnostic::warning(Code::MissingJdk, message).remedy(remedy))
    }

    /// Sheaf's classes for bndlib come first, then bndlib.
    fn bndlib(&self, wanted: &str) -> Result<Rows, String> {
        let home = self.home.as_ref().ok_or(MISSING)?;
        let jars = match &self.bndlib {
            Some(named) => Paths::all(&[Paths::list(named)?]),
            None => bndlib::installed(wanted, home.release(), &local_repository()?, self)?,
        };
        let classes = shim::with_bndlib(home, &jars)?;
        Ok(vec![std::iter::once(classes).chain(jars).map(|path| path.display().to_string()).collect()])
    }
}

/// The folder for remote indexes and their bundles, if the user has a cache.
pub fn downloads() -> Option<PathBuf> {
    cache::location().ok().map(|cache| cache.join("remote"))
}

fn local_repository() -> Result<LocalRepository, String> {
    LocalRepository::of_user(&env::home_dir().unwrap_or_default(), &|name| env::var(name).ok())
}

impl Platform for Java {
    fn audience(&self) -> Audience {
        Audience::Command
    }

    fn class_file(&self, name: &str) -> Option<Vec<u8>> {
        let module =
            sheaf_jdk::module_of(sheaf_classfile::package_of(name), self.home.as_ref().map_or(17, Home::release));
        let bytes = self.home.as_ref().and_then(|home| home.class_file(name, module));
        if bytes.is_none() && module.is_some() && self.home.is_none() {
            _ = self.missed.set(name.to_owned());
        }
        bytes
    }

    fn call(&self, request: Rows) -> Result<Rows, String> {
        match Service::of(&request) {
            // bndlib is all that is ever resolved.
            Some(Service::Resolve) => return self.bndlib(request[0].get(1).map_or("", String::as_str)),
            Some(Service::Artifact) => return local_repository()?.answer(&request),
            _ => {}
        }
        let mut slot = self.fork.lock().unwrap_or_else(PoisonError::into_inner);
        let fork = match slot.take() {
            Some(fork) => fork,
            None => Fork::start(self.command(&[])?)?,
        };
        sheaf_platform::answered(slot.insert(fork).ask(&request)?)
    }
}
