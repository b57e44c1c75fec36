//! Who refers to a package, member by member. The wiring records the classes; each is read once more for its members.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use sheaf_bundle::{Origin, Referrers, ScannedClass};
use sheaf_classfile::{Reference, ReferenceKind as Kind, Site, package_of};
use sheaf_osgi::ByName;

use crate::Reason;
use crate::subject::Subject;

pub const ANNOTATION: &str = "annotation";
pub const REFLECTION: &str = "reflection";
pub const XML: &str = "xml";
/// From the reference that binds most to the one that binds least.
const ORDER: [&str; 7] = ["signature", "code", XML, "declared", "proxy", REFLECTION, ANNOTATION];

/// The references to one package. A large bundle has millions in all, so not each gets a sentence.
pub struct References {
    /// How many of each rank get one.
    limit: usize,
    /// By whether they come from another jar than the project's, and by their kind.
    ranks: BTreeMap<(bool, Option<usize>), Vec<Reason>>,
    pub count: usize,
    /// The bundle's packages that have one.
    pub users: BTreeSet<String>,
    /// How many classes have one.
    classes: usize,
    /// The files that have one, and the classes that have none in their own code.
    others: BTreeSet<Option<String>>,
}

/// Those to each of `packages`, of which each has its limit. `described` is what component descriptions name.
pub fn gather<'p>(
    subject: &Subject<'_>,
    packages: impl Iterator<Item = (&'p str, usize)>,
    described: &[Reason],
) -> BTreeMap<&'p str, References> {
    let mut all: BTreeMap<_, _> = packages.map(|(name, limit)| (name, References::new(limit))).collect();
    for class in subject.bundle.record.classes() {
        add_class(subject, class, &mut all);
    }
    let mut by_package = BTreeMap::<_, Vec<_>>::new();
    for reason in described {
        by_package.entry(reason.target.as_deref().map(package_of)).or_default().push(reason);
    }
    for (package, references) in &mut all {
        let origins = recorded(subject, package).into_iter().flat_map(Referrers::origins);
        let (in_code, others): (Vec<_>, Vec<_>) = origins.partition(|it| matches!(it, Origin::Use(..)));
        let counted: BTreeSet<_> = in_code.iter().filter_map(Origin::class).map(|it| it.name.as_str()).collect();
        let mut reasons: Vec<_> = others.iter().map(|origin| reason(subject, origin)).collect();
        let known: BTreeSet<_> = reasons.iter().filter(|it| it.kind == XML).map(|it| it.text.clone()).collect();
        let described = by_package.remove(&Some(*package)).unwrap_or_default();
        reasons.extend(described.into_iter().filter(|it| !known.contains(&it.text)).cloned());
        reasons.dedup();
        for reason in reasons {
            references.users.extend(reason.class.as_deref().map(|class| package_of(class).to_owned()));
            if !reason.class.as_deref().is_some_and(|class| counted.contains(class)) {
                references.others.insert(reason.class.clone().or(reason.file.clone()));
            }
            references.add(reason.jar.is_some(), reason.kind, || reason);
        }
    }
    all
}

fn recorded<'a>(subject: &Subject<'a>, package: &str) -> Option<&'a Referrers> {
    let wiring = &subject.bundle.wiring;
    wiring.omissions.named(package).map(|it| &*it.references).or(wiring.import(package).map(|it| &*it.references))
}

fn add_class(subject: &Subject<'_>, class: &Arc<ScannedClass>, all: &mut BTreeMap<&str, References>) {
    let is_recorded = |package: &str| recorded(subject, package).is_some_and(|it| !it.is_empty());
    let (mut members, is_foreign) = (None, subject.source_jar(&class.resource).is_some());
    for (index, used) in class.uses.packages().enumerate() {
        let Some(references) = all.get_mut(used.package).filter(|_| is_recorded(used.package)) else { continue };
        let before = references.count;
        for (_, reference) in members.get_or_insert_with(|| of_members(class)).all_named(used.package) {
            let origin = || Origin::Implied(class.clone(), reference.clone());
            references.add(is_foreign, how(reference.kind), || reason(subject, &origin()));
        }
        // A constant that nothing uses belongs to no member.
        if references.count == before {
            let reason = reason(subject, &Origin::Use(class.clone(), index));
            references.add(is_foreign, reason.kind, || reason);
        }
        references.classes += 1;
        if !references.users.contains(class.package()) {
            references.users.insert(class.package().to_owned());
        }
    }
}

impl References {
    fn new(limit: usize) -> Self {
        Self { limit, ranks: BTreeMap::new(), count: 0, users: BTreeSet::new(), classes: 0, others: BTreeSet::new() }
    }

    fn add(&mut self, is_foreign: bool, kind: &str, reason: impl FnOnce() -> Reason) {
        let rank = self.ranks.entry((is_foreign, ORDER.iter().position(|it| *it == kind))).or_default();
        rank.extend((rank.len() < self.limit).then(reason));
        self.count += 1;
    }

    /// How many classes and files have one.
    pub fn referrers(&self) -> usize {
        self.classes + self.others.len()
    }

    /// The project's own classes come before those of other jars.
    pub fn into_reasons(self) -> Vec<Reason> {
        self.ranks.into_values().flatten().collect()
    }
}

/// For each member, its first reference of each kind to each package, under that package.
fn of_members(class: &ScannedClass) -> ByName<(String, Reference)> {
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
    all.into_iter().map(|it| (package_of(&it.target).to_owned(), it)).collect()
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
