//! The threads that goals run on. One that is done waits for the next goal: a new thread would get another of the
//! allocator's arenas, and have the system supply every page of it afresh.

use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Sender};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

/// Macros and annotations recurse within their limits, and the JVM's threads have small stacks.
const STACK_BYTES: usize = 16 << 20;

type Worker = Sender<Box<dyn FnOnce() + Send>>;

/// Does `work` on a thread that has nothing else to do, and `meanwhile` on this one. Gives the result, or the panic.
/// `tool` is dropped once the result is there, so a caller that waits for that is woken only once.
pub fn beside<U: Send + 'static, T: Send + 'static>(
    tool: U,
    work: impl FnOnce(&U) -> T + Send + 'static,
    meanwhile: impl FnOnce(),
) -> io::Result<thread::Result<T>> {
    let waiting = idle().pop();
    let worker = waiting.map_or_else(start, Ok)?;
    let (sender, result) = mpsc::channel();
    // If the job is dropped undone, so is the sender.
    _ = worker.send(Box::new(move || _ = sender.send(panic::catch_unwind(AssertUnwindSafe(|| work(&tool))))));
    meanwhile();
    let result = result.recv().map_err(io::Error::other)?;
    // A panic may have left the thread's own variables half set.
    if result.is_ok() {
        idle().push(worker);
    }
    Ok(result)
}

fn idle() -> MutexGuard<'static, Vec<Worker>> {
    static IDLE: Mutex<Vec<Worker>> = Mutex::new(Vec::new());
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn start() -> io::Result<Worker> {
    let (worker, jobs): (Worker, _) = mpsc::channel();
    let builder = thread::Builder::new().name("sheaf".to_owned()).stack_size(STACK_BYTES);
    builder.spawn(move || jobs.into_iter().for_each(|job| job())).map(|_| worker)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn goals_in_a_row_share_threads() {
        let threads: HashSet<_> =
            (0..100).map(|_| beside((), |()| thread::current().id(), || ()).unwrap().unwrap()).collect();
        // Other tests take threads too.
        assert!(threads.len() < 10 && !threads.contains(&thread::current().id()));
    }

    #[test]
    fn a_goal_may_start_while_another_waits_for_it() {
        let (sender, inner) = mpsc::channel();
        let outer = beside(inner, mpsc::Receiver::recv, || _ = beside(sender, |sender| sender.send(7), || ()));
        assert_eq!(outer.unwrap().unwrap(), Ok(7));
    }
}
