//! `sheaf export`, and the jar that it writes, on Felix and Equinox.

use std::fs;
use std::io::Read;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use crate::shop::{Run, Shop};
use crate::{felix, published};

const FELIX: &str = "org.apache.felix.framework";
const FRAMEWORKS: [&str; 2] = [FELIX, "org.eclipse.osgi"];
const CLASSES: [&str; 2] = ["probe/Probe.class", "probe/Probe$Early.class"];

static EQUINOX: LazyLock<PathBuf> = LazyLock::new(|| published::jar("org.eclipse.platform:org.eclipse.osgi:3.24.300"));
static PROBE: LazyLock<[Vec<u8>; 2]> = LazyLock::new(|| {
    let shop = Shop::new();
    shop.write("Probe.java", include_str!("Probe.java"));
    shop.javac(&["-cp", felix::JAR.to_str().unwrap(), "-d", ".", "Probe.java"]);
    CLASSES.map(|name| fs::read(shop.path(name)).unwrap())
});

/// Has both frameworks in `lib`, with the bundles `main`, `door` and `broken`.
fn shop() -> Shop {
    let shop = Shop::with_java();
    fs::copy(&*felix::JAR, shop.path("lib/felix.jar")).unwrap();
    fs::copy(&*EQUINOX, shop.path("lib/equinox.jar")).unwrap();
    for name in ["main", "door", "broken"] {
        bundle(&shop, &format!("lib/{name}.jar"), name, 1);
    }
    shop
}

fn bundle(shop: &Shop, file: &str, name: &str, version: u32) {
    let manifest = format!(
        "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-SymbolicName: {name}\nBundle-Version: {version}\n\
         Bundle-Activator: probe.Probe\nImport-Package: org.osgi.framework,org.osgi.framework.startlevel\n"
    );
    shop.jar(file, &[("META-INF/MANIFEST.MF", manifest.as_bytes()), (CLASSES[0], &PROBE[0])]);
}

fn export(shop: &Shop, framework: &str, instructions: &str) {
    shop.write("app.bndrun", format!("-runfw: {framework}\n-runproperties: greeting=é\n{instructions}"));
    shop.ok("export app.bndrun -b lib -o dist!/");
}

/// Runs the jar in an empty folder, and checks that it leaves nothing there or in the temporary folder.
fn start(shop: &Shop, options: &[&str]) -> Run {
    let (elsewhere, mut java) = (tempfile::tempdir().unwrap(), Command::new("java"));
    java.arg(format!("-Djava.io.tmpdir={}", elsewhere.path().display()))
        .arg(format!("-Duser.home={}", shop.path("").display()));
    java.args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"])
        .args(options)
        .arg("-jar")
        .arg(shop.path("dist!/app.jar"));
    let run = Run::of(java.args(["tea", "two cups"]).current_dir(&elsewhere));
    assert!(cfg!(windows) || fs::read_dir(&elsewhere).unwrap().next().is_none(), "{}", run.err);
    run
}

#[test]
fn the_jar_starts_activators_and_bundles_in_order_and_outlives_a_broken_one() {
    for framework in FRAMEWORKS {
        let shop = shop();
        let manifest = b"Manifest-Version: 1.0\nEmbedded-Activator: probe.Probe$Early\n";
        shop.jar("early.jar", &[("META-INF/MANIFEST.MF", manifest), (CLASSES[1], &PROBE[1])]);
        export(&shop, framework, "-runbundles: main, broken, door;startlevel=4\n-runpath: early.jar;version=file");
        let run = start(&shop, &[]);
        run.assert_says(0, "Bundle broken 1.0.0 failed to start");
        let lines = [
            "early",
            "door 1 at 4",
            "main 1 at 5",
            "greeting[233][tea, two cups]",
            "early stops",
            "main stops",
            "door stops",
        ];
        // Felix logs the failure too.
        assert_eq!(run.out.lines().filter(|it| !it.starts_with("ERROR")).collect::<Vec<_>>(), lines, "{framework}");
        let run = start(&shop, &["-Dgreeting=A", "-Dexit=7"]);
        assert!(run.code == 7 && run.out.contains("greeting[65]"), "{}", run.out);
    }
}

#[test]
fn a_kept_storage_follows_the_jar_and_keeps_the_bundles_data() {
    for framework in FRAMEWORKS {
        let shop = shop();
        export(&shop, framework, "-runbundles: door, main\n-runkeep: true");
        assert!(start(&shop, &[]).out.starts_with("door 1 at 1\nmain 1 at 1\n"));
        bundle(&shop, "lib/main.jar", "main", 2);
        export(&shop, framework, "-runbundles: main\n-runkeep: true");
        assert!(start(&shop, &[]).out.starts_with("main 2 at 1 again\n"), "{framework}");
        assert!(shop.path("bnd/app.bndrun").is_dir());
        assert!(start(&shop, &["-Dlaunch.keep=false"]).out.starts_with("main 2 at 1\n"));
    }
}

#[test]
fn a_storage_that_is_named_at_the_start_loses_nothing() {
    let shop = shop();
    export(&shop, FELIX, "-runbundles: main");
    shop.write("data/mine", "kept");
    assert_eq!(start(&shop, &[&format!("-Dorg.osgi.framework.storage={}", shop.path("data").display())]).code, 0);
    start(&shop, &["-Dlaunch.storage.dir=."]).assert_says(1, "would empty its storage");
    start(&shop, &[&format!("-Dlaunch.storage.dir={}", shop.path("").display())]).assert_says(1, "which holds");
    assert_eq!(shop.read("data/mine"), "kept");
}

#[test]
fn the_timeout_ends_a_hang_and_shows_where_it_is() {
    let shop = shop();
    export(&shop, FELIX, "-runbundles: main\n-runtimeout: 1");
    let run = start(&shop, &["-Dsleep=600000", "-Dlaunch.timeout=4000"]);
    run.assert_says(123, "did not end within 4000 ms (-runtimeout)");
    run.assert_says(123, "at probe.Probe.serve");
}

#[test]
fn the_jar_is_reproducible_and_holds_each_bundle_as_it_is() {
    let [one, other] = [(); 2].map(|()| {
        let shop = shop();
        bundle(&shop, "lib/more/main.jar", "namesake", 1);
        export(
            &shop,
            FELIX,
            "-runbundles: main, namesake\nAdd-Opens: java.base/java.net\nX-Draft: 1\n-removeheaders: X-*",
        );
        shop
    });
    let bytes = fs::read(one.path("dist!/app.jar")).unwrap();
    assert!(bytes == fs::read(other.path("dist!/app.jar")).unwrap());
    let mut jar = zip::ZipArchive::new(std::io::Cursor::new(bytes)).unwrap();
    let mut stored = |name: &str| {
        let (mut entry, mut bytes) = (jar.by_name(name).unwrap(), Vec::new());
        assert_eq!(entry.compression(), zip::CompressionMethod::Stored);
        entry.read_to_end(&mut bytes).map(|_| bytes).unwrap()
    };
    assert_eq!(stored("jar/main-2.jar"), fs::read(one.path("lib/more/main.jar")).unwrap());
    let manifest = String::from_utf8(stored("META-INF/MANIFEST.MF")).unwrap();
    assert!(manifest.contains("Add-Opens: java.base/java.net") && !manifest.contains("X-Draft"), "{manifest}");
}

// mends = no-runbundles
#[test]
fn it_resolves_only_if_told_and_never_replaces_a_bundle() {
    let shop = shop();
    shop.write("door.bndrun", format!("-runfw: {FELIX}\n-runrequires: bnd.identity;id=main"));
    shop.run("export door.bndrun -b lib").assert_says(0, "Add --resolve.");
    assert!(!shop.run("export door.bndrun -b lib --resolve").err.contains("no-runbundles"));
    shop.run("export door.bndrun -b lib --resolve -o lib").assert_says(1, "would replace the input");
    assert_eq!(shop.json("export door.bndrun -b lib --resolve")["files"].as_array().unwrap().len(), 1);
}

// mends = stray-bundle
#[test]
fn the_bundles_alone_need_neither_java_nor_a_framework() {
    let shop = Shop::new();
    shop.foreign_jar("lib/a-1.jar", "Bundle-SymbolicName: a");
    shop.write("b/META-INF/MANIFEST.MF", "Bundle-SymbolicName: b\nBundle-Version: 2\n");
    shop.write("app.bndrun", "-runbundles: a, b");
    shop.write("app/a-0.jar", "");
    let export = || shop.run("export app.bndrun -b lib -b b --bundles-only");
    export().assert_says(0, "a-0.jar is among the exported bundles");
    fs::remove_file(shop.path("app/a-0.jar")).unwrap();
    let run = export();
    assert_eq!(
        (run.out.replace('\\', "/"), run.err.contains("stray-bundle")),
        ("app/a-1.jar\napp/b-2.0.0.jar\n".to_owned(), false)
    );
    assert_eq!(fs::read(shop.path("app/a-1.jar")).unwrap(), fs::read(shop.path("lib/a-1.jar")).unwrap());
}
