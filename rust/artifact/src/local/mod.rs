//! Maven's local repository, which answers in Maven's place where there is no Maven. Nothing is downloaded.

mod pom;
mod settings;
mod version;
mod xml;

use std::fs;
use std::path::{Path, PathBuf};

use sheaf_platform::Rows;

use self::version::Version;
use crate::coordinates::Coordinates;
use crate::wire::{self, Dependency};

pub struct LocalRepository(pub PathBuf);

impl LocalRepository {
    /// The one that `mvn` would use. `variable` reads the environment.
    pub fn of_user(home: &Path, variable: &dyn Fn(&str) -> Option<String>) -> Result<Self, String> {
        settings::local_repository(home, variable).map(Self)
    }

    /// Answers a call of `Service::Artifact`.
    pub fn answer(&self, request: &Rows) -> Result<Rows, String> {
        let text = |path: PathBuf| vec![path.display().to_string()];
        let artifact = |row: &[String]| wire::from_row(row).ok_or_else(|| format!("{} is no artifact", row.join(":")));
        let file = |row: &[String]| self.file(&artifact(row)?).map(text);
        let (first, rows) = request.split_first().ok_or("the call is empty")?;
        match (first.iter().skip(1).map(String::as_str).collect::<Vec<_>>().as_slice(), rows) {
            (["files"], _) => {
                Ok(rows.iter().map(|row| file(row).unwrap_or_else(|cause| vec![String::new(), cause])).collect())
            }
            (["fetch", _], [row]) => Ok(vec![file(row)?]),
            (["versions", _], [row]) => Ok(vec![self.versions(&artifact(row)?)]),
            (["dependencies", pom], _) => {
                Ok(pom::dependencies(Path::new(pom), &|it| self.file(it))?.iter().map(Dependency::to_row).collect())
            }
            (question, _) => Err(format!("only Maven answers {}", question.join(" "))),
        }
    }

    pub fn file(&self, artifact: &Coordinates) -> Result<PathBuf, String> {
        Some(self.0.join(artifact.path())).filter(|it| it.is_file()).ok_or_else(|| {
            let Coordinates { group_id, artifact_id, extension, classifier, version } = artifact;
            let id = format!("{group_id}:{artifact_id}:{version}:{extension}:{classifier}");
            format!(
                "{} lacks it, and the command downloads nothing; run mvn dependency:get -Dtransitive=false -Dartifact={}",
                self.0.display(),
                id.trim_end_matches(':')
            )
        })
    }

    /// Those in the range whose file is there, lowest first.
    fn versions(&self, artifact: &Coordinates) -> Vec<String> {
        let folder = self.0.join(artifact.group_id.replace('.', "/")).join(&artifact.artifact_id);
        let names = fs::read_dir(folder).into_iter().flatten().filter_map(|it| it.ok()?.file_name().into_string().ok());
        let is_there =
            |version: &str| self.file(&Coordinates { version: version.to_owned(), ..artifact.clone() }).is_ok();
        let mut versions: Vec<_> =
            names.filter(|it| Version::new(it).is_in(&artifact.version) && is_there(it)).collect();
        versions.sort_by_cached_key(|it| (Version::new(it), it.clone()));
        versions
    }
}
