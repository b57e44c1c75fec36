//! The one pool of threads, started on first use.

use std::sync::OnceLock;

use rayon::{ThreadPool, ThreadPoolBuilder};

static POOL: OnceLock<Option<ThreadPool>> = OnceLock::new();

/// The system shares a core out by thread, so on a small machine more workers win time from a JVM's compilers.
const FEWEST_WORKERS: usize = 4;

/// The pool, or `None` if the system refuses the threads.
pub(crate) fn get() -> Option<&'static ThreadPool> {
    let start = || {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let builder =
            ThreadPoolBuilder::new().num_threads(size(std::env::var("RAYON_NUM_THREADS").ok().as_deref(), cores));
        // Without a handler, a panic in a task that nobody waits for would end the process.
        let builder = builder.thread_name(|_| "sheaf".to_owned()).panic_handler(drop);
        #[cfg(target_os = "linux")]
        let builder = builder.start_handler(crate::affinity::pin);
        builder.build().ok()
    };
    POOL.get_or_init(start).as_ref()
}

fn size(given: Option<&str>, cores: usize) -> usize {
    let given = given.and_then(|text| text.parse().ok()).filter(|count| *count > 0);
    given.unwrap_or(if cores == 1 { 1 } else { cores.max(FEWEST_WORKERS) })
}

/// Leaves a task to the workers, if they are running anyway. Otherwise it is done now. The task may outlast its
/// goal, so it must hold no file open.
pub fn in_background(task: impl FnOnce() + Send + 'static) {
    match POOL.get().and_then(Option::as_ref) {
        Some(pool) => pool.spawn(task),
        None => task(),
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
