//! Twig. In `twig.txt` each line is a template, `⇒` and its result, with `␤` for a line break.

use crate::Shop;

const DATA: &str = r#"{"name": "shop", "n": 3, "on": true, "no": null, "list": ["a", "b", "c"], "none": [],
    "map": {"x": 1, "y": "two"}, "rows": [{"k": 1}, {"k": 2}]}"#;

/// The text, or the message. The data is `d`.
fn render(template: &str) -> String {
    let shop = Shop::new(&[
        ("d.json", DATA),
        ("page.twig", &format!("{{% set d = report.d %}}{template}")),
        (
            "child.twig",
            "{% extends 'base.twig' %}{% set v = 5 %}{% block c %}x{{ parent() }}{{ block('a') }}{% endblock %}",
        ),
        ("base.twig", "<{% block a %}A{% endblock %}|{% block b %}B{{ v }}{% block c %}C{% endblock %}{% endblock %}>"),
        ("part.twig", "[{{ v }}{{ d.name }}{% set v = 'inner' %}]"),
        (
            "sub/macros.twig",
            "text{% macro hi(a, b) %}hi {{ a }}{{ b }}{{ d.name }}{% endmacro %}{% macro bad() %}\n{{ 1 / 0 }}{% endmacro %}",
        ),
        ("sub/outer.twig", "{% import 'macros.twig' as m %}{{ m.hi(1) }}"),
    ]);
    let run = || shop.export("-reportconfig.c: importFile;url=d.json\n-exportreport: page.txt");
    // The engine's stack.
    let thread = std::thread::Builder::new().stack_size(16 << 20);
    match &std::thread::scope(|scope| thread.spawn_scoped(scope, run).unwrap().join().unwrap())[..] {
        [] => shop.text("page.txt"),
        messages => messages.join("\n").replace(": Failed to transform the report", ""),
    }
}

#[test]
fn each_line_of_the_table_gives_its_result() {
    let rows: Vec<_> = include_str!("twig.txt").lines().filter_map(|line| line.split_once(" ⇒ ")).collect();
    let results = rows.iter().map(|(template, expected)| (template, render(&template.replace('␤', "\n")), expected));
    let wrong: Vec<_> = results.filter(|(_, result, expected)| result.replace('\n', "␤") != **expected).collect();
    assert!(rows.len() > 50 && wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_deep_template_stops_at_a_limit() {
    for (opener, limit) in [("(", "100 tags or brackets"), ("not ", "200 operators"), ("1 + ", "200 operators")] {
        let message = render(&format!("{{{{ {}1 }}}}", opener.repeat(100_000)));
        assert!(message.contains(&format!("template-limit: A template passes the limit of {limit}")), "{message}");
    }
    assert!(render(&"{% if 1 %}".repeat(100_000)).contains("limit of 100 tags or brackets"));
}

#[test]
fn going_through_a_large_value_counts_as_work_and_a_glance_does_not() {
    let large = "{% set s = 'x' %}{% for i in [1..24] %}{% set s = s ~ s %}{% endfor %}{% set l = [s] %}";
    let repeated = |test: &str| render(&format!("{large}{{% for i in [1..200] %}}{{% do {test} %}}{{% endfor %}}done"));
    for test in ["s == l", "s in [1..200]", "s is null", "s.startsWith('x')", "l.contains(1)", "d[s]"] {
        let message = repeated(test);
        assert!(message.contains("passes the limit of 10000000 steps"), "{test}: {message}");
    }
    for test in ["l != null", "l is empty", "l | length", "l.size()", "l.size"] {
        assert_eq!(repeated(test), "done", "{test}");
    }
}

#[test]
fn a_template_that_is_cut_anywhere_gives_a_result_or_names_its_line() {
    let whole = "é{#- é -#}{%- for k, v in {'é': [1..2], b: -1.5} -%}{{- v[0] is not null ? k|upper : d.list.get(0) -}}{% endfor %}{% verbatim %}é{%- endverbatim %}";
    for (end, _) in whole.char_indices().skip(1) {
        let result = render(&whole[..end]);
        assert!(result.starts_with('é') || result.starts_with("page.twig:1 template-failed"), "{result}");
    }
    assert_eq!(render(whole), "éÉaé");
}
