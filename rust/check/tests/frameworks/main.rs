//! `check` beside Apache Felix and Eclipse Equinox, which run the code. The tests need `javac`, and `mvn` for the
//! frameworks' jars.

mod bundle;
#[expect(dead_code, reason = "the questions for Felix's resolver are not asked here")]
#[path = "../../../resolve/tests/resolver/felix.rs"]
mod felix;
mod forecast;
mod library;
mod probes;
#[path = "../../../resolve/tests/resolver/published.rs"]
mod published;
mod random;
mod rules;
mod run;
#[path = "../../../resolve/tests/resolver/seeds.rs"]
mod seeds;
mod statements;
mod stub;
mod trial;
mod verdict;
mod world;
