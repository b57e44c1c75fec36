//! `-includeresource` and Include-Resource: files, folders and jars.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use sheaf_archive::{Resource, folder_of, normalize};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;
use sheaf_instructions::{Glob, JavaRegex, Reader, is_true, without_macros};
use sheaf_osgi::{Clause, Params};

use super::{Content, Nesting, commands, duplicates, join, make, templates, unroll};
use crate::macros::BundleMacros;
use crate::origin::Blame;
use crate::rules::Rules;
use crate::{Embed, Fact, Inputs, Library, Origin, Placement, package};

/// The names that bnd passes over in a folder.
pub const DO_NOT_COPY: [&str; 5] = ["CVS", ".svn", ".git", ".DS_Store", ".gitignore"];
const MATCHERS: &str = "-preprocessmatchers";
const NOT_PREPROCESSED: &str = "!*.(ico|jpg|jpeg|jif|jfif|jp2|jpx|j2k|j2c|fpx|png|gif|swf|doc|pdf|tiff|tif|raw|bmp|ppm|pgm|\
                                pbm|pnm|pfm|webp|zip|jar|gz|tar|tgz|exe|com|bin|mp[0-9]|mpeg|mov|):i, *";

/// One clause, taken apart.
pub struct Request<'a> {
    /// What stands before `=`.
    pub target: Option<&'a str>,
    pub source: &'a str,
    pub params: &'a Params,
    pub is_optional: bool,
    pub is_template: bool,
    pub origin: Origin,
}

/// What all clauses share.
pub struct Includer<'a> {
    pub inputs: Inputs<'a>,
    pub reader: Reader<'a>,
    pub nesting: Nesting<'a>,
    do_not_copy: Option<JavaRegex>,
}

/// Adds what both spellings of the instruction name. Of two clauses with one name, Include-Resource's counts.
pub fn include(
    inputs: Inputs<'_>,
    embedded: &[Fact<Embed>],
    nesting: Nesting<'_>,
    content: &mut Content,
    out: &mut Diagnostics,
) {
    let macros = BundleMacros::new(inputs);
    let includer = Includer::new(inputs, macros.reader(), nesting, out);
    let reader = &includer.reader;
    let merged = reader.merged("-includeresource", out);
    let mut clauses: Vec<_> =
        reader.decorate("-includeresource", merged, true, out).into_iter().map(|it| ("-includeresource", it)).collect();
    let own = clauses.len();
    let mut of_header = reader.merged("Include-Resource", out);
    if own > 0 && !of_header.is_empty() && !inputs.dialect.joins_resource_instructions {
        out.push(ignored_header(&std::mem::take(&mut of_header), inputs, reader));
    }
    for clause in of_header {
        match clauses[..own].iter_mut().find(|(_, earlier)| earlier.name == clause.name) {
            Some(earlier) => *earlier = ("Include-Resource", clause),
            None => clauses.push(("Include-Resource", clause)),
        }
    }
    let embedded: FxHashMap<_, _> = embedded.iter().map(|it| (it.value.clause().trim().to_owned(), it)).collect();
    for (key, clause) in &clauses {
        match embedded.get(&clause.name) {
            Some(embed) => includer.embed(key, clause, embed, content, out),
            None => includer.include(key, clause, content, out),
        }
    }
}

/// How a remedy names the instruction that adds a file and leaves the project's resources in the bundle.
pub fn adding_instruction(dialect: &Dialect) -> &'static str {
    if dialect.joins_resource_instructions {
        "-includeresource"
    } else {
        "Include-Resource (after {maven-resources} under maven-bundle-plugin)"
    }
}

fn ignored_header(clauses: &[Clause], inputs: Inputs<'_>, reader: &Reader<'_>) -> Diagnostic {
    let message = format!("-includeresource keeps Include-Resource out of the bundle, as {} does", inputs.dialect);
    Diagnostic::warning(Code::IgnoredResources, message)
        .culprit(format!("the first that is left out is {}", clauses[0].name))
        .at(reader.place("-includeresource"))
        .remedy("Move its clauses to Include-Resource, after {maven-resources} under maven-bundle-plugin.")
}

impl<'a> Includer<'a> {
    pub fn new(inputs: Inputs<'a>, reader: Reader<'a>, nesting: Nesting<'a>, out: &mut Diagnostics) -> Self {
        let pattern = reader.get("-donotcopy", out);
        let compile = |pattern: String| JavaRegex::new(&pattern).map_err(|error| error.at(reader.place("-donotcopy")));
        Self { do_not_copy: pattern.and_then(|pattern| out.ok(compile(pattern))), inputs, reader, nesting }
    }

    pub fn include(&self, key: &str, clause: &Clause, content: &mut Content, out: &mut Diagnostics) {
        let request = self.request(clause, Origin::instruction(&self.reader, key, &clause.name));
        self.add(self.find(&request, out), &request, &request.origin, content, out);
    }

    /// Adds the dependency that `clause` stands for. Messages quote the clause, as maven-bundle-plugin's do.
    fn embed(&self, key: &str, clause: &Clause, embed: &Fact<Embed>, content: &mut Content, out: &mut Diagnostics) {
        let (source, params) = (&*embed.value.file.to_string_lossy(), &clause.params);
        let origin = Origin::instruction(&self.reader, key, &clause.name);
        let mut request = Request { target: None, source, params, is_optional: false, is_template: false, origin };
        let found = match &embed.value.placement {
            Placement::Nested(entry) => {
                request.target = Some(entry.trim());
                self.on_disk(&request, out)
            }
            Placement::Inline(pattern) => {
                unroll::entries(self, &request, source, pattern.as_deref().map(str::trim_end), out)
            }
        };
        self.add(found, &request, &embed.origin, content, out);
    }

    /// `origin` is what the record names as the reason for these entries.
    fn add(
        &self,
        found: Vec<(String, Resource)>,
        request: &Request<'_>,
        origin: &Origin,
        content: &mut Content,
        out: &mut Diagnostics,
    ) {
        let is_template = |name: &str, out: &mut Diagnostics| {
            let matchers = Rules::merged(&self.reader, MATCHERS, out);
            let matchers =
                if matchers.is_empty() { Rules::by_default(NOT_PREPROCESSED, MATCHERS, out) } else { matchers };
            matchers.select(name).is_some()
        };
        let first = content.included.len();
        for (name, mut resource) in found {
            if let Err(refused) = resource.check() {
                out.push(Diagnostic::from(refused).blame(&request.origin));
                continue;
            }
            let is_noted =
                || content.included[first..].last().is_some_and(|it| folder_of(&it.value.0) == folder_of(&name));
            if name.ends_with(".jar") || (name.ends_with(".class") && !is_noted()) {
                content.included.push(Fact::new((name.clone(), resource.clone()), origin.clone()));
            }
            content.templates.remove(&name);
            if request.is_template && is_template(&name, out) {
                resource = templates::expand_early(self.inputs, &name, resource, &mut content.templates, out);
            }
            if request.params.get("lib:").is_some_and(is_true) {
                let known = content.bundle_class_path.take().or_else(|| self.reader.get("Bundle-ClassPath", out));
                let known = known.as_deref().unwrap_or(".");
                content.bundle_class_path = Some(format!("{known},{}", without_macros(&name)));
            }
            duplicates::put(name, resource, request, self.inputs.dialect, &mut content.files, out);
        }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        let setting = self.inputs.instructions.setting();
        let home = name.strip_prefix("~/").zip(setting.system.get("user.home"));
        normalize(&home.map_or_else(|| setting.base.join(name), |(rest, home)| Path::new(home).join(rest)))
    }

    /// The libraries whose file name is, or else matches, `name`.
    pub fn libraries(&self, name: &str) -> Vec<&'a Library> {
        let all = self.inputs.class_path.libraries().iter();
        let names = |library: &Library| [library.file_name(), library.jar_name()];
        if let Some(exact) = all.clone().find(|library| names(library).iter().any(|it| it == name)) {
            return vec![exact];
        }
        Glob::new(name)
            .map(|glob| all.filter(|library| names(library).iter().any(|it| glob.matches(it))).collect())
            .unwrap_or_default()
    }

    fn request<'c>(&self, clause: &'c Clause, origin: Origin) -> Request<'c> {
        let unmark = |text: &'c str| text.strip_prefix('-').map_or((text, false), |rest| (rest, true));
        let (name, is_optional) = unmark(&clause.name);
        let inner = name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let name = inner.unwrap_or(name).trim();
        // A file's own name may hold `=`.
        let splits = || name.match_indices('=').map(|(at, _)| (name[..at].trim(), name[at + 1..].trim()));
        let existing = splits().nth(1).and_then(|_| splits().find(|(_, source)| self.path(source).exists()));
        let (target, source) = existing.or_else(|| splits().next()).map_or((None, name), |(to, from)| (Some(to), from));
        let (source, is_marked) = unmark(source);
        // As in bnd, the entries of a jar are never templates.
        let (params, is_template) = (&clause.params, inner.is_some() && !source.starts_with('@'));
        Request { target, source, params, is_optional: is_optional || is_marked, is_template, origin }
    }

    /// The entries that a clause stands for.
    fn find(&self, request: &Request<'_>, out: &mut Diagnostics) -> Vec<(String, Resource)> {
        let named = |resource: Option<Resource>| {
            resource
                .map(|resource| (join("", request.target.unwrap_or(request.source)), resource))
                .into_iter()
                .collect()
        };
        if let Some(source) = request.source.strip_prefix('@') {
            let (jar, pattern) = source.rsplit_once("!/").map_or((source, None), |(jar, pattern)| (jar, Some(pattern)));
            unroll::entries(self, request, jar, pattern, out)
        } else if let Some(command) = request.params.get("cmd") {
            named(commands::output(self, request, command, out))
        } else if let Some(text) = request.params.get("literal") {
            named(Some(Resource::from_bytes(
                sheaf_archive::unaliased(text.to_owned()).into_bytes(),
                &request.origin.to_string(),
            )))
        } else if let Some(class) = request.params.get("class") {
            let resource = self.inputs.class_path.resource(&package::class_file(class));
            if resource.is_none() {
                let message = format!(
                    "-includeresource entry uses 'class' attribute to refer to classpath but the reference '{class}' could not be found"
                );
                out.push(Diagnostic::warning(Code::MissingResource, message).blame(&request.origin));
            }
            named(resource)
        } else {
            self.on_disk(request, out)
        }
    }

    fn on_disk(&self, request: &Request<'_>, out: &mut Diagnostics) -> Vec<(String, Resource)> {
        let path = self.path(request.source);
        let placed = |path: &Path, resource: Resource| {
            let file_name = path.file_name().unwrap_or_default().to_string_lossy();
            match request.target {
                Some(target) if !target.is_empty() && !target.ends_with('/') => (join("", target), resource),
                folder => (join(folder.unwrap_or_default(), &file_name), resource),
            }
        };
        if let Some(file) = self.inputs.disk.file(&path) {
            let is_copied = self.is_copied(&path.file_name().unwrap_or_default().to_string_lossy());
            return is_copied.then(|| placed(&path, file)).into_iter().collect();
        } else if path.is_dir() {
            return self.folder(&path, request, out);
        }
        let libraries = self.libraries(request.source);
        if libraries.is_empty() {
            let made = make::resource(self, request, out);
            let made =
                made.or_else(|| missing(request, &format!("Input file does not exist: {}", request.source), out));
            return made.map(|resource| placed(&path, resource)).into_iter().collect();
        }
        let jar = |it: &&Library| Some(placed(it.jar_name().as_ref(), out.ok(sheaf_archive::as_jar(&it.archive))?));
        libraries.iter().filter_map(jar).collect()
    }

    fn folder(&self, path: &Path, request: &Request<'_>, out: &mut Diagnostics) -> Vec<(String, Resource)> {
        let filter = request.params.get("filter:").map(|patterns| Rules::parse(patterns, "filter:", out));
        let is_flat = request.params.get("flatten:").is_some_and(is_true);
        let is_recursive = request.params.get("recursive:").is_none_or(is_true);
        let is_reached = |name: &str, depth: usize| {
            (is_recursive || name.matches('/').count() < depth) && name.split('/').all(|part| self.is_copied(part))
        };
        let enters = |name: &str| is_recursive && is_reached(name, 0);
        let Some(folder) = out.ok(self.inputs.disk.open_folder(path, &enters)) else { return Vec::new() };
        let passes = |name: &str| {
            let file_name = name.rsplit('/').next().unwrap_or(name);
            let any =
                |rules: &Rules| rules.0.iter().any(|it| it.selector.matches(file_name) != it.selector.is_negated());
            is_reached(name, 1) && filter.as_ref().is_none_or(any)
        };
        let target = |name: &str| {
            join(
                request.target.unwrap_or_default(),
                if is_flat { name.rsplit('/').next().unwrap_or(name) } else { name },
            )
        };
        let files = folder.files().filter(|(name, _)| passes(name)).map(|(name, resource)| (target(name), resource));
        // A folder stays in the jar even if it is empty, or the filter leaves nothing in it.
        let leaves = folder.leaf_folders().iter().filter(|leaf| !is_flat && (leaf.is_empty() || is_reached(leaf, 0)));
        let empty = leaves.filter(|leaf| !folder.files_in(leaf).any(|(name, _)| passes(name))).map(|leaf| target(leaf));
        files
            .chain(
                empty
                    .filter(|name| !name.is_empty())
                    .map(|name| (name + "/", Resource::from_bytes([], "an empty folder"))),
            )
            .collect()
    }

    fn is_copied(&self, name: &str) -> bool {
        let by_default = !DO_NOT_COPY.contains(&name) || (name == ".gitignore" && !self.inputs.dialect.skips_gitignore);
        self.do_not_copy.as_ref().map_or(by_default, |pattern| !pattern.matches(name))
    }
}

/// Reports a source that is not there, unless the clause allows that.
pub fn missing<T>(request: &Request<'_>, message: &str, out: &mut Diagnostics) -> Option<T> {
    if !request.is_optional {
        let remedy =
            "Paths start at the project's folder. Correct the name, or put - in front of it if it may be absent.";
        out.push(Diagnostic::error(Code::MissingResource, message).blame(&request.origin).remedy(remedy));
    }
    None
}
