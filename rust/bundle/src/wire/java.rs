//! Whether a bundle imports `java.*`, which frameworks before OSGi R7 refuse.

use sheaf_diagnostics::Diagnostics;
use sheaf_osgi::{Params, Version, VersionRange};

use crate::Origin;
use crate::contributors::Context;
use crate::execution_environment::JAVA_11;
use crate::wiring::{Import, Obstacle};

const FRAMEWORK: &str = "org.osgi.framework";
/// The version of that package in OSGi R7.
const R7: Version = Version { major: 1, minor: 9, micro: 0, qualifier: String::new() };

/// What rules out every `java.*` among the `imports` that the clauses select, even one that a clause names.
pub fn obstacle(context: &Context<'_>, imports: &[Import], out: &mut Diagnostics) -> Option<Obstacle> {
    let dialect = context.inputs.dialect;
    if context.reader.flag("-noimportjava", out) {
        Some(Obstacle::Java(Origin::instruction(&context.reader, "-noimportjava", "true")))
    } else if dialect.imports_java_for_any_release {
        let offer = context.inputs.class_path.offer(FRAMEWORK, context.inputs.dialect, out)?;
        let version = offer.params.get("version").and_then(Version::parse)?;
        (version < R7).then_some(Obstacle::Java(offer.origin))
    } else {
        (dialect.imports_java && !needs_r7(context, imports)).then_some(Obstacle::JavaWithoutR7)
    }
}

fn needs_r7(context: &Context<'_>, imports: &[Import]) -> bool {
    let framework = imports.iter().find(|import| import.clause.name == FRAMEWORK);
    let range = framework.and_then(|import| VersionRange::parse(import.clause.params.get("version")?));
    range.is_some_and(|range| range.low >= R7)
        || context.types.space.classes.values().any(|class| class.major >= JAVA_11)
}

/// The framework exports `java.*` without attributes, so any would keep the import from resolving.
pub fn drop_attributes(context: &Context<'_>, params: &mut Params) {
    let dialect = context.inputs.dialect;
    params.retain(|param| !dialect.imports_java || (param.key == "resolution:" && dialect.keeps_java_resolution));
}
