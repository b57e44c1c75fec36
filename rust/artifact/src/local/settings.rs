//! Where the local repository is.

use std::path::{Path, PathBuf};

use super::xml;
use crate::interpolation::interpolated;

/// As in Maven, `-Dmaven.repo.local` wins over the user's settings, and those over the installation's.
pub fn local_repository(home: &Path, variable: &dyn Fn(&str) -> Option<String>) -> Result<PathBuf, String> {
    let option = |name: &str| {
        let options = variable(name)?;
        options.split_whitespace().rev().find_map(|it| it.strip_prefix("-Dmaven.repo.local=")).map(PathBuf::from)
    };
    if let Some(folder) = option("MAVEN_ARGS").or_else(|| option("MAVEN_OPTS")) {
        return Ok(folder);
    }
    let lookup = |name: &str| match name {
        "user.home" => Some(home.display().to_string()),
        _ => variable(name.strip_prefix("env.")?),
    };
    let installation = variable("MAVEN_HOME").map(|it| Path::new(&it).join("conf/settings.xml"));
    for file in [home.join(".m2/settings.xml")].into_iter().chain(installation).filter(|it| it.is_file()) {
        if let Some(folder) = xml::text(xml::read(&file)?.root(), "localRepository").filter(|it| !it.is_empty()) {
            return Ok(interpolated(folder, &lookup).into());
        }
    }
    Ok(home.join(".m2").join("repository"))
}
