//! Which features and conditionals are installed.

use std::collections::{BTreeMap, BTreeSet};

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_resolve::Requirement;

use super::features::{Conditional, Content, Feature, Wanted};
use crate::target::Target;

/// They bring only the handler of `wrap:`, which Sheaf has built in.
const WRAP: [&str; 2] = ["wrap", "pax-url-wrap"];

pub struct Selection<'a> {
    known: ByName<'a>,
    installed: ByName<'a>,
    /// The conditionals of the installed features, until they are met.
    waiting: Vec<&'a Conditional>,
}

#[derive(Default)]
struct ByName<'a>(BTreeMap<&'a str, Vec<&'a Feature>>);

impl<'a> Selection<'a> {
    pub fn new(features: &'a [Feature]) -> Self {
        let mut known = ByName::default();
        for feature in features {
            known.add(feature);
        }
        Self { known, installed: ByName::default(), waiting: Vec::new() }
    }

    /// The contents, with those of the features that they lead to and that are not installed yet.
    pub fn with_features(&mut self, mut contents: Vec<&'a Content>, out: &mut Diagnostics) -> Vec<&'a Content> {
        let (mut wanted, mut read) = (Vec::<&Wanted>::new(), 0);
        loop {
            wanted.extend(contents[read..].iter().flat_map(|it| &it.features));
            read = contents.len();
            wanted.retain(|it| !self.has(it));
            // A version that something insists on may well do for a reference that admits many.
            let Some(at) = (0..wanted.len()).min_by_key(|at| self.known.admitted(wanted[*at]).count()) else { break };
            let next = wanted.remove(at);
            let highest = self.known.admitted(next).rev().max_by_key(|it| &it.version);
            match highest {
                Some(feature) => {
                    self.installed.add(feature);
                    self.waiting.extend(&feature.conditionals);
                    contents.push(&feature.content);
                }
                None if next.is_optional || WRAP.contains(&next.name.as_str()) => {}
                None => out.push(self.unknown(next)),
            }
        }
        contents
    }

    /// The contents of the conditionals that the installed features and bundles meet for the first time.
    pub fn newly_met(&mut self, target: &Target) -> Vec<&'a Content> {
        let resources = || target.members.iter().chain(&target.system).filter_map(|it| it.resource.as_ref());
        let is_provided = |requirement: &Requirement| resources().any(|it| it.provides(requirement));
        let is_met =
            |it: &&Conditional| it.features.iter().all(|it| self.has(it)) && it.requirements.iter().all(is_provided);
        let (met, waiting): (Vec<_>, _) = self.waiting.iter().copied().partition(is_met);
        self.waiting = waiting;
        met.into_iter().map(|it| &it.content).collect()
    }

    fn has(&self, wanted: &Wanted) -> bool {
        self.installed.admitted(wanted).next().is_some()
    }

    fn unknown(&self, wanted: &Wanted) -> Diagnostic {
        let Wanted { name, version, place, .. } = wanted;
        let versions = self.known.named(name).iter().map(|it| &it.version).collect::<BTreeSet<_>>();
        let versions = versions.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
        let is_near = |other: &&str| other.contains(name) || strsim::osa_distance(other, &name.to_lowercase()) <= 1;
        let near = self.known.0.keys().copied().filter(is_near).take(5).collect::<Vec<_>>().join(", ");
        let further =
            "Name the features file that has it as a <repository>, or add Karaf's distribution to the target.";
        let remedy = if !versions.is_empty() {
            format!("Ask for one of its versions: {versions}.")
        } else if near.is_empty() {
            further.to_owned()
        } else {
            format!("Similar names are {near}. {further}")
        };
        let version = version.as_ref().map(|(written, _)| format!("/{written}")).unwrap_or_default();
        Diagnostic::error(Code::MissingInTarget, format!("Cannot find the feature {name}{version} of the target"))
            .at(place.clone())
            .remedy(remedy)
    }
}

impl<'a> ByName<'a> {
    fn add(&mut self, feature: &'a Feature) {
        self.0.entry(&feature.name).or_default().push(feature);
    }

    fn named(&self, name: &str) -> &[&'a Feature] {
        self.0.get(name).map_or(&[], Vec::as_slice)
    }

    fn admitted(&self, wanted: &Wanted) -> impl DoubleEndedIterator<Item = &'a Feature> {
        let fits =
            |feature: &&Feature| wanted.version.as_ref().is_none_or(|(_, range)| range.contains(&feature.version));
        self.named(&wanted.name).iter().copied().filter(fits)
    }
}
