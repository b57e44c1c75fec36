//! What the goals that read `.bndrun` files take from Maven.

use std::path::PathBuf;

use serde::Deserialize;

use crate::bnd::Pom;
use crate::plugin::Plugin;
use crate::{Project, Session, Xml};

/// The parameters that only bnd-resolver-maven-plugin has.
const RESOLVER_PARAMETERS: &str = "bndruns bndrunDir bundles useMavenDependencies reportOptional scopes \
    includeDependencyManagement outputBndrunDir failOnChanges writeOnChanges";

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Resolving {
    pub project: Project,
    pub session: Session,
    pub pom: Pom,
    pub parameters: Parameters,
}

/// The goals' parameters, under their names in the POM, and what else only they read.
#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Parameters {
    /// For `bndruns` and `bundles`.
    pub configuration: Xml,
    pub bndrun_dir: PathBuf,
    pub output_bndrun_dir: PathBuf,
    pub use_maven_dependencies: bool,
    pub scopes: Vec<String>,
    pub report_optional: bool,
    /// Whether `bnd-export` and `testing` resolve first.
    pub resolve: bool,
    pub fail_on_changes: bool,
    pub write_on_changes: bool,
    pub skip: bool,
    pub build_directory: PathBuf,
    pub final_name: String,
    pub attached: Vec<PathBuf>,
    /// The coordinates and scope of each entry of `dependencyManagement`, under `includeDependencyManagement`.
    pub managed: Vec<(String, String)>,
    /// The configuration of maven-compiler-plugin.
    pub compiler: Xml,
    pub declared_plugin: Plugin,
    /// The names of the parameters that the POM sets.
    pub configured: Vec<String>,
}

impl Resolving {
    /// Two plugins have a goal `verify`.
    pub fn means_the_resolver(&self) -> bool {
        match self.parameters.declared_plugin {
            Plugin::BndResolver => true,
            Plugin::Felix => false,
            _ => RESOLVER_PARAMETERS.split(' ').any(|name| self.configures(name)) && !self.configures("failOnError"),
        }
    }

    pub fn configures(&self, parameter: &str) -> bool {
        self.parameters.configured.iter().any(|name| name == parameter)
    }

    pub fn property(&self, key: &str) -> Option<&str> {
        let sources = [&self.session.user_properties, &self.session.system_properties, &self.project.properties];
        sources.into_iter().find_map(|properties| properties.get(key)).map(String::as_str)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_declared_plugin_tells_which_verify_and_else_the_configuration() {
        for (plugin, configured, expected) in [
            (Plugin::BndResolver, "", true),
            (Plugin::Felix, "bndruns", false),
            (Plugin::Sheaf, "skip includeDependencyManagement", true),
            (Plugin::Sheaf, "bndruns failOnError", false),
            (Plugin::Sheaf, "skip instructions", false),
        ] {
            let configured = configured.split(' ').map(str::to_owned).collect();
            let parameters = Parameters { declared_plugin: plugin, configured, ..Parameters::default() };
            let goal = Resolving { parameters, ..Resolving::default() };
            assert_eq!(goal.means_the_resolver(), expected, "{:?}", goal.parameters);
        }
    }
}
