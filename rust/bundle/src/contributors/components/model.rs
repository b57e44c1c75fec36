//! A component as its description has it. `None` is an attribute that is left out.

use indexmap::IndexMap;
use sheaf_osgi::Version;

use crate::Origin;
use crate::contributors::shared::extensions::Extension;

pub const ANY_SERVICE: &str = "org.osgi.service.component.AnyService";

pub struct Component {
    pub origin: Origin,
    pub class: String,
    pub name: String,
    pub level: Level,
    /// A namespace that takes the place of the one that `level` calls for.
    pub namespace: Option<String>,
    pub enabled: Option<bool>,
    pub immediate: Option<bool>,
    pub factory: Option<String>,
    pub configuration_policy: Option<String>,
    pub pids: Vec<String>,
    pub activate: Option<String>,
    pub deactivate: Option<String>,
    pub modified: Option<String>,
    pub activation_fields: Vec<String>,
    /// The number of the constructor's parameters.
    pub init: Option<usize>,
    pub properties: Properties,
    pub property_files: Vec<String>,
    pub factory_properties: Properties,
    pub factory_property_files: Vec<String>,
    pub services: Vec<String>,
    pub scope: Option<String>,
    pub references: Vec<Reference>,
    pub extensions: Vec<Extension>,
}

#[derive(Default)]
pub struct Reference {
    pub name: String,
    /// The member that declares it, for messages.
    pub culprit: String,
    pub level: Level,
    pub service: Option<String>,
    pub cardinality: Option<&'static str>,
    pub policy: Option<String>,
    pub policy_option: Option<String>,
    pub target: Option<String>,
    pub scope: Option<String>,
    pub bind: Option<String>,
    pub unbind: Option<String>,
    pub updated: Option<String>,
    pub field: Option<String>,
    pub field_option: Option<String>,
    pub collection_type: Option<String>,
    pub parameter: Option<usize>,
    pub extensions: Vec<Extension>,
}

/// A component's properties by name. A property that is set again keeps its position.
pub type Properties = IndexMap<String, Property>;

#[derive(Clone)]
pub struct Property {
    pub kind: &'static str,
    pub values: Vec<String>,
    pub is_array: bool,
}

/// The oldest version of the specification that can express what was read so far.
#[derive(Default)]
pub struct Level {
    pub version: Version,
    /// The version before the last rise, and the cause of that rise in bnd's words.
    pub rise: Option<(Version, String)>,
}

impl Component {
    pub fn new(class: &str, minimum: Version, origin: Origin) -> Self {
        Self {
            origin,
            class: class.to_owned(),
            name: class.to_owned(),
            level: Level { version: minimum, rise: None },
            namespace: None,
            enabled: None,
            immediate: None,
            factory: None,
            configuration_policy: None,
            pids: Vec::new(),
            activate: None,
            deactivate: None,
            modified: None,
            activation_fields: Vec::new(),
            init: None,
            properties: Properties::new(),
            property_files: Vec::new(),
            factory_properties: Properties::new(),
            factory_property_files: Vec::new(),
            services: Vec::new(),
            scope: None,
            references: Vec::new(),
            extensions: Vec::new(),
        }
    }

    /// Raises the level to that of each reference.
    pub fn cover_references(&mut self) {
        for Reference { name, level, .. } in &self.references {
            if let Some((_, cause)) = &level.rise {
                self.level.need(level.version.minor, &format!("{name}:{cause}"));
            }
        }
    }
}

impl Reference {
    pub fn is_dynamic(&self) -> bool {
        self.policy.as_deref() == Some("dynamic")
    }

    pub fn is_optional(&self) -> bool {
        self.cardinality.is_some_and(|it| it.starts_with('0'))
    }

    pub fn is_multiple(&self) -> bool {
        self.cardinality.is_some_and(|it| it.ends_with('n'))
    }
}

impl Level {
    /// Raises the level to version 1.`minor`.
    pub fn need(&mut self, minor: u32, cause: &str) {
        if !self.reaches(minor) {
            self.rise = Some((std::mem::replace(&mut self.version, Version::new(1, minor, 0)), cause.to_owned()));
        }
    }

    pub fn reaches(&self, minor: u32) -> bool {
        self.version >= Version::new(1, minor, 0)
    }
}
