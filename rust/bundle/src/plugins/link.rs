//! The conversation with `dev.sheaf.PluginHost`. Sheaf gives an order; until Java reports its end, each reply is a
//! question about the build or an edit to it.

use std::cell::Cell;
use std::cmp::Reverse;
use std::path::PathBuf;

use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_osgi::Manifest;

use super::view::View;
use crate::pipeline::Analysis;
use crate::rules::instruction_origin;
use crate::{Inputs, Rows, row};

pub struct Link<'a> {
    pub inputs: Inputs<'a>,
    /// Whether a Java program started this build, and will look at the result.
    is_program: bool,
    /// These rise whenever the build, or its classes, may have changed. Java keeps its copies while they stay.
    revision: Cell<u32>,
    scans: Cell<u32>,
}

/// A method of a plugin interface.
#[derive(Clone, Copy, Debug)]
pub enum Hook {
    PreBuild,
    Generate,
    Build,
    Analyze,
    ImportVersion,
    MainSet,
    NameSet,
    VerifyBuilt,
    Verify,
    PostBuild,
    PostProcess,
}

/// A plugin that has a hook.
pub struct Plugin {
    hook: Hook,
    id: String,
    name: String,
    pub ordering: i32,
    priority: i32,
}

pub struct Reply(Rows);

impl<'a> Link<'a> {
    pub fn open(inputs: Inputs<'a>, is_program: bool, path: &[PathBuf]) -> Result<Self, Diagnostic> {
        let base = inputs.instructions.setting().base.to_string_lossy();
        let order = row(&["plugin", "open", &base, &is_program.to_string()]);
        let path = path.iter().map(|entry| row(&["path", &entry.to_string_lossy()]));
        inputs.platform.call(std::iter::once(order).chain(path).collect()).map_err(|cause| unreachable_host(&cause))?;
        Ok(Self { inputs, is_program, revision: Cell::new(0), scans: Cell::new(0) })
    }

    fn tell(&self, order: &[&str], mut rows: Rows) -> Result<Reply, Diagnostic> {
        rows.insert(0, row(&[&["plugin"], order].concat()));
        self.inputs.platform.call(rows).map(Reply).map_err(|cause| unreachable_host(&cause))
    }

    /// By ordering, lowest first, then by priority, highest first, then as they were named.
    pub fn plugins(&self, hook: Hook, out: &mut Diagnostics) -> Vec<Plugin> {
        self.revision.update(|revision| revision + 1);
        let Some(reply) = out.ok(self.tell(&["list", &format!("{hook:?}")], Rows::new())) else { return Vec::new() };
        if reply.kind() == "threw" {
            out.push(reply.thrown("A plugin failed:"));
        }
        let plugin = |cells: &Vec<String>| {
            let [_, id, name, ordering, priority] = cells.as_slice() else { return None };
            let (ordering, priority) = (ordering.parse().ok()?, priority.parse().ok()?);
            Some(Plugin { hook, id: id.clone(), name: name.clone(), ordering, priority })
        };
        let mut plugins: Vec<_> = reply.0.iter().filter_map(plugin).collect();
        plugins.sort_by_key(|plugin| (plugin.ordering, Reverse(plugin.priority)));
        plugins
    }

    /// Returns whether the plugin asks for a fresh scan.
    pub fn run(
        &self,
        plugin: &Plugin,
        arguments: &[&str],
        analysis: &mut Analysis,
        manifest: Option<&mut Manifest>,
        out: &mut Diagnostics,
    ) -> bool {
        let _span = tracing::debug_span!("plugin").entered();
        if !matches!(plugin.hook, Hook::ImportVersion) {
            self.revision.update(|revision| revision + 1);
        }
        let view = self.view(&plugin.name, analysis, manifest);
        let place = view.origin.place();
        let (hook, revision) = (format!("{:?}", plugin.hook), self.revision.get().to_string());
        let reply = self.converse(&["run", &hook, &plugin.id, &revision], vec![row(arguments)], view, out);
        let Some(reply) = out.ok(reply) else { return false };
        if reply.kind() == "threw" {
            let role = if matches!(plugin.hook, Hook::Verify | Hook::VerifyBuilt) { "Verifier" } else { "Analyzer" };
            out.push(reply.thrown(&format!("{role} Plugin {} failed", plugin.name)).at(place));
        }
        reply.kind() == "rescan"
    }

    pub fn note_scan(&self) {
        self.scans.update(|scans| scans + 1);
    }

    /// Shows the finished bundle to the program that asked for it, for as long as that wishes.
    pub fn finish(&self, analysis: &mut Analysis, manifest: &mut Manifest, out: &mut Diagnostics) {
        if self.is_program {
            let view = self.view("the program", analysis, Some(manifest));
            let reply = self.converse(&["finish"], Vec::new(), view, out);
            out.ok(reply);
        }
    }

    pub fn view<'b>(
        &'b self,
        plugin: &str,
        analysis: &'b mut Analysis,
        manifest: Option<&'b mut Manifest>,
    ) -> View<'b> {
        let origin = instruction_origin(&self.inputs.instructions.reader(), "-plugin", plugin);
        View { inputs: self.inputs, analysis, manifest, origin, scans: self.scans.get() }
    }

    pub fn converse(
        &self,
        order: &[&str],
        rows: Rows,
        mut view: View<'_>,
        out: &mut Diagnostics,
    ) -> Result<Reply, Diagnostic> {
        let mut reply = self.tell(order, rows)?;
        while reply.kind() == "ask" {
            let question: Vec<_> = reply.0[0][1..].iter().map(String::as_str).collect();
            reply = match view.answer(&question, &reply.0[1..], out) {
                Ok(rows) => self.tell(&["answer"], rows)?,
                Err(refusal) => self.tell(&["refusal", &refusal.message], Rows::new())?,
            };
        }
        Ok(reply)
    }
}

impl Drop for Link<'_> {
    fn drop(&mut self) {
        // After a panic Java may be in the middle of a hook. It is stopped when the goal ends.
        if !std::thread::panicking() {
            _ = self.tell(&["close"], Rows::new());
        }
    }
}

impl Reply {
    pub fn kind(&self) -> &str {
        self.cell(0)
    }

    pub fn cell(&self, index: usize) -> &str {
        self.0.first().and_then(|cells| cells.get(index)).map_or("", String::as_str)
    }

    /// The reply `threw` has the exception with its causes, the frame that threw, and the whole trace.
    pub fn thrown(&self, start: &str) -> Diagnostic {
        tracing::debug!("{}", self.cell(3));
        Diagnostic::error("plugin-failed", format!("{start} {}", self.cell(1)))
            .culprit(self.cell(2))
            .remedy("Mend the plugin or its attributes. mvn -X shows the stack trace.")
    }
}

fn unreachable_host(cause: &str) -> Diagnostic {
    Diagnostic::error("plugin-failed", format!("Cannot run the Java classes of -plugin: {cause}"))
}
