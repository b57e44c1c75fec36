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
use crate::class_space::{ClassSpace, Root};
use crate::content::adding_instruction;
use crate::files::Content;
use crate::macros::BundleMacros;
use crate::package::{self, Declared};
use crate::stages::{Collected, Scanned};
use crate::{Files, jar_options};

/// The classes that `earlier` holds are not read again.
pub fn scan<'a>(collected: Collected<'a>, earlier: Option<&ClassSpace>, out: &mut Diagnostics) -> Scanned<'a> {
    let inputs = collected.inputs();
    let space = class_space(&collected.content, inputs.dialect, &BundleMacros::new(inputs).reader(), earlier, out);
    let Collected { sources, instructions, content, edits } = collected;
    Scanned { sources, instructions, content, edits, space }
}

/// Reads every class on Bundle-ClassPath. Of two classes with one name, the earlier entry's counts.
fn class_space(
    content: &Content,
    dialect: &Dialect,
    reader: &Reader<'_>,
    earlier: Option<&ClassSpace>,
    out: &mut Diagnostics,
) -> ClassSpace {
    let options = Options {
        class_for_name: !(reader.flag("-noclassforname", out) && dialect.reads_noclassforname),
        class_for_name_anywhere: dialect.imports_class_for_name,
        proxies: dialect.imports_proxied_types && !reader.flag("-noproxyinterfaces", out),
        frames: dialect.imports_frame_types,
        interface_bounds: dialect.imports_interface_bounds,
        method_types: dialect.imports_method_types,
    };
    let is_deflated = content.is_packed && jar_options::compression(reader, out) == Compression::Deflate;
    let packing = Loader::for_packing();
    let loader = move || if is_deflated { packing() } else { Loader::default() };
    let known = earlier.iter().flat_map(|space| space.classes.values()).map(|it| (it.resource.origin(), it.clone()));
    let known: Known = known.collect();
    let _span = tracing::debug_span!("scan").entered();
    let mut space = ClassSpace::default();
    // A folder below META-INF counts as a package only if an instruction copied it as one.
    let copied = earlier.map_or_else(
        || content.copied.iter().map(|copied| &copied.value).collect::<Vec<_>>(),
        |earlier| earlier.packages.keys().collect(),
    );
    space.packages.extend(copied.into_iter().map(|name| (name.clone(), Declared::default())));
    let (mut misplaced, mut reservation) = (Vec::new(), Reservation::default());
    for (root, is_checked) in roots(content, reader, dialect, out) {
        let classes: Vec<_> = root.files.iter().filter(|(name, _)| is_class(name)).collect();
        let scanned = classes::read_all(&classes, options, &known, &loader, &mut reservation, out);
        let mut placed = Vec::with_capacity(scanned.len());
        for Found { is_placed, name, class } in scanned {
            if is_placed {
                placed.push((name, class));
            } else if is_checked {
                misplaced.push((name, class));
            }
        }
        let mut with_classes: Vec<_> = placed.iter().map(|(name, _)| package_of(name)).collect();
        with_classes.dedup();
        let with_classes: BTreeSet<_> = with_classes.into_iter().map(str::to_owned).collect();
        // The names are nearly in order, which a map that is built at once makes use of.
        let mut earlier = std::mem::replace(&mut space.classes, placed.into_iter().collect());
        space.classes.append(&mut earlier);
        space.add_packages(
            &root.files,
            |name| (is_checked && !package::is_java(name)) || with_classes.contains(name),
            dialect,
            out,
        );
        if let Some(file) = root.files.get(Module::FILE).filter(|_| dialect.module_sets_environment) {
            space.descriptors.extend(out.ok(ScannedClass::read(file, options, &mut Loader::default())));
        }
        space.roots.push(root);
    }
    report_misplaced(&misplaced, dialect, out);
    ClassSpace { _reservation: reservation.into(), ..space }
}

impl ClassSpace {
    fn add_packages(
        &mut self,
        files: &Files,
        is_package: impl Fn(&str) -> bool,
        dialect: &Dialect,
        out: &mut Diagnostics,
    ) {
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

/// Each entry of Bundle-ClassPath, and whether its folders are all packages. Then a class in the wrong one is an error.
fn roots(content: &Content, reader: &Reader<'_>, dialect: &Dialect, out: &mut Diagnostics) -> Vec<(Root, bool)> {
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
        if entry == "." || entry == "/" {
            roots.push((Root { entry: entry.clone(), files: content.files.clone(), manifest: None }, !has_folders));
        } else if let Some(jar) = content.files.get(entry.trim_start_matches('/')) {
            let files = |jar: &Archive| jar.files().map(|(name, resource)| (name.to_owned(), resource)).collect();
            let root =
                |jar: Archive| (Root { entry: entry.clone(), files: files(&jar), manifest: jar.manifest() }, true);
            match Archive::nested(jar) {
                Err(error @ ArchiveError::Damaged { .. }) => {
                    let message = format!("Invalid bundle classpath entry: {entry}: {error}");
                    let remedy = "Embed only jars, or take it out of Bundle-ClassPath.";
                    out.push(
                        Diagnostic::warning(Code::MissingClassPathEntry, message).at(place.clone()).remedy(remedy),
                    );
                    out.extend(dialect.refuses_unreadable_class_path.then(|| Diagnostic::from(error).remedy(remedy)));
                }
                opened => roots.extend(out.ok(opened).map(root)),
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
            roots.push((Root { entry: entry.clone(), files, manifest: None }, true));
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
