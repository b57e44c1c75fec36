//! `-exportreport` and `-reportconfig`.

use serde_json::{Value, json};
use sheaf_report::Project;

use crate::{MANIFEST, Shop};

fn shop() -> Shop {
    let entries = [(MANIFEST, "Bundle-SymbolicName: com.acme.shop\n"), ("till.properties", "currency=EUR")];
    Shop::new(&[]).with_jar("shop.jar", &entries)
}

fn names(report: &Value) -> Vec<&str> {
    let mut names: Vec<_> = report.as_object().unwrap().keys().map(String::as_str).collect();
    names.sort_unstable();
    names
}

#[test]
fn a_named_configuration_adds_to_the_defaults_unless_it_clears_them() {
    let shop = shop();
    let bnd = "kind: api\n-reportconfig.more: anyEntry;key=kind;value=${kind}, fileName;entryName=folder
        -reportconfig.bare: anyEntry;key=a;value='1, 2', clearDefaults
        -exportreport: more.json;configName=more\n-exportreport.other: deep/bare.json;configName=bare";
    assert_eq!(shop.export(bnd), [""; 0]);
    assert_eq!(names(&shop.json("more.json")), ["bundles", "commonInfo", "folder", "kind"]);
    assert_eq!(shop.json("more.json")["kind"], "api");
    assert_eq!(shop.text("deep/bare.json"), "{\n  \"a\": \"1, 2\"\n}\n");
}

#[test]
fn without_a_name_every_configuration_counts_and_so_does_a_plugin() {
    let shop = shop();
    let bnd = "-reportconfig.a: importJarFile;path=till.properties, clearDefaults
        -plugin.x: org.example.Other, biz.aQute.bnd.reporter.plugins.entries.any.AnyEntryPlugin;key=k;value=v
        -exportreport: all.json";
    assert_eq!(shop.export(bnd), [""; 0]);
    let report = shop.json("all.json");
    assert_eq!(names(&report), ["bundles", "commonInfo", "fileName", "k"]);
    assert_eq!(names(&report["bundles"][0]), ["k", "manifest", "till"]);
}

#[test]
fn bundles_take_a_configuration_and_leave_out_the_excluded() {
    let shop = shop().with_jar("till.jar", &[(MANIFEST, "Bundle-SymbolicName: till;singleton:=true\n")]);
    let bnd = "-reportconfig.p: clearDefaults, bundles;useConfig=b;excludes='other, till'
        -reportconfig.b: clearDefaults, biz.aQute.bnd.reporter.plugins.entries.bundle.ManifestPlugin;entryName=m
        -exportreport: r.json;configName=p";
    assert_eq!(shop.export(bnd), [""; 0]);
    let bundles = shop.json("r.json")["bundles"].as_array().unwrap().clone();
    assert_eq!(
        bundles.iter().map(|it| &it["m"]["bundleSymbolicName"]["symbolicName"]).collect::<Vec<_>>(),
        ["com.acme.shop"]
    );
}

#[test]
fn an_aggregator_lists_its_modules_and_scopes_choose_its_reports() {
    let mut shop = shop();
    let module =
        |name: &str| Project { folder: shop.file(name), names: vec![format!("{name}-id")], ..Project::default() };
    shop.project.modules = Some(["api", "demo", "test"].map(module).into());
    let bnd = "-reportconfig.all: clearDefaults, bundles, projects;useConfig=one;excludes='demo,test-id'
        -reportconfig.one: clearDefaults, fileName
        -exportreport: a.json;scope=aggregator;configName=all, w.json;scope=workspace, p.json;scope=project";
    assert_eq!(shop.export(bnd), [""; 0]);
    assert_eq!(shop.json("a.json"), json!({"projects": [{"fileName": "api"}]}));
    assert!(shop.file("w.json").exists() && !shop.file("p.json").exists());
}

#[test]
fn xml_has_an_element_for_each_member_and_item() {
    let shop =
        Shop::new(&[("d.json", r#"{"1 a": "<&\u0001", "sizes": [1, [2.0]], "row": [true], "no": null, "o": {}}"#)]);
    shop.export("-reportconfig.c: clearDefaults, importFile;url=d.json\n-exportreport: r.XML;configName=c");
    assert_eq!(
        shop.text("r.XML").lines().skip(1).map(str::trim).collect::<String>(),
        "<report><d><_1_a>&lt;&amp;\u{FFFD}</_1_a><sizes><size>1</size><size><element>2.0</element></size></sizes>\
         <row><rowElement>true</rowElement></row><o/></d></report>"
    );
}

#[test]
fn a_template_beside_the_output_wins_and_a_type_stands_in_for_an_extension() {
    let shop = Shop::new(&[("page.tpl", "{{ a_b }}|{{ c }}|{{ report.fileName }}"), ("near.twig", "near")]);
    let options = "template=page.tpl;templateType=twig;parameters=\"a.b=1, c='2, 3'\"";
    assert_eq!(shop.export(&format!("-exportreport: far.md;{options}, near.md;{options}")), [""; 0]);
    assert_eq!([shop.text("far.md"), shop.text("near.md")], ["1|2, 3|shop", "near"]);
}

#[test]
fn an_unchanged_report_is_not_written_and_a_failed_one_keeps_its_file() {
    let shop = Shop::new(&[("d.json", "1")]);
    let bnd = "-reportconfig.c: importFile;url=d.json\n-exportreport: r.json";
    shop.export(bnd);
    let long_ago = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1_000_000_000);
    std::fs::File::options().write(true).open(shop.file("r.json")).unwrap().set_modified(long_ago).unwrap();
    assert_eq!(shop.export(bnd), [""; 0]);
    shop.write("d.json", "{\n  oops");
    assert!(shop.export(bnd)[0].starts_with("d.json:2 malformed-report-input: A report cannot read a file as JSON"));
    assert_eq!(shop.file("r.json").metadata().unwrap().modified().unwrap(), long_ago);
}

#[test]
fn mistakes_are_named_with_their_place() {
    let mut shop = Shop::new(&[("t.twig", ""), ("t.xsl", "")]);
    for (bnd, message) in [
        ("r.txt", "invalid-report: Unable to serialize the report to txt, available types are: [json, xml]"),
        ("r.json;configName=x", "invalid-report: There is no report configuration named x"),
        ("r.json;scope=all", "invalid-report: The report r.json has the unknown scope all"),
        ("r.json;templat=x", "unknown-report-option: The report r.json has the unknown option templat"),
        ("r.md;template=x.vm", "invalid-report: Unable to find a template processor of type vm, available"),
        ("r.md;template=x.twig", "missing-template: Failed to read the template file at x.twig: there is no"),
        (
            "r.md;template=default:x.twig",
            "missing-template: Failed to read the embedded template file at default:x.twig: ",
        ),
        ("r.md;template=jar:x.twig", "invalid-report: A report cannot read a URL that starts with jar:"),
        ("r.twig;template=r.twig", "invalid-report: The report r.twig would replace its own template"),
    ] {
        let messages = shop.export(&format!("\n-exportreport: {bnd}")).join("\n");
        assert!(messages.starts_with(&format!("bnd.bnd:2 {message}")), "{messages}");
    }
    for (entry, message) in [
        ("org.example.Own;z=1", "invalid-report: Failed to load plugin org.example.Own;z=1;configName=c"),
        ("importFile", "invalid-report: The report entry importFile lacks its url"),
        ("manifest;path=a", "unknown-report-option: The report entry manifest has the unknown property path"),
        ("importFile;url=a.yaml", "invalid-report: A report cannot import a.yaml as the type 'yaml'"),
        ("importFile;url=a.json", "missing-import: The report leaves out a.json: there is no such file"),
        ("bundles;useConfig=x", "invalid-report: There is no report configuration named x"),
    ] {
        assert_eq!(
            shop.export(&format!("-reportconfig.c: {entry}\n-exportreport: r.json")),
            [format!("bnd.bnd:1 {message}")]
        );
    }
    assert_eq!(
        shop.export("-reportconfig: manifest"),
        ["bnd.bnd:1 unknown-report-option: -reportconfig without a name has no effect"]
    );
    assert_eq!(
        shop.export("-exportreport: r.md;template=t.xsl"),
        ["t.xsl template-failed: Failed to transform the report: there is no Java"]
    );
    shop.project.jars.push(shop.file("absent.jar"));
    assert_eq!(
        shop.export("-exportreport: r.json"),
        ["- bundle-not-built: The report leaves out absent.jar, which is not built"]
    );
}
