//! `-jpms-module-info` and `-jpms-module-info-options`: what the instructions say about the module.

use sheaf_classfile::Module;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_dialect::Dialect;
use sheaf_instructions::{Reader, is_true};
use sheaf_osgi::{Clause, split_list};

use super::names;

pub const INSTRUCTION: &str = "-jpms-module-info";
const OPTIONS: &str = "-jpms-module-info-options";
const DEFAULT_RELEASE: u32 = 11;
const ACCESS: [(&str, u16); 3] =
    [("OPEN", Module::OPEN), ("SYNTHETIC", Module::SYNTHETIC), ("MANDATED", Module::MANDATED)];

pub struct Declaration {
    pub name: String,
    /// What `access` gives.
    pub flags: Option<u16>,
    pub version: Option<String>,
    /// The Java release whose modules the JDK's packages are sought in.
    pub release: u32,
    /// Modules to require though no class refers to them.
    pub extra: Vec<String>,
    pub options: Vec<Clause>,
    pub place: Option<Place>,
}

impl Declaration {
    pub fn read(reader: &Reader<'_>, dialect: &Dialect, out: &mut Diagnostics) -> Option<Self> {
        let (text, place) = (reader.get(INSTRUCTION, out)?, reader.place(INSTRUCTION));
        let invalid = |message: String, remedy: &str| {
            Diagnostic::error(Code::InvalidModuleInfo, message).at(place.clone()).culprit(INSTRUCTION).remedy(remedy)
        };
        let Clause { name, params } = match &reader.clauses(INSTRUCTION, out)[..] {
            [] if text.trim().is_empty() => Clause::bare(default_name(reader, dialect, out)),
            [only] => only.clone(),
            // The reader has reported parameters without a name.
            [] => return None,
            _ => {
                let remedy = "Name one module, and put quotes around a value that holds commas.";
                out.push(invalid(format!("Only one -module instruction is allowed:{text}"), remedy));
                return None;
            }
        };
        let flags = params.get("access").map(|text| {
            let remedy = "Write 0, or a quoted list of OPEN, SYNTHETIC and MANDATED.";
            access(text).ok_or_else(|| invalid(format!("Invalid module access: {text}"), remedy))
        });
        let release = params.get("ee").map_or(Ok(DEFAULT_RELEASE), |text| {
            release(text).ok_or_else(|| invalid(format!("unrecognize ee name: {text}"), "Write it as JavaSE-17."))
        });
        let (flags, release) = out.ok(flags.transpose()).zip(out.ok(release))?;
        if name.is_empty() {
            out.push(invalid("The module has no name".to_owned(), "Give one, or set Bundle-SymbolicName."));
            return None;
        }
        Some(Self {
            name,
            flags,
            version: params.get("version").map(str::to_owned),
            release,
            extra: split_list(params.get("modules").unwrap_or_default()).into_iter().map(str::to_owned).collect(),
            options: reader.clauses(OPTIONS, out),
            place,
        })
    }

    /// What the options say about `ignore`, `static` or `transitive` for a module.
    pub fn option(&self, module: &str, key: &str) -> Option<bool> {
        self.options.iter().find(|clause| clause.name == module)?.params.get(key).map(is_true)
    }
}

fn default_name(reader: &Reader<'_>, dialect: &Dialect, out: &mut Diagnostics) -> String {
    let automatic = reader.get("Automatic-Module-Name", out).map(|name| name.trim().to_owned());
    automatic.filter(|name| !name.is_empty()).unwrap_or_else(|| {
        let symbolic = reader.clauses("Bundle-SymbolicName", out).into_iter().next();
        let name = symbolic.map(|clause| clause.name).unwrap_or_default();
        if dialect.cleans_module_names { names::dotted(names::without_version(&name)) } else { name }
    })
}

/// A list of flags, each by name or by number.
fn access(text: &str) -> Option<u16> {
    let flag = |word: &str| {
        let named = ACCESS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|(_, flag)| *flag);
        let hexadecimal = || u16::from_str_radix(word.to_ascii_lowercase().strip_prefix("0x")?, 16).ok();
        named.or_else(hexadecimal).or_else(|| word.parse().ok())
    };
    let known = ACCESS.iter().fold(0, |all, (_, flag)| all | flag);
    text.split(',').try_fold(0, |all, word| Some(all | flag(word.trim())?)).filter(|flags| flags & !known == 0)
}

/// An environment from before modules stands for the default, as in bnd.
fn release(name: &str) -> Option<u32> {
    let (family, version) = name.rsplit_once('-')?;
    if family == "JavaSE" && !version.starts_with("1.") {
        return version.parse().ok().filter(|release| *release >= 9);
    }
    let is_known = ["JavaSE", "J2SE", "JRE", "OSGi/Minimum"].iter().any(|known| family.starts_with(known));
    (is_known && version.starts_with("1.")).then_some(DEFAULT_RELEASE)
}
