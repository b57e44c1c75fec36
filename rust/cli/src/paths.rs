//! Files and lists of files as people type them: with wildcards, with separators to spare, or as a folder.

use std::fs;
use std::path::{Component, Path, PathBuf};

use sheaf_archive::{Archive, MANIFEST, Refusal, listed_name};
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::JavaRegex;

/// The files and folders that one argument stands for.
#[derive(Clone)]
pub struct Paths(Vec<PathBuf>);

impl Paths {
    /// Names or patterns, joined as in PATH. An empty one stands for nothing.
    pub fn list(text: &str) -> Result<Self, String> {
        let names = text.split(if cfg!(windows) { ';' } else { ':' }).filter(|name| !name.is_empty());
        let found = |name| Self::matching(name).map_err(|it| if name == text { it } else { format!("{name}: {it}") });
        Ok(Self(Self::all(&names.map(found).collect::<Result<Vec<_>, _>>()?)))
    }

    /// A name, or a pattern with `*`, `?` and `**`. As in Java, a last part of only `*` stands for the jars.
    pub fn matching(name: &str) -> Result<Self, String> {
        let path: PathBuf = Path::new(name).components().collect();
        let found = if path.exists() || !name.contains(['*', '?']) {
            vec![path]
        } else {
            let only_jars = path.ends_with("*");
            let mut found = path.components().try_fold(vec![PathBuf::from(".")], step)?;
            found.retain(|it| it.exists() && (!only_jars || (it.is_file() && has_jar_extension(it))));
            Some(found).filter(|it| !it.is_empty()).ok_or("no file matches it")?
        };
        found.iter().map(|it| existing(&it.to_string_lossy())).collect::<Result<_, _>>().map(Self)
    }

    pub fn all(arguments: &[Self]) -> Vec<PathBuf> {
        arguments.iter().flat_map(|it| it.0.clone()).collect()
    }
}

pub fn absolute(name: &str) -> Result<PathBuf, String> {
    std::path::absolute(name).map_err(|cause| cause.to_string())
}

pub fn existing(name: &str) -> Result<PathBuf, String> {
    std::fs::metadata(name).map_err(|cause| cause.to_string())?;
    plain(sheaf_archive::normalize(&absolute(name)?))
}

/// Refuses a pipe, a socket or a device, before anything opens it.
pub fn plain(path: PathBuf) -> Result<PathBuf, String> {
    Refusal::at(&path).map_or(Ok(path), |refusal| Err(format!("{refusal}; save the content in a file, and name that")))
}

/// A folder stands for its jars at any depth, unless it has a manifest and so is itself a bundle.
pub fn bundles(path: &Path, out: &mut Diagnostics) -> Vec<PathBuf> {
    if !path.is_dir() || path.join(MANIFEST).is_file() {
        return vec![path.to_owned()];
    }
    let Some(folder) = out.ok(Archive::open(path)) else { return Vec::new() };
    let named = folder.files().filter(|(name, _)| has_jar_extension(Path::new(name)));
    named.filter_map(|(name, jar)| out.ok(jar.check()).map(|()| path.join(name))).collect()
}

fn has_jar_extension(path: &Path) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case("jar"))
}

/// What one part of a pattern leads to from these folders.
fn step(mut folders: Vec<PathBuf>, part: Component<'_>) -> Result<Vec<PathBuf>, String> {
    let text = part.as_os_str().to_string_lossy();
    if text == "**" {
        let mut done = 0;
        while let Some(folder) = folders.get(done) {
            // A link may lead in a circle.
            folders.extend(children(folder).into_iter().filter(|it| it.is_dir() && !it.is_symlink()));
            done += 1;
        }
        folders.sort();
        folders.dedup();
        return Ok(folders);
    } else if !matches!(part, Component::Normal(_)) || !text.contains(['*', '?']) {
        return Ok(folders.iter().map(|folder| folder.join(part)).collect());
    }
    let quoted = text.replace('*', r"\E.*\Q").replace('?', r"\E.\Q");
    let pattern = JavaRegex::new(&format!(r"\Q{quoted}\E")).map_err(|error| error.message)?;
    let matches =
        |path: &PathBuf| pattern.matches(&listed_name(&path.file_name().unwrap_or_default().to_string_lossy()));
    Ok(folders.iter().flat_map(|folder| children(folder)).filter(matches).collect())
}

/// By name, so that the order of the class path does not depend on the disk.
fn children(folder: &Path) -> Vec<PathBuf> {
    let mut all: Vec<_> = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    all.sort();
    all
}
