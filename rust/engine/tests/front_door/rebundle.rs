//! The goal `rebundle`, on jars that these scenarios change as maven-shade-plugin would.

use std::fs::{self, File};
use std::io::{Cursor, Read, Write};
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};
use zip::write::SimpleFileOptions;

use crate::case::sections;
use crate::fixture::{Fixture, files, succeed, write};
use crate::packers::{own, packer};
use crate::run::{Project, steps};

pub const SCENARIOS: &[(&str, fn())] = &[
    ("rebundle_wires_the_shaded_code", wires_the_shaded_code),
    ("rebundle_changes_only_the_manifest_and_only_once", changes_only_the_manifest_and_only_once),
    ("rebundle_passes_over_the_manifest_of_a_replaced_plugin", passes_over_the_manifest_of_a_replaced_plugin),
    ("rebundle_keeps_the_headers_of_other_tools", keeps_the_headers_of_other_tools),
    ("rebundle_brings_nothing_back", brings_nothing_back),
    ("rebundle_describes_relocated_components", describes_relocated_components),
    ("rebundle_replaces_the_manifests_of_releases", replaces_the_manifests_of_releases),
    ("rebundle_finds_its_jar_and_its_execution", finds_its_jar_and_its_execution),
    ("rebundle_minds_a_signature", minds_a_signature),
    ("rebundle_leaves_the_jar_after_an_error", leaves_the_jar_after_an_error),
];

const MANIFEST: &str = "META-INF/MANIFEST.MF";
/// The shaded name has the length of the old one, so that replacing its bytes relocates a class.
const RELOCATION: (&str, &str) = ("tinyjson", "shop/hid");
const SOURCES: &str = r#"-- dependencies --
org.osgi:org.osgi.service.component.annotations:1.3.0 scope=provided
org.osgi:org.osgi.annotation.bundle:2.0.0 scope=provided
codec:2.1 scope=provided
json:1
-- libs/codec-2.1/java --
codec.Quoting
-- libs/codec-2.1/META-INF/MANIFEST.MF --
Export-Package: codec;version=2.1
-- libs/json-1/java --
tinyjson.Writer { public codec.Quoting quoting; javax.sql.RowSet rows; }
tinyjson.Sink public interface Sink {}
-- java --
shop.Shop @org.osgi.annotation.bundle.Header(name = "X-Aisle", value = "${def;aisle;none}") public class Shop { public tinyjson.Writer writer; }
shop.impl.Till @org.osgi.service.component.annotations.Component public class Till implements tinyjson.Sink {}
shop.util.Sums @org.osgi.service.component.annotations.Component public class Sums {}
-- src/main/resources/about.txt --
about
"#;

type Entries = Vec<(String, Vec<u8>)>;

/// Each scenario compiles its own copy, because they run at the same time.
fn shop(scenario: &str) -> Fixture {
    Fixture::new(&sections(&format!("# rebundle {scenario}\n{SOURCES}")))
}

/// The files and folders, in the jar's order.
fn read(jar: &Path) -> Entries {
    let mut jar = zip::ZipArchive::new(File::open(jar).unwrap()).unwrap();
    let count = jar.len();
    let entry = |index| {
        let (mut entry, mut bytes) = (jar.by_index(index).unwrap(), Vec::new());
        entry.read_to_end(&mut bytes).unwrap();
        (String::from_utf8(entry.name_raw().to_vec()).unwrap(), bytes)
    };
    (0..count).map(entry).collect()
}

fn change(jar: &Path, edit: impl FnOnce(&mut Entries)) {
    let (mut entries, mut out) = (read(jar), zip::ZipWriter::new(Cursor::new(Vec::new())));
    edit(&mut entries);
    let time = zip::DateTime::from_date_and_time(2001, 2, 3, 4, 5, 6).unwrap();
    for (name, bytes) in entries {
        let method =
            if name.ends_with(".class") { zip::CompressionMethod::Deflated } else { zip::CompressionMethod::Stored };
        out.start_file(name, SimpleFileOptions::default().last_modified_time(time).compression_method(method)).unwrap();
        out.write_all(&bytes).unwrap();
    }
    write(jar, out.finish().unwrap().into_inner());
}

/// Renames a package in the names of the entries and inside the classes.
fn relocate(entries: &mut Entries, (old, new): (&str, &str)) {
    for (name, bytes) in entries.iter_mut().filter(|(name, _)| name.ends_with(".class")) {
        *name = name.replace(old, new);
        while let Some(at) = bytes.windows(old.len()).position(|it| it == old.as_bytes()) {
            bytes[at..at + old.len()].copy_from_slice(new.as_bytes());
        }
    }
}

/// Moves the library into the jar, under its new name.
fn shade(project: &Project<'_>, jar: &Path) {
    change(jar, |entries| {
        entries.extend(read(&project.fixture.home.join("libs/json-1.jar")));
        relocate(entries, RELOCATION);
    });
}

/// Replaces text in the manifest.
fn patch(entries: &mut Entries, old: &str, new: &str) {
    let (_, bytes) = entries.iter_mut().find(|(name, _)| name == MANIFEST).unwrap();
    let text = String::from_utf8_lossy(bytes).replace("\r\n ", "");
    assert!(text.contains(old), "{text}");
    *bytes = text.replacen(old, new, 1).into_bytes();
}

/// An entry's text, unfolded.
fn text(jar: &Path, name: &str) -> String {
    let (_, bytes) = read(jar).into_iter().find(|entry| entry.0 == name).unwrap_or_else(|| panic!("no entry {name}"));
    String::from_utf8(bytes).unwrap().replace("\r\n ", "")
}

fn header(jar: &Path, name: &str) -> Option<String> {
    text(jar, MANIFEST).lines().find_map(|line| Some(line.strip_prefix(name)?.strip_prefix(": ")?.to_owned()))
}

fn execution(project: &Project<'_>, lines: &str) -> Value {
    json!({"id": "default", "phase": "package", "goal": project.request(lines)["goal"]})
}

/// Runs the goal for the bundle of a `build` section, and returns its log. `members` go into the request.
fn rebundle(project: &Project<'_>, lines: &str, members: &Value) -> String {
    let mut request = json!({
        "skip": false, "finalName": "shop-1.2.3", "executions": [execution(project, lines)], "direct": execution(project, ""),
    });
    request.as_object_mut().unwrap().extend(members.as_object().unwrap().clone());
    let steps = steps(&json!({"goal": {"rebundle": request}}));
    project.without_paths(&steps.iter().map(|step| step.join(": ") + "\n").collect::<String>())
}

/// Builds, shades and rebundles without a warning.
fn shaded<'a>(fixture: &'a Fixture, lines: &str) -> Project<'a> {
    let mut project = fixture.project();
    assert!(!project.build(lines).failed);
    shade(&project, &project.jar());
    let log = rebundle(&project, lines, &json!({}));
    assert!(log.lines().all(|line| line.starts_with("info")), "{log}");
    project
}

fn wires_the_shaded_code() {
    let fixture = shop("wiring");
    let lines = "-noimportjava: true\nImport-Package: javax.sql;resolution:=optional,*\naisle: seven\n";
    for goal in ["Export-Package: shop,shop.h*", "goal = jar\n-exportcontents: shop,shop.h*"] {
        let project = shaded(&fixture, &format!("{lines}{goal}"));
        assert_eq!(
            header(&project.jar(), "Import-Package").unwrap(),
            r#"javax.sql;resolution:=optional,codec;version="[2.1,3)""#
        );
        let exports = r#"shop;version="1.2.3";uses:="shop.hid",shop.hid;version="1.2.3";uses:=codec"#;
        assert_eq!(header(&project.jar(), "Export-Package").unwrap(), exports);
        // The project's own annotations still see its properties.
        assert_eq!(header(&project.jar(), "X-Aisle").unwrap(), "seven");
    }

    let pinned = "parameters = {\"compatibility\": \"felix-5.1.9\"}\nExport-Package: !shop.*\nImport-Package: tinyjson;version=1,*";
    let relocation = json!({"relocations": {"relocation": {"pattern": "tinyjson", "shadedPattern": "shop.hid"}}});
    let session = json!({"execution": own("bundle"), "executions": [own("bundle"), packer("shade", &relocation), own("rebundle")]});
    let project = shaded(&fixture, &format!("{pinned}\nsession = {session}"));
    assert_eq!(header(&project.jar(), "Import-Package").unwrap(), r#"codec;version="[2.1,3)",javax.sql"#);
}

fn passes_over_the_manifest_of_a_replaced_plugin() {
    let fixture = shop("replaced");
    let mut project = fixture.project();
    project.build("");
    shade(&project, &project.jar());
    let lines = "goal = manifest\nsession = {\"started\": \"1\"}";
    for (tool, is_read) in [("Tool: Bnd-6.3.1\n", false), ("", true)] {
        write(&project.path("target/classes/META-INF/MANIFEST.MF"), format!("{tool}Provide-Capability: written\n"));
        rebundle(&project, lines, &json!({}));
        assert_eq!(header(&project.jar(), "Provide-Capability").unwrap().contains("written"), is_read, "{tool}");
    }
}

fn changes_only_the_manifest_and_only_once() {
    let fixture = shop("layout");
    let mut project = fixture.project();
    let (lines, jar) = ("-dsannotations: !*\nExport-Package: shop.util", project.jar());
    project.build(lines);
    let built = fs::read(&jar).unwrap();
    shade(&project, &jar);
    change(&jar, |entries| entries.reverse());
    write(&jar, [b"#!/bin/sh\n".to_vec(), fs::read(&jar).unwrap()].concat());
    let (mut before, others) = (read(&jar), files(&project.path("")));
    let log = rebundle(&project, lines, &json!({}));
    assert!(
        log.contains("drops Import-Package: tinyjson\n") && log.contains("adds Import-Package: javax.sql\n"),
        "{log}"
    );

    let mut after = read(&jar);
    assert_eq!(after.remove(0).0, MANIFEST);
    before.retain(|(name, _)| name != MANIFEST);
    assert!(before == after && others == files(&project.path("")));
    let once = fs::read(&jar).unwrap();
    assert!(once.starts_with(b"#!/bin/sh\nPK"));
    let mut zip = zip::ZipArchive::new(Cursor::new(&once)).unwrap();
    assert!((0..zip.len()).all(|index| zip.by_index(index).unwrap().last_modified().unwrap().year() == 2001));
    assert_eq!(zip.by_name("about.txt").unwrap().compression(), zip::CompressionMethod::Stored);

    let time = || fs::metadata(&jar).unwrap().modified().unwrap();
    let written = time();
    assert_eq!(rebundle(&project, lines, &json!({})), "info: Rebundling target/shop-1.2.3.jar\n");
    assert!(fs::read(&jar).unwrap() == once && time() == written);
    project.build(lines);
    assert!(fs::read(&jar).unwrap() == built, "the next build is swayed by the rebundled jar");
}

fn keeps_the_headers_of_other_tools() {
    let fixture = shop("headers");
    let mut project = fixture.project();
    let (lines, jar) = (
        "Main-Class: shop.Shop\nBundle-Vendor: Acme\n-removeheaders: X-Secret\nBundle-Version: 1.2.3.later",
        project.jar(),
    );
    project.build(&lines.replace("later", "earlier"));
    change(&jar, |entries| {
        patch(entries, "Main-Class: shop.Shop", "Main-Class: shop.impl.Till\r\nX-Tool: ${system;false}\r\nX-Secret: 1");
        patch(
            entries,
            "Bundle-Vendor: Acme",
            "Bundle-Vendor: Stale\r\nBundle-Activator: gone.Start\r\nImport-Service: gone.Till",
        );
        patch(entries, "\r\n\r\n", "\r\nMulti-Release: true\r\n\r\nName: shop/\r\nSealed: true\r\n\r\n");
    });
    rebundle(&project, lines, &json!({"instructions": {"Bundle-Category": "shops"}}));
    for (name, expected) in [
        ("Main-Class", Some("shop.impl.Till")),
        ("X-Tool", Some("${system;false}")),
        ("Multi-Release", Some("true")),
        ("Sealed", Some("true")),
        ("Bundle-Version", Some("1.2.3.earlier")),
        ("Bundle-Vendor", Some("Acme")),
        ("Bundle-Category", Some("shops")),
        ("X-Secret", None),
        ("Bundle-Activator", None),
        ("Import-Service", None),
    ] {
        assert_eq!(header(&jar, name).as_deref(), expected, "{name}");
    }
}

fn brings_nothing_back() {
    let fixture = shop("content");
    let mut project = fixture.project();
    let lines = "Embed-Dependency: json|codec\n-conditionalpackage: tinyjson\n-includeresource: note.txt;literal=note\n\
        Export-Package: shop,shop.util\n-jpms-module-info: acme.shop\n-sources: true";
    project.build(lines);
    let is_kept = |name: &str| [MANIFEST, "shop/Shop.class", "codec-2.1.jar"].contains(&name);
    change(&project.jar(), |entries| entries.retain(|(name, _)| is_kept(name)));
    let log = rebundle(&project, lines, &json!({}));
    assert!(log.contains("The jar no longer holds shop.util, so it is not exported"), "{log}");
    assert!(read(&project.jar()).iter().all(|(name, _)| is_kept(name)));
    let header = |name| header(&project.jar(), name);
    assert_eq!(header("Bundle-ClassPath").unwrap(), ".,codec-2.1.jar");
    assert_eq!(header("Export-Package").unwrap(), r#"shop;version="1.2.3";uses:=tinyjson"#);
    assert_eq!(header("Service-Component"), None);
    assert!(!rebundle(&project, &lines.replace(",shop.util", ""), &json!({})).contains("warning"));
}

// mends = lost-export, stale-description
fn describes_relocated_components() {
    let fixture = shop("components");
    let mut project = fixture.project();
    let (lines, jar) = ("-exportcontents: shop.*", project.jar());
    project.build(lines);
    shade(&project, &jar);
    change(&jar, |entries| {
        relocate(entries, ("shop/util", "shop/tool"));
        entries
            .push(("other.xml".to_owned(), br#"<component><implementation class="shop.Shop"/></component>"#.to_vec()));
        patch(entries, "Service-Component: ", "Service-Component: other.xml,");
    });
    let log = rebundle(&project, lines, &json!({}));
    assert!(!log.contains("warning") && log.contains("changes OSGI-INF/shop.impl.Till.xml"), "{log}");
    assert_eq!(
        header(&jar, "Service-Component").unwrap(),
        "OSGI-INF/shop.impl.Till.xml,OSGI-INF/shop.tool.Sums.xml,other.xml"
    );
    assert!(text(&jar, "OSGI-INF/shop.impl.Till.xml").contains(r#"<provide interface="shop.hid.Sink"/>"#));
    assert!(text(&jar, "OSGI-INF/shop.tool.Sums.xml").contains(r#"class="shop.tool.Sums""#));
    assert!(header(&jar, "Provide-Capability").unwrap().contains("shop.hid.Sink"));

    let exporting = |name: &str| rebundle(&project, &format!("Export-Package: shop,{name}"), &json!({}));
    assert!(exporting("shop.util").contains("Export the package under its new name"));
    let log = exporting("shop.tool");
    assert!(!log.contains("lost-export") && header(&jar, "Export-Package").unwrap().contains("shop.tool"), "{log}");

    let by_pattern = format!("{lines}\nService-Component: OSGI-INF/*.xml");
    let log = rebundle(&project, &by_pattern, &json!({}));
    assert!(log.contains("OSGI-INF/shop.util.Sums.xml describes a component of shop.util.Sums, which is not"), "{log}");
    change(&jar, |entries| entries.retain(|(name, _)| name != "OSGI-INF/shop.util.Sums.xml"));
    assert!(!rebundle(&project, &by_pattern, &json!({})).contains("warning"));
}

fn replaces_the_manifests_of_releases() {
    const SUPPLEMENT: &str = "META-INF/versions/11/OSGI-INF/MANIFEST.MF";
    let fixture = shop("releases");
    for (lines, is_replaced) in [
        ("Multi-Release: true", true),
        ("Multi-Release: true\nparameters = {\"compatibility\": \"felix-5.1.9\"}", true),
        ("", false),
    ] {
        let mut project = fixture.project();
        project.build(lines);
        let library = read(&fixture.home.join("libs/json-1.jar")).into_iter();
        change(&project.jar(), |entries| {
            entries.extend(library.map(|(name, bytes)| (format!("META-INF/versions/11/{name}"), bytes)));
            entries.push((SUPPLEMENT.to_owned(), b"Import-Package: stale\n".to_vec()));
        });
        rebundle(&project, lines, &json!({}));
        assert_eq!(text(&project.jar(), SUPPLEMENT).contains("javax.sql"), is_replaced, "{lines}");
        assert_eq!(header(&project.jar(), "Multi-Release").is_some(), is_replaced);
        assert!(!header(&project.jar(), "Import-Package").unwrap().contains("javax.sql"));
    }
}

fn finds_its_jar_and_its_execution() {
    let fixture = shop("jars");
    let mut project = fixture.project();
    let absent = rebundle(&project, "", &json!({}));
    assert!(
        absent.contains("There is no jar target/shop-1.2.3.jar to rebundle") && absent.contains("fail"),
        "{absent}"
    );
    assert!(rebundle(&project, "", &json!({"skip": true})).starts_with("info: Skipping"));
    assert!(rebundle(&project, "parameters = {\"skip\": true}", &json!({})).starts_with("info: Skipping"));

    assert_eq!(rebundle(&project, "", &json!({"executions": []})), "info: Skipping: the project builds no bundle\n");

    let slim = "parameters = {\"classifier\": \"slim\"}\nBundle-Vendor: Slim";
    project.build(slim);
    project.build("");
    let [slim_jar, all] = ["slim", "all"].map(|it| project.path(&format!("target/shop-1.2.3-{it}.jar")));
    fs::copy(project.jar(), &all).unwrap();
    let is_rebundled = |jar: &Path| !header(jar, "Import-Package").unwrap().contains("tinyjson");
    shade(&project, &slim_jar);
    shade(&project, &all);
    let attaching = packer("shade", &json!({"shadedArtifactAttached": "true", "shadedClassifierName": "all"}));
    let main = format!("goal = manifest\nBundle-Vendor: Main\nsession = {}", json!({"executions": [attaching]}));
    let executions = json!([execution(&project, slim), execution(&project, &main)]);
    rebundle(&project, "", &json!({"executions": executions}));
    assert_eq!([&project.jar(), &all, &slim_jar].map(|jar| is_rebundled(jar)), [false, true, false]);
    rebundle(&project, "", &json!({"executions": executions, "classifier": "slim"}));
    assert!(is_rebundled(&slim_jar));
    assert_eq!([&all, &slim_jar].map(|jar| header(jar, "Bundle-Vendor").unwrap()), ["Main", "Slim"]);

    // Maven merges the plugin's instructions into the goal's, and there they must not undo the execution's.
    let (shared, direct) = (json!({"Bundle-Vendor": "Plugin"}), execution(&project, "Bundle-Vendor: Plugin"));
    rebundle(&project, "Bundle-Vendor: Own", &json!({"file": all, "instructions": shared, "direct": direct}));
    assert_eq!(header(&all, "Bundle-Vendor").unwrap(), "Own");
    change(&all, |entries| entries.retain(|(name, _)| name != MANIFEST));
    rebundle(&project, "", &json!({"file": all, "executions": [], "instructions": shared, "direct": direct}));
    assert_eq!(header(&all, "Bundle-Vendor").unwrap(), "Plugin");
}

fn minds_a_signature() {
    let fixture = shop("signature");
    let mut project = fixture.project();
    project.make_keys();
    let signer = "-sign: shop\n-plugin: aQute.bnd.signing.JartoolSigner;keystore=keys.p12;storepass=secret";
    let (jar, unsigned) = (project.jar(), "-plugin: ");
    let is_verified = || succeed(Command::new("jarsigner").arg("-verify").arg(&jar)).contains("jar verified");
    project.build(signer);
    assert!(!rebundle(&project, unsigned, &json!({})).contains("warning") && is_verified());
    shade(&project, &jar);
    assert!(!rebundle(&project, signer, &json!({})).contains("dropped-signature") && is_verified());
    let log = rebundle(&project, "Bundle-Vendor: Acme", &json!({}));
    assert!(log.contains("The signature of shop-1.2.3.jar is left out"), "{log}");
    assert!(read(&jar).iter().all(|(name, _)| !name.starts_with("META-INF/SHOP.")));
}

fn leaves_the_jar_after_an_error() {
    let fixture = shop("errors");
    let mut project = fixture.project();
    project.build("");
    change(&project.jar(), |entries| entries.push(("shop/Broken.class".to_owned(), b"no class".to_vec())));
    for (content, fault) in [(fs::read(project.jar()).unwrap(), "damaged-class"), (b"no zip".to_vec(), "damaged-jar")] {
        write(&project.jar(), &content);
        let log = rebundle(&project, "", &json!({}));
        assert!(log.contains(fault) && log.contains("fail: ") && fs::read(project.jar()).unwrap() == content, "{log}");
    }
    fs::remove_dir_all(project.path("target/classes")).unwrap();
    assert!(rebundle(&project, "", &json!({})).contains("not-compiled"));
}
