//! The arguments of the commands that read a bndrun.

use std::path::PathBuf;

use clap::Args;
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::{Properties, Setting};
use sheaf_resolve::{Bndrun, Downloads, Repository, environment_name};

use crate::java::{self, Java};
use crate::options;
use crate::paths::{self, Paths};

#[derive(Args)]
pub struct BndrunArguments {
    /// The .bndrun file
    #[arg(value_parser = options::existing)]
    file: PathBuf,
    /// A bundle, a pattern, or a folder with bundles at any depth; repeat it, or join several as in PATH
    #[arg(short, long, value_name = "PATH", value_parser = Paths::list)]
    bundles: Vec<Paths>,
    /// An instruction or variable; it wins over the file
    #[arg(short = 'D', long = "set", value_name = "KEY=VALUE", value_parser = options::property, allow_hyphen_values = true)]
    properties: Vec<(String, String)>,
}

impl BndrunArguments {
    /// The bndrun, and the bundles that are available to it.
    pub fn read<'a>(&self, java: &'a Java, out: &mut Diagnostics) -> Option<(Bndrun, Repository<'a>)> {
        let system = java.system_properties();
        let running = system.get("java.specification.version").and_then(|release| environment_name(release));
        let mut run = Bndrun::read(&self.file, Properties::default(), Setting::now(PathBuf::new(), None, system), out)?;
        self.properties.iter().for_each(|(key, value)| run.set(key, value));
        run.infer("-runee", &running.unwrap_or_default());
        let jars: Vec<_> = Paths::all(&self.bundles).iter().flat_map(|path| paths::bundles(path, out)).collect();
        let downloads = java::downloads().map(|folder| Downloads::new(folder, java));
        Some((run, Repository::of(&jars, out).with_downloads(downloads)))
    }
}
