//! Contracts: one `osgi.contract` requirement in the place of the version ranges of an API's packages.

use indexmap::{IndexMap, IndexSet};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Clause, Params, Version, split_list};

use crate::contributors::Context;
use crate::origin::Blame;
use crate::rules::Rules;
use crate::wiring::Import;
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
    /// The name of the library that offers it.
    from: String,
    origin: Origin,
}

impl Contracts {
    pub fn read(context: &Context<'_>, out: &mut Diagnostics) -> Self {
        let reader = &context.reader;
        let rules = Rules::merged(reader, "-contract", out);
        let has_default = context.inputs.dialect.selects_all_contracts && !reader.has("-contract");
        let rules = if rules.is_empty() && has_default { Rules::by_default("*", "-contract", out) } else { rules };
        let libraries = context.inputs.class_path.libraries().iter();
        let libraries =
            libraries.filter(|library| library.header("Provide-Capability").is_some_and(|it| it.contains(NAMESPACE)));
        let offered = libraries.flat_map(|library| {
            let origin = Origin::file(library.archive.path().display().to_string(), "Provide-Capability");
            library
                .clauses("Provide-Capability")
                .into_iter()
                .map(move |clause| (clause, library.name.as_str(), origin.clone()))
        });
        let defined = reader.merged("-define-contract", out).into_iter().map(|clause| {
            let origin = Origin::instruction(reader, "-define-contract", clause.to_string());
            (clause, "-define-contract", origin)
        });
        let contracts = offered.chain(defined).filter(|(clause, ..)| clause.name == NAMESPACE).filter_map(
            |(clause, from, origin)| {
                let name = clause.params.get(NAMESPACE)?;
                let list = |key: &str| split_list(clause.params.get(key).unwrap_or_default());
                let version = list("version").into_iter().filter_map(Version::parse).max().unwrap_or_default();
                let packages = list("uses:").into_iter().map(str::to_owned).collect();
                Some(Contract {
                    name: name.to_owned(),
                    version,
                    packages,
                    params: rules.select(name)?.params.clone(),
                    from: from.to_owned(),
                    origin,
                })
            },
        );
        Self(contracts.collect())
    }

    /// The name of the first contract that covers a package.
    pub fn covering(&self, package: &str) -> Option<Fact<String>> {
        let contract = self.0.iter().find(|contract| contract.packages.iter().any(|covered| covered == package))?;
        Some(Fact::new(contract.name.clone(), contract.origin.clone()))
    }

    /// One requirement for each offer of a contract that an import falls under.
    pub fn requirements(&self, imports: &[Import], out: &mut Diagnostics) -> Vec<Fact<Clause>> {
        let mut overlaps: IndexMap<Vec<usize>, Vec<&str>> = IndexMap::new();
        for name in imports.iter().map(|import| &import.clause.name) {
            let covering = (0..self.0.len()).filter(|index| self.0[*index].packages.contains(name));
            overlaps.entry(covering.collect()).or_default().push(name);
        }
        for (covering, packages) in overlaps.iter().filter(|(covering, _)| covering.len() > 1) {
            out.push(overlap(&covering.iter().map(|index| &self.0[*index]).collect::<Vec<_>>(), packages));
        }
        let used: IndexSet<_> = overlaps.keys().flatten().collect();
        let requirement = |Contract { name, version, params, origin, .. }: &Contract| {
            let filter = format!("(&({NAMESPACE}={name})(version={version}))");
            Fact::new(
                Clause::new(NAMESPACE, params.clone().with(NAMESPACE, name).with("filter:", filter)),
                origin.clone(),
            )
        };
        used.into_iter().map(|index| requirement(&self.0[*index])).collect()
    }
}

fn overlap(contracts: &[&Contract], packages: &[&str]) -> Diagnostic {
    let described =
        contracts.iter().map(|it| format!("Contract [name={};version={};from={}]", it.name, it.version, it.from));
    let message = format!(
        "Contracts [{}] declare the same packages in their uses: directive: [{}]. Contracts are found in declaring bundles \
         (see their 'from' field), it is possible to control the findingwith the -contract instruction",
        described.collect::<Vec<_>>().join(", "),
        packages.join(", ")
    );
    let error = Diagnostic::error(Code::OverlappingContracts, message).blame(&contracts[1].origin);
    // `-contract` selects by name, so it cannot tell two versions of one contract apart.
    let has_one_name = contracts.iter().all(|it| it.name == contracts[0].name);
    let other = if has_one_name { "" } else { ", or name one contract in -contract" };
    error.remedy(format!("Build against only one of them{other}."))
}
