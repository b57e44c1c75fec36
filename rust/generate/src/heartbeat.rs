//! When a step that was killed last lived. While a step runs, the time of its record is kept current.

use std::fs::File;
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, SystemTime};

const INTERVAL: Duration = Duration::from_millis(200);
/// A busy machine delays a beat, and a command may outlive its build for a moment.
const GRACE: Duration = Duration::from_secs(2);

/// Does `work`, and keeps the time of `record` current meanwhile.
pub fn during<T>(record: &Path, work: impl FnOnce() -> T) -> T {
    let (alive, ended) = mpsc::channel::<()>();
    thread::scope(|scope| {
        // Without the thread, a killed step's later files pass for the user's, and stay.
        _ = thread::Builder::new().spawn_scoped(scope, move || {
            while ended.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                _ = File::options().append(true).open(record).and_then(|file| file.set_modified(SystemTime::now()));
            }
        });
        let _alive = alive;
        work()
    })
}

/// The latest time at which the step that was running when `record` was last written can have made a file.
pub fn end(record: &Path) -> Option<SystemTime> {
    record.metadata().ok()?.modified().ok()?.checked_add(GRACE)
}
