//! An explanation as data. Serialised, it is the JSON format of `docs/explain.md`, and what the page reads.

use serde::Serialize;

use crate::Query;

/// The version of the JSON format. It rises when a member goes or changes its meaning.
pub const FORMAT: u32 = 1;

#[derive(Clone, Debug, Serialize)]
pub struct Explanation {
    pub format: u32,
    /// Bundle-SymbolicName, or nothing for a jar that is no bundle.
    pub name: String,
    pub version: String,
    /// What the front end calls the builds that give this bundle.
    pub executions: Vec<String>,
    /// Whose output the build gives, as `compatibility` takes it. A finished jar has none.
    pub compatibility: Option<String>,
    pub upgrade: Option<Upgrade>,
    pub query: Option<Query>,
    /// By name.
    pub packages: Vec<Package>,
    pub requirements: Vec<Requirement>,
    pub embedded: Vec<Embedded>,
    pub components: Vec<Component>,
    pub messages: Vec<Message>,
    /// What `check` found, on the page that it writes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub check: Option<sheaf_check::Report>,
}

#[derive(Clone, Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Package {
    pub name: String,
    /// The package's clauses in Import-Package and DynamicImport-Package.
    pub imports: Vec<Import>,
    pub exports: Vec<Export>,
    /// Whether the bundle has files in it.
    pub held: bool,
    /// Where an import of it would come from: a jar, the JDK or the bundle itself.
    pub source: Option<String>,
    /// The jars of the class path that hold or export it.
    pub providers: Vec<Provider>,
    pub reasons: Vec<Reason>,
    /// The bundle's packages that refer to it.
    pub users: Vec<String>,
    /// All in a complete [`Scope`](crate::Scope), and else the first of each kind.
    pub references: Vec<Reason>,
    /// How many references there are.
    pub reference_count: usize,
    /// How many classes and files they stand in.
    #[serde(skip)]
    pub referrer_count: usize,
    pub findings: Vec<Reason>,
    pub changes: Vec<Change>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Import {
    pub clause: String,
    pub range: Option<String>,
    /// `mandatory`, `optional` or `dynamic`.
    pub resolution: &'static str,
}

#[derive(Clone, Debug, Serialize)]
pub struct Export {
    pub clause: String,
    pub version: Option<String>,
    pub uses: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Provider {
    pub name: String,
    pub exports: bool,
    pub version: Option<String>,
}

/// A sentence, and what it rests on.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Reason {
    /// One of the kinds that `docs/explain.md` lists.
    pub kind: &'static str,
    pub text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub class: Option<String>,
    /// A field, or a method with `()` after its name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub member: Option<String>,
    /// The class or annotation that `class` refers to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<String>,
    /// The jar that `class` comes from, unless it is the project's own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub jar: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u32>,
}

/// Something that a user may want, and the edit that gives it.
#[derive(Clone, Debug, Serialize)]
pub struct Change {
    pub purpose: &'static str,
    pub edit: String,
}

/// A clause of Require-Capability, Require-Bundle or Fragment-Host.
#[derive(Clone, Debug, Serialize)]
pub struct Requirement {
    pub header: &'static str,
    pub clause: String,
    pub reason: Reason,
}

/// A jar on Bundle-ClassPath, or one whose classes were copied in.
#[derive(Clone, Debug, Serialize)]
pub struct Embedded {
    pub name: String,
    pub nested: bool,
    /// In bytes: the nested jar, or the copied classes before compression.
    pub size: u64,
    pub classes: usize,
    pub reason: Reason,
}

#[derive(Clone, Debug, Serialize)]
pub struct Component {
    pub name: String,
    pub file: String,
    pub class: String,
    pub provides: Vec<String>,
    pub references: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Message {
    #[serde(rename = "error")]
    pub is_error: bool,
    pub code: &'static str,
    pub lines: Vec<String>,
}

/// What the latest version of the replaced plugin would change.
#[derive(Clone, Debug, Serialize)]
pub struct Upgrade {
    /// That version, as `compatibility` takes it.
    pub to: String,
    pub steps: Vec<UpgradeStep>,
}

#[derive(Clone, Debug, Serialize)]
pub struct UpgradeStep {
    /// What the latest version does otherwise, as a sentence.
    pub behaviour: String,
    pub differences: Vec<Difference>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Difference {
    /// A header's value, or one of its clauses.
    Header { name: String, before: Option<String>, after: Option<String> },
    /// Whether each bundle has the entry. If both do, its content differs.
    Entry { name: String, before: bool, after: bool },
    /// Only the latest version fails with this.
    Error { text: String },
}

impl Reason {
    pub(crate) fn new(kind: &'static str, text: impl Into<String>) -> Self {
        Self { kind, text: text.into(), class: None, member: None, target: None, jar: None, file: None, line: None }
    }

    /// Where to look: a file and line, or a jar.
    pub fn place(&self) -> Option<String> {
        let file = self.file.as_ref().or(self.jar.as_ref())?;
        Some(self.line.map_or_else(|| file.clone(), |line| format!("{file}:{line}")))
    }
}
