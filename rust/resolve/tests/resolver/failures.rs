//! What a failure says.

use crate::shelf::{Shelf, assert_all_start};

fn assert_says(text: &str, parts: &[&str]) {
    let (_, outcome) = Shelf::new(text).resolve();
    assert!(outcome.chosen.is_none() && parts.iter().all(|part| outcome.log.contains(part)), "{text}\n{}", outcome.log);
}

#[test]
fn the_manual_shows_a_real_message() {
    let shelf = "shop  I:org.ledger
        ledger  E:org.ledger  I:org.money;version=\"[2,3)\"
        money  E:org.money;version=1
        cash  E:org.money;version=2
        -runblacklist: bnd.identity;id=cash";
    let manual = include_str!("../../../../docs/resolve.md").replace("\r\n", "\n");
    let shown = manual.split("```text\n").nth(1).unwrap().split("\n  shop.bndrun").next().unwrap();
    assert_says(shelf, &[shown, "a.bndrun:3 (unresolved)"]);
}

#[test]
fn each_near_miss_has_its_reason() {
    assert_says(
        "app  R:foo\nlib  P:foo\n-resolve.reject foo",
        &["not lib version=1.0.0: rejected by -resolve.reject: foo"],
    );
    assert_says("app  R:baz\nlib  P:baz\n-resolve.reject @foo, baz", &["rejected by -resolve.reject: baz"]);
    assert_says("app  I:p\nlib  P:foo  E:p\n-resolve.reject @foo, baz", &["rejected by -resolve.reject: @foo"]);
    assert_says("app  I:p\nlib  E:p;x=1;mandatory:=x", &["its attribute x is mandatory"]);
    assert_says("app  R:w\nlib  P:w;effective:=active", &["only effective:=active"]);
    assert_says("app  I:p\napi  E:p,org.osgi.framework", &["a framework or its API"]);
    assert_says("app  R:osgi.ee;filter:=\"(&(osgi.ee=JavaSE)(version=17))\"", &["not the system", "10.0.0,11.0.0\""]);
    assert_says("app  I:javax.xml.bind", &["javax.xml.bind), which nothing provides"]);
    assert_says("app  N:a.dll;osname=Win32;osname=Windows10;processor=x86", &["(|(osgi.native.osname~=Win32)"]);
}

#[test]
fn conflicts_name_both_sides() {
    assert_says(
        "app  I:p,q\nhost\nf  F:host  E:p\nf@2  F:host  E:q",
        &["a host takes only one of f version=1.0.0 and f version=2.0.0"],
    );
    assert_says(
        "app  I:p,q\ns;singleton:=true  E:p\ns;singleton:=true@2  E:q",
        &["s version=1.0.0 and s version=2.0.0 are singletons"],
    );
    assert_says(
        "app  I:m;version=2,bank\nbank  E:bank;uses:=m  I:m;version=\"[1,2)\"\nm  E:m;version=1\nm@2  E:m;version=2",
        &["Uses constraint violation: app version=1.0.0 would see m", "from m version=2.0.0", "from m version=1.0.0"],
    );
    assert_says(
        "app  I:p;version=\"[1,2)\"\nlib  E:p;version=1  I:p;version=2\nnew  E:p;version=2",
        &["lib version=1.0.0 imports that package from new version=1.0.0"],
    );
}

/// Felix wires `app` to the host, which then gives it version 1.
#[test]
fn a_hosts_import_drops_the_export_of_its_fragment() {
    assert_says(
        "app  I:p;version=2\nhost  I:p;version=\"[1,2)\"\npiece  F:host  E:p;version=2\nold  E:p;version=1",
        &["host version=1.0.0 imports that package from old version=1.0.0, and so drops its export"],
    );
}

#[test]
fn an_optional_import_is_not_called_missing() {
    assert_says(
        "app  I:bank,m;version=2\nbank  E:bank;uses:=m,m;version=1  I:m;version=3;resolution:=optional\nm  E:m;version=2",
        &["that is optional, but without it:\n", "would see m from two sources"],
    );
}

#[test]
fn bad_input_is_named_with_its_place() {
    assert_says("app\n-runrequires: x;filter:='(x'", &["the filter (x is invalid", "a.bndrun:3 (invalid-bndrun)"]);
    assert_says("app\n-runee: Java17", &["Java17 in -runee"]);
    assert_says("app  I:p;version=x", &["0.jar is left out: in Import-Package, x is no version range"]);
    assert_says(
        "app  I:org.osgi.framework\n-runfw: absent\n-library: x",
        &["absent Not found in the bundles available for -runfw", "does not support -library"],
    );
}

#[test]
fn a_long_chain_needs_no_deep_stack_and_is_cut_short() {
    let links: Vec<_> = (0..1500).map(|at| format!("b{at}  E:p{at}  I:p{}", at + 1)).collect();
    assert_says(&links.join("\n"), &["... and more"]);
}

/// Twelve needs for eleven singletons, each version of which meets one need.
#[test]
fn a_hopeless_search_ends() {
    let needs: Vec<_> = (0..12).map(|need| format!("p{need}")).collect();
    let versions =
        (0..11).flat_map(|name| (0..12).map(move |need| format!("s{name};singleton:=true@{need}  E:p{need}")));
    let text = format!("app  I:{}\n{}", needs.join(","), versions.collect::<Vec<_>>().join("\n"));
    assert_says(&text, &["gave up", "app version=1.0.0 requires", "resolve-step-limit"]);
    // mends = resolve-step-limit
    assert_says(&format!("{text}\n-runblacklist: bnd.identity;id=s*;version=1"), &["(unresolved)"]);
}

#[test]
fn verifying_takes_only_what_is_listed() {
    let verify = |list: &str| {
        Shelf::new(&format!("app  I:p\nlib  E:p\nspare\napi  E:org.osgi.framework\n-runbundles: {list}")).verify()
    };
    for (list, part) in [
        ("app", "not lib version=1.0.0: it is not in -runbundles"),
        ("lib", "failed validation with [osgi.identity;filter:='(osgi.identity=app)'] unmatched initial requirements"),
        ("app, lib, api", "not api version=1.0.0: a framework or its API"),
        ("app, lib;version='[2,3)'", "lib;version=[2,3) Not found in"),
        ("app, lib;version=2", "the available versions are 1.0.0"),
    ] {
        let (_, outcome) = verify(list);
        assert!(outcome.chosen.is_none() && outcome.log.contains(part), "{}", outcome.log);
    }
    let whole = verify("spare, org.apache.felix.framework, app;version=latest, lib;version='[1,2)'");
    assert_eq!(whole.1.chosen.as_deref(), Some("app lib spare"));
    assert_all_start(&[whole]);
}

#[test]
fn verifying_wants_a_listed_bundle_for_each_requirement() {
    let requires = "-runrequires: f;filter:='(f=1)';effective:=active;a=b, bnd.identity;id=lib;resolution:=optional";
    let (_, outcome) =
        Shelf::new(&format!("app\n-runbundles: app\n-runsystemcapabilities: f;f=1\n{requires}")).verify();
    let list =
        "[f;effective:=active;filter:='(f=1)';a=b, osgi.identity;filter:='(osgi.identity=lib)';resolution:=optional]";
    assert!(outcome.chosen.is_none() && outcome.log.contains(list), "{}", outcome.log);
}

/// A framework has each of these.
#[test]
fn the_system_lacks_what_bnd_does_not_list() {
    for environment in ["JavaSE/compact1)(version=9", "JavaSE)(version=1.1", "JRE)(version=1.0"] {
        assert_says(&format!("app  R:osgi.ee;filter:=\"(&(osgi.ee={environment}))\""), &["which nothing provides"]);
    }
    assert_says("app  I:org.osgi.framework;bundle-symbolic-name=system.bundle", &["which nothing provides"]);
}
