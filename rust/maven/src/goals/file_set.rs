//! The parameters of bnd's plugins that select files, such as `bndruns` and `bundles`.

use std::path::{Path, PathBuf};

use indexmap::IndexSet;
use sheaf_archive::{Archive, normalize};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use crate::{Xml, ant};

/// The files that elements of one name list, and those that `include` and `exclude` select in a folder.
pub fn files(
    set: &[Xml],
    listed: (&str, &Path),
    (folder, default): (&Path, Option<&str>),
    out: &mut Diagnostics,
) -> Vec<PathBuf> {
    let values = |name: &str| -> Vec<String> {
        set.iter().filter(|it| it.name == name).filter_map(|it| Some(it.value.as_deref()?.trim().to_owned())).collect()
    };
    for element in set.iter().filter(|it| ![listed.0, "include", "exclude"].contains(&it.name.as_str())) {
        let error = Diagnostic::error(Code::InvalidBndrun, format!("<{}s> cannot hold <{}>", listed.0, element.name));
        out.push(error.at(element.place()).remedy(format!("Use <{}>, <include> or <exclude>.", listed.0)));
    }
    let mut found: IndexSet<_> = values(listed.0).iter().map(|name| normalize(&listed.1.join(name))).collect();
    let (mut includes, excludes) = (values("include"), values("exclude"));
    includes.extend(default.filter(|_| found.is_empty() && includes.is_empty()).map(str::to_owned));
    for include in &includes {
        let fixed = &include[..include.find(['*', '?']).unwrap_or(include.len())];
        let start = &fixed[..fixed.rfind(['/', '\\']).map_or(0, |slash| slash + 1)];
        let enters =
            |name: &str| ant::may_hold_selected(&format!("{start}{name}"), std::slice::from_ref(include), &excludes);
        for name in names(&folder.join(start), &enters, out) {
            let path = format!("{start}{name}");
            let file = normalize(&folder.join(&path));
            if ant::is_selected(&path, std::slice::from_ref(include), &excludes) {
                found.insert(file);
            }
        }
    }
    found.into_iter().collect()
}

/// The files in a folder and in those below it that `enters` accepts, sorted.
fn names(folder: &Path, enters: &dyn Fn(&str) -> bool, out: &mut Diagnostics) -> Vec<String> {
    let listing = folder.is_dir().then(|| out.ok(Archive::of_folder(folder, enters))).flatten();
    let mut names: Vec<_> = listing.iter().flat_map(Archive::files).map(|(name, _)| name.to_owned()).collect();
    names.sort();
    names
}
