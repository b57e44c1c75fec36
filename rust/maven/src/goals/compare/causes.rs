//! Why Sheaf's result differs. Where `compatibility` chooses another dialect than the pinned plugin's, a difference
//! that the pinned one lacks is traced to a behaviour. Any other is grouped by its header or its kind of entry.

use std::cmp::Reverse;
use std::collections::HashSet;

use sheaf_diagnostics::Diagnostic;
use sheaf_dialect::{Behaviour, Dialect};
use sheaf_diff::{Difference, Kind};

use super::attempt::{Item, Subject};
use super::finding::Cause;

const STAY: &str = "To keep the old plugin in a module, give it the property <sheaf.extension>false</sheaf.extension>. \
    docs/compatibility.md lists what differs on purpose; please report anything else.";

/// A behaviour that an execution has otherwise than its pinned plugin.
struct Departure {
    behaviour: &'static Behaviour,
    own: Dialect,
    pinned: Dialect,
}

/// The causes of `items`, which the subject gives in its own dialects.
pub fn of(subject: &Subject<'_>, items: &[Item]) -> Result<Vec<Cause>, Diagnostic> {
    let departures = departures(subject);
    let behaviours: Vec<_> = departures.iter().map(|it| it.behaviour).collect();
    let after_undoing =
        |count: usize| Ok(subject.differences(&subject.build(&behaviours[..count]))?.into_iter().collect());
    let culprits = trace(items, departures.len(), &after_undoing)?;
    let mut causes = Vec::new();
    for (item, culprit) in items.iter().zip(culprits) {
        let (what, remedy) = culprit.map_or_else(|| (kind_of(item), STAY.to_owned()), |at| departures[at].wording());
        Cause { what, remedy, is_behaviour: culprit.is_some(), count: 1, example: item.to_string() }
            .add_to(&mut causes);
    }
    Ok(causes)
}

/// The newest come first, so that undoing them in turn leads back through the releases.
fn departures(subject: &Subject<'_>) -> Vec<Departure> {
    let mut all: Vec<Departure> = Vec::new();
    for (own, pinned) in subject.executions.iter().filter_map(|it| it.dialect().zip(it.pinned_dialect())) {
        for behaviour in own.differences(pinned) {
            if all.iter().all(|it| it.behaviour.name != behaviour.name) {
                all.push(Departure { behaviour, own, pinned });
            }
        }
    }
    all.sort_by_key(|it| {
        Reverse(it.behaviour.until.filter(|_| !it.own.has(it.behaviour)).unwrap_or(it.behaviour.since))
    });
    all
}

/// For each item, the step that makes it go away, unless it outlasts all `steps`. `after` gives the items that are left
/// after so many steps. It is a bisection, because each look is a build and there are dozens of behaviours.
fn trace<T: Eq + std::hash::Hash>(
    items: &[T],
    steps: usize,
    after: &dyn Fn(usize) -> Result<HashSet<T>, Diagnostic>,
) -> Result<Vec<Option<usize>>, Diagnostic> {
    let mut culprits = vec![None; items.len()];
    // The indices of items that are there after `low` steps, and gone after `high`. Past the last step, all are gone.
    let mut spans = vec![(0, steps + 1, (0..items.len()).collect::<Vec<_>>())];
    while let Some((low, high, pending)) = spans.pop() {
        if high - low == 1 {
            for index in pending {
                culprits[index] = (high <= steps).then_some(low);
            }
        } else if !pending.is_empty() {
            let middle = if high > steps { steps } else { low.midpoint(high) };
            let left = after(middle)?;
            let (later, earlier) = pending.into_iter().partition(|index| left.contains(&items[*index]));
            spans.extend([(low, middle, earlier), (middle, high, later)]);
        }
    }
    Ok(culprits)
}

impl Departure {
    fn wording(&self) -> (String, String) {
        let Self { behaviour, own, pinned } = self;
        let sign = if own.has(behaviour) { "With" } else { "No longer with" };
        let remedy =
            format!("To keep the old result, set compatibility to {pinned}, or leave it unset under the extension.");
        (format!("{sign} {own}: {}", behaviour.meaning), remedy)
    }
}

fn kind_of(item: &Item) -> String {
    let name = match item {
        Item::Fault(error) => return format!("Sheaf stops with the error {}.", error.code),
        Item::Difference(Difference { kind: Kind::Header, name, .. }) => {
            return format!("The header {} differs.", name.rsplit([' ', '/']).next().unwrap_or(name));
        }
        Item::Difference(Difference { name, .. }) => name,
    };
    let kind = match name.rsplit_once('.').map_or("", |(_, extension)| extension) {
        "class" if name.ends_with("module-info.class") => "Module descriptors",
        "class" => "Classes",
        "jar" | "war" => "Whole jars",
        "MF" => "Whole manifests",
        _ if name.contains("OSGI-INF/metatype/") => "Metatype descriptions",
        "xml" if name.contains("OSGI-INF/") => "Descriptions in OSGI-INF",
        _ if name.contains("META-INF/services/") => "Service files",
        _ if name.contains("META-INF/maven/") => "Maven's descriptors",
        _ => "Resources",
    };
    format!("{kind} differ.")
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::trace;

    #[test]
    fn finds_each_items_step_in_few_builds() {
        // An item is the number of the step that removes it.
        let (items, builds) = ([0, 17, 17, 63, 64], Cell::new(0));
        let after = |steps| {
            builds.set(builds.get() + 1);
            Ok(items.into_iter().filter(|it| *it >= steps).collect())
        };
        assert_eq!(trace(&items, 64, &after).unwrap(), [Some(0), Some(17), Some(17), Some(63), None]);
        assert_eq!(builds.replace(0), 16);

        assert_eq!(trace(&items, 0, &after).unwrap(), [None; 5]);
        assert_eq!(trace(&[], 64, &after).unwrap(), []);
        assert_eq!(builds.get(), 0);
    }
}
