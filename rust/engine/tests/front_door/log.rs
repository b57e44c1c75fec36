//! The log of a build of several modules, whose host remembers what was said.

use std::collections::BTreeSet;
use std::fs;

use serde_json::json;
use sheaf_engine::Host;

use crate::case::sections;
use crate::fixture::Fixture;

pub const SCENARIOS: &[(&str, fn())] = &[
    ("log_has_a_line_for_each_warning_and_a_remedy_once", has_a_line_for_each_warning_and_a_remedy_once),
    ("log_has_errors_in_full_and_all_under_debug", has_errors_in_full_and_all_under_debug),
    ("log_has_each_duplicate_once_and_no_file_that_replaces_itself", has_each_duplicate_once),
];

/// One run of Maven.
#[derive(Default)]
struct Reactor {
    claimed: BTreeSet<String>,
    is_debugging: bool,
}

impl Host for Reactor {
    fn platform_class(&mut self, _: &str) -> Option<Vec<u8>> {
        None
    }

    fn call(&mut self, request: &[u8]) -> Result<Vec<u8>, String> {
        let [service, mut topics]: [Vec<String>; 2] = serde_json::from_slice(request).unwrap();
        assert_eq!(service, ["claim"]);
        topics.retain(|topic| self.claimed.insert(topic.clone()));
        Ok(json!([topics]).to_string().into_bytes())
    }
}

impl Reactor {
    /// The records of a module's warnings and errors. All modules inherit their instructions from one POM.
    fn build(&mut self, fixture: &Fixture, lines: &str) -> Vec<String> {
        let project = fixture.project();
        fs::write(project.path("a.txt"), "${project.version}").unwrap();
        let mut request = project.request(&format!("project = {{\"pomFile\": \"parent.xml\"}}\n{lines}"));
        request["debug"] = json!(self.is_debugging);
        let response = sheaf_engine::handle(request.to_string().as_bytes(), self);
        let steps = serde_json::from_slice::<Vec<Vec<String>>>(&response).unwrap().into_iter();
        let records = steps.filter(|step| ["warning", "error"].contains(&step[0].as_str()));
        records
            .map(|step| project.without_paths(&step[1]).replace("Bundle com.acme:shop:bundle:1.2.3 : ", ""))
            .collect()
    }
}

fn shop(scenario: &str) -> Fixture {
    Fixture::new(&sections(&format!("# log {scenario}\n-- java --\nshop.Shop\n")))
}

fn has_a_line_for_each_warning_and_a_remedy_once() {
    let (fixture, mut reactor) = (shop("once"), Reactor::default());
    let lines = "X-A: ${absent}\nX-B: ${missing}\nImport-Pakage: *";
    let warning =
        |name, header| format!("No translation found for macro: {name} [parent.xml: in {header}] (unknown-macro)");
    let (first, second) = (warning("absent", "X-A"), warning("missing", "X-B"));
    let remedy = "Define it as a property, or keep the text with a backslash before the $, which is two in a bnd file.";

    let (advice, others): (Vec<_>, Vec<_>) =
        reactor.build(&fixture, lines).into_iter().partition(|it| it.contains("(misspelled-instruction)"));
    assert_eq!((advice.len(), others), (1, vec![format!("{first}\n  {remedy}"), second.clone()]));
    assert_eq!(reactor.build(&fixture, lines), [first, second]);
}

fn has_errors_in_full_and_all_under_debug() {
    let (fixture, mut reactor) = (shop("full"), Reactor::default());
    let error = reactor.build(&fixture, "-includeresource: absent");
    assert!(error.len() > 1 && error[0].starts_with("Input file does not exist"), "{error:?}");
    assert_eq!(reactor.build(&fixture, "-includeresource: absent"), error);

    assert_eq!(reactor.build(&fixture, "X-A: ${absent}").len(), 1);
    reactor.is_debugging = true;
    assert_eq!(reactor.build(&fixture, "X-A: ${absent}").len(), 3);
}

fn has_each_duplicate_once() {
    let (fixture, mut reactor) = (shop("duplicates"), Reactor::default());
    assert_eq!(reactor.build(&fixture, "-includeresource: a.txt, {a.txt}"), [""; 0]);
    let thrice = "-includeresource: b=a.txt, b;literal=1, b=./a.txt";
    let older = format!("parameters = {{\"compatibility\": \"felix-6.0.2\"}}\n{thrice}");
    assert_eq!(reactor.build(&fixture, &older), [""; 0]);
    let log = reactor.build(&fixture, thrice);
    assert!(log.len() == 1 && log[0].contains("Duplicate overwritten: b "), "{log:?}");
    assert!(log[0].ends_with("; and 1 more] (duplicate-resource)"), "{log:?}");
}
