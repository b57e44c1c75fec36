//! A build that a Java program starts through `dev.sheaf.plugin.Builder`. It reads the result, and has the jar written,
//! as a plugin would.

use serde::Deserialize;
use sheaf_bundle::{Inputs, Mode, Platform, Rows};
use sheaf_diagnostics::Diagnostics;

use crate::Setup;

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Program {
    /// Otherwise the content is analysed as it is.
    is_build: bool,
    setup: Setup,
}

struct Caller<'a>(&'a dyn Platform);

impl Program {
    pub fn run(&self, platform: &dyn Platform) -> Diagnostics {
        let mut out = Diagnostics::new();
        let instructions = self.setup.instructions(&mut out);
        let mode = if self.is_build { Mode::Build } else { Mode::Describe };
        let stages = |inputs: Inputs<'_>, seed, out: &mut Diagnostics| {
            sheaf_bundle::build(inputs, sheaf_bundle::Seed::of(seed), mode, &sheaf_plugins::JvmHost, out)
        };
        self.setup.bundle(&instructions, None, &Caller(platform), stages, &mut out);
        out
    }
}

impl Platform for Caller<'_> {
    fn class_file(&self, name: &str) -> Option<Vec<u8>> {
        self.0.class_file(name)
    }

    fn call(&self, request: Rows) -> Result<Rows, String> {
        self.0.call(request)
    }

    fn is_program(&self) -> bool {
        true
    }
}
