//! Clauses in the namespaces `osgi.service` and `osgi.extender`.

use std::collections::BTreeMap;

use sheaf_osgi::{Clause, Params, Version};

use crate::contribution::Addition;
use crate::{Fact, Origin};

pub const REQUIRE: &str = "Require-Capability";
pub const PROVIDE: &str = "Provide-Capability";

/// What one component or bean needs of each service.
#[derive(Default)]
pub struct Needs(BTreeMap<String, Need>);

struct Need {
    is_optional: bool,
    is_multiple: bool,
    origin: Origin,
}

impl Needs {
    /// A service is optional if every reference to it is, and multiple if any is.
    pub fn add(&mut self, service: &str, is_optional: bool, is_multiple: bool, origin: Origin) {
        let need = self.0.entry(service.to_owned()).or_insert(Need { is_optional, is_multiple, origin });
        need.is_optional &= is_optional;
        need.is_multiple |= is_multiple;
    }

    pub fn requirements(self) -> impl Iterator<Item = Addition> {
        self.0.into_iter().map(|(service, need)| {
            let mut params = Params::default().with("filter:", format!("(objectClass={service})"));
            params.set("effective:", "active");
            if need.is_optional {
                params.set("resolution:", "optional");
            }
            if need.is_multiple {
                params.set("cardinality:", "multiple");
            }
            Fact::new((REQUIRE, Clause::new("osgi.service", params)), need.origin)
        })
    }
}

/// The capability of a service that is registered under these names.
pub fn capability(names: &[String], further: &Params, origin: Origin) -> Addition {
    let mut names = names.to_vec();
    names.sort();
    let mut params = Params::default().with("objectClass:List<String>", names.join(","));
    params.overlay(further);
    Fact::new((PROVIDE, Clause::new("osgi.service", params)), origin)
}

pub fn extender(name: &str, version: &Version, further: &Params, origin: Origin) -> Addition {
    let next = version.major.saturating_add(1);
    let filter = format!("(&(osgi.extender={name})(version>={version})(!(version>={next}.0.0)))");
    let mut params = Params::default().with("filter:", filter);
    params.overlay(further);
    Fact::new((REQUIRE, Clause::new("osgi.extender", params)), origin)
}

/// The written clauses of a header with the additions to it. Once there is one, bnd sorts them all by their text, in
/// which each repeat of a written name has one more `~`.
pub fn sort_in(header: &str, written: Vec<Fact<Clause>>, additions: &[Addition]) -> Vec<Fact<Clause>> {
    let mut additions = additions.iter().filter(|it| it.value.0 == header).peekable();
    if additions.peek().is_none() {
        return written;
    }
    let (mut sorted, mut marked) = (BTreeMap::new(), BTreeMap::new());
    for fact in &written {
        let Clause { name, params } = &fact.value;
        let name = marked.entry(name).and_modify(|it: &mut String| it.push('~')).or_insert_with(|| name.clone());
        sorted.insert(Clause::new(name.clone(), params.clone()).to_string(), fact.clone());
    }
    for Fact { value: (_, clause), origin } in additions {
        sorted.entry(clause.to_string()).or_insert_with(|| Fact::new(clause.clone(), origin.clone()));
    }
    sorted.into_values().collect()
}
