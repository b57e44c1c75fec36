//! Which behaviour causes each of the differences between the bundles of two dialects.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::hash::Hash;

use crate::{Behaviour, Dialect};

impl Behaviour {
    /// Sorts the latest changes first, so that undoing them in turn leads back through the releases. `newer` is the
    /// dialect that has made the change.
    pub fn recency(&self, newer: Dialect) -> impl Ord + use<> {
        Reverse(self.until.filter(|_| !newer.has(self)).unwrap_or(self.since))
    }
}

/// For each item, the step that makes it go away, unless it outlasts all `steps`. `after` gives the items that are left
/// after so many steps. It is a bisection, because each look is a build and there are dozens of behaviours.
#[expect(clippy::implicit_hasher, reason = "a caller that collects could not infer the hasher")]
pub fn trace<T: Eq + Hash, E>(
    items: &[T],
    steps: usize,
    after: &dyn Fn(usize) -> Result<HashSet<T>, E>,
) -> Result<Vec<Option<usize>>, E> {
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
            Ok::<_, ()>(items.into_iter().filter(|it| *it >= steps).collect())
        };
        assert_eq!(trace(&items, 64, &after).unwrap(), [Some(0), Some(17), Some(17), Some(63), None]);
        assert_eq!(builds.replace(0), 16);

        assert_eq!(trace(&items, 0, &after).unwrap(), [None; 5]);
        assert_eq!(trace(&[], 64, &after).unwrap(), []);
        assert_eq!(builds.get(), 0);
    }
}
