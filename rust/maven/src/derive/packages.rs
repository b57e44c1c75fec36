//! The project's own packages as the defaults of Export-Package and Private-Package, and as `{local-packages}`.

use sheaf_archive::{Disk, folder_of};
use sheaf_diagnostics::Diagnostics;
use sheaf_dialect::Dialect;
use sheaf_instructions::Instructions;

use super::fill;
use crate::Build;

const PLACEHOLDER: &str = "{local-packages}";

pub fn add(
    mut instructions: Instructions,
    build: &Build,
    dialect: &Dialect,
    disk: &Disk,
    out: &mut Diagnostics,
) -> Instructions {
    let local = local_packages(build, dialect, disk, out);
    let raw = |key: &str| instructions.properties().get(key);
    let exports_all = raw("Private-Package") == Some("!*");
    let is_public =
        |name: &&String| exports_all || !(*name == "." || name.contains(".impl") || name.contains(".internal"));
    let exported = local.iter().filter(is_public).map(String::as_str).collect::<Vec<_>>().join(",");
    let (has_exports, has_contents, has_private) =
        (raw("Export-Package").is_some(), raw("-exportcontents").is_some(), raw("Private-Package").is_some());
    if !has_exports {
        instructions.set_default("Export-Package", if has_contents { "" } else { &exported });
    }
    if !has_private {
        instructions.set_default("Private-Package", if local.is_empty() { "!*".to_owned() } else { local.join(",") });
    }
    let instructions = fill(instructions, "Export-Package", PLACEHOLDER, || exported);
    fill(instructions, "Private-Package", PLACEHOLDER, || local.join(","))
}

/// The packages of the output directory that hold a class. As in Felix, each stands where the path of its first class
/// sorts, which shows in the order of Export-Package.
fn local_packages(build: &Build, dialect: &Dialect, disk: &Disk, out: &mut Diagnostics) -> Vec<String> {
    let folder = &build.parameters.output_directory;
    let Some(output) = folder.is_dir().then(|| out.ok(disk.open(folder))).flatten() else { return Vec::new() };
    let is_class = |name: &str| {
        let is_included_apart = dialect.includes_module_descriptor && name.ends_with("module-info.class");
        name.ends_with(".class") && !is_included_apart && !crate::ant::is_excluded_by_default(name)
    };
    let first_class = |folder| output.files_in(folder).map(|(name, _)| name).find(|name| is_class(name));
    let mut classes: Vec<&str> = output.folders().filter_map(first_class).collect();
    classes.sort_unstable();
    let folders = classes.into_iter().map(folder_of);
    folders.map(|folder| if folder.is_empty() { ".".to_owned() } else { folder.replace('/', ".") }).collect()
}
