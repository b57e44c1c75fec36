//! The remedies of the bundle's stages whose messages need bytes, sizes or edits that a case cannot hold.

use std::fs;

use crate::case::sections;
use crate::fixture::{Fixture, write};
use crate::run::{Outcome, Project};
use crate::scenarios::{build_with, jar_of};

pub const SCENARIOS: &[(&str, fn())] = &[
    ("remedies_for_odd_classes", odd_classes),
    ("remedies_for_odd_dependencies", odd_dependencies),
    ("remedies_for_an_empty_class_path", an_empty_class_path),
    ("remedies_for_an_endless_recipe", an_endless_recipe),
    ("remedies_for_signing", signing),
    ("remedies_for_too_many_parameters", too_many_parameters),
    ("remedies_for_too_many_folders", too_many_folders),
];

const CLASS: &str = "target/classes/shop/Shop.class";

/// Each scenario compiles its own copy, because they run at the same time.
fn shop(scenario: &str) -> Fixture {
    Fixture::new(&sections(&format!(
        "# remedies for {scenario}\n-- java --\nshop.Shop {{ javax.naming.Name name; }}\n"
    )))
}

/// The first build gives the remedy, and the second, which follows it, says nothing.
#[track_caller]
fn assert_mends(faulty: &Outcome, remedy: &str, mended: &Outcome) {
    assert!(faulty.messages.iter().any(|line| line.contains(remedy)), "{:#?}", faulty.messages);
    assert!(!mended.failed && mended.messages.is_empty(), "{:#?}", mended.messages);
}

fn build_class(project: &mut Project<'_>, class: &[u8], lines: &str) -> Outcome {
    write(&project.path(CLASS), class);
    project.build(lines)
}

// mends = default-package, unoffered-environment
fn odd_classes() {
    let fixture = shop("odd classes");
    let mut project = fixture.project();
    let class = fs::read(project.path(CLASS)).unwrap();

    // No compiler writes a reference to the default package.
    let mut rootless = class.clone();
    let at = class.windows(12).position(|it| it == b"javax/naming").unwrap();
    rootless[at..at + 13].copy_from_slice(b"javax_naming_");
    let faulty = build_class(&mut project, &rootless, "");
    assert_mends(&faulty, "Move that class into a package.", &build_class(&mut project, &class, ""));

    let mut for_java_1_1 = class;
    for_java_1_1[7] = 45;
    assert_mends(&build_class(&mut project, &for_java_1_1, ""), "Set -noee to true.", &project.build("-noee: true"));
}

// mends = invalid-manifest, unsafe-entry-name
fn odd_dependencies() {
    let fixture = shop("odd dependencies");
    let mut project = fixture.project();
    let with_manifest = |text: &str| jar_of(&[("META-INF/MANIFEST.MF", text.as_bytes())]);
    let faulty = build_with(&mut project, &with_manifest("no header\n"), "");
    assert_mends(&faulty, "Mend the manifest", &build_with(&mut project, &with_manifest("A: header\n"), ""));
    assert_mends(&faulty, "remove or exclude the dependency", &project.build(""));

    let jar = jar_of(&[("../stray.txt", b"a"), ("docs/a.txt", b"a")]);
    for (lines, edited, remedy) in [
        ("-includeresource: @lib.jar", "-includeresource: @lib.jar!/docs/*", "a pattern after `!/`"),
        ("Embed-Dependency: lib;inline=true", "Embed-Dependency: lib;inline=docs/**", "in `inline`"),
    ] {
        assert_mends(&build_with(&mut project, &jar, lines), remedy, &build_with(&mut project, &jar, edited));
    }
}

// mends = empty-class-path
fn an_empty_class_path() {
    let fixture = shop("an empty class path");
    let (mut project, lines) = (fixture.project(), "Export-Package: shop");
    let (jar, remedy) = (jar_of(&[("shop/Shop.class", &fs::read(project.path(CLASS)).unwrap())]), "Add sources or a");
    fs::remove_dir_all(project.path("target")).unwrap();
    let faulty = project.build(lines);
    assert_mends(&faulty, remedy, &build_with(&mut project, &jar, lines));
    assert_mends(&faulty, remedy, &fixture.project().build(lines));
}

// mends = recipe-depth-limit
fn an_endless_recipe() {
    // This is no case, because a replay of it would not end.
    let fixture = shop("an endless recipe");
    let mut project = fixture.project();
    let mut including = |name: &str| {
        write(&project.path("inner.bnd"), format!("-includeresource: {name}"));
        project.build("-make: (*).jar;type=bnd;recipe=$1.bnd\n-includeresource: inner.jar")
    };
    assert_mends(&including("inner.jar"), "whether the recipe includes the jar", &including("pom.xml"));
}

// mends = no-signer, signing-failed
fn signing() {
    let fixture = shop("signing");
    let mut project = fixture.project();
    project.make_keys();
    let signer = "aQute.bnd.signing.JartoolSigner;keystore=";
    let mut sign = |alias: &str| project.build(&format!("-sign: {alias}\n-plugin: {signer}keys.p12;storepass=secret"));
    let (faulty, mended) = (sign("other"), sign("shop"));
    assert_mends(&faulty, "Check the alias", &mended);
    assert_mends(&project.build("-sign: shop"), &format!("Add {signer}FILE;storepass=PASSWORD to -plugin."), &mended);
}

// mends = header-syntax
fn too_many_parameters() {
    let fixture = shop("too many parameters");
    let mut project = fixture.project();
    let pairs = |count: usize| (0..count).map(|number| format!("a{number}=1")).collect::<Vec<_>>().join(",");
    let mut with_pom = |count| project.build(&format!("-pom: {}", pairs(count)));
    assert_mends(&with_pom(1001), "Keep only the pairs", &with_pom(1));
    let mut with_service = |count| {
        write(&project.path("services"), format!("#@shop.Note({})\nshop.Shop\n", pairs(count)));
        project.build("-includeresource: META-INF/services/shop.Shop=services")
    };
    assert_mends(&with_service(1001), "Give the annotation fewer elements.", &with_service(1));
}

// mends = module-too-large
fn too_many_folders() {
    let fixture = shop("too many folders");
    let mut project = fixture.project();
    // Each package takes two of a class file's 65,535 constants.
    let names: Vec<_> = (0..33_000).map(|number| format!("f{number}/a")).collect();
    write(&project.path("pages.jar"), jar_of(&names.iter().map(|name| (name.as_str(), &b""[..])).collect::<Vec<_>>()));
    let mut below = |folder| project.build(&format!("-jpms-module-info: shop\n-includeresource: {folder}@pages.jar"));
    assert_mends(&below(""), "resource folders below META-INF", &below("META-INF/="));
}
