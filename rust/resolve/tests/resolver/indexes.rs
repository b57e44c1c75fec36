//! Writing indexes.

use std::fs;
use std::io::{Read, Write};

use sheaf_diagnostics::Diagnostics;
use sheaf_resolve::{Index, Indexed};

use crate::shelf::{Shelf, log};
use crate::{random, seeds};

/// Writes `index.xml` and its compressed copy, and returns the text.
pub fn index(shelf: &Shelf) -> String {
    let (file, mut out) = (&shelf.path("index.xml"), Diagnostics::new());
    let jars: Vec<_> = shelf.jars.iter().map(|jar| Indexed::local(jar.clone(), file.parent())).collect();
    let written = Index { file, name: "a <shop>", seconds: Some(7), is_gzipped_too: true }.write(&jars, &mut out);
    assert!(written.is_some(), "{}", log(&out));
    fs::read_to_string(file).unwrap()
}

/// The shelf with its jars on offer only through their index.
fn through_index(mut shelf: Shelf) -> Shelf {
    index(&shelf);
    shelf.jars.clear();
    let mut bndrun = fs::File::options().append(true).open(shelf.path("a.bndrun")).unwrap();
    write!(bndrun, "\n-standalone: index.xml.gz").unwrap();
    shelf
}

#[test]
fn an_index_resolves_as_its_jars_do() {
    let mut solved = 0;
    for seed in seeds::chosen(300) {
        let (shelf, direct) = random::shelf(seed).resolve();
        let (_shelf, indexed) = through_index(shelf).resolve();
        assert_eq!((&indexed.jars, &indexed.wires), (&direct.jars, &direct.wires), "seed {seed}: {}", indexed.log);
        solved += usize::from(direct.chosen.is_some());
    }
    assert!(solved > 0);
}

#[test]
fn types_and_directives_are_kept() {
    let shelf = Shelf::new(
        r#"app;singleton:=true;colour=red@1.2  E:p;uses:="q,r";x-internal:=true  I:q;resolution:=optional  B:b;visibility:=reexport  P:n;l:List<String>="a\,b,c";v:List<Version>="1,2";d:Double=1.5;o:Long=3;effective:=active  R:m;filter:="(a<=b)";cardinality:=multiple;size:Long=2
        part  F:app"#,
    );
    let text = index(&shelf);
    for expected in [
        r#"<repository xmlns="http://www.osgi.org/xmlns/repository/v1.0.0" name="a &lt;shop&gt;" increment="7000">"#,
        r#"<directive name="singleton" value="true"/>"#,
        r#"<attribute name="colour" value="red"/>"#,
        r#"<directive name="uses" value="q,r"/>"#,
        r#"<directive name="x-internal" value="true"/>"#,
        r#"<attribute name="l" value="a\,b,c" type="List&lt;String&gt;"/>"#,
        r#"<attribute name="v" value="1.0.0,2.0.0" type="List&lt;Version&gt;"/>"#,
        r#"<attribute name="d" value="1.5" type="Double"/>"#,
        r#"<directive name="effective" value="active"/>"#,
        r#"<directive name="resolution" value="optional"/>"#,
        r#"<directive name="visibility" value="reexport"/>"#,
        r#"<directive name="filter" value="(a&lt;=b)"/>"#,
        r#"<attribute name="size" value="2" type="Long"/>"#,
        r#"<attribute name="type" value="osgi.fragment"/>"#,
        r#"<attribute name="url" value="1.jar"/>"#,
    ] {
        assert!(text.contains(expected), "{expected} in {text}");
    }
    assert_eq!(text.matches(r#"<directive name="cardinality" value="multiple"/>"#).count(), 2);
}

#[test]
fn the_same_jars_give_the_same_bytes_in_any_folder() {
    let [one, other] = [(); 2].map(|()| Shelf::new("app  I:p\nlib  E:p"));
    let (text, _) = (index(&one), index(&other));
    let [gzip, again] = [&one, &other].map(|shelf| fs::read(shelf.path("index.xml.gz")).unwrap());
    let mut unpacked = String::new();
    flate2::read::GzDecoder::new(&*gzip).read_to_string(&mut unpacked).unwrap();
    assert_eq!((unpacked, gzip), (text, again));
}

#[test]
fn a_multi_release_jar_keeps_the_requirements_of_each_release() {
    for (java, expected) in
        [("1.8", "app base old"), ("11", "app base middle"), ("16", "app base middle"), ("17", "app base new")]
    {
        let shelf = Shelf::new(&format!(
            "app  M:true  I:b,o\nbase  E:b\nold  E:o\nmiddle  E:m\nnew  E:n\n-runee: JavaSE-{java}"
        ));
        let jar = fs::File::options().read(true).write(true).open(&shelf.jars[0]).unwrap();
        let mut zip = zip::ZipWriter::new_append(jar).unwrap();
        for (release, import) in [(11, "b,m"), (17, "b,n")] {
            let name = format!("META-INF/versions/{release}/OSGI-INF/MANIFEST.MF");
            zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
            writeln!(zip, "Import-Package: {import}").unwrap();
        }
        zip.finish().unwrap();
        assert_eq!(through_index(shelf).resolve().1.chosen.as_deref(), Some(expected), "Java {java}");
    }
}
