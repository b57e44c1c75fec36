//! The program around the engine, and how the working threads reach it.

use std::sync::Arc;
use std::sync::mpsc::{self, Sender};

use sheaf_platform::{Caller, Platform, Rows};

/// What the engine asks of the program around it. It is called only on the thread that called the engine.
pub trait Host {
    /// The bytes of one of the JDK's own classes, by its dotted name.
    fn platform_class(&mut self, name: &str) -> Option<Vec<u8>>;

    /// Hands bytes to `serve` of `dev.sheaf.Engine`, and returns its answer.
    fn call(&mut self, request: &[u8]) -> Result<Vec<u8>, String>;
}

pub type Question = Box<dyn FnOnce(&mut dyn Host) + Send>;

pub struct Remote(pub Arc<Sender<Question>>);

impl Remote {
    fn ask<T: Send + 'static>(&self, question: impl FnOnce(&mut dyn Host) -> T + Send + 'static) -> Option<T> {
        let (reply, answer) = mpsc::channel();
        self.0.send(Box::new(move |host| _ = reply.send(question(host)))).ok()?;
        answer.recv().ok()
    }
}

impl Platform for Remote {
    fn class_file(&self, name: &str) -> Option<Vec<u8>> {
        let name = name.to_owned();
        self.ask(move |host| host.platform_class(&name))?
    }

    /// Both directions are arrays of arrays of strings in JSON.
    fn call(&self, request: Rows) -> Result<Rows, String> {
        let request = serde_json::to_vec(&request).map_err(|cause| cause.to_string())?;
        let answer = self.ask(move |host| host.call(&request)).ok_or("the build was stopped")??;
        sheaf_platform::answered(serde_json::from_slice(&answer).map_err(|cause| cause.to_string())?)
    }

    /// The host answers for as long as a sender lives, so a caller must not keep one.
    fn caller(&self) -> Option<Caller> {
        let sender = Arc::downgrade(&self.0);
        Some(Arc::new(move |request| Self(sender.upgrade().ok_or("the goal has ended")?).call(request)))
    }
}
