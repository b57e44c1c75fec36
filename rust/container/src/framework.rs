//! The launching properties of a framework, as far as they shape the system bundle.

use std::collections::BTreeMap;
use std::path::PathBuf;

use sheaf_archive::Archive;
use sheaf_artifact::interpolated;
use sheaf_osgi::{Clause, parse_header};
use sheaf_resolve::{Capability, environment_name, java_capabilities, package_capability};

use crate::project::Project;
use crate::target::{Member, Target};

const PACKAGES: &str = "org.osgi.framework.system.packages";
const CAPABILITIES: &str = "org.osgi.framework.system.capabilities";
pub const JAVA: &str = "java.specification.version";

pub struct FrameworkProperties {
    pub values: BTreeMap<String, String>,
    pub java: u32,
}

impl FrameworkProperties {
    /// Adds what the JVM and Felix set for placeholders. Without `java`, the release is the project's.
    pub fn new(properties: impl IntoIterator<Item = (String, String)>, project: &Project, java: Option<u32>) -> Self {
        let java = java.unwrap_or_else(|| project.java());
        let detected = [
            (JAVA, specification(java)),
            (
                "felix.detect.java.version",
                format!("0.0.0.JavaSE_{}", if java < 9 { format!("001_{java:03}") } else { format!("{java:03}") }),
            ),
            ("felix.detect.jpms", if java < 9 { "" } else { "jpms" }.to_owned()),
        ];
        Self {
            values: detected.map(|(key, value)| (key.to_owned(), value)).into_iter().chain(properties).collect(),
            java,
        }
    }

    /// As in Felix and Karaf, a property that is not set stands for nothing.
    pub fn get(&self, key: &str) -> String {
        interpolated(&format!("${{{key}}}"), &|name| Some(self.values.get(name).cloned().unwrap_or_default()))
    }

    /// A system package gets its classes from the first jar of `class_path` that holds it.
    pub fn configure(&self, class_path: &[PathBuf], target: &mut Target) {
        let patterns = self.get("org.osgi.framework.bootdelegation");
        target
            .boot_delegation
            .extend(patterns.split(',').map(str::trim).filter(|it| !it.is_empty()).map(str::to_owned));
        let is_set = |key| !self.get(key).trim().is_empty();
        target.is_whole_system |= is_set(PACKAGES);
        // A framework keeps its own execution environments, whatever its packages are.
        if is_set(PACKAGES) && !is_set(CAPABILITIES) {
            let jdk = environment_name(&self.java.to_string()).and_then(|name| java_capabilities(&name));
            target.add_to_system(jdk.into_iter().flatten().filter(|it| it.namespace == "osgi.ee").collect());
        }
        let mut packages = self.clauses(PACKAGES);
        for (file, jar) in class_path.iter().filter_map(|file| Some((file, Archive::open(file).ok()?))) {
            let held = packages.extract_if(.., |it| jar.files_in(&it.name.replace('.', "/")).next().is_some());
            let exports = Member::offering(held.map(|it| package_capability(&it)).collect());
            target.system.push(Member { file: Some(file.clone()), ..exports });
        }
        let capabilities = self.clauses(CAPABILITIES).into_iter().map(|it| Capability::new(&it.name, &it.params));
        target.add_to_system(packages.iter().map(package_capability).chain(capabilities).collect());
    }

    /// Those of the property and of its `.extra`. An empty placeholder leaves a comma too many.
    fn clauses(&self, key: &str) -> Vec<Clause> {
        let text = [self.get(key), self.get(&format!("{key}.extra"))].join(",");
        sheaf_osgi::split_list(&text).into_iter().flat_map(|clause| parse_header(clause).0).collect()
    }
}

/// The value of `java.specification.version`.
pub fn specification(java: u32) -> String {
    if java < 9 { format!("1.{java}") } else { java.to_string() }
}
