//! Macros on the project: its folder, its `.bnd` file and its Git commit.

use std::path::{Path, PathBuf};

use sheaf_archive::{Links, Resource};
use sheaf_diagnostics::{Code, Diagnostic};

use super::files::{file, names_in, selector};
use super::native::native_capability;
use super::numbers::random_below;
use super::{Failure, MANY, Macro, Outcome};
use crate::expansion::Expansion;
use crate::java::uri;
use crate::paths::resolve;
use crate::text::slashed;

pub const MACROS: &[Macro] = &[
    Macro::impure("basedir", 0..=MANY, "${basedir}", |expansion, _| Ok(slashed(&expansion.setting().base))),
    Macro::impure("thisfile", 0..=MANY, "${thisfile}", this_file),
    Macro::impure("propertiesdir", 0..=MANY, "${propertiesdir}", |expansion, args| {
        file_part(expansion, "propertiesdir", args, Path::parent)
    }),
    Macro::impure("propertiesname", 0..=MANY, "${propertiesname}", |expansion, args| {
        file_part(expansion, "propertiesname", args, |path| path.file_name().map(Path::new))
    }),
    Macro::impure("findfile", 2..=MANY, "${findfile;<folder>;<selector>}", find_file),
    Macro::impure("uri", 1..=2, "${uri;<uri>[;<base>]}", |expansion, args| {
        let base = args.get(1).map_or_else(|| uri::from_file(&expansion.setting().base), |base| (*base).to_owned());
        Ok(uri::resolve(&base, args[0])?)
    }),
    Macro::impure("random", 0..=MANY, "${random[;<length>]}", random),
    Macro::impure("githead", 0..=0, "${githead}", |expansion, _| {
        Ok(git_head(&expansion.setting().base).unwrap_or_default())
    }),
    Macro::impure(
        "native_capability",
        0..=MANY,
        "${native_capability[;osname=<name>;osversion=<version>;processor=<name>]}",
        native_capability,
    ),
];

fn properties_file(expansion: &Expansion<'_>) -> Option<PathBuf> {
    let setting = expansion.setting();
    Some(resolve(setting, &setting.base.join(setting.file.as_ref()?), ""))
}

fn this_file(expansion: &mut Expansion<'_>, _: &[&str]) -> Outcome {
    properties_file(expansion).as_deref().map(slashed).ok_or_else(|| {
        let error =
            Diagnostic::error(Code::NoPropertiesFile, "${thisfile} executed on a processor without a properties file");
        Failure::Reported(error.remedy("Use ${.} for the folder of an included file, or ${basedir}."))
    })
}

fn file_part(expansion: &Expansion<'_>, name: &str, args: &[&str], part: fn(&Path) -> Option<&Path>) -> Outcome {
    if !args.is_empty() {
        return Err(Failure::Reported(Diagnostic::error(
            Code::MacroArguments,
            format!("{name} does not take arguments"),
        )));
    }
    Ok(properties_file(expansion).as_deref().and_then(part).map(slashed).unwrap_or_default())
}

fn find_file(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let (root, selector) = (file(expansion, args[0]), selector(expansion, args[1])?);
    let (mut found, mut links) = (Vec::new(), Links::default());
    let mut folders = vec![PathBuf::new()];
    while let Some(folder) = folders.pop() {
        for name in names_in(expansion, &root.join(&folder))? {
            let path = folder.join(&name);
            let whole = root.join(&path);
            if whole.is_dir() {
                folders.extend((!whole.is_symlink() || links.follow(&whole)?).then_some(path));
            } else if selector.test(&name, &mut expansion.meter.payer())? != selector.is_negated() {
                found.push(path);
            }
        }
    }
    found.sort();
    Ok(found.iter().map(|path| slashed(path)).collect::<Vec<_>>().join(","))
}

/// A Java identifier, so it starts with a letter.
fn random(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let length = args.first().map_or(Ok(8), |length| length.parse::<usize>());
    let length = length.or(Err("Invalid character count parameter in ${random} macro."))?;
    expansion.meter.fits(length)?;
    expansion.meter.charge(length * 64)?;
    let pick = |index| {
        let digit = if index == 0 { 10 + random_below(26) } else { random_below(36) };
        let c = char::from_digit(u32::try_from(digit).ok()?, 36)?;
        Some(if random_below(2) == 0 { c } else { c.to_ascii_uppercase() })
    };
    Ok((0..length).filter_map(pick).collect())
}

/// The commit that is checked out in the nearest repository at or above `base`, in capitals as bnd gives it.
fn git_head(base: &Path) -> Option<String> {
    let read = |path: PathBuf| Some(String::from_utf8(Resource::at(&path)?.read().ok()?).ok()?.trim().to_owned());
    let top = base.ancestors().find(|folder| folder.join(".git").exists())?;
    // In a linked work tree or a submodule, `.git` is a file that names the folder.
    let link = read(top.join(".git"));
    let git = top.join(link.as_deref().and_then(|link| link.strip_prefix("gitdir: ")).unwrap_or(".git"));
    let head = read(git.join("HEAD"))?;
    let Some(branch) = head.strip_prefix("ref:").map(str::trim) else { return Some(head.to_uppercase()) };
    let common = git.join(read(git.join("commondir")).unwrap_or_default());
    let packed = || {
        let refs = read(common.join("packed-refs"))?;
        refs.lines().find_map(|line| Some(line.strip_suffix(branch)?.strip_suffix(' ')?.to_owned()))
    };
    read(common.join(branch)).or_else(packed).map(|commit| commit.to_uppercase())
}
