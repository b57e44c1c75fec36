//! Instructions that are lists of patterns, in which the first match decides.

use rustc_hash::FxHashSet;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::{Reader, Selector, is_true};
use sheaf_osgi::{ByName, Clause, Params, parse_header};

use crate::Origin;

/// One clause of such an instruction.
#[derive(Clone)]
pub struct Rule {
    pub selector: Selector,
    pub params: Params,
    pub origin: Origin,
}

#[derive(Clone, Default)]
pub struct Rules(pub Vec<Rule>);

impl Rule {
    /// A clause that may match nothing without a warning.
    pub fn is_optional(&self) -> bool {
        self.params.get("optional:").is_some_and(is_true)
    }
}

impl Rules {
    /// The instruction `key` alone.
    pub fn read(reader: &Reader<'_>, key: &str, out: &mut Diagnostics) -> Self {
        Self::of(reader.clauses(key, out), |clause| Origin::instruction(reader, key, clause), out)
    }

    /// The instruction `key`, or `default` if it is not set.
    pub fn read_or(reader: &Reader<'_>, key: &str, default: &str, out: &mut Diagnostics) -> Self {
        if reader.has(key) { Self::read(reader, key, out) } else { Self::by_default(default, key, out) }
    }

    /// The instruction `key` joined with every `key.*`.
    pub fn merged(reader: &Reader<'_>, key: &str, out: &mut Diagnostics) -> Self {
        Self::of(reader.merged(key, out), |clause| Origin::instruction(reader, key, clause), out)
    }

    /// Like [`merged`](Self::merged), in the [older dialect](Selector::loose).
    pub fn loose(reader: &Reader<'_>, key: &str, out: &mut Diagnostics) -> Self {
        Self::compiled(Selector::loose, reader.merged(key, out), |clause| Origin::instruction(reader, key, clause), out)
    }

    /// The merged instruction, with the parameters of `key+` and `key++`.
    pub fn decorated(reader: &Reader<'_>, key: &str, out: &mut Diagnostics) -> Self {
        let clauses = reader.merged(key, out);
        Self::of(reader.decorate(key, clauses, true, out), |clause| Origin::instruction(reader, key, clause), out)
    }

    /// Patterns that no instruction holds as its value, such as those of a directive.
    pub fn parse(text: &str, key: &str, out: &mut Diagnostics) -> Self {
        let origin = |clause| Origin::Clause { instruction: key.into(), clause, place: None };
        Self::of(parse_header(text).0, origin, out)
    }

    /// The patterns that hold where the instruction `key` is not set.
    pub fn by_default(text: &str, key: &str, out: &mut Diagnostics) -> Self {
        Self::of(parse_header(text).0, |clause| Origin::Default { instruction: key.into(), clause }, out)
    }

    /// `origin` gets the text of each clause.
    pub fn of(clauses: Vec<Clause>, origin: impl Fn(String) -> Origin, out: &mut Diagnostics) -> Self {
        Self::compiled(Selector::new, clauses, origin, out)
    }

    fn compiled(
        compile: fn(&str) -> Result<Selector, Diagnostic>,
        clauses: Vec<Clause>,
        origin: impl Fn(String) -> Origin,
        out: &mut Diagnostics,
    ) -> Self {
        let rule = |clause: Clause| {
            let origin = origin(clause.to_string());
            let selector = out.ok(compile(&clause.name).map_err(|error| error.at(origin.place())))?;
            Some(Rule { selector, params: clause.params, origin })
        };
        Self(clauses.into_iter().filter_map(rule).collect())
    }

    /// Adds the rules of another instruction, apart from patterns that stand here already.
    pub fn then(mut self, later: Self) -> Self {
        let own: FxHashSet<_> = self.0.iter().map(|rule| rule.selector.text()).collect();
        let added: Vec<_> = later.0.into_iter().filter(|rule| !own.contains(rule.selector.text())).collect();
        self.0.extend(added);
        self
    }

    /// The rule that selects `name`: the first that matches, unless it is negated.
    pub fn select(&self, name: &str) -> Option<&Rule> {
        self.0.iter().find(|rule| rule.selector.matches(name)).filter(|rule| !rule.selector.is_negated())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Lets each rule in turn take the `items` whose names it matches, and that no earlier rule took. `may_take` can
    /// refuse a match.
    pub fn share<'r, T>(
        &'r self,
        items: &mut Vec<T>,
        name_of: impl Fn(&T) -> &str,
        may_take: impl Fn(&Rule, &str) -> bool,
    ) -> Vec<(&'r Rule, Vec<T>)> {
        let stems = self.0.iter().enumerate().map(|(at, rule)| (rule.selector.stem().unwrap_or_default(), at));
        let by_stem: ByName<_> = stems.collect();
        let mut shares: Vec<_> = self.0.iter().map(|rule| (rule, Vec::new())).collect();
        for item in std::mem::take(items) {
            let name = name_of(&item);
            let takes = |at: &usize| self.0[*at].selector.matches(name) && may_take(&self.0[*at], name);
            let stems = name.match_indices('.').map(|(end, _)| &name[..end]).chain(["", name]);
            match stems.filter_map(|stem| by_stem.all_named(stem).map(|(_, at)| *at).find(takes)).min() {
                Some(at) => shares[at].1.push(item),
                None => items.push(item),
            }
        }
        shares
    }
}

/// The patterns of some rules, as bnd lists them in a message.
pub fn listed(rules: &[&Rule]) -> String {
    format!("[{}]", rules.iter().map(|rule| rule.selector.text()).collect::<Vec<_>>().join(", "))
}
