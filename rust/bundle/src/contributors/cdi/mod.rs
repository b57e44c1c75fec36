//! OSGi's CDI integration: the list of beans for the extender, and the services that they provide and need.

mod descriptor;
mod discovery;
mod services;

use sheaf_diagnostics::Diagnostics;
use sheaf_osgi::{Params, Version};

use super::shared::services::extender;
use super::{Context, Contribution};

pub fn contribute(context: &Context<'_>, out: &mut Diagnostics) -> Contribution {
    let mut contribution = Contribution::default();
    let beans = if context.plugins.has_defaults() { discovery::beans(context, out) } else { Vec::new() };
    let Some(first) = beans.first() else { return contribution };
    let names: Vec<_> = beans.iter().map(|bean| bean.class.name.as_str()).collect();
    let params = Params::default().with("beans:List<String>", names.join(","));
    contribution.sorted.push(extender("osgi.cdi", &Version::new(1, 0, 0), &params, first.origin.clone()));
    for bean in beans.iter().filter(|bean| services::are_declared(bean.class)) {
        let declarations = out.ok(bean.class.declarations()).unwrap_or_default();
        // As in bnd, these attributes count whatever their value.
        if !bean.params.has("noservicecapabilities") {
            contribution.sorted.extend(services::capabilities(bean.class, &declarations, out));
        }
        if !bean.params.has("noservicerequirements") {
            contribution.sorted.extend(services::requirements(bean.class, &declarations, out));
        }
    }
    contribution
}
