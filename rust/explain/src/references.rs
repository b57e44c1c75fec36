//! Who refers to a package, member by member. The wiring records the classes; each is read once more for its members.

use std::collections::{BTreeMap, BTreeSet};

use sheaf_bundle::{Origin, ScannedClass};
use sheaf_classfile::{Reference, ReferenceKind as Kind, Site, package_of};

use crate::Reason;
use crate::subject::Subject;

pub const ANNOTATION: &str = "annotation";
pub const REFLECTION: &str = "reflection";
pub const XML: &str = "xml";
/// From the reference that binds most to the one that binds least.
const ORDER: [&str; 7] = ["signature", "code", XML, "declared", "proxy", REFLECTION, ANNOTATION];

pub struct References<'a> {
    subject: &'a Subject<'a>,
    by_class: BTreeMap<String, Vec<Reference>>,
}

impl<'a> References<'a> {
    pub fn new(subject: &'a Subject<'a>) -> Self {
        Self { subject, by_class: BTreeMap::new() }
    }

    /// The project's own classes come before those of other jars. `described` is what component descriptions name.
    pub fn to(&mut self, package: &str, described: &[Reason]) -> Vec<Reason> {
        let subject = self.subject;
        let wiring = &subject.bundle.wiring;
        let omitted = wiring.omissions.iter().filter(|it| it.package == package).map(|it| &it.references);
        let imported = wiring.imports.iter().filter(|it| it.clause.name == package).map(|it| &it.references);
        let mut reasons = Vec::new();
        for origin in omitted.chain(imported).next().into_iter().flat_map(|referrers| referrers.origins()) {
            match &origin {
                Origin::Use(class, index) => {
                    let members = self.of(class).iter().filter(|it| package_of(&it.target) == package);
                    let members: Vec<_> = members.map(|it| Origin::Implied(class.clone(), it.clone())).collect();
                    // A constant that nothing uses belongs to no member.
                    let recorded = members.is_empty().then(|| Origin::Use(class.clone(), *index));
                    reasons.extend(members.iter().chain(&recorded).map(|origin| reason(subject, origin)));
                }
                _ => reasons.push(reason(subject, &origin)),
            }
        }
        let is_new = |it: &&Reason| !reasons.iter().any(|known| known.kind == XML && known.text == it.text);
        let described = described.iter().filter(|it| it.target.as_deref().map(package_of) == Some(package));
        reasons.extend(described.filter(is_new).cloned().collect::<Vec<_>>());
        reasons.dedup();
        reasons.sort_by_key(|it| (it.jar.is_some(), ORDER.iter().position(|kind| *kind == it.kind)));
        reasons
    }

    /// For each member, its first reference of each kind to each package.
    fn of(&mut self, class: &ScannedClass) -> &[Reference] {
        self.by_class.entry(class.name.clone()).or_insert_with(|| {
            let (mut all, mut seen) = (class.references().unwrap_or_default(), BTreeSet::new());
            // These only echo a reference that stands elsewhere, so they count where a member has no other.
            all.sort_by_key(|it| matches!(it.kind, Kind::MemberType | Kind::Local));
            all.retain(|Reference { site, kind, target }| {
                let member = match site {
                    Site::Class => String::new(),
                    Site::Field(name) => name.clone(),
                    Site::Method(name) => format!("{name}()"),
                };
                // Each interface counts, because any may be the one that makes the bundle a provider.
                let what = if *kind == Kind::Implements { target } else { package_of(target) };
                seen.insert((member, how(*kind), what.to_owned()))
            });
            all
        })
    }
}

fn reason(subject: &Subject<'_>, origin: &Origin) -> Reason {
    let kind = match origin {
        Origin::Use(class, index) => how(class.uses.reference(*index).kind),
        Origin::Implied(_, reference) => how(reference.kind),
        Origin::File { .. } => XML,
        Origin::Annotation { .. }
        | Origin::ClassVersion(_)
        | Origin::Clause { .. }
        | Origin::Default { .. }
        | Origin::Plugin { .. } => "declared",
    };
    subject.reason(kind, origin.to_string(), origin)
}

fn how(kind: Kind) -> &'static str {
    match kind {
        Kind::Extends
        | Kind::Implements
        | Kind::FieldType
        | Kind::Parameter
        | Kind::Returns
        | Kind::Throws
        | Kind::Generic => "signature",
        Kind::Annotation | Kind::AnnotationValue => ANNOTATION,
        Kind::ForName => REFLECTION,
        Kind::Proxy => "proxy",
        _ => "code",
    }
}
