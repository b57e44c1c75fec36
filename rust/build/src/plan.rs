//! Building a job's bundle in memory, and working out the files that it gives.

use std::path::{Path, PathBuf};

use sheaf_archive::{Disk, MANIFEST, Resource, folder_of, normalize};
use sheaf_bundle::{Bundle, ClassPath, DESCRIPTION_FOLDERS, Inputs, Mode, Seed};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;
use sheaf_instructions::Instructions;
use sheaf_osgi::{Headers, Layout};
use sheaf_platform::Platform;
use sheaf_plugins::JvmHost;

use crate::job::{BundleJob, JarOutput, ManifestForm, ManifestOutput, Outputs, Stages};
use crate::ledger::{Kind, Loose};
use crate::merge_headers;

/// The headers that `niceManifest` writes with one clause on a line.
const NICE: [&str; 9] = [
    "Import-Package",
    "DynamicImport-Package",
    "Import-Service",
    "Require-Capability",
    "Export-Package",
    "Export-Service",
    "Provide-Capability",
    "Require-Bundle",
    "Bundle-ClassPath",
];
/// Those of a dialect that does not lay out required bundles.
const NICE_WITHOUT_BUNDLES: &[&str] = NICE.split_at(7).0;

/// A bundle in memory, with the inputs that its files are read from when it is written.
pub struct Plan<'a> {
    pub bundle: Bundle,
    pub jar: Option<PathBuf>,
    /// The manifest's own file.
    pub manifest: Option<Loose>,
    /// The unpacked entries and the descriptions.
    pub entries: Vec<Loose>,
    pub(crate) outputs: Outputs,
    dialect: Dialect,
    instructions: Instructions,
    class_path: ClassPath,
    disk: Disk,
    platform: &'a dyn Platform,
}

/// Builds the bundle, and applies the fix-ups to all of `out`. It writes nothing.
pub fn plan<'a>(job: BundleJob<'_>, disk: Disk, platform: &'a dyn Platform, out: &mut Diagnostics) -> Plan<'a> {
    let BundleJob { dialect, instructions, libraries, seed, embedded, mut outputs, .. } = job;
    let instructions = instructions.posing_as(dialect.tools.bndlib());
    let (mode, changed) = match job.stages {
        Stages::Describe => (Mode::Describe, None),
        Stages::Build if outputs.jar.is_some() => (Mode::BuildToPack, None),
        Stages::Build => (Mode::Build, None),
        Stages::Rebundle(jar) => (Mode::Rebundle, Some(jar)),
    };
    let class_path =
        tracing::debug_span!("class path").in_scope(|| ClassPath::open(&libraries, &instructions, &disk, out));
    let class_path = if job.names_own_folders { class_path.with_folder_names() } else { class_path };
    let class_path = class_path.with_own_jar(changed.as_ref().map(|jar| jar.path().to_owned()));
    let inputs =
        Inputs { instructions: &instructions, dialect: &dialect, class_path: &class_path, disk: &disk, platform };
    let mut bundle = sheaf_bundle::build(inputs, Seed { files: seed, embedded }, mode, &JvmHost, out);
    if let Some(amend) = job.amendment {
        amend(&mut bundle, inputs, out);
    }
    if let Some(jar) = changed {
        jar.reconcile(&mut bundle, inputs, out);
    }
    out.extend(sheaf_bundle::hazards(&bundle, inputs, &job.surroundings));
    *out = sheaf_bundle::apply_fixups(std::mem::take(out), &instructions);
    let entries = loose_entries(&bundle, &outputs);
    let manifest = outputs.manifest.as_ref().map(|output| manifest_file(output, &bundle, inputs, out));
    let jar = outputs.jar.take().map(|jar| {
        let file = jar_file(&jar, &bundle.manifest.main);
        bundle.files.extend(jar.additions);
        file
    });
    Plan { bundle, jar, manifest, entries, outputs, dialect, instructions, class_path, disk, platform }
}

impl Plan<'_> {
    /// What the bundle was built from.
    pub fn inputs(&self) -> Inputs<'_> {
        Inputs {
            instructions: &self.instructions,
            dialect: &self.dialect,
            class_path: &self.class_path,
            disk: &self.disk,
            platform: self.platform,
        }
    }

    /// The jar as [`commit`](crate::commit) would write it, but for a signature. `origin` says what it is.
    pub fn jar_in_memory(&self, origin: &str) -> Result<Resource, Diagnostic> {
        Ok(Resource::from_bytes(sheaf_bundle::to_bytes(&self.bundle)?, origin))
    }

    /// Whether the manifest of an earlier execution may stay in the place of this one's.
    pub fn may_keep_earlier_manifest(&self) -> bool {
        matches!(
            self.outputs.manifest,
            Some(ManifestOutput { form: ManifestForm::Bnd { replaces_earlier: false, .. }, .. })
        )
    }
}

fn jar_file(jar: &JarOutput, headers: &Headers) -> PathBuf {
    let default = || {
        let name = headers.symbolic_name().unwrap_or_default();
        format!("{name}-{}.jar", headers.get("Bundle-Version").unwrap_or("0")).replace(['/', '\\', ':'], "_").into()
    };
    jar.folder.join(jar.name.clone().unwrap_or_else(default))
}

/// The entries that are not in their place already.
fn loose_entries(bundle: &Bundle, outputs: &Outputs) -> Vec<Loose> {
    let mut loose = Vec::new();
    let mut add = |folder: &Path, kind, is_wanted: fn(&str) -> bool| {
        let folder = normalize(folder);
        let files = bundle.files.iter().filter(|(name, _)| !name.ends_with('/') && is_wanted(name));
        let files = files.map(|(name, content)| Loose { path: folder.join(name), content: content.clone(), kind });
        loose.extend(files.filter(|it| it.content.file().as_ref() != Some(&it.path)));
    };
    if let Some(folder) = &outputs.unpacked {
        add(folder, Kind::Unpacked, |_| true);
    }
    if let Some(folder) = &outputs.descriptions {
        // As in maven-bundle-plugin the folder decides, whatever Service-Component lists.
        add(folder, Kind::Exported, |name| DESCRIPTION_FOLDERS.contains(&folder_of(name)));
    }
    if let Some(folder) = outputs.unpacked.as_ref().filter(|_| outputs.jar.is_some()) {
        let content = sheaf_bundle::loose_manifest(bundle);
        loose.push(Loose { path: normalize(folder).join(MANIFEST), content, kind: Kind::Unpacked });
    }
    loose
}

fn manifest_file(output: &ManifestOutput, bundle: &Bundle, inputs: Inputs<'_>, out: &mut Diagnostics) -> Loose {
    let content = match output.form {
        ManifestForm::Bnd { .. } => sheaf_bundle::loose_manifest(bundle),
        ManifestForm::Felix { is_nice } => {
            let merged = merge_headers::patterns(inputs.instructions, out).and_then(|patterns| {
                let mut existing = sheaf_bundle::read_manifest(&inputs.disk.file(&output.file)?, out)?;
                merge_headers::merge(&mut existing, &bundle.manifest, &patterns);
                Some(existing)
            });
            let nice = if inputs.dialect.lays_out_required_bundles { &NICE } else { NICE_WITHOUT_BUNDLES };
            let layout = if is_nice { Layout::ClausePerLine(nice) } else { Layout::Compact };
            Resource::from_bytes(merged.as_ref().unwrap_or(&bundle.manifest).to_bytes(layout), MANIFEST)
        }
    };
    Loose { path: output.file.clone(), content, kind: Kind::Manifest }
}
