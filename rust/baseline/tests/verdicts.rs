//! Each kind of change, on classes that `javac` compiled.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use sheaf_archive::Archive;
use sheaf_baseline::{Baseline, Delta, Filters, Options, Outside, PackageVerdict, baseline};
use sheaf_diagnostics::Diagnostics;
use sheaf_dialect::{Dialect, Family, Tools};

/// A package's one file before and after, the version that follows 1.0.0, and the first cause.
const CHANGES: [[&str; 4]; 22] = [
    ["class A { private int a; }", "class A { void b() {} }", "1.0.0", ""],
    ["class A { public void a() {} }", "class A { @Deprecated public void a() {} }", "1.0.0", ""],
    ["class A { public void a() {} }", "class A extends B {} class B { public void a() {} }", "1.0.0", ""],
    ["class A { A() {} public void a() {} }", "class A { A() {} public final void a() {} }", "1.0.0", ""],
    ["interface A {}", "interface A { @BaselineIgnore(\"1.1\") void a(); }", "1.0.0", ""],
    ["interface A { int N = 1; }", "interface A { int N = 2; }", "1.0.1", "A.N: constant 1 removed"],
    [
        "class A {}",
        "@ProviderType class A {}",
        "1.0.1",
        "A: annotated org.osgi.annotation.versioning.ProviderType added",
    ],
    ["class A {}", "class A { public int[] a; }", "1.1.0", "A: field a added"],
    ["final class A {}", "class A {}", "1.1.0", "A: access final removed"],
    ["interface A {}", "interface A { default void a() {} }", "1.1.0", "A: method a() added"],
    ["@ProviderType interface A {}", "@ProviderType interface A { void a(); }", "1.1.0", "A: method a() added"],
    ["@ProviderType class A { protected int a; }", "@ProviderType class A {}", "1.1.0", "A: field a removed"],
    ["enum A { X }", "enum A { X, Y }", "1.1.0", "A: field Y added"],
    ["interface A {}", "interface A { void a(int b, A[] c); }", "2.0.0", "A: method a(int,p13.A[]) added"],
    ["interface A {}", "interface A { @BaselineIgnore(\"1.0\") void a(); }", "2.0.0", "A: method a() added"],
    ["class A { public int a; }", "class A { public long a; }", "2.0.0", "A.a: return int removed"],
    ["class A { public void a() {} }", "class A { protected void a() {} }", "2.0.0", "A.a(): access protected added"],
    ["class A { public int a; }", "class A { public static int a; }", "2.0.0", "A.a: access static added"],
    ["class A implements Cloneable {}", "class A {}", "2.0.0", "A: implements java.lang.Cloneable removed"],
    ["@BaselineIgnore(\"1.1\") class A implements Cloneable {}", "class A {}", "1.0.0", ""],
    ["interface A {}", "interface A { default void a() {} void b(); }", "1.1.0", "A: method a() added"],
    ["interface A {}", "interface A { void b(); static void a() {} }", "2.0.0", "A: method b() added"],
];

const ALONE: Outside<'_> = Outside { jdk: &|_| None, class_path: &Vec::new };

/// The types of the dependency, which are members of `lib.Lib`.
const LIBRARY: &str = "public interface Lib {
    interface Step { void run(); }
    interface LongStep extends Step {}
    interface HardStep extends Step { void undo(); }
    class Base implements Cloneable { public int size; public void open() {} }
    class Derived extends Base {} }";

/// A release whose packages `p0`, `p1` and so on all have the version 1.0.0. Its dependency is left in `library`.
/// What stands before ` package; ` in a source annotates its package.
fn release<'a>(folder: &Path, version: &str, sources: impl IntoIterator<Item = &'a str>) -> Archive {
    let mut javac = Command::new("javac");
    javac.args(["--release", "11", "-proc:none", "-d"]).arg(folder.join("jar"));
    let mut write = |package: &str, name: &str, text: &str| {
        let file = folder.join(format!("src/{package}/{name}.java"));
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        let (before, after) = text.split_once('|').unwrap_or(("", text));
        fs::write(&file, format!("{before} package {package}; {after}")).unwrap();
        javac.arg(file);
    };
    write("org.osgi.annotation.versioning", "ProviderType", "public @interface ProviderType {}");
    write("aQute.bnd.annotation.baseline", "BaselineIgnore", "public @interface BaselineIgnore { String value(); }");
    write("org.osgi.annotation.versioning", "Version", "public @interface Version { String value(); }");
    write("lib", "Lib", LIBRARY);
    let mut manifest =
        format!("Bundle-ManifestVersion: 2\nBundle-SymbolicName: b\nBundle-Version: {version}\nExport-Package: x");
    for (index, source) in sources.into_iter().enumerate() {
        let imports =
            "import org.osgi.annotation.versioning.*; import aQute.bnd.annotation.baseline.*; import lib.Lib.*;";
        let (annotations, source) = source.split_once(" package; ").unwrap_or(("", source));
        write(&format!("p{index}"), "A", &format!("{imports} public {source}"));
        if !annotations.is_empty() {
            write(&format!("p{index}"), "package-info", &format!("{annotations}|{imports}"));
        }
        write!(manifest, ",\n p{index};version=1").unwrap();
    }
    assert!(javac.status().unwrap().success());
    fs::create_dir_all(folder.join("library")).unwrap();
    fs::rename(folder.join("jar/lib"), folder.join("library/lib")).unwrap();
    fs::create_dir_all(folder.join("jar/META-INF")).unwrap();
    fs::write(folder.join("jar/META-INF/MANIFEST.MF"), manifest + "\n").unwrap();
    Archive::open(&folder.join("jar")).unwrap()
}

fn edit_manifest(release: &Archive, before: &str, after: &str) -> Archive {
    let file = release.path().join("META-INF/MANIFEST.MF");
    fs::write(&file, fs::read_to_string(&file).unwrap().replace(before, after)).unwrap();
    Archive::open(release.path()).unwrap()
}

fn compare(older: &Archive, newer: &Archive, filters: &str, ignored: &str) -> Baseline {
    let filters = Filters::parse(&[filters.to_owned()], Delta::Micro, &mut Diagnostics::new()).unwrap();
    baseline(older, newer, &Options { filters, ignored: vec![ignored.to_owned()], ..Options::default() }, ALONE)
        .unwrap()
}

fn package(found: &Baseline, index: usize) -> &PackageVerdict {
    found.packages.iter().find(|it| it.diff.name() == format!("p{index}")).unwrap()
}

#[test]
fn each_change_calls_for_its_version() {
    let folder = tempfile::tempdir().unwrap();
    let older = release(&folder.path().join("old"), "1.0.0", CHANGES.map(|it| it[0]));
    let newer = release(&folder.path().join("new"), "1.1.0", CHANGES.map(|it| it[1]));
    let found = compare(&older, &newer, "", "");
    for (index, [_, after, version, cause]) in CHANGES.into_iter().enumerate() {
        let package = package(&found, index);
        let first = package.causes().first().map(|it| it.replacen(&format!("p{index}."), "", 1)).unwrap_or_default();
        assert_eq!(
            (package.suggested.as_ref().unwrap().to_string().as_str(), first.as_str()),
            (version, cause),
            "{after}"
        );
        assert_eq!(package.is_mismatch, version != "1.0.0", "{after}");
    }
    assert!(found.bundle.is_mismatch && found.bundle.suggested.to_string() == "2.0.0");

    assert!(!compare(&older, &newer, "p5,p7;threshold=MAJOR,!*", "").has_mismatch());
}

// mends = bundle-version-too-low
#[test]
fn any_change_calls_for_a_new_bundle_version_unless_it_is_ignored() {
    let folder = tempfile::tempdir().unwrap();
    let older = release(&folder.path().join("old"), "1.0.0", ["class A {}"]);
    let newer = release(&folder.path().join("new"), "1.0.0.later", ["class A { int a; }"]);
    let finding = compare(&older, &newer, "", "").findings().remove(0);
    assert_eq!(finding.culprit.unwrap(), "resource p0/A.class changed");
    assert_eq!(finding.remedy.unwrap(), "Give the bundle b the version 1.0.1.");
    assert!(!compare(&older, &newer, "", "p0/*").has_mismatch());
    assert!(!compare(&older, &newer, "", "Bundle-Version").has_mismatch());
    assert!(compare(&older, &newer, "", "").report(false).contains(" 1.0.0.later 1.0.0      1.0.1 "));

    let raised = edit_manifest(&newer, "1.0.0.later", "1.0.1");
    assert!(!compare(&older, &raised, "", "").has_mismatch());
    let unversioned = edit_manifest(&newer, "Bundle-Version: 1.0.1\n", "");
    assert!(compare(&older, &unversioned, "", "").report(false).contains(" null       1.0.0 "));

    fs::write(newer.path().join("p0/A.class"), "damaged").unwrap();
    let error = baseline(&older, &Archive::open(newer.path()).unwrap(), &Options::default(), ALONE).err().unwrap();
    assert!(error.place.unwrap().file.ends_with("A.class"));
}

#[test]
fn what_is_still_inherited_through_a_dependency_is_not_removed() {
    let changes = [
        ["abstract class A implements Step {}", "abstract class A implements LongStep {}", "1.1.0"],
        ["interface A extends Step {}", "interface A extends LongStep {}", "1.1.0"],
        ["interface A extends Step { void run(); }", "interface A extends Step {}", "1.0.0"],
        ["class A extends Base {}", "class A extends Derived {}", "1.0.1"],
        ["class A extends Base implements Cloneable {}", "class A extends Base {}", "1.0.0"],
        ["class A { public int size; public void open() {} }", "class A extends Base {}", "1.1.0"],
        ["interface A extends Step {}", "interface A extends HardStep {}", "2.0.0"],
        ["interface A extends LongStep {}", "interface A extends Step {}", "2.0.0"],
        ["class A extends Base { public void close() {} }", "class A extends Derived {}", "2.0.0"],
    ];
    let folder = tempfile::tempdir().unwrap();
    let older = release(&folder.path().join("old"), "1.0.0", changes.map(|it| it[0]));
    let newer = release(&folder.path().join("new"), "1.1.0", changes.map(|it| it[1]));
    let class_path = || vec![Archive::open(&folder.path().join("new/library")).unwrap()];
    let found = baseline(&older, &newer, &Options::default(), Outside { class_path: &class_path, ..ALONE }).unwrap();
    let alone = compare(&older, &newer, "", "");
    for (index, [_, after, version]) in changes.into_iter().enumerate() {
        assert_eq!(package(&found, index).suggested.as_ref().unwrap().to_string(), version, "{after}");
        assert_eq!(package(&alone, index).suggested.as_ref().unwrap().major, 2, "{after}");
    }
    let unused = Outside { class_path: &|| panic!("nothing is lost"), ..ALONE };
    assert!(!baseline(&older, &older, &Options::default(), unused).unwrap().has_mismatch());
}

// mends = package-version-too-low
#[test]
fn provider_type_is_advised_exactly_where_marking_lets_a_minor_version_do() {
    // Each `#` is a place for the annotation. The last cell has the interfaces that the remedy names.
    let changes = [
        ["interface A {}", "#interface A { void a(); }", "p0.A, mark it"],
        ["interface A { interface B {} }", "#interface A { void a(); #interface B { void b(); } }", "p1.A or p1.A$B"],
        [
            "class A { public interface B {} public interface C extends B {} public abstract class D implements B {} }",
            "class A { public #interface B { void b(); } public interface C extends B {} public abstract class D implements B {} }",
            "p2.A$B, mark it",
        ],
        ["interface A { void a(); }", "#interface A { void b(); }", ""],
        ["interface A { Object a(); }", "#interface A { String a(); }", ""],
        ["interface A extends Cloneable {}", "#interface A { void a(); }", ""],
        ["interface A extends Step {}", "#interface A extends HardStep {}", ""],
    ];
    let folder = tempfile::tempdir().unwrap();
    let older = release(&folder.path().join("old"), "1.0.0", changes.map(|it| it[0]));
    let [plain, marked] = [("plain", ""), ("marked", "@ProviderType ")].map(|(name, mark)| {
        let sources = changes.map(|it| it[1].replace('#', mark));
        let newer = release(&folder.path().join(name), "1.1.0", sources.iter().map(String::as_str));
        let class_path = || vec![Archive::open(&folder.path().join("old/library")).unwrap()];
        baseline(&older, &newer, &Options::default(), Outside { class_path: &class_path, ..ALONE }).unwrap()
    });
    for (index, [_, after, named]) in changes.into_iter().enumerate() {
        let remedy = package(&plain, index).too_low().unwrap().remedy.unwrap();
        let helps = package(&marked, index).suggested.as_ref().unwrap().to_string() == "1.1.0";
        assert_eq!(helps, !named.is_empty(), "{after}");
        assert_eq!(remedy.ends_with("@ProviderType; then 1.1.0 will do."), helps, "{after}");
        assert!(remedy.contains(named), "{remedy}");
    }
}

#[test]
fn a_change_that_does_not_count_still_allows_no_lower_version() {
    let folder = tempfile::tempdir().unwrap();
    let older = release(&folder.path().join("old"), "1.0.0", ["interface A { int N = 1; }"]);
    let newer = release(&folder.path().join("new"), "2.0.0", ["interface A { int N = 2; }"]);
    for (filters, is_mismatch) in [("*", false), ("*;threshold=ADDED", false), ("*;threshold=huge", true)] {
        assert_eq!(compare(&older, &newer, filters, "").has_mismatch(), is_mismatch, "{filters}");
    }
    assert!(compare(&edit_manifest(&older, "version=1", "version=1.1"), &newer, "*", "").has_mismatch());
}

#[test]
fn the_classes_are_those_of_the_bundle_class_path() {
    let folder = tempfile::tempdir().unwrap();
    let [older, newer] = ["old", "new"].map(|it| release(&folder.path().join(it), "1.0.0", ["class A {}"; 3]));
    fs::create_dir(newer.path().join("classes")).unwrap();
    fs::rename(newer.path().join("p0"), newer.path().join("classes/p0")).unwrap();
    let jar = Command::new("jar").args(["cf", "lib.jar", "p1"]).current_dir(newer.path()).status();
    assert!(jar.unwrap().success());
    let newer = edit_manifest(&newer, "Export-", "Bundle-ClassPath: /classes/,lib.jar,absent\nExport-");
    let found = compare(&older, &newer, "", "");
    assert_eq!(
        [0, 1, 2].map(|it| package(&found, it).diff.delta),
        [Delta::Unchanged, Delta::Unchanged, Delta::Removed]
    );
}

#[test]
fn older_versions_of_bnd_weigh_some_changes_otherwise() {
    let ignored = "@BaselineIgnore(\"9\") package; interface A";
    let (before, after) = (format!("{ignored} {{}}"), format!("{ignored} {{ void a(); }}"));
    let changes = [
        ["final class A { A() {} }", "class A { A() {} }"],
        ["class A {}", "@ProviderType package; class A {}"],
        [&before, &after],
    ];
    let folder = tempfile::tempdir().unwrap();
    let older = release(&folder.path().join("old"), "1.0.0", changes.map(|it| it[0]));
    let newer = release(&folder.path().join("new"), "1.0.0", changes.map(|it| it[1]));
    for (name, versions) in [
        ("bnd-5.3.0", ["1.1.0", "1.0.0", "2.0.0"]),
        ("bnd-7.0.0", ["1.1.0", "1.0.1", "1.0.1"]),
        ("bnd-7.1.0", ["1.0.0", "1.0.1", "1.0.0"]),
    ] {
        let options = Options { dialect: Dialect::of(Tools::parse(name, Family::Bnd).unwrap()), ..Options::default() };
        let found = baseline(&older, &newer, &options, ALONE).unwrap();
        assert_eq!([0, 1, 2].map(|it| package(&found, it).suggested.as_ref().unwrap().to_string()), versions, "{name}");
    }
}

#[test]
fn without_a_version_on_its_export_a_package_shows_its_own() {
    let folder = tempfile::tempdir().unwrap();
    let older = release(&folder.path().join("old"), "1.0.0", ["@Version(\"3\") package; class A {}", "class A {}"]);
    let newer = release(&folder.path().join("new"), "1.0.0", ["@Version(\"4\") package; class A {}", "class A {}"]);
    fs::write(newer.path().join("p1/packageinfo"), "version 5").unwrap();
    let report = |gone: &str| {
        let [older, newer] = [&older, &newer].map(|it| edit_manifest(it, gone, ""));
        compare(&older, &newer, "", "").report(true)
    };
    let exported = report(";version=1");
    assert!(exported.contains("VERSION    4.0.0") && !exported.contains("VERSION    5.0.0"), "{exported}");
    assert!(report("Bundle-ManifestVersion: 2\n").contains("VERSION    5.0.0"));
}

#[test]
fn nothing_excuses_a_package_that_is_removed() {
    let folder = tempfile::tempdir().unwrap();
    let older = release(&folder.path().join("old"), "1.0.0", ["@BaselineIgnore(\"9\") package; class A {}"]);
    let found = compare(&older, &release(&folder.path().join("new"), "1.1.0", []), "", "");
    assert_eq!((&package(&found, 0).suggested, found.bundle.suggested.major), (&None, 2));
}

#[test]
fn the_first_pattern_of_x_provider_type_that_matches_decides() {
    for (patterns, delta) in [("B,*", Delta::Minor), ("!A,*", Delta::Major), ("!B", Delta::Major)] {
        let folder = tempfile::tempdir().unwrap();
        let [older, newer] = [("old", "interface A {}"), ("new", "interface A { void a(); }")].map(|(name, source)| {
            let release = release(&folder.path().join(name), "1.0.0", [source]);
            edit_manifest(&release, "p0;", &format!("p0;x-provider-type:=\"{patterns}\";"))
        });
        assert_eq!(package(&compare(&older, &newer, "", ""), 0).diff.delta, delta, "{patterns}");
    }
}
