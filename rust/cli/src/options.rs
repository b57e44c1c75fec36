//! The options that several commands share.

use std::path::{Path, PathBuf};

use clap::Args;
use sheaf_archive::Refusal;
use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_dialect::{Dialect, Family, Tools};
use sheaf_standalone::Setup;

use crate::java::Java;

#[derive(Args)]
pub struct ClassPath {
    /// A jar or a folder of classes to build against; repeat it, or join several as in PATH
    #[arg(short, long = "class-path", visible_alias = "classpath", value_name = "PATH", value_parser = existing)]
    #[arg(value_delimiter = if cfg!(windows) { ';' } else { ':' })]
    pub class_path: Vec<PathBuf>,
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
            class_path: self.libraries.class_path.clone(),
            system: java.system_properties(),
            dialect: self.compatibility.unwrap_or_default(),
            ..Setup::default()
        }
    }
}

fn dialect(name: &str) -> Result<Dialect, String> {
    Tools::parse(name, Family::Bnd).map(Dialect::of).map_err(|error| error.remedy.unwrap_or(error.message))
}

pub fn absolute(name: &str) -> Result<PathBuf, String> {
    std::path::absolute(name).map_err(|cause| cause.to_string())
}

pub fn existing(name: &str) -> Result<PathBuf, String> {
    std::fs::metadata(name).map_err(|cause| cause.to_string())?;
    plain(sheaf_archive::normalize(&absolute(name)?))
}

/// Refuses a pipe, a socket or a device, before anything opens it.
fn plain(path: PathBuf) -> Result<PathBuf, String> {
    Refusal::at(&path).map_or(Ok(path), |refusal| Err(format!("{refusal}; save the content in a file, and name that")))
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

pub fn property(text: &str) -> Result<(String, String), String> {
    let (key, value) = text.split_once('=').filter(|(key, _)| !key.trim().is_empty()).ok_or("write KEY=VALUE")?;
    Ok((key.trim().to_owned(), value.to_owned()))
}
