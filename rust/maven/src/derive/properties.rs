//! The properties of a build. Later sources win: defaults, the project's properties, filter files, the session's
//! properties, the model's values, `<instructions>`.

use sheaf_archive::Disk;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::{Properties, repeated_key};

use crate::{Build, Project, Xml, identity};

const PLUGINS: &str = "org.apache.felix.bundleplugin.BlueprintPlugin,aQute.lib.spring.SpringXMLType,org.apache.felix.bundleplugin.JpaPlugin";

pub fn collect(build: &Build, disk: &Disk, out: &mut Diagnostics) -> Properties {
    let Build { project, session, .. } = build;
    let mut properties = defaults(project, disk);
    for (key, value) in &project.properties {
        properties.set(key, value, project.place());
    }
    for file in project.filters.iter().filter_map(|path| disk.file(&project.basedir.join(path))) {
        let parsed = out.ok(file.read()).map(|bytes| Properties::parse_java(&bytes, &file.origin(), out));
        properties.overlay(&parsed.unwrap_or_default());
    }
    // One with a capital would become a header.
    for (key, value) in session.system_properties.iter().chain(&session.user_properties) {
        if !key.starts_with(char::is_uppercase) {
            properties.set(key, value, None);
        }
    }
    add_model(build, &mut properties);
    add_instructions(build, &mut properties);
    out.extend(build.parameters.instructions_xml.iter().flat_map(repeated_elements));
    add_extensions(project, &mut properties);
    properties
}

fn defaults(project: &Project, disk: &Disk) -> Properties {
    let name = identity::symbolic_name(project, disk);
    let licenses = Some(project.license_urls.join(", ")).filter(|urls| !urls.is_empty());
    let mut properties = Properties::default();
    for (key, value) in [
        ("maven-symbolicname", Some(name.as_str())),
        ("Bundle-SymbolicName", Some(&name)),
        ("Bundle-Version", Some(&identity::osgi_version(&project.version))),
        ("Bundle-Name", Some(project.title())),
        ("Bundle-Description", project.description.as_deref()),
        ("Bundle-License", licenses.as_deref()),
        ("Bundle-Vendor", project.organization_name.as_deref()),
        ("Bundle-DocURL", project.organization_url.as_deref()),
        ("-removeheaders", Some("Include-Resource,Private-Package")),
        ("-plugin", Some(PLUGINS)),
    ] {
        if let Some(value) = value {
            properties.set(key, value.replace(['\r', '\n'], ""), project.place());
        }
    }
    properties.set_default("Import-Package", "*");
    properties
}

fn add_model(build: &Build, properties: &mut Properties) {
    let Build { project, parameters, .. } = build;
    let path = |path: &std::path::Path| Some(path.display().to_string());
    let id = format!("{}:{}:{}:{}", project.group_id, project.artifact_id, project.packaging, project.version);
    let model = [
        ("modelVersion", Some("4.0.0".to_owned())),
        ("groupId", Some(project.group_id.clone())),
        ("artifactId", Some(project.artifact_id.clone())),
        ("version", Some(project.version.clone())),
        ("packaging", Some(project.packaging.clone())),
        ("id", Some(id)),
        ("name", project.name.clone()),
        ("description", project.description.clone()),
        ("url", project.url.clone()),
        ("inceptionYear", project.inception_year.clone()),
        ("organization.name", project.organization_name.clone()),
        ("organization.url", project.organization_url.clone()),
        ("pomFile", project.pom_file.as_deref().and_then(path)),
        ("projectDirectory", path(&project.basedir)),
    ];
    let prefixed = ["project.", "pom.", "project.build."]
        .iter()
        .flat_map(|prefix| model.iter().map(move |(key, value)| (format!("{prefix}{key}"), value.clone())));
    let places = [
        ("project.dir", path(&project.basedir)),
        ("project.baseDir", path(&project.basedir)),
        ("project.build.directory", path(&parameters.build_directory)),
        ("project.build.outputdirectory", path(&parameters.output_directory)),
        ("classifier", Some(parameters.classifier.clone().unwrap_or_default())),
    ];
    for (key, value) in prefixed.chain(places.map(|(key, value)| (key.to_owned(), value))) {
        if let Some(value) = value {
            properties.set(&key, value, None);
        }
    }
}

fn add_instructions(build: &Build, properties: &mut Properties) {
    let parameters = &build.parameters;
    for (name, value) in &parameters.instructions {
        let (key, value) = instruction(name, value);
        let place = parameters
            .instructions_xml
            .as_ref()
            .and_then(|xml| xml.child(name)?.place())
            .or_else(|| build.project.place());
        match (key.as_str(), value.is_empty()) {
            ("-wab", true) => properties.set(key, "src/main/webapp/", place),
            ("Bundle-Activator", true) => _ = properties.remove(&key),
            _ => properties.set(key, value, place),
        }
    }
}

/// The key and value that an element of `<instructions>` stands for. An element's name cannot start with a hyphen.
pub fn instruction(name: &str, text: &str) -> (String, String) {
    let key = name.strip_prefix('_').map_or_else(|| name.to_owned(), |rest| format!("-{rest}"));
    (key, text.split(['\r', '\n']).map(|line| line.trim_matches([' ', '\t'])).collect())
}

/// Maven keeps the last of two elements with one name. Published POMs repeat others than these without harm.
fn repeated_elements(instructions: &Xml) -> impl Iterator<Item = Diagnostic> {
    const VITAL: [&str; 8] = [
        "Embed-Dependency",
        "Export-Package",
        "Import-Package",
        "Include-Resource",
        "Private-Package",
        "Provide-Capability",
        "Require-Bundle",
        "Require-Capability",
    ];
    let vital = instructions.children.iter().enumerate().filter(|(_, it)| VITAL.contains(&it.name.as_str()));
    vital.filter_map(|(index, later)| {
        let earlier = instructions.children[..index].iter().rfind(|it| it.name == later.name)?;
        (earlier.file == later.file && earlier.value != later.value)
            .then(|| repeated_key(&later.name, earlier.place().as_ref(), later.place()))
    })
}

/// `BNDExtension-X` appends to the instruction X, and `BNDPrependExtension-X` prepends.
fn add_extensions(project: &Project, properties: &mut Properties) {
    for (name, addition) in &project.properties {
        let Some((kind @ ("BNDExtension" | "BNDPrependExtension"), key)) = name.split_once('-') else { continue };
        let value = match properties.get(key) {
            Some(old) if kind == "BNDExtension" => format!("{old},{addition}"),
            Some(old) => format!("{addition},{old}"),
            None => addition.clone(),
        };
        let place = properties.place(key).cloned().or_else(|| project.place());
        properties.set(key, value, place);
        properties.remove(name);
    }
}
