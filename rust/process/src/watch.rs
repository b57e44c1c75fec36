//! Running a program that takes long: its output is passed on as it comes, and it can be stopped.

use std::io::{self, BufRead, BufReader, PipeReader, Read};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

const POLL: Duration = Duration::from_millis(50);
/// How long a program has to end by itself, once its input is closed.
const GRACE: Duration = Duration::from_secs(8);
/// How long output is still read after the program's end. A process that it started may hold the pipe for ever.
const DRAIN: Duration = Duration::from_millis(500);
/// A longer line is passed on in pieces.
const LINE_BYTES: u64 = 64 << 10;
const LINES_AHEAD: usize = 256;

#[derive(Debug, PartialEq, Eq)]
pub enum End {
    Exited(ExitStatus),
    TimedOut,
    /// The listener asked for it.
    Stopped,
}

/// Runs a command, and gives `listen` what it prints on either stream. `listen` is also called while the program is
/// silent, and returns whether it may go on.
///
/// The program's input stays open and empty for as long as it may run, so the end of that input tells it to exit. That
/// also happens if this process is killed. If the program then stays, it is killed.
pub fn watch(mut command: Command, limit: Option<Duration>, mut listen: impl FnMut(&str) -> bool) -> io::Result<End> {
    let ((reader, writer), (sender, lines)) = (io::pipe()?, mpsc::sync_channel(LINES_AHEAD));
    thread::Builder::new().spawn(move || read_lines(reader, &sender))?;
    let mut child = Killed(command.stdin(Stdio::piped()).stdout(writer.try_clone()?).stderr(writer).spawn()?);
    // It holds this process's ends of the pipe.
    drop(command);
    let (started, mut ended_by) = (Instant::now(), None::<(End, Instant)>);
    let status = loop {
        let goes_on = listen(&next_lines(&lines).unwrap_or_else(|| idle(POLL / 5)));
        if let Some(status) = child.0.try_wait()? {
            break status;
        } else if let Some((_, since)) = &ended_by {
            if since.elapsed() > GRACE {
                child.0.kill()?;
            }
        } else if !goes_on || limit.is_some_and(|limit| started.elapsed() > limit) {
            child.0.stdin = None;
            ended_by = Some((if goes_on { End::TimedOut } else { End::Stopped }, Instant::now()));
        }
    };
    // What the program itself printed is in the pipe by now, and takes only a few rounds however slow the listener is.
    let (ended, mut rounds) = (Instant::now(), 0);
    while let Some(text) =
        next_lines(&lines).filter(|text| ended.elapsed() < DRAIN || (!text.is_empty() && rounds < 300))
    {
        listen(&text);
        rounds += 1;
    }
    Ok(ended_by.map_or(End::Exited(status), |(end, _)| end))
}

/// A program that no error or panic leaves behind.
struct Killed(Child);

impl Drop for Killed {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

fn read_lines(pipe: PipeReader, lines: &SyncSender<String>) {
    let (mut pipe, mut line) = (BufReader::new(pipe), Vec::new());
    while pipe.by_ref().take(LINE_BYTES).read_until(b'\n', &mut line).is_ok_and(|count| count > 0)
        && lines.send(String::from_utf8_lossy(&line).into_owned()).is_ok()
    {
        line.clear();
    }
}

/// What has come within a short time, or `None` once the pipe is closed.
fn next_lines(lines: &Receiver<String>) -> Option<String> {
    match lines.recv_timeout(POLL) {
        Ok(first) => Some([first].into_iter().chain(lines.try_iter().take(LINES_AHEAD)).collect()),
        Err(RecvTimeoutError::Timeout) => Some(String::new()),
        Err(RecvTimeoutError::Disconnected) => None,
    }
}

fn idle(time: Duration) -> String {
    thread::sleep(time);
    String::new()
}

#[cfg(all(test, unix))]
mod tests {
    use std::path::Path;

    use super::*;
    use crate::shell;

    fn watched(line: &str, limit: Option<Duration>, stop_at: &str) -> (End, String) {
        let mut printed = String::new();
        let listen = |text: &str| {
            printed.push_str(text);
            !printed.contains(stop_at)
        };
        (watch(shell(line, Path::new("")), limit, listen).unwrap(), printed)
    }

    #[test]
    fn both_streams_arrive_whole_and_in_order() {
        let (end, printed) = watched("echo a; echo b >&2; seq 100000; printf end; exit 3", None, "never");
        assert!(matches!(end, End::Exited(status) if status.code() == Some(3)));
        assert!(printed.starts_with("a\nb\n1\n") && printed.ends_with("\n100000\nend"));
    }

    #[test]
    fn output_comes_while_the_program_runs_and_its_input_ends_it() {
        assert_eq!(watched("echo ready; cat; echo bye", None, "ready"), (End::Stopped, "ready\nbye\n".to_owned()));
        assert_eq!(watched("cat", Some(Duration::from_millis(1)), "never").0, End::TimedOut);
    }

    #[test]
    fn a_program_that_ignores_its_input_is_killed() {
        assert_eq!(watched("while :; do sleep 1; done", Some(Duration::from_millis(1)), "never").0, End::TimedOut);
    }
}
