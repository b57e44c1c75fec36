//! `${native_capability}`: the `osgi.native` capability of a platform, under each name that OSGi knows for it.

use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_osgi::{Clause, Params, Version, clean_version};

use super::Outcome;
use crate::expansion::Expansion;

const PROCESSORS: &[&str] = &[
    "x86-64,amd64,em64t,x86_64",
    "x86,pentium,i386,i486,i586,i686",
    "aarch64,arm64",
    "PowerPC,power,ppc",
    "ARM",
    "Sparc",
    "Sparcv9",
];

/// How Java's `os.name` starts, and OSGi's names.
const SYSTEMS: &[(&str, &str)] = &[
    ("linux", "Linux"),
    ("mac os x", "MacOSX,Mac OS X"),
    ("solaris", "Solaris"),
    ("aix", "AIX"),
    ("hp-ux", "HPUX,hp-ux"),
];

/// Windows is told by its version.
const WINDOWS: &[(u32, u32, &str)] = &[
    (10, 0, "Windows10,Windows 10,Win32"),
    (6, 3, "Windows8.1,Windows 8.1,Win32"),
    (6, 2, "Windows8,Windows 8,Win32"),
    (6, 1, "Windows7,Windows 7,Win32"),
    (6, 0, "WindowsVista,WinVista,Windows Vista,Win32"),
    (5, 1, "WindowsXP,WinXP,Windows XP,Win32"),
];

pub fn native_capability(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let system = |key: &str| expansion.setting().system.get(key).map(String::as_str);
    let mut given = Params::default();
    if args.is_empty() {
        given.set("osname", system("os.name").unwrap_or_default());
        given.set("osversion", clean_version(system("os.version").unwrap_or("0")));
        given.set("processor", system("os.arch").unwrap_or_default());
    }
    for arg in args {
        let (key, value) =
            arg.split_once('=').ok_or(format!("Illegal property syntax in \"{arg}\", use \"key=value\""))?;
        let key = key.trim().trim_start_matches("osgi.native.");
        given.set(if key == "lang" { "language" } else { key }, value.trim());
    }
    let need = |key: &str| given.get(key).ok_or(format!("{key}/osgi.native.{key} not set in ${{native_capability}}"));
    let version = need("osversion")?;
    let version = Version::parse(version).ok_or(format!("Invalid syntax for version: {version}"))?;
    let (name, processor) = (need("osname")?, need("processor")?);
    let is_named = |names: &&str| names.split(',').any(|known| known.eq_ignore_ascii_case(processor));
    let params = Params::default()
        .with("osgi.native.osname:List<String>", system_names(name, &version))
        .with("osgi.native.osversion:Version", version.to_string())
        .with("osgi.native.processor:List<String>", PROCESSORS.iter().copied().find(is_named).unwrap_or(processor))
        .with("osgi.native.language", given.get("language").or(system("user.language")).unwrap_or("en"));
    if processor.eq_ignore_ascii_case("arm") {
        let message = "The 'arm' processor is deprecated. Specify either 'arm_le' or 'arm_be'";
        expansion.report(Diagnostic::warning(Code::DeprecatedProcessor, message))?;
    }
    Ok(Clause::new("osgi.native", params).to_string())
}

fn system_names<'a>(name: &'a str, version: &Version) -> &'a str {
    let lower = name.to_ascii_lowercase();
    if lower.starts_with("windows") {
        let release = WINDOWS.iter().find(|(major, minor, _)| (*major, *minor) == (version.major, version.minor));
        return release.map_or("Win32", |(.., names)| names);
    }
    SYSTEMS.iter().find(|(start, _)| lower.starts_with(start)).map_or(name, |(_, names)| names)
}
