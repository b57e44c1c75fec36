//! Which cores a worker runs on. While a JVM's compiler holds one of two cores, Linux wakes every worker on the other,
//! and takes longer to part them than most stages last. So on a small machine each worker keeps to one half of the cores.

use rustix::thread::{CpuSet, sched_getaffinity, sched_setaffinity};

/// Pinning has not been measured on a larger machine.
const MOST_PINNED_CORES: u32 = 4;

/// Pins the calling worker. If the system refuses, the worker runs anywhere, which is only slower.
pub fn pin(worker: usize) {
    if let Some(cores) = sched_getaffinity(None).ok().and_then(|allowed| half(&allowed, worker)) {
        _ = sched_setaffinity(None, &cores);
    }
}

/// The lower half for an even worker and the upper for an odd one. A core in the middle belongs to both.
/// `None` on a machine whose workers stay free.
fn half(allowed: &CpuSet, worker: usize) -> Option<CpuSet> {
    if allowed.count() > MOST_PINNED_CORES {
        return None;
    }
    let mut cores: Vec<_> = (0..CpuSet::MAX_CPU).filter(|core| allowed.is_set(*core)).collect();
    if worker % 2 == 1 {
        cores.reverse();
    }
    let mut half = CpuSet::new();
    cores[..cores.len().div_ceil(2)].iter().for_each(|core| half.set(*core));
    Some(half)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set(cores: &[usize]) -> CpuSet {
        let mut set = CpuSet::new();
        for core in cores {
            set.set(*core);
        }
        set
    }

    #[test]
    fn workers_share_out_only_the_cores_that_the_process_may_use() {
        let cases: [[&[usize]; 3]; 4] = [
            [&[5], &[5], &[5]],
            [&[0, 1], &[0], &[1]],
            [&[2, 7, 9], &[2, 7], &[7, 9]],
            [&[1, 3, 64, 200], &[1, 3], &[64, 200]],
        ];
        for [allowed, even, odd] in cases.map(|case| case.map(set)) {
            assert_eq!([0, 1, 2].map(|worker| half(&allowed, worker)), [even, odd, even].map(Some));
        }
    }

    #[test]
    fn workers_stay_free_on_more_than_four_cores() {
        assert_eq!(half(&set(&[0, 1, 2, 3, 4]), 0), None);
    }

    #[test]
    fn the_workers_keep_to_their_halves_and_the_caller_stays_free() {
        let allowed = sched_getaffinity(None).unwrap();
        let workers = crate::pool::get().unwrap().broadcast(|_| sched_getaffinity(None).unwrap());
        assert_eq!(
            workers,
            (0..workers.len()).map(|worker| half(&allowed, worker).unwrap_or(allowed)).collect::<Vec<_>>()
        );
        assert_eq!(sched_getaffinity(None).unwrap(), allowed);
    }
}
