//! The options that several commands share.

use std::path::{Path, PathBuf};

use clap::Args;
use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_dialect::{Dialect, Family, Tools};
use sheaf_standalone::Setup;

use crate::java::Java;
use crate::paths::{Paths, plain};
pub use crate::paths::{absolute, existing};

#[derive(Args)]
pub struct ClassPath {
    /// A jar, a folder of classes or a pattern such as 'lib/*.jar' to build against; repeat it, or join several as in PATH
    #[arg(short, long = "class-path", visible_alias = "classpath", value_name = "PATH", value_parser = Paths::list)]
    class_path: Vec<Paths>,
}

impl ClassPath {
    pub fn paths(&self) -> Vec<PathBuf> {
        Paths::all(&self.class_path)
    }
}

#[derive(Args)]
pub struct Settings {
    #[command(flatten)]
    pub libraries: ClassPath,
    /// A header, instruction or variable; it wins over the bnd file
    #[arg(short = 'D', long = "set", value_name = "KEY=VALUE", value_parser = property, allow_hyphen_values = true)]
    properties: Vec<(String, String)>,
    /// Whose output to give, such as bnd-6.4.0, felix-5.1.9 or latest [default: bnd-7.4.0]
    #[arg(long, value_name = "VERSION", value_parser = dialect)]
    compatibility: Option<Dialect>,
}

impl Settings {
    /// Paths in the instructions are relative to the bnd file, or without one to the working directory.
    pub fn setup(&self, bnd_file: Option<&Path>, java: &Java) -> Setup {
        let base = bnd_file.and_then(Path::parent).map(Path::to_owned).or_else(|| std::env::current_dir().ok());
        Setup {
            base: base.unwrap_or_default(),
            bnd_file: bnd_file.map(Path::to_owned),
            properties: self.properties.iter().cloned().collect(),
            class_path: self.libraries.paths(),
            system: java.system_properties(),
            dialect: self.compatibility.unwrap_or_default(),
            ..Setup::default()
        }
    }
}

fn dialect(name: &str) -> Result<Dialect, String> {
    Tools::parse(name, Family::Bnd).map(Dialect::of).map_err(|error| error.remedy.unwrap_or(error.message))
}

/// A folder stands for its `bnd.bnd`.
pub fn bnd_file(name: &str) -> Result<PathBuf, String> {
    let path = existing(name)?;
    if !path.is_dir() {
        return if is_jar(&path) { Err("it is a jar, and no bnd file".to_owned()) } else { Ok(path) };
    }
    let file = plain(path.join("bnd.bnd")).map_err(|cause| format!("bnd.bnd: {cause}"))?;
    Some(file).filter(|file| file.is_file()).ok_or_else(|| "the folder has no bnd.bnd".to_owned())
}

/// A jar, or else a bnd file.
pub fn subject(name: &str) -> Result<PathBuf, String> {
    existing(name).ok().filter(|path| is_jar(path)).map_or_else(|| bnd_file(name), Ok)
}

pub fn is_jar(path: &Path) -> bool {
    let mut start = [0; 2];
    let read = std::fs::File::open(path).and_then(|mut file| std::io::Read::read_exact(&mut file, &mut start));
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case("jar")) || (read.is_ok() && start == *b"PK")
}

/// Relative, if it lies in the working directory.
pub fn shown(path: &Path) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    path.strip_prefix(here).unwrap_or(path).display().to_string()
}

pub fn misuse(message: impl Into<String>, remedy: &str) -> Diagnostic {
    Diagnostic::error(Code::Misuse, message).remedy(remedy)
}

pub fn timestamp(text: &str) -> Result<i64, &'static str> {
    sheaf_instructions::parse_timestamp(text).ok_or("write seconds since 1970, or a time such as 2024-01-31T12:00:00Z")
}

pub fn property(text: &str) -> Result<(String, String), String> {
    let (key, value) = text.split_once('=').filter(|(key, _)| !key.trim().is_empty()).ok_or("write KEY=VALUE")?;
    Ok((key.trim().to_owned(), value.to_owned()))
}
