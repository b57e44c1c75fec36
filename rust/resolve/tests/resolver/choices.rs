//! What is chosen. Each case is a shelf, then `=>` and the result.

use crate::felix;
use crate::shelf::{Shelf, assert_all_start};

fn check(cases: &str) {
    let mut runs = Vec::new();
    for case in cases.split("\n\n") {
        let (text, expected) = case.split_once("=>").unwrap();
        let (shelf, outcome) = Shelf::new(text).resolve();
        assert_eq!(outcome.chosen.as_deref(), Some(expected.trim()), "{text}\n{}", outcome.log);
        runs.push((shelf, outcome));
    }
    assert_all_start(&runs);
}

#[test]
fn the_best_provider_wins() {
    check(
        r#"
        app  I:p;version="[1,3)"
        a  E:p;version=2
        b@5  E:p;version=1
        c  E:p;version=3
        => a app

        app  I:p
        a@3  E:p
        b  E:p
        b@2  E:p
        => app b@2

        app  I:p
        low  E:p;version=1
        high  E:p;version=2
        -resolve.preferences: absent, low
        => app low

        app  I:p
        low  E:p;version=1
        high  E:p;version=2
        -runrequires: bnd.identity;id=app, bnd.identity;id=low
        => app low

        app  I:p,javax.xml,org.osgi.framework,vendor  E:p;version=1  B:system.bundle
        other  E:p;version=2,javax.xml;version=2,vendor;version=2
        -runsystempackages: vendor
        => app

        app  I:p
        broken  E:p;version=2  I:absent
        sound  E:p;version=1
        guarded  E:p;version=3;x=1;mandatory:=x
        => app sound

        app  R:clock;filter:="(&(zones=u*c)(precision>=10))",power
        coarse  P:clock;zones=utc;precision:Long=9
        fine  P:clock;zones:List<String>="cet,utc";precision:Long=100
        battery  P:power
        => app battery fine

        app  R:fuel
        coal  P:fuel;version=2
        wood  P:fuel;version:Version=1
        => app coal

        app  I:p
        lib  E:p,q;vendor=acme;mandatory:=vendor
        -runblacklist: osgi.wiring.package;filter:='(osgi.wiring.package=q)'
        => app lib

        app
        -runpath: absent
        => app

        app  I:p;resolution:=optional,absent;resolution:=optional  B:lib;resolution:=optional
        lib  E:p
        => app"#,
    );
}

#[test]
fn fragments_singletons_and_uses() {
    check(
        r#"
        app  I:theme
        theme  F:window;bundle-version="[1,2)"  E:theme  I:paint
        spare  F:window
        window
        window@2
        paint  E:paint
        => app paint theme window

        host  I:p
        piece  F:host  E:p
        => host piece

        app  I:p,q
        host
        piece@2  F:host  E:p;version=2
        piece  F:host  E:p;version=1,q
        => app host piece

        app  I:p,q
        lib;singleton:=true@2  E:p;version=2
        lib;singleton:=true  E:p;version=1,q
        => app lib

        app  I:money,bank
        bank  E:bank;uses:=ledger  I:ledger
        ledger  E:ledger;uses:=money  I:money;version="[1,2)"
        money  E:money;version=1
        money@2  E:money;version=2
        => app bank ledger money

        app  I:money  R:pay
        pay  P:pay;uses:=money  I:money;version="[1,2)"
        money  E:money;version=1
        money@2  E:money;version=2
        => app money pay

        app  B:front  I:money
        front  B:bank;visibility:=reexport
        bank  E:bank;uses:=money  I:money;version="[1,2)"
        money  E:money;version=1
        money@2  E:money;version=2
        => app bank front money

        app  I:api,impl
        impl  E:impl;uses:=api,api;version=1  I:api
        api  E:api;version=2
        => api app impl"#,
    );
}

/// `bank` gets `money` from `notes`, and yet Felix binds its users, though not itself, to that of `coins`.
#[test]
fn uses_reaches_a_required_package_that_an_import_hides() {
    check(
        r"
        app  I:money;version=2,bank
        bank  E:bank;version=2;uses:=money  I:money;version=2  B:coins
        other  E:bank;version=1
        coins  E:money;version=1
        notes  E:money;version=2
        => app notes other

        app  I:bank
        bank  E:bank;uses:=money  I:money;version=2  B:coins
        coins  E:money;version=1
        notes  E:money;version=2
        => app bank coins notes",
    );
}

#[test]
fn a_required_bundle_adds_no_export_that_it_has_dropped() {
    check(
        r"
        app  I:bank;version=2,money;version=2
        bank  E:bank;version=2  B:branch
        branch  E:bank;version=1;uses:=money,money;version=1  I:bank;version=2
        notes  E:money;version=2
        => app bank branch notes",
    );
}

#[test]
fn an_optional_import_or_a_fragment_may_replace_an_export_that_clashes() {
    check(
        r#"
        app  I:bank,money;version="[1,2)"
        bank  E:bank;uses:=money,money;version=2
        coins  E:money;version=1
        patch  F:bank  I:money;version="[1,2)"
        spare  F:bank  I:bank
        => app bank coins patch

        app  I:bank,money;version="[1,2)"
        bank  E:bank;uses:=money,money;version=2  I:money;version="[1,2)";resolution:=optional
        coins  E:money;version=1
        => app bank coins"#,
    );
}

/// With `notes` installed, a framework would wire the optional import, or drop the export of `coins`.
#[test]
fn bundles_that_a_framework_wires_at_its_first_try_are_preferred() {
    check(
        r#"
        app  I:paper,till
        till  E:till  I:bank,money;version=2;resolution:=optional
        bank  E:bank;uses:=money,money;version=1,paper;version=1
        notes  E:paper;version=2,money;version=2
        => app bank till

        app  I:paper,money;version="[1,2)"
        coins  E:money;version=1  I:money
        notes  E:paper;version=2,money;version=2
        mill  E:paper;version=1
        => app coins mill"#,
    );
}

#[test]
fn without_such_bundles_it_warns_and_its_wires_hold() {
    let optional = "app  I:paper,bank,money;version=2;resolution:=optional\nbank  E:bank;uses:=money,money;version=1";
    let own = "app  I:paper,money;version=\"[1,2)\"\ncoins  E:money;version=1  I:money";
    let runs = [(optional, "app", "optional"), (own, "coins", "own")].map(|(text, culprit, code)| {
        let (shelf, outcome) = Shelf::new(&format!("{text}\nnotes  E:paper,money;version=2")).resolve();
        let culprit = format!("of {culprit} version=1.0.0, which a framework first wires to notes");
        let log = &outcome.log;
        assert!(log.contains(&culprit) && log.contains(&format!("({code}-import-conflict)")), "{log}");
        (shelf, outcome)
    });
    assert_eq!(felix::ask(&runs.each_ref().map(|(_, it)| it.follow_question())), ["started"; 2]);
}

#[test]
fn instructions_steer_it() {
    check(
        r#"
        app  I:p
        mail  E:p;version=1
        mail@2  E:p;version=2
        post  E:p;version=3
        -runblacklist: bnd.identity;id=post, bnd.identity;id=mail;version=2
        => app mail

        app  R:osgi.service;filter:="(objectClass=P)";effective:=active,fuel;effective:=active
        printer  P:osgi.service;objectClass:List<String>="D,P";effective:=active
        tank  P:fuel
        -resolve.effective: active
        => app printer tank

        app  R:osgi.service;filter:="(objectClass=P)";effective:=active,fuel;effective:=active
        tank  P:fuel
        -resolve.effective: active;skip:="osgi.service"
        => app tank

        app  R:osgi.service;filter:="(objectClass=P)";effective:=active
        -resolve.effective: active
        -runprovidedcapabilities: osgi.service;objectClass=P
        => app

        app  IS:a.B,a.C;availability:=optional
        lib  ES:a.B
        -resolve.effective: active
        => app lib

        app  R:fuel;effective:=active
        => app

        app
        log
        log@2
        -augment.a: app;requirement:='logger;filter:="(kind=file)"'
        -augment.b: lo*;version='[1,2)';capability:='logger;kind=file'
        => app log

        app  I:javax.xml.bind;resolution:=optional  R:osgi.ee;filter:="(&(osgi.ee=JavaSE/compact1)(version=1.8))"
        -runee: JavaSE-1.8
        => app"#,
    );
}

/// The examples of bnd's page on `-resolve.reject`. Those that end in a failure are in `failures.rs`.
#[test]
fn rejecting() {
    check(
        r"
        app  I:p
        marked  P:foo  E:p
        -resolve.reject foo
        => app marked

        app  R:foo
        three  P:foo;foo=3;version:Version=9
        four  P:foo;foo=4;version:Version=1
        -resolve.reject foo;filter:='(foo=3)'
        => app four

        app  I:text
        host
        piece  F:host  E:text;version=9
        whole  E:text;version=1
        -resolve.reject @osgi.identity;filter:='(type=osgi.fragment)'
        => app whole

        app  I:sound
        marked  P:foo;foo=3  E:sound;version=9
        bazzy  P:baz  E:sound;version=1
        -resolve.reject @foo, baz
        => app bazzy

        app  I:text
        host
        piece  F:host  E:text
        -resolve.reject     @osgi.identity;filter:='(!(|(type=osgi.bundle)(type=osgi.fragment)))'
        => app host piece",
    );
}

#[test]
fn the_framework_is_listed_on_demand_if_something_is_wired_to_the_system() {
    let instructions = "-resolve.excludesystem: false\n-runstartlevel: order=leastdependenciesfirst";
    for (bundle, expected) in [("app", "app"), ("app  I:javax.xml", "org.apache.felix.framework@7 app")] {
        assert_eq!(Shelf::new(&format!("{bundle}\n{instructions}")).resolve().1.chosen.as_deref(), Some(expected));
    }
}

#[test]
fn start_levels_follow_the_order() {
    let mut runs = Vec::new();
    for (instruction, expected) in [
        ("-runstartlevel: order=leastdependenciesfirst,begin=10,step=5", "z=10 m=15 a=20"),
        ("-runstartlevel: order=leastdependencieslast", "a=100 m=110 z=120"),
        ("-runstartlevel: begin=3", "a=3 m=13 z=23"),
        ("-runbundles+: z*;startlevel=7", "a m z=7"),
    ] {
        let (shelf, outcome) = Shelf::new(&format!("a  I:m\nm  E:m  I:z\nz  E:z\n{instruction}")).resolve();
        assert_eq!(
            outcome.entries.join(" ").replace(";version='[1.0.0,1.0.1)'", "").replace(";startlevel", ""),
            expected
        );
        runs.push((shelf, outcome));
    }
    assert_all_start(&runs);
}
