//! Writing what a plan holds. Every output is staged first, and renamed only once the inputs are closed: Windows
//! refuses to replace a file that is open.

use std::path::PathBuf;

use sheaf_archive::Resource;
use sheaf_bundle::Copies;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_output::{Staged, make_folder, stage_file};

use crate::job::{ManifestForm, ManifestOutput};
use crate::ledger::{Kind, Ledger, Loose};
use crate::plan::Plan;

/// The outputs that hold the plan's content now, whether or not that changed them.
#[derive(Default)]
pub struct Written {
    pub jar: Option<PathBuf>,
    /// `None` too if the manifest of an earlier execution stays.
    pub manifest: Option<PathBuf>,
    /// The files that do not depend on the bundle.
    pub others: Vec<PathBuf>,
}

/// Writes a plan's outputs. With a ledger it also takes back what the same execution wrote before and no longer does.
pub fn commit(
    plan: Plan<'_>,
    mut ledger: Option<&mut Ledger<'_>>,
    out: &mut Diagnostics,
) -> Result<Written, Diagnostic> {
    let inputs = [plan.inputs().instructions.files(), plan.outputs.inputs.clone()].concat();
    let (jar, copies) = stage_jar(&plan, &inputs, ledger.as_deref())?;
    let keeps_earlier = ledger.as_deref().is_some_and(|ledger| keeps_earlier_manifest(&plan, ledger, out));
    let manifest = plan.manifest.clone().filter(|_| !keeps_earlier);
    let written = Written {
        jar: plan.jar.clone(),
        manifest: manifest.as_ref().map(|it| it.path.clone()),
        others: plan.outputs.others.iter().map(|(path, _)| path.clone()).collect(),
    };
    let mut staged = Vec::from_iter(jar);
    {
        copies.empty_folders.iter().try_for_each(|folder| make_folder(folder))?;
        let files = [loose(copies).collect(), plan.entries.clone(), Vec::from_iter(manifest)].concat();
        let (tracked, untracked) = if ledger.is_some() { (files, Vec::new()) } else { (Vec::new(), files) };
        let others = plan.outputs.others.iter().map(|(path, content)| (path, content));
        for (path, content) in untracked.iter().map(|it| (&it.path, &it.content)).chain(others) {
            // A preprocessed file must not replace its own source.
            staged.extend(stage_file(path, content, &[&inputs[..], &[content.origin().into()]].concat())?);
        }
        if let Some(ledger) = &mut ledger {
            staged.extend(ledger.stage(&tracked, &plan.outputs.own_folders, &inputs, out)?);
        }
    }
    drop(plan);
    staged.into_iter().try_for_each(|file| file.commit().map(drop))?;
    ledger.map(Ledger::finish).transpose()?;
    Ok(written)
}

/// The staged jar, if there is to be one, and the copies that the instructions ask for.
fn stage_jar(
    plan: &Plan<'_>,
    inputs: &[PathBuf],
    ledger: Option<&Ledger<'_>>,
) -> Result<(Option<Staged>, Copies), Diagnostic> {
    let Some(file) = &plan.jar else {
        return Ok((
            None,
            if plan.outputs.has_copies { sheaf_bundle::copies(&plan.bundle) } else { Copies::default() },
        ));
    };
    let mut inputs = inputs.to_vec();
    // A bundle may hold the plain jar that another plugin has just made in its place, but not its own predecessor.
    if ledger.is_some_and(|ledger| ledger.turn().is_after(file)) {
        inputs.extend(plan.bundle.record.included.iter().filter_map(|it| it.value.1.file()));
    }
    let mut staged = Staged::new(file, &inputs)?;
    let copies = sheaf_bundle::pack(&plan.bundle, &mut staged)?;
    Ok((Some(staged), copies))
}

fn loose(Copies { manifest, entries, .. }: Copies) -> impl Iterator<Item = Loose> {
    let of = |kind| move |(path, content)| Loose { path, content, kind };
    manifest.into_iter().map(of(Kind::Manifest)).chain(entries.into_iter().map(of(Kind::Exported)))
}

/// bnd takes a manifest that an earlier execution has just written for up to date, and projects have come to ship it.
fn keeps_earlier_manifest(plan: &Plan<'_>, ledger: &Ledger<'_>, out: &mut Diagnostics) -> bool {
    let (Some(own), Some(ManifestOutput { form: ManifestForm::Bnd { place, .. }, .. })) =
        (&plan.manifest, &plan.outputs.manifest)
    else {
        return false;
    };
    let is_current = |time: i64| plan.bundle.files.values().all(|it| it.modified_millis() <= time);
    if !plan.may_keep_earlier_manifest() || !ledger.time_in_this_build(&own.path).is_some_and(is_current) {
        return false;
    }
    let headers = |it: &Resource| {
        let mut headers = sheaf_bundle::read_manifest(it, &mut Diagnostics::new()).unwrap_or_default().main;
        headers.remove("Bnd-LastModified");
        headers
    };
    if plan.inputs().disk.file(&own.path).is_some_and(|earlier| headers(&earlier) != headers(&own.content)) {
        let message = format!("An earlier execution wrote {}, and its manifest stays", own.path.display());
        let remedy = "Give both executions one id, or this one another manifestPath, or set deleteExistingManifest.";
        out.push(Diagnostic::warning(Code::ManifestKept, message).at(place.clone()).remedy(remedy));
    }
    true
}
