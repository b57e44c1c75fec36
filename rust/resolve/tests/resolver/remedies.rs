//! The edit that a remedy names makes its message go.

use std::fs;

use crate::shelf::{Outcome, Shelf};

/// Each row has a shelf, words of the remedy that it is given, and the edit as a text and its replacement.
fn assert_mends(answer: fn(Shelf) -> (Shelf, Outcome), code: &str, rows: &[(&str, &str, (&str, &str))]) {
    for (text, remedy, (old, new)) in rows {
        let log = answer(Shelf::new(text)).1.log;
        assert!(log.contains(&format!("({code})")) && log.contains(remedy), "{text}\n{log}");
        let outcome = answer(Shelf::new(&text.replace(old, new))).1;
        assert!(outcome.chosen.is_some() && outcome.log.is_empty(), "{text}\n{}", outcome.log);
    }
}

// mends = unresolved
#[test]
fn what_is_missing_is_added_and_a_clash_is_ended() {
    let uses =
        "app  I:m;version=2,bank\nbank  E:bank;uses:=m  I:m;version=\"[1,2)\"\nm  E:m;version=1\nm@2  E:m;version=2";
    let singletons = "app  I:p,q\ns;singleton:=true  E:p\ns;singleton:=true@2  E:q";
    assert_mends(
        Shelf::resolve,
        "unresolved",
        &[
            ("app  I:p", "Add a bundle", ("I:p", "I:p\nlib  E:p")),
            (
                "app  I:p\nlib  E:p\n-runblacklist: bnd.identity;id=lib",
                "remove what keeps",
                ("bnd.identity;id=lib", ""),
            ),
            (uses, "Change the ranges", ("[1,2)", "[1,3)")),
            (singletons, "or the bundles", ("E:q", "E:p,q")),
        ],
    );
    let optional = "app\nlib\n-runbundles: app\n-runrequires: bnd.identity;id=lib;resolution:=optional";
    assert_mends(
        Shelf::verify,
        "unresolved",
        &[
            ("app  I:p\nlib  E:p\n-runbundles: app", "missing to -runbundles", (": app", ": app, lib")),
            (optional, "add a bundle that meets it", (": app", ": app, lib")),
            (optional, "remove it from -runrequires", ("bnd.identity;id=lib;resolution:=optional", "")),
        ],
    );
}

// mends = optional-import-conflict, own-import-conflict
#[test]
fn a_narrower_import_needs_no_second_try_of_the_framework() {
    let notes = "notes  E:paper,money;version=2";
    let optional = format!(
        "app  I:paper,bank,money;version=2;resolution:=optional\nbank  E:bank;uses:=money,money;version=1\n{notes}"
    );
    let own = format!("app  I:paper,money;version=\"[1,2)\"\ncoins  E:money;version=1  I:money\n{notes}");
    assert_mends(
        Shelf::resolve,
        "optional-import-conflict",
        &[
            (&optional, "Narrow the import's range", ("version=2;resolution", "version=\"[2.1,3)\";resolution")),
            (&optional, "or remove it", (",money;version=2;resolution:=optional", "")),
        ],
    );
    let narrowed = ("I:money\n", "I:money;version=\"[1,1]\"\n");
    assert_mends(Shelf::resolve, "own-import-conflict", &[(&own, "to the bundle's own version", narrowed)]);
}

// mends = invalid-bndrun, resolve-forbidden, nothing-to-resolve, misspelled-instruction
#[test]
fn a_faulty_instruction_is_corrected() {
    let alias = "Requirement alias 'bnd.identity' is missing mandatory attribute 'id' of type String";
    let literal = "Requirement alias bnd.literal is missing mandatory attribute 'bnd.literal' of type String";
    assert_mends(
        Shelf::resolve,
        "invalid-bndrun",
        &[
            ("app  P:x;x=1\n-runrequires: x;filter:='(x=1'", "Correct the clause", ("=1'", "=1)'")),
            ("app\n-runrequires: bnd.identity", alias, ("identity", "identity;id=app")),
            ("app  P:x\n-runrequires: bnd.literal", literal, ("literal", "literal;bnd.literal=x")),
            ("app\n-runee: Java17", "Write a name such as", ("Java17", "JavaSE-17")),
        ],
    );
    for answer in [Shelf::resolve, Shelf::verify] {
        let never = "app\n-runbundles: app\n-resolve: never";
        assert_mends(answer, "resolve-forbidden", &[(never, "Remove that line", ("\n-resolve: never", ""))]);
    }
    let empty = ("app\n-runrequires:", "Name the application's bundles", (":", ": bnd.identity;id=app"));
    assert_mends(Shelf::resolve, "nothing-to-resolve", &[empty]);
    let misspelt = ("app\n-runrequire.b: bnd.identity;id=app", "Did you mean -runrequires?", ("e.b", "es.b"));
    assert_mends(Shelf::resolve, "misspelled-instruction", &[misspelt]);
}

// mends = missing-bundle, unusable-bundle, ignored-in-bndrun
#[test]
fn a_bundle_is_put_on_offer_and_an_unsupported_instruction_is_replaced() {
    assert_mends(
        Shelf::resolve,
        "missing-bundle",
        &[
            ("app\n-runpath: boot", "Make it a dependency", ("app\n", "app\nboot\n")),
            ("app\nboot\n-runpath: boot;version=2", "correct the name and the range", ("=2", "=1")),
            ("app\nboot\n-runpath: 7.jar;version=file", "Correct the path", ("7", "1")),
        ],
    );
    let damaged = ("app\nlib  I:p;version=x", "Use another version", ("lib  I:p;version=x", "lib@2"));
    assert_mends(Shelf::resolve, "unusable-bundle", &[damaged]);
    assert_mends(
        Shelf::resolve,
        "ignored-in-bndrun",
        &[
            ("app\n-resolvedebug: 1", "Remove it.", ("\n-resolvedebug: 1", "")),
            ("app\n-runstartlevel: order=random", "Use leastdependenciesfirst", ("random", "leastdependenciesfirst")),
            ("app\n-augment: app", "Give it capability:=", (": app", ": app;capability:=x")),
        ],
    );
}

// mends = invalid-index
#[test]
fn an_index_is_a_file_of_the_repository_format() {
    let resolve = |name: &str| {
        let shelf = Shelf::new(&format!("app\n-standalone: {name}"));
        fs::write(shelf.path("index.xml"), "<repository/>").unwrap();
        shelf.resolve().1.log
    };
    assert!(resolve("0.jar").contains("(invalid-index)"));
    assert!(resolve("ftp://repo.example/index.xml").contains("it is no file and no http: or https: URL"));
    assert_eq!(resolve("index.xml"), "");
}
