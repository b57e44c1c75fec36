//! A Karaf distribution, unpacked or as its zip: what `etc` says of the system, the startup bundles and the boot features.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use sheaf_archive::{Archive, Resource};
use sheaf_diagnostics::{Diagnostics, Place};
use sheaf_instructions::Properties;
use sheaf_xml::Document;

use super::features::Wanted;
use super::url::Url;
use crate::faults::{ignored, invalid, place};
use crate::framework::{FrameworkProperties, JAVA, specification};
use crate::item::rejoined;
use crate::jars::bundles_in;
use crate::project::Project;
use crate::target::Target;

const CONFIG: &str = "config.properties";
const STARTUP: &str = "startup.properties";
const FEATURES: &str = "org.apache.karaf.features.cfg";
const PROCESSING: &str = "org.apache.karaf.features.xml";

pub enum Distribution {
    Folder(PathBuf),
    /// With the folder in it, which is empty or ends in a slash.
    Zip(Archive, String),
}

/// What Karaf installs when it first starts.
pub struct Boot {
    /// The framework, the startup bundles, and those of the folder `deploy`.
    pub bundles: Vec<Url>,
    pub repositories: Vec<Url>,
    pub features: Vec<Wanted>,
    /// The distribution's own Maven repository.
    pub system: Option<PathBuf>,
}

impl Distribution {
    pub fn in_folder(folder: &Path) -> Option<Self> {
        Some(Self::Folder(folder.to_owned())).filter(Self::is_karaf)
    }

    pub fn in_zip(zip: &Archive) -> Option<Self> {
        let homes = zip.folders().filter_map(|it| it.strip_suffix("etc")).filter(|it| it.matches('/').count() <= 1);
        homes.map(|home| Self::Zip(zip.clone(), home.to_owned())).find(Self::is_karaf)
    }

    pub fn path(&self) -> &Path {
        match self {
            Self::Folder(folder) => folder,
            Self::Zip(zip, _) => zip.path(),
        }
    }

    /// Gives the target Karaf's system.
    pub fn boot(&self, project: &Project, target: &mut Target, out: &mut Diagnostics) -> Boot {
        let mut config = FrameworkProperties::new(self.folders(), project, target.java);
        self.add_properties(&mut config, &["system.properties", CONFIG, FEATURES], out);
        // Karaf's lists of packages and environments end with the last Java that it knows.
        let lists =
            |java: &String| ["jre", "eecap"].iter().all(|it| config.values.contains_key(&format!("{it}-{java}")));
        let java = (8..=config.java).rev().map(specification).find(lists);
        config.values.extend(java.map(|it| (JAVA.to_owned(), it)));
        // The jars of `lib/endorsed` only replace a few classes in packages of the JDK.
        let class_path = ["lib/boot", "lib/jdk9plus", "lib/ext"].map(|it| self.jars(it, out));
        config.configure(&class_path.concat(), target);
        self.report_processing(out);

        let framework = config.get(&format!("karaf.framework.{}", config.get("karaf.framework").trim()));
        let framework = Some(framework.trim()).filter(|it| !it.is_empty()).map(|it| self.url(it, self.place(CONFIG)));
        let deployed =
            self.jars("deploy", out).into_iter().map(|it| self.url(&it.display().to_string(), place(&it, None)));
        let list = |key| rejoined(config.get(key).split(','));
        let feature = |text: &String| Wanted::parse(without_stage(text), self.place(FEATURES));
        Boot {
            bundles: framework.into_iter().chain(self.startup(out)).chain(deployed).collect(),
            repositories: list("featuresRepositories").iter().map(|it| self.url(it, self.place(FEATURES))).collect(),
            features: list("featuresBoot").iter().filter_map(|it| out.ok(feature(it))).collect(),
            system: self.home().map(|home| home.join("system")),
        }
    }

    fn is_karaf(&self) -> bool {
        self.etc(CONFIG).is_some() && self.etc(STARTUP).is_some()
    }

    fn home(&self) -> Option<&Path> {
        if let Self::Folder(folder) = self { Some(folder) } else { None }
    }

    fn folders(&self) -> Vec<(String, String)> {
        let folders = [("karaf.home", ""), ("karaf.base", ""), ("karaf.etc", "/etc"), ("karaf.data", "/data")];
        folders.map(|(key, below)| (key.to_owned(), format!("{}{below}", self.path().display()))).to_vec()
    }

    fn jars(&self, folder: &str, out: &mut Diagnostics) -> Vec<PathBuf> {
        self.home().map(|home| bundles_in(&home.join(folder), out)).unwrap_or_default()
    }

    fn etc(&self, name: &str) -> Option<Resource> {
        match self {
            Self::Folder(folder) => Resource::if_file(&folder.join("etc").join(name)),
            Self::Zip(zip, home) => zip.get(&format!("{home}etc/{name}")),
        }
    }

    fn place(&self, name: &str) -> Place {
        self.etc(name).map_or_else(|| place(self.path(), None), |it| Place::file(it.origin()))
    }

    fn url(&self, text: &str, place: Place) -> Url {
        Url { text: text.to_owned(), place, folder: self.path().to_owned() }
    }

    fn properties(&self, name: &str, out: &mut Diagnostics) -> Properties {
        let read = |file: Resource| Some(Properties::parse_java(&out.ok(file.read())?, &file.origin(), out));
        self.etc(name).and_then(read).unwrap_or_default()
    }

    /// A file's `${includes}` and `${optionals}` win over it, in that order.
    fn add_properties(&self, config: &mut FrameworkProperties, names: &[&str], out: &mut Diagnostics) {
        let mut pending: Vec<_> = names.iter().rev().map(|it| (*it).to_owned()).collect();
        let mut seen = BTreeSet::new();
        while let Some(name) = pending.pop() {
            let properties = if seen.insert(name.clone()) { self.properties(&name, out) } else { continue };
            config.values.extend(properties.iter().map(|(key, value)| (key.to_owned(), value.to_owned())));
            let listed =
                |key| properties.get(key).unwrap_or_default().split_whitespace().map(|it| it.trim_matches('"'));
            for missing in listed("${includes}").filter(|it| self.etc(it).is_none()) {
                let fault = invalid(self.path(), None, &format!("{name} includes {missing}, which is not in etc"));
                out.push(fault.remedy("Add the file, or list it under ${optionals}."));
            }
            pending.extend(listed("${includes}").chain(listed("${optionals}")).rev().map(str::to_owned));
        }
    }

    /// In the order of their start levels.
    fn startup(&self, out: &mut Diagnostics) -> Vec<Url> {
        let properties = self.properties(STARTUP, out);
        let mut bundles: Vec<_> = properties.iter().collect();
        bundles.sort_by_key(|(_, level)| level.trim().parse().unwrap_or(u32::MAX));
        let place = |url| properties.place(url).cloned().unwrap_or_else(|| self.place(STARTUP));
        bundles.into_iter().map(|(url, _)| self.url(url, place(url))).collect()
    }

    fn report_processing(&self, out: &mut Diagnostics) {
        let document = self.etc(PROCESSING).and_then(|it| Document::parse(&it.read().ok()?).ok());
        let rules = document.iter().flat_map(|it| it.root().children()).filter(|it| it.children().next().is_some());
        let lists = ["overrides.properties", "blacklisted.properties"].into_iter();
        let lists = lists.filter(|it| self.properties(it, &mut Diagnostics::new()).iter().next().is_some());
        let all = rules.map(|it| (PROCESSING, format!("<{}>", it.name()))).chain(lists.map(|it| (it, it.to_owned())));
        for (file, what) in all {
            let remedy = "Features count as they are written. Name a bundle that replaces another as a further target.";
            out.push(ignored(&self.place(file), &what).remedy(remedy));
        }
    }
}

/// Parentheses group the boot features into stages, and one may also close a range.
fn without_stage(feature: &str) -> &str {
    let feature = feature.trim_start_matches(['(', ' ']);
    let end_of_range = feature.find([']', ')']).filter(|_| feature.contains(','));
    end_of_range.map_or_else(|| feature.trim_end_matches([')', ' ']), |end| &feature[..=end])
}
