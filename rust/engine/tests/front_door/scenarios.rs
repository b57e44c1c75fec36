//! Damage, encodings and repeatability: what needs bytes that a text file cannot hold.

use std::fs;
use std::io::{Cursor, Write};
use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, SystemTime};

use serde_json::json;

use crate::case::sections;
use crate::fixture::{Fixture, files, succeed, write};
use crate::run::{Outcome, Project};

pub const ALL: &[(&str, fn())] = &[
    ("a_damaged_class_is_named_and_the_last_jar_stays", a_damaged_class_is_named_and_the_last_jar_stays),
    ("a_damaged_jar_is_named", a_damaged_jar_is_named),
    ("a_damaged_entry_is_not_copied_in_silence", a_damaged_entry_is_not_copied_in_silence),
    ("an_entry_that_leaves_its_folder_is_refused", an_entry_that_leaves_its_folder_is_refused),
    ("a_jar_that_cannot_be_written_is_named", a_jar_that_cannot_be_written_is_named),
    ("a_future_class_file_gives_its_release", a_future_class_file_gives_its_release),
    ("a_build_that_changes_nothing_touches_nothing", a_build_that_changes_nothing_touches_nothing),
    ("a_timestamp_gives_the_same_bytes_anywhere", a_timestamp_gives_the_same_bytes_anywhere),
    ("a_recipe_is_named_and_read_from_the_projects_folder", a_recipe_is_named_and_read_from_the_projects_folder),
    ("files_are_read_as_people_save_them", files_are_read_as_people_save_them),
    ("a_signed_jar_passes_jarsigner", a_signed_jar_passes_jarsigner),
    ("the_jvm_runs_a_module_with_its_releases", the_jvm_runs_a_module_with_its_releases),
    ("state_from_a_later_version_is_reported", state_from_a_later_version_is_reported),
];

const SHOP: &str = "-- java --\nshop.Shop { javax.naming.Name name; }\n-- src/main/resources/about.txt --\nabout\n";
const CLASS: &str = "target/classes/shop/Shop.class";

/// Each scenario compiles its own copy, because they run at the same time.
fn shop(scenario: &str) -> Fixture {
    Fixture::new(&sections(&format!("# {scenario}\n{SHOP}")))
}

pub fn jar_of(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut jar = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        jar.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        jar.write_all(bytes).unwrap();
    }
    jar.finish().unwrap().into_inner()
}

/// Builds with `jar` as the only dependency.
pub fn build_with(project: &mut Project<'_>, jar: &[u8], lines: &str) -> Outcome {
    write(&project.path("lib.jar"), jar);
    let dependency = json!({"artifactId": "lib", "type": "jar", "onClassPath": true, "file": "./lib.jar"});
    project.build(&format!("project = {}\n{lines}", json!({"dependencies": [dependency]})))
}

fn assert_fails(project: &Project<'_>, outcome: &Outcome, start: &str) {
    let first = outcome.messages.first().map(|line| project.without_paths(line)).unwrap_or_default();
    assert!(outcome.failed && first.starts_with(start), "{:#?}", outcome.messages);
}

fn a_damaged_class_is_named_and_the_last_jar_stays() {
    let fixture = shop("damaged class");
    let mut project = fixture.project();
    project.build("");
    let (good, class) = (fs::read(project.jar()).unwrap(), fs::read(project.path(CLASS)).unwrap());
    write(&project.path(CLASS), &class[..100]);
    let outcome = project.build("");
    assert_fails(&project, &outcome, "error: Invalid class file shop/Shop.class (it is cut short at byte 100");
    assert!(project.without_paths(&outcome.messages[1]).contains(CLASS), "{:#?}", outcome.messages);
    assert_eq!(fs::read(project.jar()).unwrap(), good);
}

fn a_damaged_jar_is_named() {
    let fixture = shop("damaged jar");
    let (mut project, jar) = (fixture.project(), jar_of(&[("a.txt", b"a")]));
    let outcome = build_with(&mut project, &jar[..jar.len() / 2], "");
    assert_fails(&project, &outcome, "error: lib.jar is damaged: it does not end in a zip directory");
}

fn a_damaged_entry_is_not_copied_in_silence() {
    let fixture = shop("damaged entry");
    let (mut project, mut jar) = (fixture.project(), jar_of(&[("a.txt", b"some text of which one byte goes wrong")]));
    jar[45] ^= 0x10;
    let outcome = build_with(&mut project, &jar, "Embed-Dependency: lib;inline=true");
    assert_fails(&project, &outcome, "error: lib.jar!/a.txt is damaged");
    // On Windows the lock's file stays.
    let is_known =
        |file: &PathBuf| file.starts_with(project.path("target/classes")) || file.ends_with(".build.sheaf-lock");
    assert!(files(&project.path("target")).iter().all(is_known));
}

fn an_entry_that_leaves_its_folder_is_refused() {
    let fixture = shop("stray entry");
    let mut project = fixture.project();
    let lines = "Embed-Dependency: lib;inline=true\nparameters = {\"unpackBundle\": true}";
    let outcome = build_with(&mut project, &jar_of(&[("../stray.txt", b"a")]), lines);
    assert_fails(&project, &outcome, "error: The entry ../stray.txt would be unpacked outside its folder");
    assert!(!project.path("target/stray.txt").exists());
}

fn a_jar_that_cannot_be_written_is_named() {
    let fixture = shop("unwritable");
    let mut project = fixture.project();
    write(&project.jar().join("in the way"), "");
    let outcome = project.build("-failok: true");
    assert_fails(&project, &outcome, "error: Cannot write target/shop-1.2.3.jar: ");
}

fn a_future_class_file_gives_its_release() {
    let fixture = shop("future");
    let mut project = fixture.project();
    let mut class = fs::read(project.path(CLASS)).unwrap();
    class[7] = 100;
    write(&project.path(CLASS), class);
    let manifest = project.build("").manifest;
    assert!(manifest.contains("(&(osgi.ee=JavaSE)(version=56))") && manifest.contains("javax.naming"), "{manifest}");
}

fn a_build_that_changes_nothing_touches_nothing() {
    let fixture = shop("untouched");
    let mut project = fixture.project();
    project.build("");
    let long_ago = SystemTime::UNIX_EPOCH + Duration::from_secs(1 << 30);
    let outputs = [project.jar(), project.path("target/classes/META-INF/MANIFEST.MF")];
    for file in &outputs {
        fs::File::options().write(true).open(file).unwrap().set_modified(long_ago).unwrap();
    }
    assert!(!project.build("").failed);
    assert_eq!(outputs.map(|file| fs::metadata(file).unwrap().modified().unwrap()), [long_ago; 2]);
}

fn a_timestamp_gives_the_same_bytes_anywhere() {
    let fixture = shop("timestamp");
    let jars = [("UTC", "12:20:30+02:00"), ("Asia/Tokyo", "10:20:30")].map(|(zone, time)| {
        let mut project = fixture.project();
        project.build(&format!("parameters = {{\"outputTimestamp\": \"2024-03-05T{time}\"}}\nsession = {{\"systemProperties\": {{\"user.timezone\": \"{zone}\"}}}}"));
        fs::read(project.jar()).unwrap()
    });
    assert_eq!(jars[0], jars[1]);
    let mut jar = zip::ZipArchive::new(Cursor::new(&jars[0])).unwrap();
    for index in 0..jar.len() {
        assert_eq!(jar.by_index(index).unwrap().last_modified().unwrap().to_string(), "2024-03-05 10:20:30");
    }
}

fn a_recipe_is_named_and_read_from_the_projects_folder() {
    let fixture = shop("recipes");
    let mut project = fixture.project();
    fs::create_dir_all(project.path("recipes")).unwrap();
    fs::write(project.path("note.txt"), "note").unwrap();
    for recipe in ["drawer", "bnd"] {
        fs::write(project.path(&format!("recipes/{recipe}.bnd")), "-includeresource: note.txt").unwrap();
    }
    let outcome = project.build("-make: (*).jar;type=bnd;recipe=recipes/$1.bnd\n-includeresource: drawer.jar, bnd.jar");
    let folder = project.path("").file_name().unwrap().to_str().unwrap().replace(' ', "_");
    for (jar, name) in [("drawer.jar", format!("{folder}.drawer")), ("bnd.jar", folder)] {
        fs::write(project.path(jar), &outcome.entries[jar]).unwrap();
        let entries = crate::run::entries(&project.path(jar));
        assert!(
            String::from_utf8_lossy(&entries["META-INF/MANIFEST.MF"])
                .contains(&format!("Bundle-SymbolicName: {name}\r"))
        );
        assert_eq!(entries["note.txt"], b"note");
    }
}

fn files_are_read_as_people_save_them() {
    let fixture = shop("encodings");
    let wide = |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let savers = [
        (|text| format!("\u{feff}{text}").into_bytes()) as fn(&str) -> Vec<u8>,
        |text| text.replace('\n', "\r\n").into_bytes(),
        |text| text.trim_end().into(),
        |text| text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        wide,
    ];
    for save in savers {
        let mut project = fixture.project();
        write(&project.path("shop.bnd"), save("X-Bnd: café\n"));
        write(&project.path("shop.mf"), save("X-Included: thé\n"));
        write(&project.path("base.mf"), save("X-Archive: crème\n"));
        write(&project.path("src/main/java/shop/packageinfo"), save("version 4.5\n"));
        let jar = jar_of(&[("meta-inf/manifest.mf", &save("Export-Package: javax.naming;version=2.1\n"))]);
        let archive = json!({"ownArchive": {"children": [{"name": "manifestFile", "value": "base.mf"}]}});
        let outcome = build_with(&mut project, &jar, &format!("-include: shop.bnd, shop.mf\nproject = {archive}"));
        for expected in [
            "X-Bnd: café",
            "X-Included: thé",
            "X-Archive: crème",
            "shop;version=\"4.5\"",
            "javax.naming;version=\"[2.1,3)\"",
        ] {
            assert!(
                outcome.manifest.contains(expected),
                "{expected} is not in\n{}{:#?}",
                outcome.manifest,
                outcome.messages
            );
        }
    }
}

fn state_from_a_later_version_is_reported() {
    let fixture = shop("state");
    let mut project = fixture.project();
    write(&project.path("target/sheaf/written.json"), r#"{"format": 2}"#);
    let outcome = project.build("");
    assert_fails(&project, &outcome, "error: target/sheaf/written.json is damaged, or comes from a later version");
}

fn a_signed_jar_passes_jarsigner() {
    let fixture = shop("signed");
    let mut project = fixture.project();
    project.make_keys();
    let signer = "-sign: shop\n-plugin: aQute.bnd.signing.JartoolSigner;keystore=keys.p12;storepass=";
    assert!(project.build(&format!("{signer}secret")).entries.contains_key("META-INF/SHOP.SF"));
    assert!(succeed(Command::new("jarsigner").arg("-verify").arg(project.jar())).contains("jar verified"));
    let outcome = project.build(&format!("{signer}wrong"));
    assert_fails(&project, &outcome, "error: Signing with shop failed: ");
}

fn the_jvm_runs_a_module_with_its_releases() {
    let fixture = Fixture::new(&sections(
        "# module
-- java 11 --
shop.Start { public static void main(String[] a) { java.util.ServiceLoader.load(Runnable.class).forEach(Runnable::run); } }
shop.impl.Job implements Runnable { public void run() { System.out.print(getClass().getModule() + \" \" + java.sql.JDBCType.BIT); } }
-- src/main/resources/static/v1.2/page.txt --
page
-- src/main/resources/META-INF/versions/11/shop/note.txt --
eleven
",
    ));
    let mut project = fixture.project();
    for switch in ["true", "false"] {
        project.build(&format!(
            "-jpms-module-info: acme.shop\n-jpms-multi-release: {switch}\nMain-Class: shop.Start\n\
             Provide-Capability: osgi.serviceloader;osgi.serviceloader=java.lang.Runnable;register:=shop.impl.Job\n\
             Require-Capability: osgi.serviceloader;osgi.serviceloader=java.lang.Runnable"
        ));
        let printed = succeed(Command::new("java").arg("--module-path").arg(project.jar()).args(["-m", "acme.shop"]));
        assert_eq!(printed, "module acme.shop BIT");
    }
}
