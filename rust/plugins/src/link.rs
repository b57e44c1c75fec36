//! The conversation with `dev.sheaf.PluginHost`. Sheaf gives an order; until Java reports its end, each reply is a
//! question about the build or an edit to it.

use std::cell::Cell;
use std::cmp::Reverse;
use std::path::PathBuf;

use sheaf_bundle::Origin;
use sheaf_bundle::hooks::{Draft, Editable};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_instructions::Instructions;
use sheaf_platform::{Platform, Rows, Service, row};

use crate::hook::Hook;
use crate::view::View;

pub struct Link<'a> {
    pub platform: &'a dyn Platform,
    /// Where `-plugin` is written.
    pub place: Option<Place>,
    /// Whether a Java program started this build, and will look at the result.
    is_program: bool,
    /// Revision counters, of the build and of its classes. A plugin's cached view is stale once either has risen.
    revision: Cell<u32>,
    scans: Cell<u32>,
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
    pub fn open(
        platform: &'a dyn Platform,
        instructions: &Instructions,
        is_program: bool,
        path: &[PathBuf],
    ) -> Result<Self, Diagnostic> {
        let base = instructions.setting().base.to_string_lossy();
        let order = Service::Plugin.request(&["open", &base, &is_program.to_string()]);
        let path = path.iter().map(|entry| row(&["path", &entry.to_string_lossy()]));
        platform.call(std::iter::once(order).chain(path).collect()).map_err(|cause| unreachable_host(&cause))?;
        let place = instructions.reader().place("-plugin");
        Ok(Self { platform, place, is_program, revision: Cell::new(0), scans: Cell::new(0) })
    }

    fn tell(&self, order: &[&str], mut rows: Rows) -> Result<Reply, Diagnostic> {
        rows.insert(0, Service::Plugin.request(order));
        self.platform.call(rows).map(Reply).map_err(|cause| unreachable_host(&cause))
    }

    /// The plugins that have a hook: by ordering, lowest first, then by priority, highest first, then as they were named.
    pub fn plugins(&self, hook: Hook, out: &mut Diagnostics) -> Vec<Plugin> {
        self.revision.update(|revision| revision + 1);
        let Some(reply) = out.ok(self.tell(&["list", hook.wire_name()], Rows::new())) else { return Vec::new() };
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

    pub fn run_all(&self, hooks: &[Hook], stage: &mut impl Editable, out: &mut Diagnostics) {
        for hook in hooks {
            for plugin in self.plugins(*hook, out) {
                self.run(&plugin, &[], stage.draft(), out);
            }
        }
    }

    /// Returns whether the plugin asks for a fresh scan.
    pub fn run(&self, plugin: &Plugin, arguments: &[&str], draft: Draft<'_>, out: &mut Diagnostics) -> bool {
        let _span = tracing::debug_span!("plugin").entered();
        if plugin.hook != Hook::ImportVersion {
            self.revision.update(|revision| revision + 1);
        }
        let view = self.view(&plugin.name, draft);
        let (hook, revision) = (plugin.hook.wire_name(), self.revision.get().to_string());
        let reply = self.converse(&["run", hook, &plugin.id, &revision], vec![row(arguments)], view, out);
        let Some(reply) = out.ok(reply) else { return false };
        if reply.kind() == "threw" {
            let role = if matches!(plugin.hook, Hook::Verify | Hook::VerifyBuilt) { "Verifier" } else { "Analyzer" };
            out.push(reply.thrown(&format!("{role} Plugin {} failed", plugin.name)).at(self.place.clone()));
        }
        reply.kind() == "rescan"
    }

    pub fn note_scan(&self) {
        self.scans.update(|scans| scans + 1);
    }

    /// Shows the finished bundle to the program that asked for it, for as long as that wishes.
    pub fn finish(&self, draft: Draft<'_>, out: &mut Diagnostics) {
        if self.is_program {
            let reply = self.converse(&["finish"], Vec::new(), self.view("the program", draft), out);
            out.ok(reply);
        }
    }

    pub fn view<'b>(&self, plugin: &str, draft: Draft<'b>) -> View<'b> {
        let origin = Origin::Plugin { name: plugin.to_owned(), place: self.place.clone() };
        View { draft, origin, scans: self.scans.get() }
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
        Diagnostic::error(Code::PluginFailed, format!("{start} {}", self.cell(1)))
            .culprit(self.cell(2))
            .remedy("Mend the plugin or its attributes. mvn -X shows the stack trace.")
            .on_command_line("Mend the plugin or its attributes, or name every jar that it needs in -pluginpath.")
    }
}

fn unreachable_host(cause: &str) -> Diagnostic {
    Diagnostic::error(Code::PluginFailed, format!("Cannot run the Java classes of -plugin: {cause}"))
}
