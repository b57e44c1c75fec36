//! The edit that a message asks for makes the message go.

use sheaf_report::Subject;

use crate::{MANIFEST, Shop};

fn assert_mended(code: &str, before: &[String], after: &[String]) {
    assert!(matches!(before, [only] if only.contains(&format!(" {code}: "))), "{code}: {before:?}");
    assert_eq!(after, [""; 0], "after {before:?}");
}

// mends = invalid-report, unknown-report-option, missing-template
#[test]
fn in_a_report() {
    let shop = Shop::new(&[("t.twig", ""), ("t.vm", "")]);
    for (code, before, after) in [
        ("invalid-report", "r.txt", "r.json"),
        ("invalid-report", "r.txt", "r.txt;template=t.twig"),
        ("invalid-report", "r.json;configName=x", "r.json;configName=x\n-reportconfig.x: fileName"),
        ("invalid-report", "r.json;scope=all", "r.json;scope=project"),
        ("invalid-report", "r.md;template=t.vm", "r.md;template=t.vm;templateType=twig"),
        ("invalid-report", "r.md;template=jar:t.twig", "r.md;template=t.twig"),
        ("invalid-report", "t.twig;template=t.twig", "u.md;template=t.twig"),
        ("unknown-report-option", "r.json;local=fr", "r.json;locale=fr"),
        ("unknown-report-option", "r.json\n-reportconfig: fileName", "r.json\n-reportconfig.api: fileName"),
        ("missing-template", "r.md;template=shop/t.twig", "r.md;template=t.twig"),
        ("missing-template", "r.md;template=default:x.twig", "r.md;template=default:readme.twig"),
    ] {
        let [before, after] = [before, after].map(|report| shop.export(&format!("-exportreport: {report}")));
        assert_mended(code, &before, &after);
    }
}

// mends = invalid-report, unknown-report-option, missing-import, malformed-report-input, download-limit
#[test]
fn in_an_entry() {
    let shop = Shop::new(&[("a.json", "1"), ("a.txt", "1"), ("cut.json", "{")]);
    let too_large = |_| Ok(vec![vec!["large".to_owned()]]);
    for (code, before, after) in [
        ("invalid-report", "org.example.Own", "fileName"),
        ("invalid-report", "importFile", "importFile;url=a.json"),
        ("invalid-report", "importFile;url=a.txt", "importFile;url=a.txt;type=json"),
        ("unknown-report-option", "fileName;name=a", "fileName;entryName=a"),
        ("missing-import", "importFile;url=b.json", "importFile;url=a.json"),
        ("malformed-report-input", "fileName, importFile;url=cut.json", "fileName"),
        ("download-limit", "importFile;url=https://a.invalid/a.json", "importFile;url=a.json"),
    ] {
        let [before, after] = [before, after].map(|entries| {
            let bnd = format!("-reportconfig.c: {entries}\n-exportreport: r.json");
            shop.export_with(Subject::Project(&shop.project), &bnd, &too_large)
        });
        assert_mended(code, &before, &after);
    }
}

// mends = malformed-report-input, template-failed, template-limit, invalid-replacement, invalid-snippet
#[test]
fn in_a_file() {
    let bnd = "-reportconfig.c: codeSnippets, importFile;url=a.json\n-exportreport: r.md;template=t.twig";
    let java = "examples/A.java";
    let grouped = "/* ${snippet groupName=g} */ class B {}\n/* ${snippet parentGroup=g} */ class A {}";
    for (code, file, before, after) in [
        ("malformed-report-input", "a.json", "{", "{}"),
        ("template-failed", "t.twig", "{{ 1 + }}", "{{ 1 + 1 }}"),
        ("invalid-replacement", "t.twig", "{{ 'a'.replaceAll('(a)', '$2') }}", "{{ 'a'.replaceAll('(a)', '$1') }}"),
        ("template-limit", "t.twig", "{{ [1..9000000000] }}", "{{ [1..9] }}"),
        ("invalid-snippet", java, "/* ${snippet} */ class A {", "/* ${snippet} */ class A {}"),
        ("invalid-snippet", java, "/* ${snippet title=\"a} */ class A {}", "/* ${snippet title=\"a\"} */ class A {}"),
        (
            "invalid-snippet",
            java,
            "/* ${snippet title=a, b} */ class A {}",
            "/* ${snippet title=\"a, b\"} */ class A {}",
        ),
        ("invalid-snippet", java, "class A { /* ${snippet} */ int x; }", "/* ${snippet} */ class A { int x; }"),
        ("invalid-snippet", java, "/* ${snippet parentGroup=g} */ class A {}", grouped),
    ] {
        let shop = Shop::new(&[("a.json", "1"), ("t.twig", "")]);
        let [before, after] = [before, after].map(|text| {
            shop.write(file, text);
            shop.export(bnd)
        });
        assert_mended(code, &before, &after);
    }
}

// mends = bundle-not-built
#[test]
fn in_the_order_of_builds() {
    let mut shop = Shop::new(&[]);
    shop.project.jars.push(shop.file("shop.jar"));
    let before = shop.export("-exportreport: r.json");
    let built = shop.with_jar("shop.jar", &[(MANIFEST, "Bundle-SymbolicName: shop\n")]);
    assert_mended("bundle-not-built", &before, &built.export("-exportreport: r.json"));
}
