//! Contracts: one `osgi.contract` requirement in the place of the version ranges of an API's packages.

use sheaf_diagnostics::Diagnostics;
use sheaf_osgi::{Clause, Params, Version, split_list};

use super::Import;
use crate::contributors::Context;
use crate::rules::{Rules, instruction_origin};
use crate::{Fact, Origin};

const NAMESPACE: &str = "osgi.contract";

/// The contracts on offer that `-contract` selects.
pub struct Contracts(Vec<Contract>);

struct Contract {
    name: String,
    version: Version,
    packages: Vec<String>,
    /// The parameters of the `-contract` clause.
    params: Params,
    origin: Origin,
}

impl Contracts {
    pub fn read(context: &Context<'_>, out: &mut Diagnostics) -> Self {
        let reader = &context.reader;
        let rules = Rules::merged(reader, "-contract", out);
        let rules =
            if rules.is_empty() && !reader.has("-contract") { Rules::parse("*", "-contract", out) } else { rules };
        let libraries = context.inputs.class_path.libraries().iter();
        let libraries =
            libraries.filter(|library| library.header("Provide-Capability").is_some_and(|it| it.contains(NAMESPACE)));
        let offered = libraries.flat_map(|library| {
            let origin = Origin::file(library.archive.path().display().to_string(), "Provide-Capability");
            library.clauses("Provide-Capability").into_iter().map(move |clause| (clause, origin.clone()))
        });
        let defined = reader.merged("-define-contract", out).into_iter().map(|clause| {
            let origin = instruction_origin(reader, "-define-contract", &clause.to_string());
            (clause, origin)
        });
        let contracts =
            offered.chain(defined).filter(|(clause, _)| clause.name == NAMESPACE).filter_map(|(clause, origin)| {
                let name = clause.params.get(NAMESPACE)?;
                let list = |key: &str| split_list(clause.params.get(key).unwrap_or_default());
                let version = list("version").into_iter().filter_map(Version::parse).max().unwrap_or_default();
                let packages = list("uses:").into_iter().map(str::to_owned).collect();
                Some(Contract {
                    name: name.to_owned(),
                    version,
                    packages,
                    params: rules.select(name)?.params.clone(),
                    origin,
                })
            });
        Self(contracts.collect())
    }

    pub fn covers(&self, package: &str) -> bool {
        self.0.iter().any(|contract| contract.packages.iter().any(|covered| covered == package))
    }

    /// One requirement for each contract that an import falls under, at its highest version.
    pub fn requirements(&self, imports: &[Import]) -> Vec<Fact<Clause>> {
        let mut used: Vec<&Contract> = Vec::new();
        for import in imports {
            for contract in self.0.iter().filter(|contract| contract.packages.contains(&import.clause.name)) {
                match used.iter_mut().find(|known| known.name == contract.name) {
                    Some(known) if known.version < contract.version => *known = contract,
                    Some(_) => {}
                    None => used.push(contract),
                }
            }
        }
        let requirement = |Contract { name, version, params, origin, .. }: &Contract| {
            let filter = format!("(&({NAMESPACE}={name})(version={version}))");
            Fact::new(
                Clause::new(NAMESPACE, params.clone().with(NAMESPACE, name).with("filter:", filter)),
                origin.clone(),
            )
        };
        used.into_iter().map(requirement).collect()
    }
}
