//! What takes the place of a POM.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use sheaf_archive::{Archive, Disk, Resource};
use sheaf_bundle::{Bundle, ClassPath, Files, Inputs, Platform};
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::{Instructions, Properties, Setting, without_macros};

/// Every path is absolute.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Setup {
    /// The folder that paths in the instructions are relative to.
    pub base: PathBuf,
    pub bnd_file: Option<PathBuf>,
    /// These win over the file's.
    pub properties: BTreeMap<String, String>,
    pub class_path: Vec<PathBuf>,
    /// A jar or folder whose entries the bundle starts with.
    pub content: Option<PathBuf>,
    /// The JVM's system properties.
    pub system: BTreeMap<String, String>,
}

impl Setup {
    pub fn instructions(&self, out: &mut Diagnostics) -> Instructions {
        let setting = Setting::now(self.base.clone(), self.bnd_file.clone(), self.system.clone());
        let mut properties = self.bnd_file.as_deref().and_then(|file| read(file, out)).unwrap_or_default();
        for (key, value) in &self.properties {
            properties.set(key, value, None);
        }
        let mut instructions = Instructions::load(properties, setting, out);
        if !instructions.reader().has("Bundle-SymbolicName") {
            instructions.set("Bundle-SymbolicName", without_macros(&self.default_name()));
        }
        instructions
    }

    /// Opens the class path and the content, and gives them to `stages`, which is `build` or `describe`.
    pub fn bundle(
        &self,
        instructions: &Instructions,
        platform: &dyn Platform,
        stages: fn(Inputs<'_>, Files, &mut Diagnostics) -> Bundle,
        out: &mut Diagnostics,
    ) -> Bundle {
        let disk = &Disk::default();
        // A folder holds the project's own classes, whose annotations may use its properties.
        let name = |path: &Path| if path.is_dir() { ClassPath::OWN.to_owned() } else { stem(path) };
        let libraries: Vec<_> = self.class_path.iter().map(|path| (name(path), path.clone())).collect();
        let class_path = &ClassPath::open(&libraries, instructions, disk, out);
        let content = self.content.as_ref().and_then(|path| out.ok(disk.open(path)));
        let files = content.iter().flat_map(Archive::files).map(|(name, resource)| (name.to_owned(), resource));
        stages(Inputs { instructions, class_path, disk, platform }, files.collect(), out)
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

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
