//! How items are written, and jars, folders and indexes.

use std::io::Write;

use flate2::write::GzEncoder;

use crate::site::{Site, bundle, names, offers, zip};

#[test]
fn an_item_is_a_path_or_coordinates_in_either_notation() {
    let site = Site::with("a:1 b:1 c:1 c:2 c:3");
    site.write("lib/d#1.jar", bundle("d", "1", ""));
    site.write("lib/my e.jar", bundle("e", "1", ""));
    site.write("download", zip(&[("x.txt", b"")]));
    let against = "g:a:1, mvn:g/b/1/bundle,g:c:[1,3),lib/d#1.jar,file:lib/my%20e.jar,download,,g:a:jar:1";
    assert_eq!(site.members(against), "a:1 b:1 c:2 d:1 e:1 plain");
    assert_eq!(site.target("g:a:1").members[0].coordinates.as_ref().unwrap().to_string(), "g:a:jar:1");
}

#[test]
fn each_item_that_cannot_be_read_is_an_error_with_a_remedy() {
    let site = Site::with("a:1");
    for (name, content) in [("cut.jar", "PK"), ("empty", ""), ("notes.txt", "Hello"), ("web.xml", "\n<web-app/>")] {
        site.write(name, content);
    }
    site.write("open.xml", "<features>\n<feature>\n</features>");
    site.write("karaf.tar.gz", [0x1F, 0x8B]);
    site.write("odd.jar", bundle("odd", "1", "Import-Package: p;version=x"));
    for (item, piece) in [
        ("absent.jar", "Cannot find absent.jar of the target: there is no such file"),
        (r"C:\absent\a.jar", "there is no such file"),
        ("g:a:2", "mvn dependency:get -Dtransitive=false -Dartifact=g:a:2:jar"),
        ("org.acme:a", "org.acme:a is neither a path nor Maven coordinates"),
        ("https://example.org/index.xml", "Download a remote file first."),
        ("#scr", "#scr is neither a path"),
        ("g:a:1#scr", "it has no part #scr"),
        ("cut.jar", "cut.jar is damaged"),
        ("odd.jar", "in Import-Package, x is no version range"),
        ("empty", "it is empty\n  empty (invalid-target)\n  Name a jar"),
        ("notes.txt", "it is of no kind that Sheaf knows"),
        ("web.xml", "its root is <web-app>, and not <features>, <project> or <repository>\n  web.xml:2"),
        ("open.xml", "open.xml:3"),
        ("karaf.tar.gz", "name the zip or the unpacked folder"),
    ] {
        assert_eq!(
            names(&site.says(&format!("{item},g:a:1"), &["Error: ", piece]).members).rsplit(' ').next(),
            Some("a:1")
        );
    }
}

// mends = invalid-target
#[test]
fn an_item_is_read_once_its_remedy_is_followed() {
    let site = Site::with("a:1");
    let features = |body: &str| format!("<features name='f'>{body}</features>");
    let feature =
        |attributes: &str, url: &str| features(&format!("<feature {attributes}><bundle>{url}</bundle></feature>"));
    for (content, remedy) in [
        (features("<feature>"), "Correct the XML at column"),
        (feature("", "mvn:g/a/1"), "Give it the attribute name."),
        (features("<repository>https://example.org/f.xml</repository>"), "Write mvn:group/artifact/version"),
    ] {
        site.write("features.xml", content);
        site.says("features.xml", &[remedy]);
    }
    site.write("features.xml", feature("name='f'", "mvn:g/a/1"));
    assert_eq!(site.members("features.xml"), "a:1");
    site.says("g:a:1#scr", &["Leave that out."]);
    assert_eq!(site.members("g:a:1"), "a:1");
}

#[test]
fn a_folder_has_jars_and_exploded_bundles_at_any_depth() {
    let site = Site::with("");
    site.write("plugins/b.jar", bundle("b", "1", ""));
    site.write("plugins/a/deep/a.JAR", bundle("a", "1", ""));
    site.write("plugins/c/META-INF/MANIFEST.MF", "Bundle-SymbolicName: c\n");
    site.write("plugins/c/lib/inner.jar", bundle("inner", "1", ""));
    site.write("plugins/readme.txt", "");
    assert_eq!(site.members("plugins"), "a:1 b:1 c:0");
    assert_eq!(site.members("plugins/c"), "c:0");
    site.write("plugins/cut.jar", "PK");
    assert_eq!(names(&site.says("plugins", &["Warning: plugins/cut.jar is left out"]).members), "a:1 b:1 c:0");
    site.write("docs/readme.txt", "");
    site.says("docs", &["Warning: The target's folder holds no jar\n  docs"]);
}

#[test]
fn a_distro_is_the_system_and_a_jar_of_an_api_is_not() {
    let site = Site::with("");
    let unresolvable = "Export-Package: p;version=2\nRequire-Capability: osgi.unresolvable";
    site.write(
        "distro.jar",
        bundle("distro", "1", &format!("{unresolvable}\nProvide-Capability: osgi.ee;osgi.ee=JavaSE")),
    );
    let target = site.target("distro.jar");
    assert_eq!(offers(&target.system), ["p;version=2.0.0", "osgi.ee=JavaSE"]);
    assert_eq!((target.is_whole_system, names(&target.system), target.members.len()), (true, "distro:1?".into(), 0));
    let manifest = format!("Bundle-SymbolicName: api\n{unresolvable}\n");
    site.write("api.jar", zip(&[("META-INF/MANIFEST.MF", manifest.as_bytes()), ("p/P.class", b"")]));
    assert_eq!(site.members("api.jar"), "api:0");
}

#[test]
fn the_resources_of_an_index_have_a_file_unless_they_are_remote() {
    let site = Site::with("b:1 c:1");
    site.write("repo/lib/a.jar", bundle("a", "1", ""));
    let resource = |(name, url): (&str, &str)| {
        format!(
            "<resource><capability namespace='osgi.identity'><attribute name='osgi.identity' value='{name}'/>\
             <attribute name='type' value='osgi.bundle'/><attribute name='version' type='Version' value='1'/></capability>\
             <capability namespace='osgi.content'><attribute name='url' value='{url}'/></capability></resource>"
        )
    };
    let resources = [("a", "lib/a.jar"), ("b", "mvn:g/b/1"), ("c", "https://example.org/c.jar")].map(resource).concat();
    let index = format!("<repository xmlns='http://www.osgi.org/xmlns/repository/v1.0.0'>{resources}</repository>");
    let mut packed = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(index.as_bytes()).unwrap();
    for content in [packed.finish().unwrap(), index.into_bytes()] {
        site.write("repo/index", content);
        let target = site.says("repo/index", &["Info: For lack of a local file, no class is checked in 1 bundle"]);
        assert_eq!(names(&target.members), "a:1 b:1 c:1?");
    }
    assert_eq!(names(&site.read("repo/index,g:c:1").0.members), "a:1 b:1 c:1");
}
