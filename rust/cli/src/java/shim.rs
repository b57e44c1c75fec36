//! Sheaf's Java classes, for a program that is one file. It carries their sources, and compiles them into the user's
//! cache when they are first needed. So they always fit this version, and installing it needs no Java.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use super::cache::{self, Cache};
use super::home::Home;

const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));
const LAUNCHER: &str = "dev/sheaf/launcher/";

/// The folder of the classes that need no bndlib.
pub fn core(home: &Home) -> Result<PathBuf, String> {
    let sources: Vec<_> = sources().filter(|(_, text)| !text.contains("import aQute.")).collect();
    compiled(home, &sources, &[])
}

/// The folder of all classes.
pub fn with_bndlib(home: &Home, jars: &[PathBuf]) -> Result<PathBuf, String> {
    compiled(home, &sources().collect::<Vec<_>>(), jars)
}

/// The folder of the launcher's classes. The framework brings the OSGi API that they need.
pub fn launcher(home: &Home, framework: &Path) -> Result<PathBuf, String> {
    compiled(
        home,
        &SOURCES.iter().filter(|(name, _)| name.starts_with(LAUNCHER)).collect::<Vec<_>>(),
        &[framework.to_owned()],
    )
}

fn sources() -> impl Iterator<Item = &'static (&'static str, &'static str)> {
    SOURCES.iter().filter(|(name, _)| !name.starts_with(LAUNCHER))
}

fn compiled(home: &Home, sources: &[&(&str, &str)], libraries: &[PathBuf]) -> Result<PathBuf, String> {
    let mut checksum = crc32fast::Hasher::new();
    for (_, text) in sources {
        checksum.update(text.as_bytes());
    }
    let cache = Cache::open()?;
    let folder = cache.path(&format!("classes-{:08x}-{}", checksum.finalize(), home.release()));
    if cache::is_sound(&folder) {
        return Ok(folder);
    }
    let javac = home.program("javac");
    if !javac.is_file() {
        return Err(format!("it needs a JDK, and there is no {}. Set JAVA_HOME", javac.display()));
    }
    let unwritable = |cause: io::Error| format!("cannot write {}: {cause}. Set XDG_CACHE_HOME", folder.display());
    let work = written(sources, &cache).map_err(unwritable)?;
    let class_path = env::join_paths(libraries.iter().map(PathBuf::as_path).chain([Path::new(".")]));
    let mut command = Command::new(javac);
    // An exported application may run on an older Java than this one.
    let is_launcher = sources.iter().all(|(name, _)| name.starts_with(LAUNCHER));
    command
        .args(if is_launcher && home.release() > 8 { &["--release", "8"][..] } else { &[] })
        .args(["-nowarn", "-proc:none", "-encoding", "UTF-8", "-d", ".", "-cp"])
        .arg(class_path.map_err(|cause| cause.to_string())?);
    sheaf_process::fit_locale(&mut command, libraries.iter().map(PathBuf::as_path).chain([work.path()]));
    let output = sheaf_process::output(command.args(sources.iter().map(|(name, _)| name)).current_dir(work.path()));
    let output = output.map_err(|cause| format!("cannot run javac: {cause}"))?;
    if !output.status.success() {
        return Err(format!("cannot compile Sheaf's Java classes: {}", String::from_utf8_lossy(&output.stderr)));
    }
    cache::store(&work, &folder).map_err(unwritable)?;
    Ok(folder)
}

fn written(sources: &[&(&str, &str)], cache: &Cache) -> io::Result<tempfile::TempDir> {
    let work = cache.draft()?;
    for (name, text) in sources {
        let file = work.path().join(name);
        file.parent().map(fs::create_dir_all).transpose()?;
        fs::write(file, text)?;
    }
    Ok(work)
}
