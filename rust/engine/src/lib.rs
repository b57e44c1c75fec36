//! The one door into Sheaf: a request in JSON goes in, and a response in JSON comes out. Only this crate knows that
//! format, and no panic gets past it.

mod host;
mod log;
#[cfg(unix)]
mod paths;
mod response;
mod trace;
mod worker;

use std::any::Any;
use std::sync::mpsc;

use serde::Deserialize;
use serde_json::{Value, json};
use sheaf_maven::{Goal, Outcome};
use sheaf_platform::Platform;
use sheaf_standalone::Program;

pub use crate::host::Host;
use crate::host::{Question, Remote};
use crate::response::Response;
use crate::trace::Trace;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Request {
    /// Whether the response has the stages and their times, and every warning in full.
    #[serde(default)]
    debug: bool,
    /// Whether it names the files that the goal changed.
    #[serde(default)]
    watch: bool,
    /// `paths` has acted on it by now.
    #[serde(default, rename = "legacyPaths")]
    _legacy_paths: bool,
    /// One of these two is there.
    goal: Option<Goal>,
    program: Option<Program>,
}

/// Runs one goal.
pub fn handle(request: &[u8], host: &mut dyn Host) -> Vec<u8> {
    let request = request.to_vec();
    guarded(host, move |platform| {
        #[cfg(unix)]
        if request.starts_with(paths::MARK) {
            return paths::respelled(&request, platform, respond);
        }
        respond(&request, platform)
    })
    .to_json()
}

fn respond(request: &[u8], platform: &dyn Platform) -> Response {
    match serde_json::from_slice::<Request>(request) {
        Ok(Request { debug, watch, goal: Some(goal), .. }) => {
            let run = || Trace::record(debug, || sheaf_maven::run(&goal, platform));
            let ((outcome, mut trace), changed) = sheaf_output::record_changes(watch, run);
            trace.extend(debug.then(|| format!("Request: {}", shown(request))));
            let log = if debug { log::full(&outcome) } else { log::brief(&outcome, platform) };
            Response::with_log(&outcome, trace, log).after_changes(changed)
        }
        Ok(Request { program, .. }) => {
            let messages = program.map(|program| program.run(platform)).unwrap_or_default();
            Response::of(&Outcome { messages, ..Outcome::default() })
        }
        Err(cause) => Response::defect(&format!("it cannot read its own request: {cause}")),
    }
}

/// A request for the debug log, without the properties, which may hold secrets.
fn shown(request: &[u8]) -> Value {
    fn hide(value: &mut Value) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(hide),
            Value::Object(members) => {
                for (name, member) in members {
                    if ["properties", "systemProperties", "userProperties"].contains(&name.as_str()) {
                        *member = json!({});
                    }
                    hide(member);
                }
            }
            _ => {}
        }
    }
    let mut request = serde_json::from_slice(request).unwrap_or_default();
    hide(&mut request);
    request
}

/// Does `work` on a thread of its own, and answers its questions meanwhile.
fn guarded(host: &mut dyn Host, work: impl FnOnce(&dyn Platform) -> Response + Send + 'static) -> Response {
    let (sender, questions) = mpsc::channel::<Question>();
    let answer = || questions.into_iter().for_each(|question| question(host));
    match worker::beside(Remote(sender.into()), |remote| work(remote), answer) {
        Ok(response) => response.unwrap_or_else(|panic| Response::defect(panic_message(&*panic))),
        Err(cause) => Response::defect(&format!("it cannot start a thread: {cause}")),
    }
}

fn panic_message(panic: &dyn Any) -> &str {
    panic
        .downcast_ref::<String>()
        .map(String::as_str)
        .or_else(|| panic.downcast_ref::<&str>().copied())
        .unwrap_or("a panic")
}

#[cfg(test)]
mod tests {
    use sheaf_platform::row;

    use super::*;

    struct Echo;

    impl Host for Echo {
        fn platform_class(&mut self, name: &str) -> Option<Vec<u8>> {
            Some(name.into())
        }

        fn call(&mut self, request: &[u8]) -> Result<Vec<u8>, String> {
            Ok(request.to_vec())
        }
    }

    #[test]
    fn a_call_gives_the_hosts_rows_or_its_failure() {
        let response = guarded(&mut Echo, |platform| {
            let rows = vec![row(&["echo", "a\n\"b\""]), Vec::new()];
            assert_eq!(platform.call(rows.clone()), Ok(rows));
            assert_eq!(platform.call(vec![row(&["failed", "no disk"])]), Err("no disk".to_owned()));
            Response::default()
        });
        assert_eq!(String::from_utf8(response.to_json()).unwrap(), "[]");
    }

    #[test]
    fn a_panic_becomes_a_failure_that_keeps_its_message() {
        let response = guarded(&mut Echo, |platform| panic!("got {} bytes", platform.class_file("a.B").unwrap().len()));
        let json = String::from_utf8(response.to_json()).unwrap();
        assert!(json.starts_with(r#"[["fail","#) && json.contains("got 3 bytes"), "{json}");
    }
}
