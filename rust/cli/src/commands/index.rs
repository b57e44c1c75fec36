use std::collections::BTreeSet;
use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use sheaf_archive::normalize;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_resolve::Indexed;

use super::Context;
use crate::answer::Answer;
use crate::options;
use crate::paths::{self, Paths};

/// Write an OSGi repository index of bundles
///
/// A .bndrun file can name the index in -standalone. A jar that is no bundle is left out.
#[derive(Args)]
#[command(after_help = "Examples:\n  sheaf index lib\n  sheaf index lib shop.jar -o site/index.xml --gzip --name Shop")]
pub struct Index {
    /// A bundle, a pattern, or a folder with bundles at any depth
    #[arg(required = true, value_name = "PATH", value_parser = Paths::matching)]
    bundles: Vec<Paths>,
    /// The index
    #[arg(short, long, default_value = "index.xml", value_parser = options::absolute)]
    output: PathBuf,
    /// Also write a compressed copy, with .gz added to its name
    #[arg(long)]
    gzip: bool,
    /// The repository's name [default: that of the index's folder]
    #[arg(long)]
    name: Option<String>,
    /// The folder that the URLs are relative to [default: the index's]
    #[arg(long, value_name = "FOLDER", value_parser = options::absolute)]
    base: Option<PathBuf>,
    /// Write file: URLs instead of relative ones
    #[arg(long, conflicts_with = "base")]
    absolute: bool,
    /// The time that is the index's version, so that the same bundles give the same bytes [default: now]
    #[arg(long, value_name = "TIME", env = "SOURCE_DATE_EPOCH", value_parser = options::timestamp)]
    timestamp: Option<i64>,
}

impl Index {
    pub fn run(self, context: &Context<'_>) -> Answer {
        let (mut out, file) = (Diagnostics::new(), &normalize(&self.output));
        context.console.doing("Indexing");
        let files: BTreeSet<_> =
            Paths::all(&self.bundles).iter().flat_map(|path| paths::bundles(path, &mut out)).collect();
        for folder in files.iter().filter(|it| it.is_dir()) {
            let message = format!("{} is a bundle as a folder, which an index cannot list", folder.display());
            out.push(Diagnostic::error(Code::InvalidIndexing, message).remedy("Pack it into a jar, and name that."));
        }
        let base = self.base.as_deref().or(file.parent()).filter(|_| !self.absolute);
        let jars: Vec<_> = files.into_iter().filter(|it| !it.is_dir()).map(|jar| Indexed::local(jar, base)).collect();
        let folder = file.parent().and_then(|it| it.file_name()).unwrap_or_default().to_string_lossy();
        let name = self.name.as_deref().unwrap_or(&folder);
        let index = sheaf_resolve::Index { file, name, seconds: self.timestamp, is_gzipped_too: self.gzip };
        let (files, bundles) = index.write(&jars, &mut out).unwrap_or_default();
        Answer::files(&files, json!({ "files": files, "bundles": bundles })).with(out)
    }
}
