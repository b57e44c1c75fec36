//! `-plugin`: which of bnd's and Felix's optional plugins a build asks for. Sheaf has its own code for each.

use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_instructions::Reader;
use sheaf_osgi::{Clause, Params};

pub const BLUEPRINT: &str = "org.apache.felix.bundleplugin.BlueprintPlugin";
pub const SPRING_TYPES: &str = "aQute.lib.spring.SpringXMLType";
pub const FELIX_JPA: &str = "org.apache.felix.bundleplugin.JpaPlugin";
pub const SIGNER: &str = "aQute.bnd.signing.JartoolSigner";
const KNOWN: [&str; 4] = [BLUEPRINT, SPRING_TYPES, FELIX_JPA, SIGNER];

pub struct Plugins(Vec<Clause>);

impl Plugins {
    pub fn read(reader: &Reader<'_>, out: &mut Diagnostics) -> Self {
        let named = reader.merged("-plugin", out);
        for unknown in named.iter().filter(|clause| clause.name != "none" && !KNOWN.contains(&clause.name.as_str())) {
            out.push(
                Diagnostic::error("unsupported", format!("Sheaf does not run the plugin {}", unknown.name))
                    .at(reader.place("-plugin"))
                    .remedy("Build this module with maven-bundle-plugin."),
            );
        }
        Self(named)
    }

    /// The parameters of a plugin, if it is named.
    pub fn get(&self, class: &str) -> Option<&Params> {
        self.0.iter().find(|clause| clause.name == class).map(|clause| &clause.params)
    }

    pub fn reads_xml(&self) -> bool {
        self.get(BLUEPRINT).or(self.get(SPRING_TYPES)).is_some()
    }
}
