//! What is asked of the JVM, and what becomes of its answers. No request leaves the test.

use std::cell::RefCell;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use sheaf_report::Subject;

use crate::Shop;

/// Gives the answers in turn, and the last for ever. The result is the messages and the requests.
fn export(shop: &Shop, bnd: &str, answers: &[&[&str]]) -> (String, Vec<Vec<Vec<String>>>) {
    let requests = RefCell::new(Vec::new());
    let jvm = |request| {
        let answer = answers[requests.borrow().len().min(answers.len() - 1)];
        requests.borrow_mut().push(request);
        Ok(vec![answer.iter().map(|cell| (*cell).to_owned()).collect()])
    };
    (shop.export_with(Subject::Project(&shop.project), bnd, &jvm).join("\n"), requests.into_inner())
}

fn importing(url: &str) -> String {
    format!("-reportconfig.c: clearDefaults, importFile;url='{url}'\n-exportreport: r.json;configName=c")
}

#[test]
fn a_download_follows_redirects_within_its_limits() {
    let (shop, body) = (Shop::new(&[]), STANDARD.encode("[1]"));
    let answers: [&[&str]; 3] = [&["redirect", "../b"], &["redirect", "https://b.invalid/c"], &["body", &body]];
    let (messages, requests) = export(&shop, &importing("http://a.invalid/x/prices.json?v=1"), &answers);
    assert_eq!((messages.as_str(), shop.json("r.json")), ("", serde_json::json!({"prices": [1]})));
    assert_eq!(requests[0], [["download", "http://a.invalid/x/prices.json?v=1", "30000", "16777216"]]);
    assert_eq!([&requests[1][0][1], &requests[2][0][1]], ["http://a.invalid/b", "https://b.invalid/c"]);
}

#[test]
fn a_failed_download_is_named_without_its_secrets() {
    let absent = "bnd.bnd:1 missing-import: The report leaves out https://a.invalid/p.json:";
    let past = "bnd.bnd:1 download-limit: The download of https://a.invalid/p.json passes the limit of";
    for (answer, start, end) in [
        (&["offline"][..], absent, "the build is offline"),
        (&["redirect", "file:/p.json"], absent, "the redirect to file:/p.json is not followed"),
        (&["redirect", "http://a.invalid/"], absent, "the redirect to http://a.invalid/ is not followed"),
        (&["redirect", "p.json"], past, "10 redirects"),
        (&["slow"], past, "30 seconds"),
        (&["large"], past, "16 MiB"),
    ] {
        let shop = Shop::new(&[]);
        assert_eq!(
            export(&shop, &importing("https://me:word@a.invalid/p.json?token=1"), &[answer]).0,
            format!("{start} {end}")
        );
        assert_eq!(shop.file("r.json").exists(), start == absent);
    }
}

#[test]
fn a_downloaded_template_finds_its_parts_beside_itself() {
    let (shop, page, part) = (Shop::new(&[]), STANDARD.encode("{% include 'part.twig' %}"), STANDARD.encode("hi"));
    let (_, requests) = export(
        &shop,
        "-exportreport: r.md;template=http://a.invalid/t/page.twig",
        &[&["body", &page], &["body", &part]],
    );
    assert_eq!((requests[1][0][1].as_str(), shop.text("r.md").as_str()), ("http://a.invalid/t/part.twig", "hi"));
}

#[test]
fn a_stylesheet_gets_the_xml_form_its_parameters_and_each_document_it_needs() {
    let (shop, result) = (Shop::new(&[("t/page.xslt", "page"), ("t/part.xslt", "part")]), STANDARD.encode("made"));
    let bnd = "-exportreport: r.txt;template=t/page.xslt;parameters='a.b=1'";
    let (messages, requests) = export(&shop, bnd, &[&["needs", "part.xslt"], &["done", &result, "Look"]]);
    assert_eq!((messages.as_str(), shop.text("r.txt").as_str()), ("t/page.xslt template-message: Look", "made"));
    let [first, parameter, page, part] = &requests[1][..] else { panic!("{requests:?}") };
    assert!(first[1].starts_with("file:/") && first[2].contains("<fileName>shop</fileName>"));
    assert_eq!(parameter, &["parameter", "a.b", "1"]);
    assert_eq!(page, &["document", &first[1], &STANDARD.encode("page")]);
    assert_eq!(part, &["document", "part.xslt", &STANDARD.encode("part")]);
    assert!(export(&shop, bnd, &[&["needs", "part.xslt"]]).0.ends_with("passes the limit of 100 files"));
}
