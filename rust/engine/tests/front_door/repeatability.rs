//! The output follows the content of the inputs, and nothing else.

use std::fs;
use std::path::Path;

use libtest_mimic::Trial;
use serde_json::json;

use crate::case::sections;
use crate::child;
use crate::fixture::{Fixture, files, write};
use crate::run::Project;

/// Cases with many classes, descriptors, dependencies and messages.
const CASES: [&str; 2] = ["ds-references", "annotations-bundle"];
/// Threads, locale and time zone. In Turkish the lower case of I is not i.
const MACHINES: [[&str; 3]; 3] =
    [["1", "en_US", "UTC"], ["8", "tr_TR", "Pacific/Kiritimati"], ["3", "ar_EG", "America/St_Johns"]];

pub fn trials() -> impl Iterator<Item = Trial> {
    let cases = CASES.map(|case| crate::trial(format!("repeatable: {case} on any machine"), || same_anywhere(case)));
    let goals = ["bundle", "jar"].map(|goal| {
        crate::trial(format!("repeatable: {goal} sees files that kept their size and time"), || never_stale(goal))
    });
    cases.into_iter().chain(goals)
}

/// Each machine has a checkout of its own, at another path.
fn same_anywhere(case: &str) {
    let text = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/cases/{case}.txt")));
    let text = format!("# on any machine\n{}", text.unwrap());
    let fixture = Fixture::new(&sections(&text));
    let [first, others @ ..] = MACHINES.map(|[threads, locale, zone]| {
        let project = fixture.project();
        // More than one batch of the jar's writer.
        (0..5).for_each(|n| write(&project.path(&format!("data/I{n}.txt")), format!("{n} tea, ").repeat(150_000)));
        let (language, country) = locale.split_once('_').unwrap();
        let system = json!({"user.language": language, "user.country": country, "user.timezone": zone});
        let request = project.request(&format!(
            "parameters = {{\"outputTimestamp\": \"2024-03-05T23:20:30Z\"}}\nsession = {}\n-failok: true\n\
             Embed-Dependency: *\n-includeresource: data\n-digests: SHA-1\n\
             X-Text: ${{tolower;TITLE}} ${{format;%,d;1234567}} ${{tstamp;EEEE d MMMM HH;UTC;0}} ${{lsr;data}}",
            json!({"systemProperties": system})
        ));
        let mut command = child::command(&project, &request, "");
        command.env("RAYON_NUM_THREADS", threads).env("LC_ALL", format!("{locale}.UTF-8")).env("TZ", zone);
        let response = project.without_paths(&child::response(&mut command));
        assert!(!child::has_failed(&response), "{response}");
        (response, fs::read(project.jar()).unwrap())
    });
    for other in others {
        assert_eq!(other.0, first.0);
        assert!(other.1 == first.1, "the jars differ");
    }
}

/// A class, a resource, an included file and a dependency change. The builds after that are in the process of the
/// first, and then in another.
fn never_stale(goal: &str) {
    let fixture = Fixture::new(&sections(&format!(
        "# never stale: {goal}
-- libs/old-1/java --
aaaa.Part
-- java --
shop.Shop {{ aaaa.Part part; }}
-- src/main/resources/about.txt --
aaaa
-- shop.bnd --
X-Note: aaaa
"
    )));
    let dependency =
        json!({"artifactId": "lib", "type": "jar", "scope": "compile", "onClassPath": true, "file": "./lib.jar"});
    let lines = format!(
        "goal = {goal}\nproject = {}\n-include: shop.bnd\n-includeresource: @lib.jar!/note.txt",
        json!({"dependencies": [dependency]})
    );
    let mut project = fixture.project();
    write(&project.path("lib.jar"), library("aaaa", 1));
    project.build(&lines);
    for (before, word, version) in [("aaaa", "bbbb", 2), ("bbbb", "cccc", 3), ("cccc", "dddd", 4)] {
        for file in files(&project.path("")).iter().filter(|file| is_input(&project, file)) {
            rewrite(file, &replaced(fs::read(file).unwrap(), before, word));
        }
        rewrite(&project.path("lib.jar"), &library(word, version));
        match version {
            2 => _ = project.build(&format!("{lines}\nthen")),
            3 => _ = project.build(&lines),
            _ => _ = child::response(&mut child::command(&project, &project.request(&lines), "")),
        }
        let entries = crate::run::entries(&project.jar());
        let text = |name: &str| String::from_utf8_lossy(&entries[name]).replace("\r\n ", "");
        let manifest = text("META-INF/MANIFEST.MF");
        assert!(manifest.contains(&format!("{word};version=\"[{version}.0,")), "{manifest}");
        for name in ["META-INF/MANIFEST.MF", "shop/Shop.class", "about.txt", "note.txt"] {
            assert!(text(name).contains(word) && !text(name).contains(before), "{name}: {}", text(name));
        }
    }
}

fn is_input(project: &Project<'_>, file: &Path) -> bool {
    file == project.path("shop.bnd") || file.ends_with("about.txt") || file.ends_with("Shop.class")
}

/// Stored, so that its size does not depend on the word.
fn library(word: &str, version: u8) -> Vec<u8> {
    let mut jar = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let manifest = format!("Export-Package: {word};version={version}\n");
    for (name, text) in [("META-INF/MANIFEST.MF", manifest.as_str()), ("note.txt", word)] {
        let options = zip::write::SimpleFileOptions::DEFAULT.compression_method(zip::CompressionMethod::Stored);
        jar.start_file(name, options).unwrap();
        std::io::Write::write_all(&mut jar, text.as_bytes()).unwrap();
    }
    jar.finish().unwrap().into_inner()
}

fn replaced(mut bytes: Vec<u8>, old: &str, new: &str) -> Vec<u8> {
    while let Some(at) = bytes.windows(old.len()).position(|window| window == old.as_bytes()) {
        bytes[at..at + old.len()].copy_from_slice(new.as_bytes());
    }
    bytes
}

/// In place, so that the file keeps its identity as well as its size and time.
fn rewrite(file: &Path, bytes: &[u8]) {
    let before = fs::metadata(file).unwrap();
    assert_eq!(before.len(), bytes.len() as u64);
    fs::write(file, bytes).unwrap();
    fs::File::options().write(true).open(file).unwrap().set_modified(before.modified().unwrap()).unwrap();
}
