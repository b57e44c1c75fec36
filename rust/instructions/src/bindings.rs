//! What the names in macros can stand for.

use sheaf_diagnostics::Diagnostics;

use crate::limits::Budget;
use crate::{Properties, Setting};

/// Macros that a later stage supplies, because they know the bundle.
pub trait Commands {
    /// Runs the macro `name`, whose `-` are turned to `_`. `None` means that there is no such macro here; an error is
    /// bnd's text for it. A result may hold text from a dependency, so macros in it are never expanded.
    fn run(&self, name: &str, args: &[&str], out: &mut Diagnostics) -> Option<Result<String, String>>;
}

/// Everything that an expansion reads.
#[derive(Clone)]
pub(crate) struct Bindings<'a> {
    pub properties: &'a Properties,
    /// What `${^key}` reads.
    pub parent: &'a Properties,
    pub setting: &'a Setting,
    pub budget: &'a Budget,
    pub commands: Option<&'a dyn Commands>,
    pub locals: Vec<(String, String)>,
    pub sandboxed: bool,
    pub has_foreign_macros: bool,
}

impl<'a> Bindings<'a> {
    pub fn new(properties: &'a Properties, parent: &'a Properties, setting: &'a Setting, budget: &'a Budget) -> Self {
        Self {
            properties,
            parent,
            setting,
            budget,
            commands: None,
            locals: Vec::new(),
            sandboxed: false,
            has_foreign_macros: false,
        }
    }

    pub fn local(&self, key: &str) -> Option<&str> {
        self.locals.iter().find(|(name, _)| name == key).map(|(_, value)| value.as_str())
    }

    pub fn family(&self, key: &str) -> Vec<&'a str> {
        if self.sandboxed { Vec::new() } else { self.properties.family(key).collect() }
    }

    pub fn raw(&self, key: &str) -> Option<&str> {
        self.local(key).or_else(|| self.properties.get(key).filter(|_| !self.sandboxed))
    }
}
