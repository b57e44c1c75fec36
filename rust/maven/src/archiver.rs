//! The manifest that an `archive` configuration stands for, as Maven Archiver defines it.

use sheaf_archive::{Disk, normalize};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;
use sheaf_osgi::{Headers, Manifest, split_loose_version};

use crate::{Build, Dependency, Project, Xml};

/// The `Created-By` header.
const CREATOR: &str = concat!("Sheaf Maven Plugin ", env!("CARGO_PKG_VERSION"));

/// The elements that Maven Archiver 3.6.3 has in `archive`, in its `manifest`, and in a section.
const IN_ARCHIVE: &str = "addMavenDescriptor compress forced index manifest manifestEntries manifestFile manifestSections \
    pomPropertiesFile recompressAddedZips";
const IN_MANIFEST: &str = "addBuildEnvironmentEntries addClasspath addDefaultEntries addDefaultImplementationEntries \
    addDefaultSpecificationEntries addExtensions classpathLayoutType classpathPrefix customClasspathLayout mainClass \
    packageName useUniqueVersions";
/// Those of the above that Maven Archiver 2.6 lacks.
const SINCE_ARCHIVER_3: [&str; 2] = ["addBuildEnvironmentEntries", "addDefaultEntries"];
const IN_SECTION: &str = "manifestEntries name";

/// This plugin's configuration if it has one, else maven-jar-plugin's. maven-bundle-plugin reads the latter only up to
/// the first part with an unknown element.
pub fn configuration(project: &Project, dialect: &Dialect, out: &mut Diagnostics) -> Option<Xml> {
    project.own_archive.as_ref().map(respelled).or_else(|| {
        let written = project.jar_archive.as_ref()?;
        let mut archive = respelled(written);
        if let Some((index, element)) =
            written.children.iter().enumerate().find_map(|(at, it)| Some((at, unknown(it, dialect)?)))
        {
            out.push(unread(&written.children[index], element));
            archive.children.truncate(index);
        }
        Some(archive)
    })
}

fn respelled(parent: &Xml) -> Xml {
    let child = |child: &Xml| {
        let name = parameter_name(child);
        Xml { name: name.clone(), ..if name == "manifest" { respelled(child) } else { child.clone() } }
    };
    Xml { children: parent.children.iter().map(child).collect(), ..parent.clone() }
}

/// Maven takes `Main-Class` for `mainClass`.
fn parameter_name(element: &Xml) -> String {
    let words = element.name.split('-').enumerate().flat_map(|(number, word)| {
        let case = move |it: char| if number == 0 { it.to_ascii_lowercase() } else { it.to_ascii_uppercase() };
        word.chars().take(1).map(case).chain(word.chars().skip(1))
    });
    words.collect()
}

fn unknown<'a>(part: &'a Xml, dialect: &Dialect) -> Option<&'a Xml> {
    let exists = |name: &&str| dialect.has_archiver_3 || !SINCE_ARCHIVER_3.contains(name);
    let is_not_in =
        |known: &str, element: &Xml| !known.split(' ').filter(exists).any(|name| name == parameter_name(element));
    match parameter_name(part).as_str() {
        "manifest" => part.children.iter().find(|it| is_not_in(IN_MANIFEST, it)),
        "manifestSections" => part.children.iter().flat_map(|it| &it.children).find(|it| is_not_in(IN_SECTION, it)),
        _ => Some(part).filter(|it| is_not_in(IN_ARCHIVE, it)),
    }
}

fn unread(part: &Xml, element: &Xml) -> Diagnostic {
    let message = format!(
        "maven-jar-plugin's <archive> is ignored from <{}> on, because <{}> is unknown there",
        part.name, element.name
    );
    let remedy = "Correct the element or remove it. A header belongs in <manifestEntries>.";
    Diagnostic::warning(Code::IgnoredArchive, message).at(element.place()).remedy(remedy)
}

fn ignored(entries: &Xml, dialect: &Dialect) -> Diagnostic {
    Diagnostic::warning(Code::IgnoredArchive, format!("<manifestEntries> is ignored, as {dialect} does"))
        .at(entries.place())
        .remedy("Pin another version of maven-bundle-plugin, or move the headers to <instructions>.")
}

pub fn manifest(
    build: &Build,
    archive: Option<&Xml>,
    dialect: &Dialect,
    disk: &Disk,
    out: &mut Diagnostics,
) -> Manifest {
    let none = Xml::default();
    let archive = archive.unwrap_or(&none);
    // The file that this goal writes is not also its input.
    let own = build.parameters.manifest_location.as_ref().map(|folder| normalize(&folder.join("MANIFEST.MF")));
    let path = archive.text("manifestFile").map(|name| normalize(&build.project.basedir.join(name)));
    let file = path.filter(|path| Some(path) != own.as_ref()).and_then(|path| disk.file(&path));
    let mut manifest = file.and_then(|file| sheaf_bundle::read_manifest(&file, out)).unwrap_or_default();
    let mut main = described(build, archive.child("manifest").unwrap_or(&none), dialect, out);
    let mut written = entries(archive, out);
    if dialect.ignores_manifest_entries {
        out.extend(archive.child("manifestEntries").map(|element| ignored(element, dialect)));
        written = Headers::default();
    }
    for (name, value) in written.iter() {
        let earlier = main.get(name).filter(|_| name == "Class-Path");
        main.set(name, earlier.map_or_else(|| value.to_owned(), |earlier| format!("{value} {earlier}")));
    }
    manifest.main.overlay(&main);
    manifest.main.set("Created-By", CREATOR);
    for section in archive.items("manifestSections") {
        manifest.sections.extend(section.text("name").map(|name| (name.to_owned(), entries(section, out))));
    }
    manifest
}

fn entries(parent: &Xml, out: &mut Diagnostics) -> Headers {
    let mut headers = Headers::default();
    for entry in parent.items("manifestEntries") {
        if Headers::is_valid_name(&entry.name) {
            headers.set(&entry.name, unfolded(entry.value.as_deref().unwrap_or_default().trim()));
        } else {
            let message = format!("The manifest entry {} is left out: its name is invalid", entry.name);
            out.push(
                Diagnostic::warning(Code::InvalidHeaderName, message)
                    .at(entry.place())
                    .remedy("Use up to 70 letters, digits, - and _."),
            );
        }
    }
    headers
}

/// A line break acts as a manifest's fold does: it takes one blank with it.
fn unfolded(value: &str) -> String {
    value.replace("\n ", "").replace(['\r', '\n'], "")
}

/// The headers that the `manifest` element asks for.
fn described(build: &Build, options: &Xml, dialect: &Dialect, out: &mut Diagnostics) -> Headers {
    let Build { project, session, .. } = build;
    let mut headers = Headers::default();
    let mut add = |flag: &str, default: bool, pairs: &[(&str, Option<&str>)]| {
        for (name, value) in pairs.iter().filter(|_| options.flag(flag, default)) {
            if let Some(value) = value {
                headers.set(name, unfolded(value));
            }
        }
    };
    let system = |key: &str| session.property(key);
    let title = Some(project.title());
    let vendor = project.organization_name.as_deref().or(project.organization_url.as_ref().map(|_| ""));
    let [major, minor, _] = split_loose_version(&project.version).map_or(["0"; 3], |(numbers, _)| numbers);
    let mut specification = format!("{major}.{minor}");
    if dialect.has_archiver_3 {
        add("addDefaultEntries", true, &[("Build-Jdk-Spec", Some(system("java.specification.version")))]);
    } else {
        add(
            "addDefaultEntries",
            true,
            &[("Build-Jdk", Some(system("java.version"))), ("Built-By", Some(system("user.name")))],
        );
        specification.clone_from(&project.version);
    }
    add(
        "addBuildEnvironmentEntries",
        false,
        &[
            ("Build-Tool", Some(system("maven.build.version"))),
            ("Build-Jdk", Some(&format!("{} ({})", system("java.version"), system("java.vendor")))),
            ("Build-Os", Some(&format!("{} ({}; {})", system("os.name"), system("os.version"), system("os.arch")))),
        ],
    );
    add(
        "addDefaultSpecificationEntries",
        false,
        &[
            ("Specification-Title", title),
            ("Specification-Version", Some(&specification)),
            ("Specification-Vendor", vendor),
        ],
    );
    add(
        "addDefaultImplementationEntries",
        false,
        &[
            ("Implementation-Title", title),
            ("Implementation-Version", Some(&project.version)),
            ("Implementation-Vendor", vendor),
            ("Implementation-Vendor-Id", Some(project.group_id.as_str()).filter(|_| !dialect.has_archiver_3)),
            ("Implementation-URL", project.url.as_deref().filter(|_| dialect.writes_project_url)),
        ],
    );
    let at_run_time = || {
        project.dependencies.iter().filter(|it| it.on_class_path && matches!(it.scope.as_str(), "compile" | "runtime"))
    };
    let listed = at_run_time().filter(|_| options.flag("addClasspath", false));
    let class_path: Vec<_> = listed.filter_map(|dependency| class_path_entry(dependency, options)).collect();
    add("addClasspath", false, &[("Class-Path", Some(class_path.join(" ").as_str()).filter(|it| !it.is_empty()))]);
    for (element, header) in [("mainClass", "Main-Class"), ("packageName", "Package")] {
        options.text(element).into_iter().for_each(|value| headers.set(header, value));
    }
    if options.flag("addExtensions", false) {
        add_extensions(build, &mut headers);
    }
    if let Some(layout) =
        options.text("classpathLayoutType").filter(|it| !["simple", "repository", "custom"].contains(it))
    {
        let message = format!("Unknown classpath layout type: '{layout}'");
        out.push(
            Diagnostic::error(Code::InvalidArchive, message)
                .at(options.place())
                .remedy("Use simple, repository or custom."),
        );
    }
    headers
}

fn class_path_entry(dependency: &Dependency, options: &Xml) -> Option<String> {
    const FILE: &str = "${artifact.artifactId}-${artifact.version}${dashClassifier?}.${artifact.extension}";
    dependency.file.as_ref().filter(|file| file.is_file())?;
    let standard = if options.flag("useUniqueVersions", true) {
        FILE.to_owned()
    } else {
        FILE.replace(".version", ".baseVersion")
    };
    let layout = match options.text("classpathLayoutType") {
        Some("repository") => {
            format!("${{artifact.groupIdPath}}/${{artifact.artifactId}}/${{artifact.baseVersion}}/{standard}")
        }
        Some("custom") => options.text("customClasspathLayout")?.to_owned(),
        _ => standard,
    };
    let dashed = if dependency.classifier.is_empty() { String::new() } else { format!("-{}", dependency.classifier) };
    let fields = [
        ("groupId", &dependency.group_id),
        ("groupIdPath", &dependency.group_id.replace('.', "/")),
        ("artifactId", &dependency.artifact_id),
        ("version", &dependency.version),
        ("baseVersion", &dependency.base_version),
        ("classifier", &dependency.classifier),
        ("dashClassifier", &dashed),
        ("dashClassifier?", &dashed),
        ("extension", &dependency.extension),
        ("type", &dependency.r#type),
        ("scope", &dependency.scope),
    ];
    let entry = fields.iter().fold(layout, |text, (key, value)| {
        text.replace(&format!("${{artifact.{key}}}"), value).replace(&format!("${{{key}}}"), value)
    });
    let prefix =
        options.text("classpathPrefix").map(|prefix| prefix.replace('\\', "/").trim_end_matches('/').to_owned() + "/");
    Some(prefix.unwrap_or_default() + &entry)
}

fn add_extensions(build: &Build, headers: &mut Headers) {
    let jars: Vec<_> = build.project.dependencies.iter().filter(|it| it.r#type == "jar").collect();
    let listed: Vec<_> = jars.iter().filter(|it| it.scope != "test").map(|it| it.artifact_id.as_str()).collect();
    if !listed.is_empty() {
        headers.set("Extension-List", listed.join(" "));
    }
    for jar in jars {
        let key = jar.artifact_id.replace('.', "_");
        headers.set(&format!("{key}-Extension-Name"), &jar.artifact_id);
        headers.set(&format!("{key}-Implementation-Version"), &jar.version);
    }
}
