//! Filters and bnd's conditions. A filter is a condition, and its negation matches what it does not.
#![no_main]

use sheaf_osgi::Filter;

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (text, value) = input.split_once('\n').unwrap_or((input, "1.2"));
    let value_of = |name: &str| (name.len() > 1).then(|| value.to_owned());
    let condition = Filter::parse_condition(text);
    match &condition {
        Ok(filter) => match Filter::parse_condition(&format!("(!{text})")) {
            Ok(negation) => assert_ne!(negation.matches(&value_of), filter.matches(&value_of)),
            Err(fault) => assert!(fault.expected.contains("levels"), "{fault}"),
        },
        Err(fault) => assert!(fault.at <= text.chars().count()),
    }
    if let Ok(filter) = Filter::parse(text) {
        assert_eq!(Ok(filter), condition);
    }
});
