//! A JVM that gives the services of `dev.sheaf.Engine`. A request and its answer are one line of JSON each.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use sheaf_bundle::Rows;

const MAIN: &str = "dev.sheaf.ServiceHost";
/// An answer starts with this. The JVM and its agents may print lines of their own.
const MARK: &[u8] = b"sheaf-answer ";

pub struct Fork {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Fork {
    pub fn start(mut java: Command) -> Result<Self, String> {
        let started = java.arg(MAIN).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = started.map_err(|cause| format!("cannot start {}: {cause}", java.get_program().display()))?;
        let answers = BufReader::new(child.stdout.take().ok_or("the JVM has no output")?);
        Ok(Self { child, answers })
    }

    pub fn ask(&mut self, request: &Rows) -> Result<Rows, String> {
        let ended = |_| "the JVM has ended".to_owned();
        let line = format!("{}\n", serde_json::json!(request));
        self.child.stdin.as_mut().map_or(Ok(()), |input| input.write_all(line.as_bytes())).map_err(ended)?;
        for line in (&mut self.answers).split(b'\n') {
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

impl Drop for Fork {
    /// Waiting closes its input, and at the end of that it exits.
    fn drop(&mut self) {
        _ = self.child.wait();
    }
}
