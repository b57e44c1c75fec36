//! Decorators: `key+` and `key++` change the parameters of the clauses that their selectors match.

use sheaf_diagnostics::{Diagnostics, Place};
use sheaf_osgi::{Clause, Param, Params};

use crate::Selector;

struct Decorator {
    selector: Selector,
    params: Params,
    used: bool,
}

/// The first decorator that matches a clause applies; a negated one removes the clause. With `adds`, a literal that
/// matched nothing becomes a clause: in front if only such literals are written before it, else at the end.
pub(crate) fn decorate(
    mut clauses: Vec<Clause>,
    decorators: Vec<Clause>,
    adds: bool,
    place: Option<&Place>,
    out: &mut Diagnostics,
) -> Vec<Clause> {
    let read = |clause: Clause| {
        let selector = out.ok(Selector::new(&clause.name).map_err(|error| error.at(place.cloned())))?;
        Some(Decorator { selector, params: clause.params, used: false })
    };
    let mut decorators: Vec<Decorator> = decorators.into_iter().filter_map(read).collect();
    clauses.retain_mut(|clause| {
        let Some(decorator) = decorators.iter_mut().find(|each| each.selector.matches(&clause.name)) else {
            return true;
        };
        decorator.used = true;
        decorator.params.iter().for_each(|param| apply(param, &mut clause.params));
        !decorator.selector.is_negated()
    });
    if adds {
        add_literals(&mut clauses, decorators);
    }
    clauses
}

/// `!key` removes a parameter, and `~key` only fills a gap.
fn apply(param: &Param, params: &mut Params) {
    if let Some(key) = param.key.strip_prefix('!') {
        params.remove(key);
    } else if let Some(key) = param.key.strip_prefix('~') {
        if !params.has(key) {
            params.put(Param { key: key.to_owned(), ..param.clone() });
        }
    } else {
        params.put(param.clone());
    }
}

fn add_literals(clauses: &mut Vec<Clause>, decorators: Vec<Decorator>) {
    let adds = |each: &Decorator| !each.used && !each.selector.is_negated() && each.selector.literal().is_some();
    let leading = decorators.iter().take_while(|each| adds(each)).count();
    let mut front = 0;
    for (index, Decorator { selector, params, .. }) in decorators.into_iter().filter(adds).enumerate() {
        let name = selector.literal().unwrap_or_default();
        if let Some(old) = clauses.iter_mut().find(|clause| clause.name == name) {
            old.params = params;
        } else if index < leading {
            clauses.insert(front, Clause::new(name, params));
            front += 1;
        } else {
            clauses.push(Clause::new(name, params));
        }
    }
}
