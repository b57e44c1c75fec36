//! Running a command, by where its streams lead.

use std::io::{self, BufReader, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, ExitStatus, Output, Stdio};
use std::thread;

/// Runs a command to its end, feeding it `input` and copying its two streams to `printed` and `errors`.
///
/// If `printed` refuses a write, the program is killed and that error is returned. If `errors` refuses one, only its
/// pipe closes.
pub fn run(
    command: &mut Command,
    input: Option<&[u8]>,
    printed: &mut impl Write,
    errors: &mut (impl Write + Send),
) -> io::Result<ExitStatus> {
    let stdin = if input.is_some() { Stdio::piped() } else { Stdio::null() };
    let mut child = command.stdin(stdin).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let (stdin, stdout, stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
    // Each pipe has a thread, or the program and Sheaf could each wait for the other to read.
    let copied = thread::scope(|scope| {
        let copy = move || {
            if let Some((mut pipe, input)) = stdin.zip(input) {
                // A program need not read its input.
                thread::Builder::new().spawn_scoped(scope, move || _ = pipe.write_all(input))?;
            }
            thread::Builder::new()
                .spawn_scoped(scope, move || _ = stderr.map(|mut pipe| io::copy(&mut pipe, errors)))?;
            stdout.map_or(Ok(0), |mut pipe| io::copy(&mut pipe, printed))
        };
        copy().inspect_err(|_| _ = child.kill())
    });
    let status = child.wait()?;
    copied.map(|_| status)
}

/// Like [`run`], for a tool that takes no input and prints little.
pub fn output(command: &mut Command) -> io::Result<Output> {
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    run(command, None, &mut stdout, &mut stderr).map(|status| Output { status, stdout, stderr })
}

/// Runs a command to its end on the streams that it was given, or else on Sheaf's own.
pub fn run_attached(command: &mut Command) -> io::Result<ExitStatus> {
    command.status()
}

/// A program that stays to answer requests. Dropping this closes the program's input and waits for its end.
pub struct Dialogue {
    pub requests: ChildStdin,
    /// Fields drop in their order, so the program loses its input before the wait, and can print until its end.
    _child: Awaited,
    pub answers: BufReader<ChildStdout>,
}

struct Awaited(Child);

impl Dialogue {
    pub fn start(command: &mut Command) -> io::Result<Self> {
        let mut child = Awaited(command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?);
        let (requests, answers) = child.0.stdin.take().zip(child.0.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        Ok(Self { requests, _child: child, answers: BufReader::new(answers) })
    }
}

impl Drop for Awaited {
    fn drop(&mut self) {
        _ = self.0.wait();
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::BufRead;
    use std::path::Path;

    use super::*;
    use crate::{Capture, shell};

    fn sh(line: &str) -> Command {
        shell(line, Path::new(""))
    }

    #[test]
    fn no_full_pipe_blocks_another() {
        let (input, mut printed, mut errors) = (vec![b'x'; 1 << 20], Vec::new(), Capture::first(3));
        let status = run(&mut sh("head -c 1000000 /dev/zero >&2 && cat"), Some(&input), &mut printed, &mut errors);
        assert!(status.unwrap().success() && printed == input);
        assert_eq!((errors.bytes, errors.is_cut), (vec![0; 3], true));
    }

    #[test]
    fn a_program_that_prints_without_end_is_stopped() {
        let mut printed = Capture::at_most(4);
        assert!(run(&mut sh("yes"), None, &mut printed, &mut io::sink()).is_err());
        assert_eq!((printed.bytes, printed.is_cut), (b"y\ny\n".to_vec(), true));
    }

    #[test]
    fn a_dialogue_ends_with_its_input() {
        let (mut dialogue, mut answer) = (Dialogue::start(&mut sh("cat")).unwrap(), String::new());
        dialogue.requests.write_all(b"hello\n").unwrap();
        dialogue.answers.read_line(&mut answer).unwrap();
        assert_eq!(answer, "hello\n");
    }
}
