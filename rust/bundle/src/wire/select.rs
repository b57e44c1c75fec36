//! What Export-Package and Import-Package share: choosing packages by patterns, and the last touches to a clause.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::Reader;
use sheaf_osgi::{Clause, Param, Params};

use crate::origin::Blame;
use crate::rules::{Rule, Rules, listed};
use crate::{Origin, package};

/// A package, the rule that chose it, and whether it was among the candidates.
pub struct Choice<'a> {
    pub package: &'a str,
    pub rule: &'a Rule,
    pub is_candidate: bool,
}

/// A candidate that no rule chose, and the negation that matched it, if one did.
pub type Passed<'a> = (&'a str, Option<&'a Rule>);

/// Each rule's packages in turn, by name; then the packages that a rule names outright though no candidate is left.
pub fn choose<'a>(
    header: &str,
    rules: &'a Rules,
    candidates: impl Iterator<Item = &'a str>,
    out: &mut Diagnostics,
) -> (Vec<Choice<'a>>, Vec<Passed<'a>>) {
    let mut candidates: Vec<_> = candidates.filter(|name| !package::is_metadata(name)).collect();
    candidates.sort_unstable();
    let (mut chosen, mut named, mut unused) = (Vec::new(), Vec::new(), Vec::new());
    let mut passed = Vec::new();
    for (rule, matched) in rules.share(&mut candidates, |name| name, |_, _| true) {
        match rule.selector.literal() {
            _ if rule.selector.is_negated() => passed.extend(matched.into_iter().map(|name| (name, Some(rule)))),
            // No header can name the default package.
            Some(package::DEFAULT) => {}
            _ if !matched.is_empty() => {
                chosen.extend(matched.into_iter().map(|package| Choice { package, rule, is_candidate: true }));
            }
            Some(package) => named.push(Choice { package, rule, is_candidate: false }),
            None if !rule.selector.is_any() && !rule.is_optional() => unused.push(rule),
            None => {}
        }
    }
    if let Some(first) = unused.first() {
        let message = format!("Unused {header} instructions: {}", listed(&unused));
        let remedy = "No package is left that matches. Correct or remove the pattern, or move it before a wider one.";
        out.push(Diagnostic::warning(Code::UnusedPattern, message).blame(&first.origin).remedy(remedy));
    }
    chosen.extend(named);
    passed.extend(candidates.into_iter().map(|name| (name, None)));
    (chosen, passed)
}

/// The parameters with the macros expanded that waited for the package's name.
pub fn expanded(params: &Params, package: &str, reader: &Reader<'_>, origin: &Origin, out: &mut Diagnostics) -> Params {
    let expand = |param: &Param| {
        let mut param = param.clone();
        if param.value.contains('$') {
            param.value =
                reader.clone().with_local("@package", package).expand(&param.value, origin.place().as_ref(), out);
        }
        param
    };
    params.iter().map(expand).collect()
}

/// Drops the parameters that `-remove-attribute:` or the value `!` marks.
pub fn remove_marked(clause: &mut Clause, out: &mut Diagnostics) {
    let removed =
        clause.params.remove("-remove-attribute:").map(|patterns| Rules::parse(&patterns, "-remove-attribute:", out));
    clause
        .params
        .retain(|param| param.value != "!" && removed.as_ref().is_none_or(|rules| rules.select(&param.key).is_none()));
}
