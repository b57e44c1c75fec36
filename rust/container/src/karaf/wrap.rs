//! Pax URL's `wrap:JAR[,BND_FILE][$KEY=VALUE&...]`. The manifest is worked out in memory, and the classes stay in the jar.

use std::path::Path;

use sheaf_archive::{Archive, MANIFEST};
use sheaf_build::{BundleJob, Stages};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::Properties;
use sheaf_osgi::{Headers, Manifest};
use sheaf_resolve::Resource;
use sheaf_standalone::{Identity, Setup, wrapping};

use super::url::Url;
use crate::faults::{self, invalid_at};
use crate::item::rejoined;
use crate::sources::Sources;

/// Of bnd's instructions, those that shape the wiring. Others could read files or load plugins for a dependency's text.
const INSTRUCTIONS: [&str; 4] = ["-exportcontents", "-removeheaders", "-nouses", "-nodefaultversion"];

pub struct Wrap {
    jar: Url,
    /// The symbolic name, unless an instruction gives one.
    name: String,
    bnd_file: Option<Url>,
    instructions: Vec<(String, String)>,
}

impl Wrap {
    /// Reads what follows `wrap:`. Also returns the URL of the jar.
    pub fn parse(url: &Url) -> Result<(Url, Self), Diagnostic> {
        let start = url.text.match_indices('$').map(|(at, _)| at).find(|at| !url.text[at + 1..].starts_with('{'));
        let (files, query) = start.map_or((url.text.as_str(), ""), |at| (&url.text[..at], &url.text[at + 1..]));
        let pair = |text: &str| {
            let invalid =
                || invalid_at(url.place.clone(), &format!("the instruction {text} of a wrap: URL has no value"));
            let (key, value) = text.split_once('=').ok_or_else(|| invalid().remedy("Write KEY=VALUE."))?;
            Ok((key.trim().to_owned(), sheaf_instructions::uri::unescaped(&value.replace('+', " "))))
        };
        let instructions =
            query.split('&').filter(|it| !it.trim().is_empty()).map(pair).collect::<Result<_, Diagnostic>>()?;
        let mut files = rejoined(files.split(',')).into_iter().map(|it| url.with_text(&it));
        let jar = files.next().unwrap_or_else(|| url.with_text(""));
        let name =
            format!("wrap_{}", url.text).replace(|c: char| !c.is_ascii_alphanumeric() && !"._-".contains(c), "_");
        Ok((jar.clone(), Self { jar, name, bnd_file: files.next(), instructions }))
    }

    /// `None` if the jar stays as it is, as one with imports or exports does unless `overwrite` is set.
    pub fn bundle(&self, jar: &Path, sources: &Sources<'_>, out: &mut Diagnostics) -> Option<Resource> {
        let manifest = Archive::open(jar).ok()?.manifest().and_then(|it| it.read().ok());
        let own = manifest.and_then(|bytes| Manifest::parse_main(&bytes).ok()).unwrap_or_default();
        let given: Vec<_> = self.of_file(sources, out).into_iter().chain(self.instructions.clone()).collect();
        let overwrite = given.iter().rfind(|(key, _)| key == "overwrite").map(|(_, mode)| mode.to_lowercase());
        let merges = match overwrite.as_deref() {
            Some("merge") => true,
            Some("full") => false,
            _ if own.get("Export-Package").or(own.get("Import-Package")).is_some() => return None,
            _ => false,
        };
        let version = own.get("Bundle-Version").unwrap_or("0");
        let defaults =
            [("Bundle-SymbolicName", &*self.name), ("Bundle-Version", version), ("-nodefaultversion", "true")];
        let all = defaults.into_iter().chain(own.iter().filter(|_| merges));
        let all = all.chain(given.iter().map(|(key, value)| (&**key, &**value))).filter(|(key, _)| is_harmless(key));
        // An escape would not do: bnd expands the attributes of a package twice.
        let properties = all.map(|(key, value)| (key.to_owned(), value.replace('$', "_")));
        let setup = Setup { base: sources.base.to_owned(), properties: properties.collect(), ..Setup::default() };
        let headers = out.ok(manifest_of(jar, setup, sources))?;
        let invalid = |fault: String| {
            invalid_at(self.jar.place.clone(), &format!("once {} is wrapped, {fault}", self.jar.text))
                .remedy("Correct the instructions of the wrap: URL.")
        };
        out.ok(sheaf_resolve::bundle_of(&headers, jar.display().to_string()).map_err(invalid))?
    }

    fn of_file(&self, sources: &Sources<'_>, out: &mut Diagnostics) -> Vec<(String, String)> {
        let reference = self.bnd_file.as_ref().and_then(|url| out.ok(url.reference(sources.base)));
        let file = sources.require(reference.iter(), out).pop().flatten().map(|it| it.file);
        let read =
            |file: &Path| Some(Properties::parse_java(&out.ok(faults::bytes(file))?, &file.display().to_string(), out));
        let properties = file.as_deref().and_then(read).unwrap_or_default();
        properties.iter().map(|(key, value)| (key.to_owned(), value.to_owned())).collect()
    }
}

fn is_harmless(key: &str) -> bool {
    let is_header = key.starts_with(|c: char| c.is_ascii_uppercase()) && Headers::is_valid_name(key);
    INSTRUCTIONS.contains(&key) || (is_header && !["Include-Resource", "Service-Component"].contains(&key))
}

/// Like Karaf, it takes the manifest whatever bnd has to say about the jar.
fn manifest_of(jar: &Path, setup: Setup, sources: &Sources<'_>) -> Result<Headers, Diagnostic> {
    let mut unheeded = Diagnostics::new();
    let setup = wrapping(setup, jar, Identity { replaces: true, ..Identity::default() }, &mut unheeded)?;
    let (job, disk) = setup.job(setup.instructions(&mut unheeded), None, &mut unheeded);
    let mut job = BundleJob { stages: Stages::Describe, ..job };
    // What counts of the jar's own manifest is among the instructions.
    job.seed.remove(MANIFEST);
    Ok(sheaf_build::plan(job, disk, sources.platform, &mut unheeded).bundle.manifest.main)
}
