//! The difference between two trees.

use std::cmp::Ordering;

use crate::element::{Delta, Element, Kind, Shared};

/// An element and what differs in it. Children that are the same on both sides are left out.
#[derive(Clone, Debug)]
pub struct Diff {
    pub delta: Delta,
    pub children: Vec<Diff>,
    /// The newer one, unless it was removed.
    pub(crate) element: Shared,
}

impl Diff {
    pub(crate) fn between(older: &Shared, newer: &Shared) -> Self {
        let (mut before, mut after) = (older.children.iter().peekable(), newer.children.iter().peekable());
        let mut children = Vec::new();
        loop {
            let first = match (before.peek(), after.peek()) {
                (None, None) => break,
                (Some(_), None) => Ordering::Less,
                (None, Some(_)) => Ordering::Greater,
                (Some(old), Some(new)) => old.order(new),
            };
            children.extend(match (before.next_if(|_| first.is_le()), after.next_if(|_| first.is_ge())) {
                (Some(old), Some(new)) if old == new => None,
                (Some(old), Some(new)) => Some(Self::between(old, new)).filter(|it| !it.children.is_empty()),
                (old, None) => old.map(|old| Self::whole(old, Delta::Removed)),
                (None, new) => new.map(|new| Self::whole(new, Delta::Added)),
            });
        }
        let delta = children.iter().map(Self::impact).max().unwrap_or(Delta::Unchanged);
        Self { delta, children, element: newer.clone() }
    }

    fn whole(element: &Shared, delta: Delta) -> Self {
        let children = element.children.iter().map(|child| Self::whole(child, delta)).collect();
        Self { delta, children, element: element.clone() }
    }

    pub(crate) fn unchanged(element: &Shared) -> Self {
        Self { delta: Delta::Unchanged, children: Vec::new(), element: element.clone() }
    }

    pub fn kind(&self) -> Kind {
        self.element.kind
    }

    pub fn name(&self) -> &str {
        &self.element.name
    }

    pub(crate) fn is_one_sided(&self) -> bool {
        self.delta >= Delta::Removed
    }

    /// What it means for its parent.
    pub(crate) fn impact(&self) -> Delta {
        let Element { weight, .. } = &*self.element;
        match self.delta {
            Delta::Added => weight.added,
            Delta::Removed => weight.removed,
            delta => delta,
        }
    }

    /// A copy without the parts that `is_excused` picks, and with the deltas that the rest gives.
    pub(crate) fn without(&self, is_excused: &dyn Fn(&Self) -> bool) -> Self {
        if is_excused(self) {
            return Self::unchanged(&self.element);
        } else if self.is_one_sided() {
            return self.clone();
        }
        let children: Vec<_> = self.children.iter().map(|child| child.without(is_excused)).collect();
        let delta = children.iter().map(Self::impact).max().unwrap_or(Delta::Unchanged);
        Self { delta, children, element: self.element.clone() }
    }
}
