//! A goal in a process of its own, which can be capped or killed. The process is this test program again.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs, thread};

use serde_json::Value;
use sheaf_engine::Host;

use crate::run::Project;

/// Names the file with the request.
const REQUEST: &str = "SHEAF_TEST_REQUEST";
/// A sixteenth of what a JVM gives its threads on Linux.
const STACK_BYTES: usize = 64 << 10;

/// Answers a download as the last part of its URL says, and finds no stylesheet complete.
struct Jvm;

/// Runs the goal and ends the process, if it is such a child.
pub fn serve() {
    let Some(file) = env::var_os(REQUEST) else { return };
    let call = || sheaf_engine::handle(&fs::read(file).unwrap(), &mut Jvm);
    let response = thread::Builder::new().stack_size(STACK_BYTES).spawn(call).unwrap().join().unwrap();
    std::io::stdout().write_all(&response).and_then(|()| std::io::stdout().flush()).unwrap();
    std::process::exit(0);
}

/// `setup` is for the shell that becomes the child, such as `ulimit -f 1`.
pub fn command(project: &Project<'_>, request: &Value, setup: &str) -> Command {
    let file = project.path("request.json");
    fs::write(&file, request.to_string()).unwrap();
    let mut command = Command::new("sh");
    command.args(["-ec", &format!("ulimit -c 0\n{setup}\nexec \"$0\"")]).arg(env::current_exe().unwrap());
    command.env(REQUEST, file).current_dir(project.path("")).stdout(Stdio::piped());
    command
}

/// The steps of the response, one a line, from a child that must live to give them.
pub fn response(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}: {}", output.status, String::from_utf8_lossy(&output.stderr));
    let steps: Vec<Vec<String>> = serde_json::from_slice(&output.stdout).unwrap();
    steps.iter().map(|step| step.join(" ") + "\n").collect()
}

pub fn has_failed(response: &str) -> bool {
    response.lines().any(|line| line.starts_with("fail "))
}

impl Host for Jvm {
    fn platform_class(&mut self, _: &str) -> Option<Vec<u8>> {
        None
    }

    fn call(&mut self, request: &[u8]) -> Result<Vec<u8>, String> {
        let rows: Vec<Vec<String>> = serde_json::from_slice(request).unwrap();
        let (service, url) = (rows[0][0].as_str(), rows[0].get(1).map_or("", String::as_str));
        let answer = match (service, Path::new(url).file_stem().and_then(|it| it.to_str())) {
            ("xslt", _) => vec!["needs", url],
            ("download", Some(word @ ("slow" | "large"))) => vec![word],
            ("download", Some("redirect")) => vec!["redirect", url],
            _ => return Err(format!("no answer to {service} {url}")),
        };
        Ok(serde_json::to_vec(&[answer]).unwrap())
    }
}
