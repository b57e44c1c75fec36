//! The plugin that a POM declares an execution for. `replaced.properties` in the Maven plugin is the table of their goals.

use serde::Deserialize;

#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
pub enum Plugin {
    #[serde(rename = "dev.sheaf:sheaf-maven-plugin")]
    Sheaf,
    #[serde(rename = "org.apache.felix:maven-bundle-plugin")]
    Felix,
    #[serde(rename = "biz.aQute.bnd:bnd-maven-plugin")]
    Bnd,
    #[serde(rename = "biz.aQute.bnd:bnd-baseline-maven-plugin")]
    BndBaseline,
    #[serde(rename = "biz.aQute.bnd:bnd-generate-maven-plugin")]
    BndGenerate,
    #[serde(rename = "biz.aQute.bnd:bnd-reporter-maven-plugin")]
    BndReporter,
    #[serde(rename = "biz.aQute.bnd:bnd-resolver-maven-plugin")]
    BndResolver,
    #[serde(rename = "biz.aQute.bnd:bnd-indexer-maven-plugin")]
    BndIndexer,
    #[serde(rename = "biz.aQute.bnd:bnd-export-maven-plugin")]
    BndExport,
    #[serde(rename = "biz.aQute.bnd:bnd-testing-maven-plugin")]
    BndTesting,
    #[serde(rename = "biz.aQute.bnd:bnd-run-maven-plugin")]
    BndRun,
    #[serde(rename = "org.apache.maven.plugins:maven-jar-plugin")]
    Jar,
    #[serde(rename = "org.apache.maven.plugins:maven-war-plugin")]
    War,
    #[serde(rename = "org.apache.maven.plugins:maven-shade-plugin")]
    Shade,
    #[default]
    #[serde(other)]
    Other,
}

impl Plugin {
    /// Whether Sheaf has its goals: it is Sheaf's own, or one that Sheaf replaces.
    pub fn is_served(self) -> bool {
        !matches!(self, Self::Jar | Self::War | Self::Shade | Self::Other)
    }
}

#[cfg(test)]
mod tests {
    use super::Plugin;

    #[test]
    fn each_plugin_of_the_table_has_a_variant_of_its_own() {
        let table = include_str!("../../../maven-plugin/src/main/resources/dev/sheaf/replaced.properties");
        let keys = table.lines().filter_map(|line| Some(line.split_once(" = ")?.0.replace('/', ":")));
        let plugins: Vec<Plugin> = keys.map(|key| serde_json::from_value(key.into()).unwrap()).collect();
        let expected = [
            Plugin::Felix,
            Plugin::Bnd,
            Plugin::BndBaseline,
            Plugin::BndGenerate,
            Plugin::BndReporter,
            Plugin::BndResolver,
            Plugin::BndIndexer,
            Plugin::BndExport,
            Plugin::BndTesting,
            Plugin::BndRun,
        ];
        assert_eq!(plugins, expected);
        assert_eq!(serde_json::from_value::<Plugin>("org.example:other".into()).unwrap(), Plugin::Other);
    }
}
