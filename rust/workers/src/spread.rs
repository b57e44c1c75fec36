//! Many small tasks on every core.

use std::sync::{Mutex, PoisonError};

use crate::pool;

/// Does `work` for each item. `share` items are worth waking a thread for.
pub fn spread<'a, T: Sync, R: Send>(items: &'a [T], share: usize, work: impl Fn(&'a T) -> R + Sync) -> Vec<R> {
    spread_with(items, share, || (), |(), item| work(item))
}

/// Like [`spread`], with one `state` for each thread that takes part.
///
/// A JVM's compilers keep cores busy too. So the caller works instead of waiting for a thread to wake, and each thread
/// takes one share at a time, which leaves little behind one that must wait for its core.
pub fn spread_with<'a, T: Sync, S, R: Send>(
    items: &'a [T],
    share: usize,
    state: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, &'a T) -> R + Sync,
) -> Vec<R> {
    let mut results: Vec<Option<R>> = items.iter().map(|_| None).collect();
    let shares = Mutex::new(items.chunks(share).zip(results.chunks_mut(share)));
    let next = || shares.lock().unwrap_or_else(PoisonError::into_inner).next();
    let take_part = || {
        let mut state = state();
        for (item, result) in std::iter::from_fn(next).flat_map(|(items, results)| items.iter().zip(results)) {
            *result = Some(work(&mut state, item));
        }
    };
    let spare_shares = items.len().div_ceil(share).saturating_sub(1);
    match (spare_shares > 0).then(pool::get).flatten() {
        None => take_part(),
        Some(pool) => pool.in_place_scope(|scope| {
            for _ in 0..pool.current_num_threads().min(spare_shares) {
                scope.spawn(|_| take_part());
            }
            take_part();
        }),
    }
    results.into_iter().flatten().collect()
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::spread;

    #[test]
    fn each_item_is_done_once_and_keeps_its_place() {
        for (count, share) in [(0, 1), (1, 1), (5, 16), (33, 16), (1000, 1)] {
            let (items, calls) = ((0..count).collect::<Vec<_>>(), AtomicUsize::new(0));
            let double = |item: &usize| {
                calls.fetch_add(1, Ordering::Relaxed);
                item * 2
            };
            assert_eq!(spread(&items, share, double), (0..count * 2).step_by(2).collect::<Vec<_>>());
            assert_eq!(calls.into_inner(), count);
        }
    }

    #[test]
    fn it_may_be_nested() {
        let items: Vec<_> = (1..=50).collect();
        let sum = |factor: &usize| spread(&items, 1, |it| it * factor).iter().sum::<usize>();
        assert_eq!(spread(&items, 1, sum).iter().sum::<usize>(), 1275 * 1275);
    }
}
