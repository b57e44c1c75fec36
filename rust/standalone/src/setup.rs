//! What takes the place of a POM.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use sheaf_archive::{Disk, Resource};
use sheaf_build::{BundleJob, JarOutput, Outputs, files_of};
use sheaf_bundle::ClassPath;
use sheaf_diagnostics::Diagnostics;
use sheaf_dialect::Dialect;
use sheaf_instructions::{Instructions, Properties, Setting, without_macros};

use crate::jar::{disk_for, jar_output};

/// Every path is absolute.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Setup {
    /// The folder that paths in the instructions are relative to.
    pub base: PathBuf,
    pub bnd_file: Option<PathBuf>,
    /// These win over the file's.
    pub properties: BTreeMap<String, String>,
    /// These count where nothing else sets the key.
    pub defaults: BTreeMap<String, String>,
    pub class_path: Vec<PathBuf>,
    /// A jar or folder whose entries the bundle starts with.
    pub content: Option<PathBuf>,
    /// Whether Export-Package selects among the content only, and copies nothing from the class path.
    pub only_describes_exports: bool,
    /// The JVM's system properties.
    pub system: BTreeMap<String, String>,
    #[serde(skip)]
    pub dialect: Dialect,
}

impl Setup {
    pub fn instructions(&self, out: &mut Diagnostics) -> Instructions {
        let setting = Setting::now(self.base.clone(), self.bnd_file.clone(), self.system.clone());
        let mut properties = self.bnd_file.as_deref().and_then(|file| read(file, out)).unwrap_or_default();
        for (key, value) in &self.properties {
            properties.set(key, value, None);
        }
        let mut instructions = Instructions::load(properties, setting, out);
        // `-include` has had its say, and they win over that too.
        for (key, value) in &self.properties {
            instructions.set(key, value);
        }
        for (key, value) in &self.defaults {
            if !instructions.reader().has(key) {
                instructions.set_default(key, value);
            }
        }
        if !instructions.reader().has("Bundle-SymbolicName") {
            instructions.set_default("Bundle-SymbolicName", without_macros(&self.default_name()));
        }
        if let Some(exports) = instructions.properties().get("Export-Package").filter(|_| self.only_describes_exports) {
            let exports = exports.to_owned();
            instructions.unset("Export-Package");
            if !instructions.reader().has("-exportcontents") {
                instructions.set("-exportcontents", exports);
            }
        }
        instructions
    }

    /// The job for these instructions, and the disk that it reads. `jar` is where the bundle is to go, if it is written.
    pub fn job(
        &self,
        instructions: Instructions,
        jar: Option<JarOutput>,
        out: &mut Diagnostics,
    ) -> (BundleJob<'static>, Disk) {
        let usual = || jar_output(None, &instructions, &mut Diagnostics::new());
        let disk = jar.as_ref().map_or_else(|| disk_for(&usual(), &instructions), |jar| disk_for(jar, &instructions));
        let seed = self.content.as_ref().and_then(|path| out.ok(files_of(path, &disk, |_| true))).unwrap_or_default();
        let job = BundleJob::new(self.dialect, instructions, self.libraries());
        (BundleJob { names_own_folders: true, seed, outputs: Outputs { jar, ..Outputs::default() }, ..job }, disk)
    }

    /// The class path, each entry with its name.
    pub fn libraries(&self) -> Vec<(String, PathBuf)> {
        // A folder holds the project's own classes, whose annotations may use its properties.
        let name = |path: &Path| if path.is_dir() { ClassPath::OWN.to_owned() } else { stem(path) };
        self.class_path.iter().map(|path| (name(path), path.clone())).collect()
    }

    /// As in bnd: the name of the file, or for `bnd.bnd` that of its folder.
    fn default_name(&self) -> String {
        let of_file = self.bnd_file.as_deref().map(stem).filter(|name| name != "bnd");
        of_file.unwrap_or_else(|| self.base.file_name().unwrap_or_default().to_string_lossy().into_owned())
    }
}

fn read(file: &Path, out: &mut Diagnostics) -> Option<Properties> {
    let bytes = out.ok(Resource::from_file(file).and_then(|resource| resource.read()))?;
    Some(Properties::parse(&bytes, &file.display().to_string(), out))
}

pub(crate) fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
