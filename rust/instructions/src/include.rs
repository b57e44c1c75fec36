//! `-include`: other files' properties, which win unless the name starts with `~`. A leading `-` allows absence.

use std::path::{Path, PathBuf};

use sheaf_archive::Resource;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_osgi::Manifest;
use sheaf_text::decode_text;

use crate::limits::INCLUDE_DEPTH;
use crate::paths::{is_remote, resolve, resolve_url};
use crate::reader::read_clauses;
use crate::text::slashed;
use crate::{Properties, Reader};

const INCLUDE: &str = "-include";

pub(crate) struct Includes<'a> {
    /// What the macros in `-include` see.
    earlier: Reader<'a>,
    seen: Vec<PathBuf>,
    depth: usize,
    out: &'a mut Diagnostics,
}

/// One name of an `-include`.
struct Request<'a> {
    name: &'a str,
    optional: bool,
    overrides: bool,
}

impl<'a> Includes<'a> {
    pub fn new(earlier: Reader<'a>, out: &'a mut Diagnostics) -> Self {
        Self { earlier, seen: Vec::new(), depth: 0, out }
    }

    /// bnd does not warn when an included file overrides the POM.
    pub fn resolve_pom(&mut self, properties: Properties, folder: &Path) -> Properties {
        self.resolve(properties, folder, false)
    }

    pub fn resolve_file(&mut self, mut properties: Properties, file: &Path) -> Properties {
        let file = resolve(self.earlier.setting(), file, "");
        let folder = file.parent().unwrap_or(&file);
        self.seen.push(file.clone());
        properties.replace_in_values("${.}", &slashed(folder));
        self.resolve(properties, folder, true)
    }

    fn resolve(&mut self, mut properties: Properties, folder: &Path, warns: bool) -> Properties {
        let place = properties.place(INCLUDE).cloned();
        let Some(raw) = properties.remove(INCLUDE) else { return properties };
        let names = self.earlier.expand(&raw, place.as_ref(), self.out);
        for clause in read_clauses(&names, INCLUDE, place.as_ref(), self.out) {
            let request = Request::new(&clause.name);
            let path = resolve_url(self.earlier.setting(), folder, request.name);
            match self.read(&request, &path) {
                Ok(included) if request.overrides => {
                    if warns {
                        self.warn_of_overrides(&properties, &included);
                    }
                    properties.overlay(&included);
                }
                Ok(included) => properties.underlay(&included),
                Err(error) => {
                    let place = error.place.clone().or(place.clone());
                    self.out.push(error.at(place));
                }
            }
        }
        properties
    }

    fn read(&mut self, request: &Request<'_>, path: &Path) -> Result<Properties, Diagnostic> {
        let shown = path.display();
        if is_remote(request.name) {
            return Err(Diagnostic::error(
                Code::IncludeUrl,
                format!("Sheaf does not include the URL {}", request.name),
            )
            .remedy("Copy the file into the project, and include the copy."));
        }
        let Some(file) = Resource::at(path) else {
            let state = if path.is_dir() { "is directory" } else { "does not exist" };
            let error = Diagnostic::error(Code::IncludeMissing, format!("Included file {shown} {state}"))
                .remedy("Correct the path, or put - before it if the file is optional.");
            return if request.optional { Ok(Properties::default()) } else { Err(error) };
        };
        file.check()?;
        if self.seen.iter().any(|seen| seen == path) {
            return Err(Diagnostic::error(Code::IncludeCycle, format!("Cyclic or multiple include of {shown}"))
                .remedy("Include each file once."));
        }
        if self.depth == INCLUDE_DEPTH {
            let message = format!("Files include one another more than {INCLUDE_DEPTH} deep at {shown}");
            return Err(Diagnostic::error(Code::IncludeDepthLimit, message).remedy("Include the files side by side."));
        }
        let unreadable = |reason: String| {
            Diagnostic::error(Code::IncludeUnreadable, format!("Error in processing included file: {}", request.name))
                .culprit(reason)
        };
        let bytes = file.read().map_err(|error| unreadable(error.to_string()).remedy("Check that you may read it."))?;
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("mf")) {
            self.seen.push(path.to_owned());
            let headers = Manifest::parse_main(decode_text(&bytes).as_bytes()).map_err(|error| {
                unreadable(error.reason.to_owned())
                    .at(Place::line(shown.to_string(), error.line))
                    .remedy("Start each header on its own line, and each continuation with one blank.")
            })?;
            let (mut properties, place) = (Properties::default(), Place::file(shown.to_string()));
            headers.iter().for_each(|(name, value)| properties.set(name, value, Some(place.clone())));
            return Ok(properties);
        }
        let properties = Properties::parse(&bytes, &shown.to_string(), self.out);
        self.depth += 1;
        let properties = self.resolve_file(properties, path);
        self.depth -= 1;
        Ok(properties)
    }

    fn warn_of_overrides(&mut self, own: &Properties, included: &Properties) {
        for (key, _) in included.iter().filter(|(key, value)| own.get(key).is_some_and(|old| old != *value)) {
            let path = Path::new(included.place(key).map_or("", |place| &place.file));
            let name = slashed(path.strip_prefix(&self.earlier.setting().base).unwrap_or(path));
            let message = format!(
                "[Include Override]: `{key}` declaration is overridden by -include: {name} and thus ignored \
                 (consider using -include: ~{name})."
            );
            self.out.push(Diagnostic::warning(Code::IncludeOverride, message).at(own.place(key).cloned()));
        }
    }
}

impl<'a> Request<'a> {
    fn new(text: &'a str) -> Self {
        let name = text.trim_start_matches(['-', '~', ' ']);
        let marks = &text[..text.len() - name.len()];
        Self { name, optional: marks.contains('-'), overrides: !marks.contains('~') }
    }
}
