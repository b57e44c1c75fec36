//! Results that depend on some bytes alone, kept for the next build in the same process.

use std::hash::{BuildHasher, RandomState};
use std::mem;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};

/// A hash of content, in 128 bits. No name, size or time goes into it, so a changed file never passes for its former self.
#[derive(Clone, Copy, Debug, Hash, PartialEq, Eq)]
pub struct Digest([u8; 16]);

/// Keeps the results that were used last: at least one budget's worth, and at most two.
pub struct Memo<V> {
    budget: usize,
    generations: Mutex<Generations<V>>,
}

struct Generations<V> {
    /// The newer generation: each result with its weight.
    young: FxHashMap<Digest, (V, usize)>,
    old: FxHashMap<Digest, (V, usize)>,
    young_weight: usize,
}

impl Digest {
    pub fn of(bytes: &[u8]) -> Self {
        // A seed that nobody knows beforehand keeps a jar from being made to collide with another.
        static SEED: LazyLock<u64> = LazyLock::new(|| RandomState::new().hash_one(()));
        Self(twox_hash::XxHash3_128::oneshot_with_seed(*SEED, bytes).to_ne_bytes())
    }
}

impl<V: Clone> Memo<V> {
    /// `budget` is in bytes.
    pub const fn new(budget: usize) -> Self {
        let young = FxHashMap::with_hasher(FxBuildHasher);
        let old = FxHashMap::with_hasher(FxBuildHasher);
        Self { budget, generations: Mutex::new(Generations { young, old, young_weight: 0 }) }
    }

    pub fn get(&self, key: Digest) -> Option<V> {
        let mut generations = self.lock();
        if let Some((value, _)) = generations.young.get(&key) {
            return Some(value.clone());
        }
        let (value, weight) = generations.old.remove(&key)?;
        drop(generations);
        self.keep(key, value.clone(), weight);
        Some(value)
    }

    /// `weight` is about the number of bytes that the value takes.
    pub fn keep(&self, key: Digest, value: V, weight: usize) {
        let mut generations = self.lock();
        let mut forgotten = FxHashMap::default();
        if generations.young_weight + weight > self.budget {
            let young = mem::take(&mut generations.young);
            forgotten = mem::replace(&mut generations.old, young);
            generations.young_weight = 0;
        }
        if weight <= self.budget && generations.young.insert(key, (value, weight)).is_none() {
            generations.young_weight += weight;
        }
        // Other threads need not wait while the memory is freed.
        drop(generations);
        drop(forgotten);
    }

    fn lock(&self) -> MutexGuard<'_, Generations<V>> {
        self.generations.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_in_use_stays_and_the_rest_goes() {
        let (memo, key) = (Memo::new(100), |number: u8| Digest::of(&[number]));
        for number in 0..=200 {
            memo.keep(key(number), number, 10);
            assert_eq!(memo.get(key(0)), Some(0));
        }
        assert_eq!([1, 180, 195, 200].map(|number| memo.get(key(number))), [None, None, Some(195), Some(200)]);
        memo.keep(key(201), 201, 101);
        assert_eq!(memo.get(key(201)), None);
    }
}
