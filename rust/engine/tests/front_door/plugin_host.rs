//! A host that runs a case's Java plugins, in a JVM with the shim's classes.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{BufRead, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use sheaf_engine::Host;
use sheaf_process::Dialogue;

use crate::fixture::{files, succeed};
use crate::run::Jdk;

/// The shim's classes that need no library. They are kept for as long as their sources stay the same.
pub static SHIM: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut sources = files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../java-shim/src/main/java"));
    let mut hasher = DefaultHasher::new();
    sources.retain(|file| {
        let text = fs::read_to_string(file).unwrap();
        text.hash(&mut hasher);
        !text.contains("import aQute.")
            && !text.contains("import org.osgi.")
            && !text.contains("package dev.sheaf.launcher")
    });
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("shim-{:016x}", hasher.finish()));
    if !folder.join("ready").exists() {
        succeed(Command::new("javac").args(["-proc:none", "-encoding", "UTF-8", "-d"]).arg(&folder).args(sources));
        fs::write(folder.join("ready"), "").unwrap();
    }
    folder
});

/// The JVM starts with the first order to a plugin.
#[derive(Default)]
pub struct PluginHost(Option<Dialogue>);

impl Host for PluginHost {
    fn call(&mut self, request: &[u8]) -> Result<Vec<u8>, String> {
        if !request.starts_with(br#"[["plugin""#) {
            return Jdk.call(request);
        }
        let start = || Dialogue::start(Command::new("java").arg("-cp").arg(&*SHIM).arg("dev.sheaf.ServiceHost"));
        let jvm = self.0.get_or_insert_with(|| start().unwrap());
        jvm.requests.write_all(&[request, b"\n"].concat()).unwrap();
        let mut lines = (&mut jvm.answers).lines().map(Result::unwrap);
        lines.find_map(|line| line.strip_prefix("sheaf-answer ").map(Vec::from)).ok_or("the JVM has ended".to_owned())
    }

    fn platform_class(&mut self, name: &str) -> Option<Vec<u8>> {
        Jdk.platform_class(name)
    }
}
