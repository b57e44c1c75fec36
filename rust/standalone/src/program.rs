//! A build that a Java program starts through `dev.sheaf.plugin.Builder`. It reads the result, and has the jar written,
//! as a plugin would.

use serde::Deserialize;
use sheaf_build::{BundleJob, Stages};
use sheaf_diagnostics::{Audience, Diagnostics};
use sheaf_platform::{Platform, Rows};

use crate::Setup;

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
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
        let (job, disk) = self.setup.job(instructions, None, &mut out);
        let stages = if self.is_build { Stages::Build } else { Stages::Describe };
        sheaf_build::plan(BundleJob { stages, ..job }, disk, &Caller(platform), &mut out);
        out.shown_to(Audience::Program)
    }
}

impl Platform for Caller<'_> {
    fn class_file(&self, name: &str) -> Option<Vec<u8>> {
        self.0.class_file(name)
    }

    fn call(&self, request: Rows) -> Result<Rows, String> {
        self.0.call(request)
    }

    fn audience(&self) -> Audience {
        Audience::Program
    }
}
