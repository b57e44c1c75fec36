//! What a build can ask of the JVM.

use std::sync::Arc;

use sheaf_diagnostics::Audience;

/// The form of all that passes between Rust and Java in the course of a goal.
pub type Rows = Vec<Vec<String>>;

/// [`Platform::call`] for a value that cannot borrow the platform. It fails once the goal has ended.
pub type Caller = Arc<dyn Fn(Rows) -> Result<Rows, String> + Send + Sync>;

pub trait Platform: Sync {
    /// The bytes of one of the JDK's own classes, by its dotted name.
    fn class_file(&self, name: &str) -> Option<Vec<u8>>;

    /// Has Java code do something. The first row is a [`Service::request`]. An error is the cause as a
    /// user can read it.
    fn call(&self, request: Rows) -> Result<Rows, String>;

    /// `None` where no goal of Maven's runs.
    fn caller(&self) -> Option<Caller> {
        None
    }

    /// Who started the build. A Java program may have added plugins in code, and looks at the result.
    fn audience(&self) -> Audience {
        Audience::Maven
    }
}

/// The platform of a build that has no Java to ask.
pub struct NoJvm;

impl Platform for NoJvm {
    fn class_file(&self, _: &str) -> Option<Vec<u8>> {
        None
    }

    fn call(&self, _: Rows) -> Result<Rows, String> {
        Err("there is no JVM".to_owned())
    }
}

/// What `serve` in `dev.sheaf.Engine` and its subclasses can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Service {
    /// Gives an order to the user's Java plugins.
    Plugin,
    Xslt,
    Download,
    /// Says how the JVM's encoding spells a file's name.
    FileName,
    /// Resolves artifacts, with their dependencies, from the plugin repositories.
    Resolve,
    /// Resolves one of the project's dependencies.
    Dependency,
    /// Answers a question about artifacts: their versions, their files, or a POM's dependencies.
    Artifact,
    /// Answers which remote repository has an artifact.
    Origin,
    /// Reads or writes a file in a remote repository.
    Transfer,
    /// Answers with those of some topics that no goal of this build has claimed before.
    Claim,
    /// Follows getters and indexes from Maven's project or settings, and answers with the text of what it finds.
    Model,
    /// Writes to the log at once. Each further row is a step of a response. It answers `stopped` once the build is.
    Log,
    /// Runs a goal of the plugin that Sheaf stands in for, on one bndrun.
    Fallback,
}

const WIRE_NAMES: [(Service, &str); 13] = [
    (Service::Plugin, "plugin"),
    (Service::Xslt, "xslt"),
    (Service::Download, "download"),
    (Service::FileName, "file-name"),
    (Service::Resolve, "resolve"),
    (Service::Dependency, "dependency"),
    (Service::Artifact, "artifact"),
    (Service::Origin, "origin"),
    (Service::Transfer, "transfer"),
    (Service::Claim, "claim"),
    (Service::Model, "model"),
    (Service::Log, "log"),
    (Service::Fallback, "fallback"),
];

impl Service {
    /// The first row of a call.
    pub fn request(self, arguments: &[&str]) -> Vec<String> {
        let name = WIRE_NAMES.iter().filter(|(service, _)| *service == self).map(|(_, name)| *name);
        name.chain(arguments.iter().copied()).map(str::to_owned).collect()
    }

    /// The service that a call asks for.
    pub fn of(request: &Rows) -> Option<Self> {
        let wanted = request.first()?.first()?;
        WIRE_NAMES.iter().find(|(_, name)| name == wanted).map(|(service, _)| *service)
    }
}

/// Adds a line to the log while the goal still runs.
pub fn announce(platform: &dyn Platform, line: &str) {
    _ = platform.call(vec![Service::Log.request(&[]), row(&["info", line])]);
}

/// Passes on what a program has just printed, if anything. Returns whether the build goes on.
pub fn relay(platform: &dyn Platform, text: &str) -> bool {
    let printed = (!text.is_empty()).then(|| row(&["print", text]));
    let answer = platform.call([Service::Log.request(&[])].into_iter().chain(printed).collect());
    !answer.is_ok_and(|rows| rows.concat() == ["stopped"])
}

pub fn row(cells: &[&str]) -> Vec<String> {
    cells.iter().map(|cell| (*cell).to_owned()).collect()
}

/// The answer `failed` is an error with its cause.
pub fn answered(rows: Rows) -> Result<Rows, String> {
    match rows.first().map(Vec::as_slice) {
        Some([kind, cause]) if kind == "failed" => Err(cause.clone()),
        _ => Ok(rows),
    }
}
