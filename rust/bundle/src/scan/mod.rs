//! The scan stage: the classes and packages on the bundle's own class path.

mod classes;

use std::collections::BTreeSet;
use std::sync::Arc;

use sheaf_archive::{Archive, ArchiveError, Compression, Loader, Reservation, folder_of};
use sheaf_classfile::{Module, Options, package_of};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_dialect::Dialect;
use sheaf_instructions::Reader;

use self::classes::{Found, Known};
use crate::class::ScannedClass;
use crate::class_space::{ClassSpace, Classes, Root};
use crate::content::adding_instruction;
use crate::files::Content;
use crate::macros::BundleMacros;
use crate::package::{self, Declared};
use crate::stages::{Collected, Scanned};
use crate::{Files, jar_options};

/// Reads classes into a class space.
pub struct Scanner<'a> {
    dialect: &'a Dialect,
    options: Options,
    is_deflated: bool,
    known: Known,
    reservation: Reservation,
    misplaced: Vec<(String, Arc<ScannedClass>)>,
}

/// Reads every class on Bundle-ClassPath, apart from those that `earlier` holds.
pub fn scan<'a>(collected: Collected<'a>, earlier: Option<&ClassSpace>, out: &mut Diagnostics) -> Scanned<'a> {
    let (inputs, content) = (collected.inputs(), &collected.content);
    let macros = BundleMacros::new(inputs);
    let mut scanner = Scanner::new(content.is_packed, inputs.dialect, &macros.reader(), earlier, out);
    let _span = tracing::debug_span!("scan").entered();
    let mut space = ClassSpace::default();
    // A folder below META-INF counts as a package only if an instruction copied it as one.
    let copied = earlier.map_or_else(
        || content.copied.iter().map(|copied| &copied.value).collect::<Vec<_>>(),
        |earlier| earlier.packages.keys().collect(),
    );
    space.packages.extend(copied.into_iter().map(|name| (name.clone(), Declared::default())));
    for root in roots(content, &macros.reader(), inputs.dialect, out) {
        let placed = scanner.read(&root.files, root.is_checked, out);
        space.add(placed, &root.files, root.is_checked, inputs.dialect, out);
        if let Some(file) = root.files.get(Module::FILE).filter(|_| inputs.dialect.module_sets_environment) {
            space.descriptors.extend(out.ok(ScannedClass::read(None, file, scanner.options, &mut Loader::default())));
        }
        space.roots.push(root);
    }
    report_misplaced(&scanner.misplaced, inputs.dialect, out);
    let space = ClassSpace { _reservation: scanner.reservation.into(), ..space };
    let Collected { sources, instructions, content, edits } = collected;
    Scanned { sources, instructions, content, edits, space }
}

impl<'a> Scanner<'a> {
    pub fn new(
        is_packed: bool,
        dialect: &'a Dialect,
        reader: &Reader<'_>,
        earlier: Option<&ClassSpace>,
        out: &mut Diagnostics,
    ) -> Self {
        let options = Options {
            class_for_name: !(reader.flag("-noclassforname", out) && dialect.reads_noclassforname),
            class_for_name_anywhere: dialect.imports_class_for_name,
            proxies: dialect.imports_proxied_types && !reader.flag("-noproxyinterfaces", out),
            frames: dialect.imports_frame_types,
            interface_bounds: dialect.imports_interface_bounds,
            method_types: dialect.imports_method_types,
        };
        let is_deflated = is_packed && jar_options::compression(reader, out) == Compression::Deflate;
        let known = earlier.iter().flat_map(|space| space.classes.values());
        let known = known.map(|class| (class.resource.origin(), class.clone())).collect();
        Self { dialect, options, is_deflated, known, reservation: Reservation::default(), misplaced: Vec::new() }
    }

    /// Adds the classes and packages of files that have joined the jar's root, if that is on Bundle-ClassPath. Returns
    /// the classes by name.
    pub fn add_to_root(
        &mut self,
        space: &mut ClassSpace,
        files: &Files,
        out: &mut Diagnostics,
    ) -> Vec<Arc<ScannedClass>> {
        let Some(is_checked) = space.roots.iter().find(|it| is_jars_root(&it.entry)).map(|it| it.is_checked) else {
            return Vec::new();
        };
        let placed = self.read(files, is_checked, out);
        let classes = placed.values().cloned().collect();
        space.add(placed, files, is_checked, self.dialect, out);
        classes
    }

    /// The classes that lie in their packages' folders.
    fn read(&mut self, files: &Files, is_checked: bool, out: &mut Diagnostics) -> Classes {
        let (packing, is_deflated) = (Loader::for_packing(), self.is_deflated);
        let loader = move || if is_deflated { packing() } else { Loader::default() };
        let classes: Vec<_> = files.iter().filter(|(name, _)| is_class(name)).collect();
        let scanned = classes::read_all(&classes, self.options, &self.known, loader, &mut self.reservation, out);
        let mut placed = Vec::with_capacity(scanned.len());
        for Found { is_placed, name, class } in scanned {
            if is_placed {
                placed.push((name, class));
            } else if is_checked {
                self.misplaced.push((name, class));
            }
        }
        // The names are nearly in order, which a map that is built at once makes use of.
        placed.into_iter().collect()
    }
}

impl ClassSpace {
    /// Of two classes with one name, the earlier counts.
    fn add(&mut self, placed: Classes, files: &Files, is_checked: bool, dialect: &Dialect, out: &mut Diagnostics) {
        let mut with_classes: Vec<_> = placed.keys().map(|name| package_of(name)).collect();
        with_classes.dedup();
        let with_classes: BTreeSet<_> = with_classes.into_iter().map(str::to_owned).collect();
        let is_package = |name: &str| (is_checked && !package::is_java(name)) || with_classes.contains(name);
        if self.classes.is_empty() {
            self.classes = placed;
        } else {
            for (name, class) in placed {
                self.classes.entry(name).or_insert(class);
            }
        }
        let mut folders: Vec<&str> = files.keys().map(|name| folder_of(name)).collect();
        folders.dedup();
        // No package's name can stand for a folder with a dot.
        for folder in folders.into_iter().filter(|folder| !folder.contains('.')).collect::<indexmap::IndexSet<_>>() {
            let name = package::of_folder(folder);
            if !package::is_metadata(&name)
                && is_package(&name)
                && self.packages.get(&name).is_none_or(|known| known.params.is_empty())
            {
                let info = self.package_info(&name).map(|info| (&***info, &info.resource));
                let declared = package::declared(info, files.get(&format!("{folder}/packageinfo")), dialect, out);
                self.packages.insert(name, Declared { is_on_class_path: true, ..declared });
            }
        }
    }
}

/// Module descriptors and the classes of other Java releases are not part of the class space.
fn is_class(name: &str) -> bool {
    name.strip_suffix(".class").is_some_and(|stem| stem != "module-info") && !name.starts_with("META-INF/versions/")
}

fn is_jars_root(entry: &str) -> bool {
    entry == "." || entry == "/"
}

fn roots(content: &Content, reader: &Reader<'_>, dialect: &Dialect, out: &mut Diagnostics) -> Vec<Root> {
    let mut entries: Vec<String> =
        reader.clauses("Bundle-ClassPath", out).into_iter().map(|clause| clause.name).collect();
    // bnd takes a written `.` for one of the class path's folders as soon as a file lies in it.
    let is_dot_a_folder = !entries.is_empty() && content.files.keys().any(|name| !name.contains('/'));
    if entries.is_empty() {
        entries.push(".".to_owned());
    }
    let place = reader.place("Bundle-ClassPath");
    let below = |folder: &str| {
        let prefix = format!("{}/", folder.trim_matches('/'));
        let inside =
            content.files.range(prefix.clone()..).map_while(|(name, it)| Some((name.strip_prefix(&prefix)?, it)));
        inside.map(|(name, resource)| (name.to_owned(), resource.clone())).collect::<Files>()
    };
    let has_dot = entries.iter().any(|entry| entry == ".");
    let has_folders = is_dot_a_folder || entries.iter().any(|entry| entry != "." && !below(entry).is_empty());
    let mut roots = Vec::new();
    for entry in &entries {
        let root = |files, manifest, is_checked| Root { entry: entry.clone(), files, manifest, is_checked };
        if is_jars_root(entry) {
            roots.push(root(content.files.clone(), None, !has_folders));
        } else if let Some(jar) = content.files.get(entry.trim_start_matches('/')) {
            let files = |jar: &Archive| jar.files().map(|(name, resource)| (name.to_owned(), resource)).collect();
            match Archive::nested(jar) {
                Err(error @ ArchiveError::Damaged { .. }) => {
                    let message = format!("Invalid bundle classpath entry: {entry}: {error}");
                    let remedy = "Embed only jars, or take it out of Bundle-ClassPath.";
                    out.push(
                        Diagnostic::warning(Code::MissingClassPathEntry, message).at(place.clone()).remedy(remedy),
                    );
                    out.extend(dialect.refuses_unreadable_class_path.then(|| Diagnostic::from(error).remedy(remedy)));
                }
                opened => roots.extend(out.ok(opened).map(|jar| root(files(&jar), jar.manifest(), true))),
            }
        } else if let files = below(entry)
            && !files.is_empty()
        {
            if has_dot {
                let message = format!(
                    "Bundle-ClassPath uses a directory '{entry}' as well as '.'. This means bnd does not know if a directory is a package."
                );
                let remedy =
                    "Pack the folder as a jar. Or move all classes into it, and take . out of Bundle-ClassPath.";
                out.push(Diagnostic::warning(Code::AmbiguousClassPath, message).at(place.clone()).remedy(remedy));
            }
            roots.push(root(files, None, true));
        } else {
            let remedy = format!("Add it with {}, or take it out of Bundle-ClassPath.", adding_instruction(dialect));
            let message = format!("No sub JAR or directory {entry}");
            out.push(Diagnostic::warning(Code::MissingClassPathEntry, message).at(place.clone()).remedy(remedy));
        }
    }
    roots
}

fn report_misplaced(misplaced: &[(String, Arc<ScannedClass>)], dialect: &Dialect, out: &mut Diagnostics) {
    if let Some((_, first)) = misplaced.first() {
        let pairs: Vec<_> = misplaced.iter().map(|(name, class)| format!("{name}={}", class.name)).collect();
        let report = if dialect.tolerates_misplaced_classes { Diagnostic::warning } else { Diagnostic::error };
        out.push(
            report(Code::MisplacedClass, format!("Classes found in the wrong directory: {{{}}}", pairs.join(", ")))
                .at(Place::file(first.resource.origin()))
                .remedy("Put each class in its package's folder, counted from the jar's root or an entry of Bundle-ClassPath."),
        );
    }
}
