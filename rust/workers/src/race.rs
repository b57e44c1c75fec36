//! Many short tasks on every core, without ever waiting for a worker.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::{pool, spread::spread_with};

struct Race<T, R, W> {
    items: Vec<T>,
    work: W,
    share: usize,
    /// The start of the first share that no thread has taken.
    next: AtomicUsize,
    slots: Vec<Mutex<Slot<R>>>,
}

enum Slot<R> {
    Open,
    Done(R),
    /// The caller has its result.
    Closed,
}

/// Does `work` for each item, with one `state` for each thread. `share` items are worth waking a thread for.
///
/// A worker that loses its core to a JVM's compiler is gone for milliseconds, so in the end the caller does whatever is
/// still open itself. `work` may therefore run twice for an item, or after this returns, and must change nothing.
pub fn race<T, S, R>(
    items: Vec<T>,
    share: usize,
    state: impl Fn() -> S + Send + Sync + 'static,
    work: impl Fn(&mut S, &T) -> R + Send + Sync + 'static,
) -> Vec<R>
where
    T: Send + Sync + 'static,
    R: Send + 'static,
{
    let spare_shares = items.len().div_ceil(share).saturating_sub(1);
    let Some(pool) = (spare_shares > 0).then(pool::unwaited).flatten() else {
        return spread_with(&items, share, state, work);
    };
    let slots = items.iter().map(|_| Mutex::new(Slot::Open)).collect();
    let (race, state) = (Arc::new(Race { items, work, share, next: AtomicUsize::new(0), slots }), Arc::new(state));
    for _ in 0..pool.current_num_threads().min(spare_shares) {
        let (race, state) = (Arc::downgrade(&race), state.clone());
        pool.spawn(move || race.upgrade().iter().for_each(|race| race.take_part(&mut state())));
    }
    let mut state = state();
    race.take_part(&mut state);
    // Backwards, to meet a worker that is still going through its share.
    let mut results: Vec<_> = (0..race.items.len()).rev().map(|index| race.close(index, &mut state)).collect();
    results.reverse();
    results
}

impl<T, R, W> Race<T, R, W> {
    fn take_part<S>(&self, state: &mut S)
    where
        W: Fn(&mut S, &T) -> R,
    {
        let starts = std::iter::repeat_with(|| self.next.fetch_add(self.share, Relaxed));
        let indices = starts.flat_map(|start| start..start + self.share).take_while(|index| *index < self.items.len());
        for index in indices {
            let result = (self.work)(state, &self.items[index]);
            match &mut *self.slot(index) {
                Slot::Closed => return,
                slot => *slot = Slot::Done(result),
            }
        }
    }

    fn close<S>(&self, index: usize, state: &mut S) -> R
    where
        W: Fn(&mut S, &T) -> R,
    {
        let slot = std::mem::replace(&mut *self.slot(index), Slot::Closed);
        if let Slot::Done(result) = slot { result } else { (self.work)(state, &self.items[index]) }
    }

    fn slot(&self, index: usize) -> MutexGuard<'_, Slot<R>> {
        self.slots[index].lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_result_keeps_its_place() {
        for (count, share) in [(0, 1), (1, 1), (5, 16), (33, 16), (1000, 1)] {
            let doubled = race((0..count).collect(), share, || 2, |factor, item| *factor * item);
            assert_eq!(doubled, (0..count * 2).step_by(2).collect::<Vec<_>>());
        }
    }

    #[test]
    #[should_panic(expected = "item 70")]
    fn a_panic_that_the_item_causes_reaches_the_caller() {
        race((0..100).collect(), 4, || (), |(), item| assert!(*item != 70, "item {item}"));
    }
}

#[cfg(all(test, not(windows)))]
mod mishaps {
    use std::sync::mpsc;
    use std::thread;
    use std::time::Duration;

    use super::*;

    /// Runs a race in which each worker calls `mishap` in its first item. The caller starts once one has got there.
    fn with_workers_that(mishap: impl Fn() + Send + Sync + 'static) -> Vec<usize> {
        let (caller, (arrive, arrival)) = (thread::current().id(), mpsc::channel());
        let arrival = Mutex::new(arrival);
        let is_worker = move || {
            let is_worker = thread::current().id() != caller;
            if !is_worker {
                arrival.lock().unwrap().recv_timeout(Duration::from_mins(5)).unwrap();
            }
            is_worker
        };
        race((0..100).collect(), 4, is_worker, move |is_worker, item| {
            if *is_worker {
                _ = arrive.send(());
                mishap();
            }
            *item
        })
    }

    #[test]
    fn the_caller_does_the_share_of_a_worker_that_is_stuck() {
        let (release, stuck) = mpsc::channel::<()>();
        let stuck = Mutex::new(stuck);
        assert_eq!(with_workers_that(move || _ = stuck.lock().unwrap().recv()), (0..100).collect::<Vec<_>>());
        drop(release);
    }

    #[test]
    fn the_caller_does_the_share_of_a_worker_that_panics() {
        assert_eq!(with_workers_that(|| panic!("in a worker")), (0..100).collect::<Vec<_>>());
    }
}
