//! The worker threads that all builds of a process share.

use std::sync::OnceLock;

use rayon::{ThreadPool, ThreadPoolBuilder};

static POOL: OnceLock<Option<ThreadPool>> = OnceLock::new();

/// The system shares a core out by thread, so on a small machine more workers win time from a JVM's compilers.
const FEWEST_WORKERS: usize = 4;

/// `None` if the system refuses the threads.
pub(crate) fn get() -> Option<&'static ThreadPool> {
    let start = || {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let builder =
            ThreadPoolBuilder::new().num_threads(size(std::env::var("RAYON_NUM_THREADS").ok().as_deref(), cores));
        // Without a handler, a panic in a job that nobody waits for would end the process.
        let builder = builder.thread_name(|_| "sheaf".to_owned()).panic_handler(drop);
        #[cfg(target_os = "linux")]
        let builder = builder.start_handler(cores::keep_to_half);
        builder.build().ok()
    };
    POOL.get_or_init(start).as_ref()
}

fn size(given: Option<&str>, cores: usize) -> usize {
    let given = given.and_then(|text| text.parse().ok()).filter(|count| *count > 0);
    given.unwrap_or(if cores == 1 { 1 } else { cores.max(FEWEST_WORKERS) })
}

/// The pool, for jobs that may outlast their goal. They may hold a jar open, which on Windows would keep the next
/// plugin from replacing it.
pub(crate) fn unwaited() -> Option<&'static ThreadPool> {
    if cfg!(windows) { None } else { get() }
}

/// Leaves a job to the workers, if they are running anyway. Otherwise it is done now.
pub(crate) fn aside(job: impl FnOnce() + Send + 'static) {
    match POOL.get().and_then(|_| unwaited()) {
        Some(pool) => pool.spawn(job),
        None => job(),
    }
}

/// Frees the many parts of a finished build while the caller goes on.
pub fn discard(value: impl Send + 'static) {
    crate::memory::end_build();
    aside(|| drop(value));
}

/// While a JVM's compiler holds one of two cores, Linux wakes every worker on the other, and takes longer to part them
/// than most stages last. So each worker keeps to one half of the cores.
#[cfg(target_os = "linux")]
mod cores {
    use rustix::thread::{CpuSet, sched_getaffinity, sched_setaffinity};

    /// If the system refuses, the worker runs anywhere, which is only slower.
    pub fn keep_to_half(worker: usize) {
        _ = sched_getaffinity(None).and_then(|allowed| sched_setaffinity(None, &half(&allowed, worker)));
    }

    /// The lower half for an even worker and the upper for an odd one. A core in the middle belongs to both.
    fn half(allowed: &CpuSet, worker: usize) -> CpuSet {
        let mut cores: Vec<_> = (0..CpuSet::MAX_CPU).filter(|core| allowed.is_set(*core)).collect();
        if worker % 2 == 1 {
            cores.reverse();
        }
        let mut half = CpuSet::new();
        cores[..cores.len().div_ceil(2)].iter().for_each(|core| half.set(*core));
        half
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
                assert_eq!([0, 1, 2].map(|worker| half(&allowed, worker)), [even, odd, even]);
            }
        }

        #[test]
        fn the_workers_keep_to_their_halves_and_the_caller_stays_free() {
            let allowed = sched_getaffinity(None).unwrap();
            let workers = crate::pool::get().unwrap().broadcast(|_| sched_getaffinity(None).unwrap());
            assert_eq!(workers, (0..workers.len()).map(|worker| half(&allowed, worker)).collect::<Vec<_>>());
            assert_eq!(sched_getaffinity(None).unwrap(), allowed);
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_given_size_wins_over_the_cores() {
        let sizes = [(None, 1), (None, 2), (None, 16), (Some("1"), 2), (Some("0"), 2), (Some("many"), 8)];
        assert_eq!(sizes.map(|(given, cores)| super::size(given, cores)), [1, 4, 16, 1, 4, 8]);
    }
}
