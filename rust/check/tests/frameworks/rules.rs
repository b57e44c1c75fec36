//! Rules that few random worlds reach, each in the smallest world that shows it.

use crate::bundle::{Bundle, Content, Header, Location, Part};
use crate::library::{Change, Place, Release};
use crate::probes::{self, Role, Source};
use crate::trial::{Agreement, Trial};
use crate::world::{USER, World};

struct Case {
    rule: &'static str,
    changes: &'static [(Place, Change)],
    /// The last is checked. See [`bundle`].
    bundles: &'static [&'static str],
    probe: Source,
    /// The one step that fails, if any does.
    failure: Option<&'static str>,
}

const PLAIN: &[&str] = &["base", "api <base", "ext <base <api", "<base <api <ext"];
/// The provider of `ext` and the checked bundle share a copy of `base`, and that of `api` has another.
const TWO_BASES: &[&str] = &["api -base", "base ext <api", "<base <api <ext"];

fn calling(statement: &str) -> Source {
    Source { methods: vec![statement.to_owned()], ..Source::default() }
}

fn cases() -> Vec<Case> {
    let case = |rule, bundles, probe, failure| Case { rule, changes: &[], bundles, probe, failure };
    let extending = |parent: &str| Source { parent: Some(parent.to_owned()), ..Source::default() };
    let two_constructors = "public SELF() { } public SELF(ext.Tool given) { }".to_owned();
    vec![
        Case {
            changes: &[(("base/Root", Some("accept")), Change::Final)],
            ..case(
                "a provider's class overrides a final method",
                PLAIN,
                calling("Object it = ext.Special.class;"),
                Some("method IncompatibleClassChangeError"),
            )
        },
        Case {
            changes: &[(("base/Face", None), Change::PackagePrivate), (("base/Root", None), Change::Removed)],
            ..case(
                "supertypes are loaded before their access is checked",
                PLAIN,
                calling("try { new api.Service(); } catch (NoClassDefFoundError it) { }"),
                None,
            )
        },
        case(
            "creating a provider's class links it",
            TWO_BASES,
            calling("new ext.Special();"),
            Some("method LinkageError"),
        ),
        case("a static call links its class", TWO_BASES, calling("ext.Special.make();"), Some("method LinkageError")),
        case("a literal does not link its class", TWO_BASES, calling("Object it = ext.Special.class;"), None),
        case("a superclass is linked first", TWO_BASES, extending("ext.Special"), Some("class LinkageError")),
        case(
            "a method handle links its class",
            TWO_BASES,
            calling("java.util.function.Consumer<ext.Special> it = ext.Special::special;"),
            Some("method LinkageError"),
        ),
        case("the verifier tells two copies apart", TWO_BASES, calling("root = service;"), Some("class VerifyError")),
        case(
            "a method handle's class must see its types",
            &["base", "api <base", "ext", "<api <ext"],
            calling("Runnable it = ext.Tool::port;"),
            Some("method IllegalAccessError"),
        ),
        case(
            "a call's class need not see its types",
            &["base", "api <base", "ext", "<api <ext"],
            calling("ext.Tool.port();"),
            None,
        ),
        case(
            "all public constructors are looked up",
            &["<org.osgi.framework"],
            Source { role: Role::Activator, members: two_constructors, ..Source::default() },
            Some("start NoClassDefFoundError"),
        ),
        case(
            "a replaced export hides nothing",
            &["base;exclude:=Value <base;version=2", "base;version=2", "+b0"],
            calling("new base.Value();"),
            None,
        ),
        Case {
            changes: &[(("api/Service", Some("take")), Change::OtherOwner)],
            ..case(
                "a loader constraint comes before a method's kind",
                TWO_BASES,
                calling("try { api.Service.take(null); } catch (IncompatibleClassChangeError it) { }"),
                Some("method LinkageError"),
            )
        },
        case(
            "no dynamic import hides a required bundle's package",
            &["base", "base", "api;uses:=base +b0", "+b1 <api *base"],
            calling("new base.Value();"),
            Some("resolve unresolved"),
        ),
    ]
}

/// `PACKAGE` is held and exported, `-PACKAGE` only held, `<PACKAGE` imported, `*PACKAGE` imported dynamically, and
/// `+BUNDLE` required.
fn bundle<'a>(name: &str, words: &'static str) -> Bundle<'a> {
    let mut bundle = Bundle::named(name);
    let whole = |package| Content { package, release: 0, part: Part::Whole, location: Location::Root };
    for word in words.split(' ') {
        match word.split_at(1) {
            ("<", clause) => bundle.add(Header::Import, clause),
            ("*", clause) => bundle.add(Header::Dynamic, clause),
            ("+", clause) => bundle.add(Header::Require, clause),
            ("-", package) => bundle.content.push(whole(package)),
            _ => {
                bundle.add(Header::Export, word);
                bundle.content.push(whole(word.split(';').next().unwrap()));
            }
        }
    }
    bundle
}

#[test]
fn each_rule_holds_in_both_frameworks() {
    let cases = cases();
    let probes = probes::compile(cases.iter().map(|it| it.probe.clone()));
    let worlds = cases.iter().zip(&probes).map(|(case, probe)| {
        let (checked, others) = case.bundles.split_last().unwrap();
        let others = others.iter().enumerate().map(|(number, words)| bundle(&format!("b{number}"), words));
        let bundles = others.chain([Bundle { probes: vec![probe], ..bundle(USER, checked) }]).collect();
        World { releases: vec![Release::with(case.changes)], bundles }
    });
    for (case, trial) in cases.iter().zip(Trial::of_all(worlds.collect())) {
        let outcomes = trial.outcomes[0].iter().map(|(step, outcome)| outcome.at(step));
        let failures: Vec<_> = outcomes.filter(|it| !it.ends_with(" Works")).collect();
        let expected: Vec<_> = case.failure.into_iter().map(str::to_owned).collect();
        assert_eq!((trial.agreement(), failures), (Agreement::Both, expected), "{}\n{trial}", case.rule);
    }
}
