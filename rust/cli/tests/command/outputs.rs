//! What an output may replace, and what a jar must not hold.

use std::fs;

use crate::shop::Shop;

const BUILD: &str = "build shop.bnd -c classes -c lib/money-2.1.jar";

#[test]
fn no_output_replaces_an_input() {
    for (line, input) in [
        (format!("{BUILD} -o shop.bnd"), "shop.bnd"),
        (format!("{BUILD} -o more.bnd"), "more.bnd"),
        (format!("{BUILD} -o lib/money-2.1.jar"), "lib/money-2.1.jar"),
        (format!("{BUILD} -o notes/a.txt -D X-Note=${{cat;notes/a.txt}}"), "notes/a.txt"),
        (format!("{BUILD} -o notes/other.jar -D -includeresource=notes"), "notes/other.jar"),
        (format!("{BUILD} -o notes/other.jar -D -includeresource=@notes/other.jar"), "notes/other.jar"),
        (format!("{BUILD} -D -savemanifest=more.bnd"), "more.bnd"),
        (format!("{BUILD} -D -expand=notes -D -includeresource={{notes/a.txt}}"), "notes/a.txt"),
        ("explain notes/other.jar --html notes/other.jar".to_owned(), "notes/other.jar"),
        ("explain shop.bnd -c classes --html more.bnd".to_owned(), "more.bnd"),
        ("report notes/other.jar --template notes/t.twig -o notes/other.jar".to_owned(), "notes/other.jar"),
    ] {
        let shop = Shop::new();
        shop.write("shop.bnd", shop.read("shop.bnd") + "-include: more.bnd\n");
        shop.write("more.bnd", "word: more");
        shop.write("notes/a.txt", "${word}");
        shop.write("notes/t.twig", "text");
        shop.foreign_jar("notes/other.jar", "Bundle-SymbolicName: other\nTool: Bnd-7.0.0\n");
        let before = fs::read(shop.path(input)).unwrap();
        let run = shop.run(&line);
        assert!(run.code != 0 && run.err.contains("(output-is-input)"), "{line}: {}", run.err);
        assert_eq!(fs::read(shop.path(input)).unwrap(), before, "{line}");
    }
}

#[test]
fn a_jar_is_wrapped_in_its_own_place_if_it_is_named() {
    let shop = Shop::new();
    shop.ok("wrap lib/money-2.1.jar -o lib/money-2.1.jar");
    assert!(shop.ok("print lib/money-2.1.jar --header Export-Package").contains("money"));
}

#[test]
fn a_jar_does_not_hold_its_predecessor() {
    let shop = Shop::new();
    let build = format!("{BUILD} -D -includeresource=all=.;filter:=*.jar -D -reproducible=true");
    shop.ok(&build);
    let first = fs::read(shop.path("shop-1.2.3.jar")).unwrap();
    shop.ok(&format!("{build} -D Bundle-Version=2.0.0"));
    shop.ok(&build);
    assert!(fs::read(shop.path("shop-1.2.3.jar")).unwrap() == first);
    let jar = zip::ZipArchive::new(std::io::Cursor::new(first)).unwrap();
    assert!(jar.index_for_name("all/lib/money-2.1.jar").is_some());
}

#[cfg(unix)]
#[test]
fn a_step_may_build_in_the_folder_whose_lock_its_own_build_holds() {
    let shop = Shop::new();
    shop.write("in/A", "text");
    shop.write("inner.bnd", "-generate: in;output=made;generate='javagen in'");
    shop.write(
        "bnd.bnd",
        format!("-generate: in;output=made;system='\"{}\" generate inner.bnd'", crate::shop::program()),
    );
    shop.ok("generate");
    assert_eq!(shop.read("made/A"), "text\n");
}
