//! Each command's work, on a machine without Java.

use crate::shop::{BND, Shop};

#[test]
fn the_manual_starts_with_a_real_session() {
    let (shop, manual) = (Shop::new(), include_str!("../../../../docs/command-line.md").replace("\r\n", "\n"));
    let block = |kind: &str| manual.split(kind).nth(1).unwrap().split("```").next().unwrap().to_owned();
    assert_eq!(block("```properties\n"), BND);
    let session = block("```console\n");
    let steps: Vec<_> = session.split("$ sheaf ").skip(1).map(|step| step.split_once('\n').unwrap()).collect();
    assert!(steps.len() > 3);
    for (line, shown) in steps {
        assert_eq!(shop.ok(line).replace('\\', "/"), shown);
    }
}

#[test]
fn build_names_its_jar() {
    let shop = Shop::new();
    for (more, file) in [
        ("", "shop-1.2.3.jar"),
        ("-D -output=a.jar", "a.jar"),
        ("-D -output=a.jar -o b.jar", "b.jar"),
        ("-o out/ -D Bundle-Version=2", "out/shop-2.jar"),
    ] {
        assert_eq!(shop.ok(&format!("build shop.bnd -c classes {more}")).trim().replace('\\', "/"), file);
        assert!(shop.path(file).is_file());
    }
}

#[test]
fn compatibility_chooses_the_version() {
    let shop = Shop::new();
    for (flag, version) in
        [("", "7.4.0"), ("--compatibility felix-5.1.9", "6.3.1"), ("--compatibility latest", "7.5.0")]
    {
        shop.ok(&format!("build shop.bnd -c classes -o a.jar -D X-Bnd=${{bndversion}} {flag}"));
        assert_eq!(shop.ok("print a.jar --header X-Bnd").trim(), version);
    }
    let answer = shop.ok("explain shop.bnd -c classes -D Import-Package=* --compatibility bnd-5.1.2");
    assert!(answer.contains("It is built as bnd-5.1.2 does. latest (bnd-7.5.0) would give this:"), "{answer}");
    assert!(answer.contains("    Import-Package: java.lang\n"), "{answer}");
}

#[test]
fn a_failed_build_writes_nothing_and_names_the_line() {
    let shop = Shop::new();
    shop.write("bnd.bnd", "Export-Package: shop\n-includeresource: absent.txt\n-sub: *.bnd");
    let run = shop.run("build -c classes -o a.jar");
    run.assert_says(1, "bnd.bnd:2");
    run.assert_says(1, "Sheaf does not act on -sub");
    assert!(!shop.path("a.jar").exists());
}

#[test]
fn build_makes_no_jar_under_nobundles() {
    let shop = Shop::new();
    shop.run("build shop.bnd -c classes -o a.jar -D -nobundles=true").assert_says(0, "-nobundles is set");
    assert!(!shop.path("a.jar").exists());
}

#[test]
fn wrap_exports_the_content_only_and_imports_optionally() {
    let shop = Shop::new();
    shop.foreign_jar("till-1.0-SNAPSHOT.jar", "Main-Class: shop.Till\nX-Note: ${Bundle-Version}");
    assert_eq!(shop.ok("wrap till-1.0-SNAPSHOT.jar -c lib/money-2.1.jar"), "till-1.0.0.SNAPSHOT.jar\n");
    let headers = &shop.json("print till-1.0.0.SNAPSHOT.jar")["headers"];
    assert_eq!(headers["Export-Package"], r#"shop;version="1.0.0";uses:=money"#);
    assert_eq!(headers["Import-Package"], "java.lang;resolution:=optional,money;resolution:=optional");
    assert_eq!(headers["X-Note"], "${Bundle-Version}");
    assert!(!shop.ok("print till-1.0.0.SNAPSHOT.jar --entries").contains("Coin"));
    shop.run("wrap till-1.0.0.SNAPSHOT.jar").assert_says(2, "--force");
    assert_eq!(shop.ok("wrap till-1.0.0.SNAPSHOT.jar --force --name a.b --version 3"), "a.b-3.jar\n");
}

#[test]
fn wrap_replaces_its_input_only_when_told_to() {
    let shop = Shop::new();
    shop.foreign_jar("till-1.jar", "A1: b");
    shop.run("wrap till-1.jar").assert_says(1, "--output");
    assert_eq!(shop.run("print till-1.jar -H Bundle-Version").code, 1);
    shop.ok("wrap till-1.jar -o till-1.jar");
    assert_eq!(shop.ok("print till-1.jar -H bundle-version"), "1\n");
}

#[test]
fn verify_holds_the_manifest_against_the_content() {
    let shop = Shop::new();
    for (headers, codes) in [
        ("Import-Package: money", ""),
        ("DynamicImport-Package: *", ""),
        ("DynamicImport-Package: *;version=abc", "invalid-clause"),
        ("Require-Bundle: money", ""),
        ("Export-Package: shop", "unresolved-reference"),
        ("Import-Package: money,money", "invalid-clause"),
        ("Import-Package: money;version=\"[2,1)\"", "invalid-clause"),
        ("Import-Package: money\nExport-Package: gone,shop;version=x", "empty-export invalid-clause"),
        ("Import-Package: money\nBundle-Activator: shop.Till", "invalid-activator"),
        ("Import-Package: money\nRequire-Capability: a;filter:=\"(b\"", "invalid-capability"),
        ("Import-Package: money;a=\"b", "header-syntax"),
    ] {
        shop.foreign_jar("a.jar", &format!("Bundle-SymbolicName: a\n{headers}"));
        let found = shop.json("verify a.jar");
        let found: Vec<_> =
            found["messages"].as_array().unwrap().iter().map(|it| it["code"].as_str().unwrap()).collect();
        assert_eq!(found.join(" "), codes, "{headers}");
        assert_eq!(shop.run("verify a.jar").code, i32::from(!codes.is_empty()));
    }
    shop.run("verify lib/money-2.1.jar").assert_says(1, "no bundle");
}

#[test]
fn explain_takes_a_jar_or_a_bnd_file() {
    let shop = Shop::new();
    shop.foreign_jar("a.jar", "Bundle-SymbolicName: a\nImport-Package: money");
    for subject in ["a.jar", "shop.bnd -c classes"] {
        assert!(shop.ok(&format!("explain {subject} mon*")).contains("shop.Till.change()"));
        assert_eq!(shop.json(&format!("explain {subject} -p money"))["packages"][0]["name"], "money");
    }
    shop.ok("explain a.jar --html page.html");
    assert!(shop.read("page.html").contains("money"));
    assert!(!shop.path("shop-1.2.3.jar").exists());
}

#[test]
fn diff_has_findings_only_for_another_meaning() {
    let shop = Shop::new();
    shop.foreign_jar("a.jar", "Import-Package: a,b");
    shop.foreign_jar("b.jar", "Import-Package: b,a");
    shop.foreign_jar("c.jar", "Import-Package: a");
    assert_eq!(shop.ok("diff a.jar b.jar"), "identical\n");
    let run = shop.run("diff a.jar c.jar");
    assert_eq!((run.code, run.out.as_str()), (1, "- Import-Package: b\n"));
    assert_eq!(shop.json("diff a.jar c.jar")["differences"][0]["change"], "removed");
}

#[test]
fn macros_stand_bare_or_in_a_text() {
    let shop = Shop::new();
    assert_eq!(shop.ok("macro -f shop.bnd -D a=b range;[==,+);${Bundle-Version} <${a}>"), "[1.2,2)\n<b>\n");
    shop.run("macro nothing;at;all").assert_says(1, "nothing");
}

#[cfg(target_os = "linux")]
#[test]
fn the_native_capability_has_the_kernels_version() {
    let kernel = std::fs::read_to_string("/proc/sys/kernel/osrelease").unwrap();
    let version = format!("osversion:Version=\"{}.", kernel.split('.').next().unwrap());
    assert!(Shop::new().ok("macro native_capability").contains(&version));
}

#[test]
fn generate_runs_a_step_once() {
    let shop = Shop::new();
    shop.write("in/A.java", "package a; class A { String s = \"${word}\"; }");
    shop.write("bnd.bnd", "word: hello\n-generate: in/*.java; output=made; generate='javagen in/*.java'");
    shop.run("generate").assert_says(0, "Running the step");
    assert!(shop.read("made/a/A.java").contains("\"hello\""));
    shop.run("generate").assert_says(0, "Up to date");
}

#[test]
fn report_prints_or_writes() {
    let shop = Shop::new();
    shop.foreign_jar("a.jar", "Bundle-SymbolicName: a\nBundle-Name: The till");
    shop.write("name.twig", "{{ report.manifest.bundleName }} {{ end }}");
    assert_eq!(shop.json("report a.jar")["report"]["manifest"]["bundleName"], "The till");
    assert_eq!(shop.ok("report a.jar -t name.twig -P end=rings"), "The till rings");
    assert_eq!(shop.ok("report shop.bnd -c classes -D -exportreport=r.xml"), "r.xml\n");
    assert!(shop.read("r.xml").contains("<bundleName>shop</bundleName>"));
    shop.ok("report shop.bnd -c classes -D -exportreport=r.txt;template=name.twig -P end=opens");
    assert_eq!(shop.read("r.txt"), "shop opens");
}
