//! Where the files of a target come from: the disk, or Maven.

use std::fmt;
use std::path::{Path, PathBuf};

use sheaf_artifact::{Coordinates, fetch_all};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place, counted};
use sheaf_platform::Platform;

use crate::project::Project;

/// Offline, a feature may lack hundreds of artifacts, all for one reason.
const MAX_REPORTED: usize = 5;

#[derive(Clone, Debug, PartialEq)]
pub enum Location {
    File(PathBuf),
    Maven(Coordinates),
}

/// A location, and where a file names it.
#[derive(Clone)]
pub struct Reference {
    pub location: Location,
    pub place: Option<Place>,
}

#[derive(Clone)]
pub struct Found {
    pub file: PathBuf,
    pub coordinates: Option<Coordinates>,
}

#[derive(Clone)]
pub struct Sources<'a> {
    pub base: &'a Path,
    pub project: &'a Project,
    pub platform: &'a dyn Platform,
    /// Folders in the layout of a Maven repository, which come before Maven.
    pub repositories: Vec<PathBuf>,
}

impl Location {
    /// Reads `mvn:`, `file:` or a path. `None` for any other URL.
    pub fn of_url(url: &str, folder: &Path) -> Option<Self> {
        let url = url.strip_prefix("reference:").unwrap_or(url);
        Coordinates::from_url(url).map(Self::Maven).or_else(|| sheaf_resolve::local_file(folder, url).map(Self::File))
    }
}

impl<'a> Sources<'a> {
    pub fn new(base: &'a Path, project: &'a Project, platform: &'a dyn Platform) -> Self {
        Self { base, project, platform, repositories: Vec::new() }
    }

    /// A property of the project. The JVM's properties and the environment are not for a dependency's text to read.
    pub fn property(&self, name: &str) -> Option<String> {
        let base = || ["basedir", "project.basedir"].contains(&name).then(|| self.base.display().to_string());
        self.project.properties.get(name).filter(|_| !name.starts_with("env.")).cloned().or_else(base)
    }

    /// Each file, or why there is none. Maven is asked once for all that it has to find.
    pub fn find<'b>(&self, locations: impl Iterator<Item = &'b Location>) -> Vec<Result<Found, String>> {
        let pinned = |location: &Location| match location {
            Location::File(file) if !file.exists() => Err("there is no such file or folder".to_owned()),
            Location::File(file) => Ok((Some(file.clone()), None)),
            Location::Maven(coordinates) => {
                let pinned = coordinates.pinned(self.platform)?;
                Ok((self.repositories.iter().map(|it| it.join(pinned.path())).find(|it| it.is_file()), Some(pinned)))
            }
        };
        let known: Vec<_> = locations.map(pinned).collect();
        let wanted = known.iter().flatten().filter(|(file, _)| file.is_none()).filter_map(|(_, it)| it.as_ref());
        let mut fetched = fetch_all(&wanted.collect::<Vec<_>>(), self.platform).into_iter();
        let mut complete = |(file, coordinates): (Option<PathBuf>, Option<Coordinates>)| {
            let file = file.map(Ok).or_else(|| fetched.next()).transpose();
            let file = file.or_else(|cause| coordinates.as_ref().and_then(|it| self.own(it)).map(Some).ok_or(cause))?;
            Ok(Found { file: file.unwrap_or_default(), coordinates })
        };
        known.into_iter().map(|it| it.and_then(&mut complete)).collect()
    }

    /// A project's feature names the project's own jar, which no repository has before it is installed.
    fn own(&self, artifact: &Coordinates) -> Option<PathBuf> {
        self.project.bundles.iter().find(|jar| jar.ends_with(artifact.file_name(&artifact.version))).cloned()
    }

    /// Like [`find`](Self::find), with an error for what is missing.
    pub fn require<'b>(
        &self,
        references: impl Iterator<Item = &'b Reference> + Clone,
        out: &mut Diagnostics,
    ) -> Vec<Option<Found>> {
        let found = self.find(references.clone().map(|it| &it.location));
        let missing = references.zip(&found).filter_map(|(reference, it)| Some((reference, it.as_ref().err()?)));
        let missing: Vec<_> = missing.collect();
        out.extend(missing.iter().take(MAX_REPORTED).map(|(reference, cause)| reference.missing(cause)));
        if let Some(further) = missing.get(MAX_REPORTED..).filter(|it| !it.is_empty()) {
            let names = further.iter().flat_map(|(it, _)| ["\n".to_owned(), it.location.to_string()]);
            let message = format!("Cannot find {} of the target", counted(further.len(), "further file"));
            out.push(Diagnostic::error(Code::MissingInTarget, message + &names.collect::<String>()));
        }
        found.into_iter().map(Result::ok).collect()
    }
}

impl Reference {
    fn missing(&self, cause: &str) -> Diagnostic {
        let message = format!("Cannot find {} of the target: {cause}", self.location);
        let error = Diagnostic::error(Code::MissingInTarget, message).at(self.place.clone());
        match self.location {
            Location::File(_) => error.remedy("Correct the path, or make the file before the check."),
            Location::Maven(_) => error
                .remedy(
                    "Correct the coordinates, or add the repository to the POM. One mvn sheaf:check that is not \
                     offline downloads the whole target.",
                )
                .on_command_line(
                    "Correct the coordinates, or put it into the local repository. Sheaf downloads nothing.",
                ),
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(file) => file.display().fmt(f),
            Self::Maven(coordinates) => coordinates.fmt(f),
        }
    }
}
