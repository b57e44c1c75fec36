//! Macros on files and their names.

use std::fmt::Write;
use std::io::Read;
use std::path::{MAIN_SEPARATOR_STR, Path, PathBuf};
use std::time::UNIX_EPOCH;

use sha2::Digest;
use sheaf_archive::refuse_special;
use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_osgi::parse_header;

use super::{Failure, MANY, Macro, Outcome, items, unsupported};
use crate::expansion::Expansion;
use crate::java::number::parse_integer;
use crate::java::string::trim;
use crate::java::uri;
use crate::limits::{CALL_WORK, EXPANDED_BYTES, HEAVY_WORK, Limit};
use crate::paths::{is_remote, resolve, resolve_url};
use crate::text::slashed;
use crate::{Selector, decode_text};

const PATH_SEPARATOR: &str = if cfg!(windows) { ";" } else { ":" };
/// bnd's default for the largest file that `${base64}` encodes.
const BASE64_BYTES: &str = "100000";

pub const MACROS: &[Macro] = &[
    Macro::impure("cat", 1..=1, "${cat;<file>}", cat),
    Macro::impure("base64", 1..=2, "${base64;<file>[;<most bytes>]}", base64),
    Macro::impure("digest", 2..=2, "${digest;<algorithm>;<file>}", digest),
    Macro::impure("basename", 0..=MANY, "${basename;<file>...}", |expansion, args| {
        existing(expansion, "basename", args, |path| path.file_name().map(Path::new))
    }),
    Macro::impure("dir", 0..=MANY, "${dir;<file>...}", |expansion, args| {
        existing(expansion, "dir", args, Path::parent)
    }),
    Macro::pure("basenameext", 1..=2, "${basenameext;<path>[;<extension>]}", |_, args| {
        let (name, wanted) = (last_name(args[0]), args.get(1).map(|text| text.strip_prefix('.').unwrap_or(text)));
        let split = name.rsplit_once('.').filter(|(_, extension)| Some(*extension) == wanted);
        Ok(split.map_or(name, |(stem, _)| stem).to_owned())
    }),
    Macro::pure("extension", 1..=1, "${extension;<path>}", |_, args| {
        Ok(last_name(args[0]).rsplit_once('.').map_or("", |(_, extension)| extension).to_owned())
    }),
    Macro::pure("stem", 1..=1, "${stem;<name>}", |_, args| {
        Ok(args[0].split_once('.').map_or(args[0], |(stem, _)| stem).to_owned())
    }),
    Macro::impure("fileuri", 1..=1, "${fileuri;<file>}", |expansion, args| {
        Ok(uri::from_file(&file(expansion, args[0])))
    }),
    Macro::impure("fmodified", 1..=MANY, "${fmodified;<list of files>...}", modified),
    Macro::impure("isdir", 0..=MANY, "${isdir;<path>...}", |expansion, args| {
        Ok((!args.is_empty() && args.iter().all(|name| working_file(expansion, name).is_dir())).to_string())
    }),
    Macro::impure("isfile", 0..=MANY, "${isfile;<path>...}", |expansion, args| {
        need_names("isfile", args)?;
        Ok(args.iter().all(|name| working_file(expansion, name).is_file()).to_string())
    }),
    Macro::impure("lsa", 1..=MANY, "${lsa;<folder>[;<selector>...]}", |expansion, args| list(expansion, "lsa", args)),
    Macro::impure("lsr", 1..=MANY, "${lsr;<folder>[;<selector>...]}", |expansion, args| list(expansion, "lsr", args)),
    Macro::impure("osfile", 2..=2, "${osfile;<folder>;<path>}", |expansion, args| {
        Ok(resolve(expansion.setting(), &working_file(expansion, args[0]), args[1]).display().to_string())
    }),
    Macro::pure("path", 0..=MANY, "${path;<list>...}", |_, args| Ok(items(args).join(PATH_SEPARATOR))),
    Macro::pure("pathseparator", 0..=MANY, "${pathseparator}", |_, _| Ok(PATH_SEPARATOR.to_owned())),
    Macro::pure("separator", 0..=MANY, "${separator}", |_, _| Ok(MAIN_SEPARATOR_STR.to_owned())),
];

/// A file of the project.
pub fn file(expansion: &Expansion<'_>, name: &str) -> PathBuf {
    resolve(expansion.setting(), &expansion.setting().base, name)
}

/// The names in a folder, sorted so that the file system's order does not show.
pub fn names_in(expansion: &mut Expansion<'_>, folder: &Path) -> Result<Vec<String>, Limit> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let mut names: Vec<String> =
        entries.map(|entry| sheaf_archive::listed_name(&entry.file_name().to_string_lossy()).into_owned()).collect();
    expansion.meter.charge((names.len() + 4) * CALL_WORK * 2)?;
    names.sort();
    Ok(names)
}

pub fn selector(expansion: &mut Expansion<'_>, pattern: &str) -> Result<Selector, Failure> {
    expansion.meter.charge(HEAVY_WORK)?;
    Selector::new(pattern).map_err(|error| error.message.into())
}

/// For some macros bnd starts from the JVM's working directory instead of the project's.
fn working_file(expansion: &Expansion<'_>, name: &str) -> PathBuf {
    let setting = expansion.setting();
    resolve(setting, setting.system.get("user.dir").map_or(&setting.base, |folder| Path::new(folder)), name)
}

fn last_name(path: &str) -> &str {
    path.rsplit(['/', std::path::MAIN_SEPARATOR]).next().unwrap_or(path)
}

fn need_names(name: &str, args: &[&str]) -> Result<(), Failure> {
    if args.is_empty() {
        let message = format!("Need at least one file name for ${{{name};...}}");
        return Err(Failure::Reported(Diagnostic::warning(Code::MacroArguments, message)));
    }
    Ok(())
}

fn existing(expansion: &Expansion<'_>, name: &str, args: &[&str], part: fn(&Path) -> Option<&Path>) -> Outcome {
    need_names(name, args)?;
    let paths = args.iter().map(|name| file(expansion, name)).filter(|path| path.exists());
    Ok(paths.filter_map(|path| part(&path).map(slashed)).collect::<Vec<_>>().join(","))
}

fn open(path: &Path) -> Result<std::fs::File, Failure> {
    refuse_special(path)?;
    if !path.is_file() {
        return Err(if path.is_dir() { "Is a directory".to_owned() } else { path.display().to_string() }.into());
    }
    Ok(std::fs::File::open(path).map_err(|error| format!("{}: {error}", path.display()))?)
}

fn read(expansion: &mut Expansion<'_>, path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let size =
        open(path)?.take(EXPANDED_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
    expansion.meter.charge(size)?;
    if size > EXPANDED_BYTES { Err(Limit::Size.into()) } else { Ok(bytes) }
}

fn cat(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    if is_remote(args[0]) {
        return Err(unsupported(&format!("${{cat}} of the URL {}", args[0]), "Copy the file into the project."));
    }
    let path = resolve_url(expansion.setting(), &expansion.setting().base, args[0]);
    if path.is_dir() {
        return Ok(format!("[{}]", names_in(expansion, &path)?.join(", ")));
    }
    if !path.exists() {
        return Err(Failure::Nothing);
    }
    // bnd doubles backslashes, and nothing halves them again.
    Ok(decode_text(&read(expansion, &path)?).replace('\\', "\\\\"))
}

fn base64(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let (path, most) = (file(expansion, args[0]), parse_integer::<i64>(args.get(1).unwrap_or(&BASE64_BYTES))?);
    if path.is_file() && path.metadata().is_ok_and(|metadata| metadata.len().cast_signed() > most) {
        return Err(format!("Maximum file size ({most}) for base64 macro exceeded for file {}", path.display()).into());
    }
    let mut text = String::new();
    for chunk in read(expansion, &path)?.chunks(3) {
        let bits = chunk.iter().zip([16, 8, 0]).fold(0, |bits, (byte, shift)| bits | usize::from(*byte) << shift);
        let digit = |index: usize| if index > chunk.len() { b'=' } else { DIGITS[bits >> (18 - 6 * index) & 63] };
        text.extend((0..4).map(digit).map(char::from));
    }
    Ok(text)
}

fn digest(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let hash = match args[0].to_ascii_uppercase().replace("SHA-", "SHA").as_str() {
        "MD5" => hash::<md5::Md5>,
        "SHA" | "SHA1" => hash::<sha1::Sha1>,
        "SHA224" => hash::<sha2::Sha224>,
        "SHA256" => hash::<sha2::Sha256>,
        "SHA384" => hash::<sha2::Sha384>,
        "SHA512" => hash::<sha2::Sha512>,
        _ => return Err(format!("{} MessageDigest not available", args[0]).into()),
    };
    let bytes = hash(open(&file(expansion, args[1]))?).map_err(|error| error.to_string())?;
    Ok(bytes.iter().fold(String::new(), |mut hex, byte| {
        let _ = write!(hex, "{byte:02X}");
        hex
    }))
}

fn hash<D: Digest>(mut file: std::fs::File) -> std::io::Result<Vec<u8>> {
    let (mut digest, mut buffer) = (D::new(), vec![0; 1 << 16]);
    loop {
        match file.read(&mut buffer)? {
            0 => return Ok(digest.finalize().to_vec()),
            size => digest.update(&buffer[..size]),
        }
    }
}

fn modified(expansion: &mut Expansion<'_>, args: &[&str]) -> Outcome {
    let names = items(args);
    expansion.meter.charge(names.len() * CALL_WORK)?;
    let time = |name| working_file(expansion, name).metadata().ok()?.modified().ok()?.duration_since(UNIX_EPOCH).ok();
    Ok(names.into_iter().filter_map(time).max().unwrap_or_default().as_millis().to_string())
}

/// Each selector in turn takes the entries that it matches, or if negated drops them. bnd matches the absolute path.
fn list(expansion: &mut Expansion<'_>, name: &str, args: &[&str]) -> Outcome {
    let folder = file(expansion, trim(args[0]));
    if !folder.is_dir() {
        let fault = if folder.exists() { "points to a file instead of a directory" } else { "does not exist" };
        return Err(format!("the ${{{name}}} macro directory parameter {fault}: {}", folder.display()).into());
    }
    let mut rest = names_in(expansion, &folder)?;
    let mut chosen = Vec::new();
    for clause in parse_header(&if args.len() > 1 { args[1..].join(",") } else { "*".to_owned() }).0 {
        let selector = selector(expansion, &clause.name)?;
        let matching: Vec<String> =
            rest.extract_if(.., |name| selector.matches(&slashed(&folder.join(name)))).collect();
        if !selector.is_negated() {
            chosen.extend(matching);
        }
    }
    let shown = |entry: String| if name == "lsa" { slashed(&folder.join(entry)) } else { entry };
    Ok(chosen.into_iter().map(shown).collect::<Vec<_>>().join(","))
}
