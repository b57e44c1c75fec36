//! A list of clauses, or of other things about packages, in which a name is found without a search through all.

use std::ops::{Deref, DerefMut};
use std::sync::OnceLock;

use crate::Clause;

pub trait Named {
    fn name(&self) -> &str;
}

/// It keeps its order, and a name may repeat. The first search after a change sorts the names.
#[derive(Clone)]
pub struct ByName<T> {
    items: Vec<T>,
    sorted: OnceLock<Vec<usize>>,
}

impl<T: Named> ByName<T> {
    /// The first of that name.
    pub fn named(&self, name: &str) -> Option<&T> {
        self.all_named(name).next()
    }

    pub fn has(&self, name: &str) -> bool {
        self.named(name).is_some()
    }

    /// In the list's order.
    pub fn all_named(&self, name: &str) -> impl DoubleEndedIterator<Item = &T> + use<'_, T> {
        let name_at = |at: &usize| self.items[*at].name();
        let sorted = self.sorted.get_or_init(|| {
            let mut all: Vec<_> = (0..self.items.len()).collect();
            all.sort_by_key(name_at);
            all
        });
        let rest = &sorted[sorted.partition_point(|at| name_at(at) < name)..];
        rest[..rest.partition_point(|at| name_at(at) == name)].iter().map(|at| &self.items[*at])
    }
}

impl<T> From<Vec<T>> for ByName<T> {
    fn from(items: Vec<T>) -> Self {
        Self { items, sorted: OnceLock::new() }
    }
}

impl<T> Default for ByName<T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<T> FromIterator<T> for ByName<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Vec::from_iter(items).into()
    }
}

impl<T> Deref for ByName<T> {
    type Target = Vec<T>;

    fn deref(&self) -> &Vec<T> {
        &self.items
    }
}

impl<T> DerefMut for ByName<T> {
    fn deref_mut(&mut self) -> &mut Vec<T> {
        self.sorted.take();
        &mut self.items
    }
}

impl Named for Clause {
    fn name(&self) -> &str {
        &self.name
    }
}

impl Named for String {
    fn name(&self) -> &str {
        self
    }
}

impl<T: Named> Named for &T {
    fn name(&self) -> &str {
        T::name(self)
    }
}

impl<N: AsRef<str>, T> Named for (N, T) {
    fn name(&self) -> &str {
        self.0.as_ref()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn namesakes_keep_their_order_and_a_change_is_seen() {
        let mut list = ByName::from(vec![("b", 1), ("a", 2), ("b", 3), ("ba", 4)]);
        let numbers = |list: &ByName<(&str, i32)>, name| list.all_named(name).map(|it| it.1).collect::<Vec<_>>();
        assert_eq!(["", "a", "b", "c"].map(|name| numbers(&list, name)), [vec![], vec![2], vec![1, 3], vec![]]);
        list.remove(0);
        list.push(("a", 5));
        assert_eq!(["a", "b"].map(|name| numbers(&list, name)), [vec![2, 5], vec![3]]);
    }
}
