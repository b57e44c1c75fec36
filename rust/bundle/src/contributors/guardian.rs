//! `-export-apiguardian`: exports the packages of the types that API Guardian's `@API` marks, with their status.

use std::collections::BTreeMap;

use sheaf_diagnostics::Diagnostics;
use sheaf_osgi::Clause;

use super::{Context, Contribution};
use crate::rules::Rules;
use crate::{Fact, Origin};

const API: &str = "org.apiguardian.api.API";
/// From the lowest to the highest. A package has the highest status of its types.
const STATUSES: [&str; 5] = ["INTERNAL", "DEPRECATED", "EXPERIMENTAL", "MAINTAINED", "STABLE"];

pub fn contribute(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    let rules = Rules::read(&context.reader, "-export-apiguardian", out);
    let mut packages: BTreeMap<&str, (usize, Fact<Clause>)> = BTreeMap::new();
    for class in context.types.space.classes.values().filter(|_| !rules.is_empty()) {
        let status = class.annotation(API).and_then(|api| api.text("status"));
        let rank = status.and_then(|status| STATUSES.iter().position(|known| *known == status));
        if let Some((rank, rule)) = rank.zip(rules.select(&class.name))
            && packages.get(class.package()).is_none_or(|(highest, _)| rank > *highest)
        {
            let mut params = rule.params.clone().with("status", STATUSES[rank]);
            if rank == 0 {
                params = params.with("mandatory:", "status").with("-noimport:", "true");
            }
            let origin = Origin::Annotation { class: class.clone(), annotation: API.to_owned() };
            packages.insert(class.package(), (rank, Fact::new(Clause::new(class.package(), params), origin)));
        }
    }
    Contribution { exports: packages.into_values().map(|(_, export)| export).collect(), ..Contribution::default() }
}
