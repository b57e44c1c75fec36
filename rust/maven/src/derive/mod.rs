//! From a POM to bnd's instructions: defaults, properties, `<instructions>`, then the placeholders.

mod embed;
mod packages;
mod properties;
mod resources;

use sheaf_archive::Disk;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;
use sheaf_instructions::{Instructions, Setting, parse_timestamp, without_macros};
use sheaf_osgi::{print_header, split_list};

pub use self::embed::Embedding;
pub use self::properties::instruction;
use crate::{Build, Dependency, Project, Session};

/// The instructions of a build, and those of the `remaining` dependencies that they embed.
pub fn instructions<'a>(
    build: &Build,
    remaining: &[&'a Dependency],
    dialect: &Dialect,
    disk: &Disk,
    out: &mut Diagnostics,
) -> (Instructions, Embedding<'a>) {
    let instructions = written(build, disk, out);
    let instructions = without_disabled_plugins(instructions, out);
    let instructions = resources::add(instructions, build, dialect, disk, out);
    let instructions = source_path(instructions, build, out);
    let instructions = packages::add(instructions, build, dialect, disk, out);
    embed::add(instructions, build, remaining, dialect, out)
}

/// The properties and the files that they include, before anything is derived from the project's content.
pub fn written(build: &Build, disk: &Disk, out: &mut Diagnostics) -> Instructions {
    Instructions::load(properties::collect(build, disk, out), setting(&build.project, &build.session), out)
}

/// A timestamp of one character is Maven's way to switch off an inherited one.
pub fn output_time(parameter: Option<&str>) -> Option<&str> {
    parameter.filter(|time| time.len() > 1 || time.parse::<u8>().is_ok())
}

/// The parameter's time in seconds since 1970, for a goal that has no `-reproducible` to pass it to.
pub fn output_seconds(parameter: Option<&str>, project: &Project, out: &mut Diagnostics) -> Option<i64> {
    let text = output_time(parameter)?.trim();
    out.ok(parse_timestamp(text).ok_or_else(|| {
        Diagnostic::warning(Code::InvalidTimestamp, format!("Invalid output timestamp: {text}. It is ignored"))
            .at(project.place())
            .remedy("Write seconds since 1970, or a time such as 2024-01-31T12:00:00Z.")
    }))
}

pub fn setting(project: &Project, session: &Session) -> Setting {
    Setting::now(project.basedir.clone(), None, session.system_properties.clone())
}

fn without_disabled_plugins(instructions: Instructions, out: &mut Diagnostics) -> Instructions {
    let reader = instructions.reader();
    let disabled = reader.clauses("-disable-plugin", out);
    if disabled.is_empty() {
        return instructions;
    }
    let mut plugins = reader.clauses("-plugin", out);
    plugins.retain(|plugin| !disabled.iter().any(|it| it.name == plugin.name));
    instructions.with("-plugin", print_header(&plugins))
}

fn source_path(instructions: Instructions, build: &Build, out: &mut Diagnostics) -> Instructions {
    let (main, test) = (build.project.source_roots.join(","), build.project.test_source_roots.join(","));
    let instructions = fill_or_default(instructions, "-sourcepath", "{maven-sources}", &main, "sources", out);
    fill(instructions, "-sourcepath", "{maven-test-sources}", || test)
}

/// The value of `key` if it holds `placeholder`: as written, or expanded if a macro brings the placeholder in.
fn holding(instructions: &Instructions, key: &str, placeholder: &str) -> Option<String> {
    let raw = instructions.properties().get(key)?;
    if raw.contains(placeholder) || !raw.contains('$') {
        return raw.contains(placeholder).then(|| raw.to_owned());
    }
    instructions.reader().get(key, &mut Diagnostics::new()).filter(|value| value.contains(placeholder))
}

/// Puts a list in a placeholder's place. An empty list takes its comma with it.
fn fill(instructions: Instructions, key: &str, placeholder: &str, list: impl FnOnce() -> String) -> Instructions {
    let Some(value) = holding(&instructions, key, placeholder) else { return instructions };
    let filled = match list().as_str() {
        "" => split_list(&value).into_iter().filter(|item| *item != placeholder).collect::<Vec<_>>().join(","),
        list => value.replace(placeholder, list),
    };
    instructions.with(key, filled)
}

/// The same, for a list that is also the default, and whose absence from a written value is worth a warning. As in Felix,
/// an empty one leaves its comma.
fn fill_or_default(
    instructions: Instructions,
    key: &str,
    placeholder: &str,
    list: &str,
    what: &str,
    out: &mut Diagnostics,
) -> Instructions {
    if let Some(value) = holding(&instructions, key, placeholder) {
        return instructions.with(key, value.replace(placeholder, list));
    } else if list.is_empty() {
        return instructions;
    }
    let reader = instructions.reader();
    let Some(written) = reader.get(key, &mut Diagnostics::new()) else { return instructions.with(key, list) };
    let message =
        format!("{key}: overriding {list} with {written} (add {placeholder} if you want to include the maven {what})");
    out.push(Diagnostic::warning(Code::MavenDefaultOverridden, message).at(reader.place(key)));
    instructions
}

/// A clause that is read back as it is, whatever the file names in it hold.
pub fn literal_clause(text: &str) -> String {
    let escaped = without_macros(text);
    if escaped.contains([',', ';', '"']) { format!("\"{}\"", escaped.replace('"', "\\\"")) } else { escaped }
}

/// A path with slashes, which is how instructions write one on every platform.
pub fn slashed(path: &std::path::Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
