//! A JVM that gives the services of `dev.sheaf.Engine`. A request and its answer are one line of JSON each.

use std::io::{BufRead, Write};
use std::process::Command;

use sheaf_platform::Rows;
use sheaf_process::Dialogue;

const MAIN: &str = "dev.sheaf.ServiceHost";
/// An answer starts with this. The JVM and its agents may print lines of their own.
const MARK: &[u8] = b"sheaf-answer ";

/// The JVM exits at the end of its input, so when this is dropped.
pub struct Fork(Dialogue);

impl Fork {
    pub fn start(mut java: Command) -> Result<Self, String> {
        let started = Dialogue::start(java.arg(MAIN));
        started.map(Self).map_err(|cause| format!("cannot start {}: {cause}", java.get_program().display()))
    }

    pub fn ask(&mut self, request: &Rows) -> Result<Rows, String> {
        let ended = |_| "the JVM has ended".to_owned();
        let line = format!("{}\n", serde_json::json!(request));
        self.0.requests.write_all(line.as_bytes()).map_err(ended)?;
        for line in (&mut self.0.answers).split(b'\n') {
            let line = line.map_err(ended)?;
            match line.strip_prefix(MARK) {
                Some(answer) => return serde_json::from_slice(answer).map_err(|cause| cause.to_string()),
                None if line.is_empty() => {}
                None => eprintln!("{}", String::from_utf8_lossy(&line)),
            }
        }
        Err("the JVM has ended".to_owned())
    }
}
