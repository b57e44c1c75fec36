//! `-plugin`: which plugins a build asks for. Sheaf has its own code for each of bnd's and Felix's. Any other name is a
//! Java class, which runs in the JVM.

use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::Reader;
use sheaf_osgi::{Clause, Params};

pub const BLUEPRINT: &str = "org.apache.felix.bundleplugin.BlueprintPlugin";
pub const FELIX_JPA: &str = "org.apache.felix.bundleplugin.JpaPlugin";
pub const SCR: &str = "org.apache.felix.bundleplugin.ScrPlugin";
pub const SPRING_TYPES: &str = "aQute.lib.spring.SpringXMLType";
pub const SPRING_COMPONENT: &str = "aQute.lib.spring.SpringComponent";
pub const BND_JPA: &str = "aQute.lib.spring.JPAComponent";
pub const CENTRAL_CHECK: &str = "aQute.bnd.plugin.maven.CentralCheck";
pub const SIGNER: &str = "aQute.bnd.signing.JartoolSigner";
const OPTIONAL: [&str; 8] = [BLUEPRINT, FELIX_JPA, SCR, SPRING_TYPES, SPRING_COMPONENT, BND_JPA, CENTRAL_CHECK, SIGNER];

/// bnd runs these unasked, so naming one changes nothing.
const DEFAULTS: [&str; 13] = [
    "aQute.bnd.make.MakeBnd",
    "aQute.bnd.make.MakeCopy",
    "aQute.bnd.make.component.ServiceComponent",
    "aQute.bnd.cdi.CDIAnnotations",
    "aQute.bnd.component.DSAnnotations",
    "aQute.bnd.metatype.MetatypeAnnotations",
    "aQute.bnd.plugin.jpms.JPMSAnnotations",
    "aQute.bnd.plugin.jpms.JPMSModuleInfoPlugin",
    "aQute.bnd.plugin.jpms.JPMSMultiReleasePlugin",
    "aQute.bnd.plugin.spi.SPIDescriptorGenerator",
    "aQute.bnd.osgi.metainf.MetaInfServiceParser",
    "aQute.bnd.osgi.metainf.MetaInfServiceMerger",
    "aQute.bnd.classindex.ClassIndexerAnalyzer",
];
const NONE: &str = "none";

/// The clauses of `-plugin` that name Java classes.
pub fn java_plugins(reader: &Reader<'_>, out: &mut Diagnostics) -> Vec<Clause> {
    Plugins::read(reader, out).into_java()
}

pub struct Plugins(Vec<Clause>);

impl Plugins {
    pub fn read(reader: &Reader<'_>, out: &mut Diagnostics) -> Self {
        Self(reader.merged("-plugin", out))
    }

    fn into_java(mut self) -> Vec<Clause> {
        let is_known = |name: &str| name == NONE || OPTIONAL.contains(&name) || DEFAULTS.contains(&name);
        self.0.retain(|clause| !is_known(&clause.name));
        self.0
    }

    /// The parameters of a plugin, if it is named.
    pub fn get(&self, class: &str) -> Option<&Params> {
        self.0.iter().find(|clause| clause.name == class).map(|clause| &clause.params)
    }

    /// Whether bnd's default plugins run. `none` turns them off, if it stands alone.
    pub fn has_defaults(&self) -> bool {
        !matches!(&self.0[..], [only] if only.name == NONE)
    }
}
