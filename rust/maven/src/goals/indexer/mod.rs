//! The goals `bnd-index` and `local-index`, as bnd-indexer-maven-plugin configures them.

mod dependencies;
mod folder;

use std::path::PathBuf;

use serde::Deserialize;
use sheaf_platform::Platform;
use sheaf_resolve::Index;

use self::dependencies::Dependencies;
use self::folder::Folder;
use crate::outcome::{Effect, Outcome};
use crate::{Project, derive};

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Indexing {
    project: Project,
    output_file: PathBuf,
    index_name: String,
    include_gzip: bool,
    output_timestamp: Option<String>,
    skip: bool,
    source: Source,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Source {
    Dependencies(Dependencies),
    Folder(Folder),
}

impl Indexing {
    pub fn run(&self, platform: &dyn Platform) -> Outcome {
        if self.skip {
            return Outcome::skipped();
        }
        let mut outcome = Outcome { verdict: Some("Cannot write the index"), ..Outcome::default() };
        let (out, project) = (&mut outcome.messages, &self.project);
        let (jars, attaches) = match &self.source {
            Source::Dependencies(source) => (source.jars(project, platform, out), source.attach),
            Source::Folder(source) => (source.jars(project, &self.output_file, out), false),
        };
        let seconds = derive::output_seconds(self.output_timestamp.as_deref(), project, out);
        let index =
            Index { file: &self.output_file, name: &self.index_name, seconds, is_gzipped_too: self.include_gzip };
        let written = tracing::debug_span!("index").in_scope(|| index.write(&jars, out));
        // Maven keeps one artifact of a type. In bnd that is the compressed one, which it attaches last.
        if let Some(file) = written.and_then(|(mut files, _)| files.pop()).filter(|_| attaches) {
            let extension = if self.include_gzip { "xml.gz" } else { "xml" };
            outcome.effects.push(Effect::AttachedIndex { file, extension });
        }
        outcome
    }
}
