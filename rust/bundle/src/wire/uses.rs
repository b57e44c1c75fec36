//! The `uses:` directive of an export, and the warning when its public face shows a private package.

use std::collections::BTreeSet;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::Reader;
use sheaf_osgi::{ByName, Clause};

use crate::origin::Blame;
use crate::usage::Usage;
use crate::wiring::{Export, Import};
use crate::{Fact, package};

/// In a written `uses:`, the place for the computed packages.
const COMPUTED: &str = "<<USES>>";

pub fn add(
    reader: &Reader<'_>,
    usage: &Usage<'_>,
    imports: &[Import],
    private: &[Clause],
    exports: &mut [Export],
    out: &mut Diagnostics,
) {
    let shared = imports.iter().map(|import| &import.clause).chain(exports.iter().map(|export| &export.clause));
    let shared: BTreeSet<String> = shared.map(|clause| clause.name.clone()).collect();
    let writes_uses = !reader.flag("-nouses", out);
    let (private, mut seen) = (ByName::from_iter(private), BTreeSet::new());
    for Export { clause, origin, uses, .. } in
        exports.iter_mut().filter(|export| seen.insert(export.clause.name.clone()))
    {
        let Some(api) = usage.api.get(clause.name.as_str()) else { continue };
        let leaked: Vec<_> = api.iter().filter(|(name, _)| private.has(name) && !shared.contains(**name)).collect();
        if let Some((first, place)) = leaked.first() {
            let names = leaked.iter().map(|(name, _)| **name).collect::<Vec<_>>().join(", ");
            let message = format!("Export {},  has {},  private references [{names}]", clause.name, leaked.len());
            let remedy = format!("Export {first}, or keep its classes out of the public signatures.");
            out.push(Diagnostic::warning(Code::PrivateReference, message).blame(place).remedy(remedy));
        }
        if writes_uses {
            let used = api.iter().filter(|(name, _)| shared.contains(**name) && !package::is_java(name));
            *uses = used.map(|(name, origin)| Fact::new((*name).to_owned(), origin.clone())).collect();
            let used = uses.iter().map(|used| used.value.as_str()).collect::<Vec<_>>().join(",");
            let written = clause.params.get("uses:").unwrap_or(COMPUTED).replace(COMPUTED, &used);
            let written =
                reader.clone().sandboxed().with_local("@uses", used).expand(&written, origin.place().as_ref(), out);
            match written.trim().trim_matches(',') {
                "" => _ = clause.params.remove("uses:"),
                list => clause.params.set("uses:", list),
            }
        }
    }
}
