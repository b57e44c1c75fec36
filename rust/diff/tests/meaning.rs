//! What counts as a difference, and what does not.

use std::io::{Cursor, Write};

use sheaf_archive::{Archive, MANIFEST, Resource};
use zip::write::SimpleFileOptions;

fn jar(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn diff(before: &[(&str, &[u8])], after: &[(&str, &[u8])]) -> String {
    let open = |entries| Archive::nested(&Resource::from_bytes(jar(entries), "a.jar")).unwrap();
    let lines: Vec<_> =
        sheaf_diff::diff(&open(before), &open(after)).unwrap().iter().map(ToString::to_string).collect();
    lines.join("\n").replace("\n    ", " | ")
}

#[test]
fn headers() {
    for (before, after, expected) in [
        ("Tool: a", "Tool: b", ""),
        ("Bundle-Version: 1.2", "bundle-version: 1.2.0", ""),
        ("Import-Package: a;version=\"[1,2)\",b", "Import-Package: b,a;version=\"[1.0.0,2.0)\"", ""),
        ("Export-Package: a;b;uses:=\"x,y\";k=v", "Export-Package: b;k=v;uses:=\"y,x\",a;k=v;uses:=\"x,y\"", ""),
        ("Bundle-ClassPath: ., a.jar", "Bundle-ClassPath: .,a.jar", ""),
        ("Bundle-ClassPath: .,a.jar", "Bundle-ClassPath: a.jar,.", "~ Bundle-ClassPath | was .,a.jar | is  a.jar,."),
        ("Import-Package: a,b", "Import-Package: b,c", "- Import-Package: a\n+ Import-Package: c"),
        ("Import-Package: a", "Import-Package: a;version=1", "~ Import-Package | was a | is  a;version=1"),
        (
            "Provide-Capability: a;n:Long=1",
            "Provide-Capability: a;n=1",
            "~ Provide-Capability | was a;n:Long=1 | is  a;n=1",
        ),
        ("Export-Service: a; x=1, b", "Export-Service: a;x=\"1\",b", ""),
        ("Export-Service: a;n=1, a;n=2", "Export-Service: a;n=2,a;n=1", ""),
        ("X-Own: a, b", "X-Own: b,a", "~ X-Own | was a, b | is  b,a"),
        ("Bundle-License: \"MIT License\";link=\"l\"", "Bundle-License: MIT License;link=l", ""),
        ("Bundle-Developers: \"a\";name=\"A B\", b", "Bundle-Developers: a;name=\"A B\",b", ""),
        ("X-Own: a;n=\"b, c\"", "X-Own: a;n=\"b,c\"", "~ X-Own | was a;n=\"b, c\" | is  a;n=\"b,c\""),
        ("X-Own: ", "Tool: a", "- X-Own: "),
        ("Bundle-Vendor: A, Inc.", "Bundle-Vendor: A,Inc.", "~ Bundle-Vendor | was A, Inc. | is  A,Inc."),
        ("Bundle-Name: a, b", "Bundle-Name: b, a", "~ Bundle-Name | was a, b | is  b, a"),
        ("A1: b", "A1: b\n\nName: x/\nSealed: true", "+ [x/] Sealed: true"),
    ] {
        let (old, new) = (format!("{before}\n"), format!("{after}\n"));
        assert_eq!(diff(&[(MANIFEST, old.as_bytes())], &[(MANIFEST, new.as_bytes())]), expected, "{before}");
    }
}

#[test]
fn contents() {
    for (name, before, after, expected) in [
        ("a.txt", "a", "a ", "~ a.txt"),
        ("a.xml", "<a x='1' y='2'><b/></a>", "<!-- c -->\n<a y=\"2\" x=\"1\">\n <b></b>\n</a>", ""),
        ("a.xml", "<a><b>1</b></a>", "<a>\n<b>2</b></a>", "~ a.xml | was <b>1, line 1 | is  <b>2, line 2"),
        ("a.xml", "<a><b/></a>", "<a/>", "~ a.xml | was <a> with 1 within, line 1 | is  <a>, line 1"),
        ("a.xml", "<a>", "<a >", "~ a.xml"),
        ("m/pom.properties", "#Monday\na=1\nb=2\n", "b=2\r\na=1\r\n", ""),
        ("m/pom.properties", "a=1", "a=2", "~ m/pom.properties"),
    ] {
        assert_eq!(diff(&[(name, before.as_bytes())], &[(name, after.as_bytes())]), expected, "{before}");
    }
}

#[test]
fn entries_and_those_of_nested_jars() {
    let (old, new) = (jar(&[("a", b""), ("b", b"")]), jar(&[("c", b""), ("a", b"")]));
    assert_eq!(diff(&[("lib.jar", &old), ("x", b"")], &[("lib.jar", &new)]), "- lib.jar!/b\n+ lib.jar!/c\n- x");
}
