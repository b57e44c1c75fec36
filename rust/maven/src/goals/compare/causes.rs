//! Why Sheaf's result differs. Where `compatibility` chooses another dialect than the pinned plugin's, a difference
//! that the pinned one lacks is traced to a behaviour. Any other is grouped by its header or its kind of entry.

use sheaf_diagnostics::Diagnostic;
use sheaf_dialect::{Behaviour, Dialect, trace};
use sheaf_diff::{Difference, Kind};

use super::attempt::{Item, Subject};
use super::finding::Cause;

const STAY: &str = "To keep the old plugin in a module, give it the property <sheaf.extension>false</sheaf.extension>. \
    docs/compatibility.md lists what differs on purpose; please report anything else.";

/// A behaviour that an execution has otherwise than its pinned plugin.
struct Departure {
    behaviour: &'static Behaviour,
    own: Dialect,
    pinned: Dialect,
}

/// The causes of `items`, which the subject gives in its own dialects.
pub fn of(subject: &Subject<'_>, items: &[Item]) -> Result<Vec<Cause>, Diagnostic> {
    let departures = departures(subject);
    let behaviours: Vec<_> = departures.iter().map(|it| it.behaviour).collect();
    let after_undoing = |count: usize| {
        Ok::<_, Diagnostic>(subject.differences(&subject.build(&behaviours[..count]))?.into_iter().collect())
    };
    let culprits = trace(items, departures.len(), &after_undoing)?;
    let mut causes = Vec::new();
    for (item, culprit) in items.iter().zip(culprits) {
        let (what, remedy) = culprit.map_or_else(|| (kind_of(item), STAY.to_owned()), |at| departures[at].wording());
        Cause { what, remedy, is_behaviour: culprit.is_some(), count: 1, example: item.to_string() }
            .add_to(&mut causes);
    }
    Ok(causes)
}

/// The newest come first, so that undoing them in turn leads back through the releases.
fn departures(subject: &Subject<'_>) -> Vec<Departure> {
    let mut all: Vec<Departure> = Vec::new();
    for (own, pinned) in subject.executions.iter().filter_map(|it| it.dialect().zip(it.pinned_dialect())) {
        for behaviour in own.differences(pinned) {
            if all.iter().all(|it| it.behaviour.name != behaviour.name) {
                all.push(Departure { behaviour, own, pinned });
            }
        }
    }
    all.sort_by_key(|it| it.behaviour.recency(it.own));
    all
}

impl Departure {
    fn wording(&self) -> (String, String) {
        let Self { behaviour, own, pinned } = self;
        let sign = if own.has(behaviour) { "With" } else { "No longer with" };
        let remedy =
            format!("To keep the old result, set compatibility to {pinned}, or leave it unset under the extension.");
        (format!("{sign} {own}: {}", behaviour.meaning), remedy)
    }
}

fn kind_of(item: &Item) -> String {
    let name = match item {
        Item::Fault(error) => return format!("Sheaf stops with the error {}.", error.code),
        Item::Difference(Difference { kind: Kind::Header, name, .. }) => {
            return format!("The header {} differs.", name.rsplit([' ', '/']).next().unwrap_or(name));
        }
        Item::Difference(Difference { name, .. }) => name,
    };
    let kind = match name.rsplit_once('.').map_or("", |(_, extension)| extension) {
        "class" if name.ends_with("module-info.class") => "Module descriptors",
        "class" => "Classes",
        "jar" | "war" => "Whole jars",
        "MF" => "Whole manifests",
        _ if name.contains("OSGI-INF/metatype/") => "Metatype descriptions",
        "xml" if name.contains("OSGI-INF/") => "Descriptions in OSGI-INF",
        _ if name.contains("META-INF/services/") => "Service files",
        _ if name.contains("META-INF/maven/") => "Maven's descriptors",
        _ => "Resources",
    };
    format!("{kind} differ.")
}
