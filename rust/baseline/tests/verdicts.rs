//! Each kind of change, on classes that `javac` compiled.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use sheaf_archive::Archive;
use sheaf_baseline::{Baseline, Delta, Filters, Options, Outside, PackageVerdict, baseline};

/// A package's one file before and after, the version that follows 1.0.0, and the first cause.
const CHANGES: [[&str; 4]; 20] = [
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
fn release<'a>(folder: &Path, version: &str, sources: impl IntoIterator<Item = &'a str>) -> Archive {
    let mut javac = Command::new("javac");
    javac.args(["--release", "11", "-proc:none", "-d"]).arg(folder.join("jar"));
    let mut write = |package: &str, name: &str, text: &str| {
        let file = folder.join(format!("src/{package}/{name}.java"));
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(&file, format!("package {package}; {text}")).unwrap();
        javac.arg(file);
    };
    write("org.osgi.annotation.versioning", "ProviderType", "public @interface ProviderType {}");
    write("aQute.bnd.annotation.baseline", "BaselineIgnore", "public @interface BaselineIgnore { String value(); }");
    write("lib", "Lib", LIBRARY);
    let mut manifest =
        format!("Bundle-ManifestVersion: 2\nBundle-SymbolicName: b\nBundle-Version: {version}\nExport-Package: x");
    for (index, source) in sources.into_iter().enumerate() {
        let imports =
            "import org.osgi.annotation.versioning.*; import aQute.bnd.annotation.baseline.*; import lib.Lib.*;";
        write(&format!("p{index}"), "A", &format!("{imports} public {source}"));
        write!(manifest, ",\n p{index};version=1").unwrap();
    }
    assert!(javac.status().unwrap().success());
    fs::create_dir_all(folder.join("library")).unwrap();
    fs::rename(folder.join("jar/lib"), folder.join("library/lib")).unwrap();
    fs::create_dir_all(folder.join("jar/META-INF")).unwrap();
    fs::write(folder.join("jar/META-INF/MANIFEST.MF"), manifest + "\n").unwrap();
    Archive::open(&folder.join("jar")).unwrap()
}

fn compare(older: &Archive, newer: &Archive, filters: &str, ignored: &str) -> Baseline {
    let filters = Filters::parse(&[filters.to_owned()], Delta::Micro).unwrap();
    baseline(older, newer, &Options { filters, ignored: vec![ignored.to_owned()], is_api_only: false }, ALONE).unwrap()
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
