//! Bundles that a feature names by `wrap:`.

use crate::features::file;
use crate::site::{Site, bundle, names, offers, zip};

/// A class without members that extends another.
fn class(name: &str, parent: &str) -> Vec<u8> {
    let text = |it: &str| [&[1, 0, u8::try_from(it.len()).unwrap()], it.as_bytes()].concat();
    let pool = [text(name), vec![7, 0, 1], text(parent), vec![7, 0, 3]].concat();
    [&[0xCA, 0xFE, 0xBA, 0xBE, 0, 0, 0, 52, 0, 5][..], &pool, &[0, 0x21, 0, 2, 0, 4], &[0; 8]].concat()
}

fn site(manifest: &str, url: &str) -> Site {
    let site = Site::with("");
    let (api, inner) = (class("api/A", "log/Logger"), class("inner/B", "api/A"));
    site.install(
        "g:a:1",
        zip(&[("META-INF/MANIFEST.MF", manifest.as_bytes()), ("api/A.class", &api), ("inner/B.class", &inner)]),
    );
    let content = format!("<feature prerequisite='true'>wrap</feature><bundle><![CDATA[{url}]]></bundle>");
    site.write("f.xml", file(&format!("<feature name='f'>{content}</feature>")));
    site
}

/// The name, the exports, and the imports, of which the optional ones end in `?`.
fn wrapped(site: &Site) -> String {
    let members = site.target("f.xml").members;
    let requirements = members[0].resource.iter().flat_map(|it| &it.requirements);
    let imports = requirements.filter(|it| it.namespace == "osgi.wiring.package");
    let imports = imports.map(|it| format!("{}{}", it.name().unwrap(), if it.is_optional { "?" } else { "" }));
    format!("{} | {} | {}", names(&members), offers(&members).join(" "), imports.collect::<Vec<_>>().join(" "))
}

#[test]
fn by_default_all_is_exported_without_a_version_and_each_import_is_optional() {
    assert_eq!(wrapped(&site("", "wrap:mvn:g/a/1")), "wrap_mvn_g_a_1:0 | api;version=0.0.0 inner;version=0.0.0 | log?");
}

#[test]
fn instructions_come_from_the_url_and_from_a_file() {
    let site = site("", "wrap:mvn:g/a/[1,2),file:a.bnd$Bundle-Version=3&Export-Package=api%3Bversion=2");
    site.write("a.bnd", "Bundle-SymbolicName: a\nBundle-Version: 2\nImport-Package: log");
    assert_eq!(wrapped(&site), "a:3 | api;version=2.0.0 | log");
}

#[test]
fn a_bundle_stays_as_it_is_unless_it_is_overwritten() {
    let manifest =
        "Bundle-SymbolicName: own\nBundle-Version: 5\nExport-Package: api;version=5\nImport-Package: other\n";
    for (mode, result) in [
        ("", "own:5 | api;version=5.0.0 | other"),
        ("&overwrite=merge", "new:5 | api;version=5.0.0 | log"),
        ("&overwrite=full", "new:5 | api;version=0.0.0 inner;version=0.0.0 | log"),
    ] {
        assert_eq!(
            wrapped(&site(manifest, &format!("wrap:mvn:g/a/1$Bundle-SymbolicName=new&Import-Package=log{mode}"))),
            result
        );
    }
}

#[test]
fn instructions_neither_run_macros_nor_read_files() {
    let identity = "&Bundle-SymbolicName=a&Bundle-Version=3";
    let site = site(
        "",
        &format!("wrap:mvn:g/a/1$Export-Package=api;note=$(now)&-include=a.bnd&Include-Resource=@b.jar{identity}"),
    );
    site.write("a.bnd", "Import-Package: included");
    site.write("b.jar", bundle("b", "1", ""));
    assert_eq!(wrapped(&site), "a:3 | note=_(now);api;version=0.0.0 | log?");
}

#[test]
fn a_fault_names_the_line_of_the_url() {
    site("", "wrap:mvn:g/a/1$Bundle-Version")
        .says("f.xml", &["the instruction Bundle-Version of a wrap: URL has no value\n  f.xml:2"]);
    site("", "wrap:mvn:g/a/1,file:absent.bnd").says("f.xml", &["Error: Cannot find absent.bnd", "f.xml:2"]);
}
