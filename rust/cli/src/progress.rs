//! A line on the terminal that says what is going on, once the work has taken long.

use std::io::{self, IsTerminal};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that ends sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

pub struct Progress(ProgressBar);

impl Progress {
    pub fn start() -> Self {
        let style = ProgressStyle::with_template("{spinner} {wide_msg} {elapsed}");
        let bar = ProgressBar::hidden().with_style(style.unwrap_or(ProgressStyle::default_spinner()));
        if io::stderr().is_terminal() {
            let late = bar.clone();
            thread::spawn(move || show_late(&late));
        }
        Self(bar)
    }

    pub fn doing(&self, work: String) {
        self.0.set_message(work);
    }

    /// Leaves the line empty for the answer.
    pub fn finish(&self) {
        self.0.finish_and_clear();
    }
}

/// A command that names no work may have lent the terminal to a plugin.
fn show_late(bar: &ProgressBar) {
    thread::sleep(PATIENCE);
    while bar.message().is_empty() && !bar.is_finished() {
        thread::sleep(TICK);
    }
    if !bar.is_finished() {
        bar.set_draw_target(ProgressDrawTarget::stderr());
        bar.enable_steady_tick(TICK);
    }
}
