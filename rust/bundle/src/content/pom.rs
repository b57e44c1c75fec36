//! `-pom`: a POM and `pom.properties` that describe the bundle.

use std::fmt::Write;

use sheaf_archive::{Resource, is_safe_name};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::{Reader, is_true};
use sheaf_osgi::{Clause, Headers, Params, parse_header, parse_params, split_list};

use super::Files;

const PROJECT: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<project xmlns=\"http://maven.apache.org/POM/4.0.0\" \
    xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" \
    xsi:schemaLocation=\"http://maven.apache.org/POM/4.0.0 http://maven.apache.org/maven-v4_0_0.xsd\">\n";

/// Whether an entry describes some Maven artifact. Those that came in with the content give way to the bundle's own.
pub fn is_descriptor(name: &str) -> bool {
    name.strip_prefix("META-INF/maven/").is_some_and(|rest| rest.contains('/'))
}

pub fn files(reader: &Reader<'_>, headers: &Headers, out: &mut Diagnostics) -> Files {
    let Some(value) = reader.get("-pom", out).filter(|value| is_true(value)) else { return Files::new() };
    let options = pairs(&value, "-pom", reader, out);
    let clauses = |header: &str| parse_header(headers.get(header).unwrap_or_default()).0;
    let name = headers.symbolic_name().unwrap_or_default();
    let group = options.get("groupid").map(str::to_owned).or_else(|| reader.get("-groupid", out));
    let has_group = group.is_some();
    let Some((group, artifact)) =
        group.as_deref().map(|group| (group, name.as_str())).or_else(|| name.rsplit_once('.'))
    else {
        let message = format!(
            "Can not create POM unless Bundle-SymbolicName contains a '.' to separate group and artifact id: {name}"
        );
        out.push(Diagnostic::error(Code::InvalidPom, message).at(reader.place("-pom")).remedy("Set -groupid."));
        return Files::new();
    };
    let artifact = options.get("artifactid").unwrap_or(artifact);
    let version = options.get("version").or(headers.get("Bundle-Version")).unwrap_or("0");
    let title = headers.get("Bundle-Name").map_or_else(|| format!("{group}:{artifact}"), str::to_owned);
    let description = headers.get("Bundle-Description").unwrap_or(&title);
    let scm = pairs(headers.get("Bundle-SCM").unwrap_or_default(), "Bundle-SCM", reader, out);
    let mut body = vec![
        leaves(&[("modelVersion", "4.0.0"), ("groupId", group), ("artifactId", artifact), ("version", version)]),
        leaves(&[
            ("description", description),
            ("name", &title),
            ("url", headers.get("Bundle-DocURL").unwrap_or_default()),
        ]),
        element("organization", &headers.get("Bundle-Vendor").map(organization).unwrap_or_default()),
        element("licenses", &clauses("Bundle-License").iter().map(license).collect::<String>()),
        element("scm", &parameters(&scm)),
        element("developers", &clauses("Bundle-Developers").iter().map(developer).collect::<String>()),
    ];
    let dependencies = reader.merged("-maven-dependencies", out);
    body.push(element(
        "dependencies",
        &dependencies.iter().map(|it| element("dependency", &parameters(&it.params))).collect::<String>(),
    ));
    let xml = format!("{PROJECT}{}</project>\n", indent(&body.concat()));
    let default = if has_group { format!("META-INF/maven/{group}/{artifact}/pom.xml") } else { "pom.xml".to_owned() };
    let place = options.get("where").unwrap_or(&default);
    if !is_safe_name(place) {
        let remedy = "Give where, groupid and artifactid values without `..` or a slash in front.";
        out.push(super::unsafe_name(place).at(reader.place("-pom")).remedy(remedy));
        return Files::new();
    }
    let properties = format!("groupId={group}\nartifactId={artifact}\nversion={version}\n");
    let made = |name: String, text: String| (name, Resource::from_bytes(text.into_bytes(), "-pom"));
    [made(place.to_owned(), xml), made(super::join(sheaf_archive::folder_of(place), "pom.properties"), properties)]
        .into()
}

/// Reads `key=value,key=value`.
fn pairs(text: &str, key: &str, reader: &Reader<'_>, out: &mut Diagnostics) -> Params {
    let params = parse_params(split_list(text).into_iter().filter(|it| it.contains('='))).map_err(|limit| {
        let error = Diagnostic::error(Code::HeaderSyntax, limit.to_string()).culprit(format!("in {key}"));
        error.at(reader.place(key)).remedy("Keep only the pairs that the POM needs.")
    });
    out.ok(params).unwrap_or_default()
}

/// A vendor may end in its URL.
fn organization(vendor: &str) -> String {
    let (name, url) =
        vendor.find("http://").or_else(|| vendor.find("https://")).map_or((vendor, ""), |at| vendor.split_at(at));
    leaves(&[("name", name.trim()), ("url", url.trim())])
}

fn license(clause: &Clause) -> String {
    let url = clause.params.get("link").unwrap_or(&clause.name);
    let comments = clause.params.get("description").unwrap_or_default();
    element(
        "license",
        &leaves(&[("name", &clause.name), ("url", url), ("distribution", "repo"), ("comments", comments)]),
    )
}

fn developer(clause: &Clause) -> String {
    let details = clause.params.iter().map(|param| match param.key.as_str() {
        "roles" => {
            element("roles", &leaves(&split_list(&param.value).iter().map(|role| ("role", *role)).collect::<Vec<_>>()))
        }
        key => leaves(&[(key, &param.value)]),
    });
    let email = if clause.name.contains('@') && !clause.params.has("email") { clause.name.as_str() } else { "" };
    element("developer", &[leaves(&[("id", &clause.name)]), details.collect(), leaves(&[("email", email)])].concat())
}

fn parameters(params: &Params) -> String {
    leaves(&params.iter().map(|param| (param.key.as_str(), param.value.as_str())).collect::<Vec<_>>())
}

/// One line for each element that has a text.
fn leaves(elements: &[(&str, &str)]) -> String {
    elements.iter().filter(|(_, text)| !text.is_empty()).fold(String::new(), |mut xml, (name, text)| {
        let text = sheaf_xml::Escaping::MARKUP.apply(text);
        _ = writeln!(xml, "<{name}>{text}</{name}>");
        xml
    })
}

fn element(name: &str, children: &str) -> String {
    if children.is_empty() { String::new() } else { format!("<{name}>\n{}</{name}>\n", indent(children)) }
}

fn indent(lines: &str) -> String {
    lines.lines().flat_map(|line| ["  ", line, "\n"]).collect()
}
