//! Whether what `check` foretells is what a framework did.

use std::collections::BTreeMap;

use sheaf_check::Report;

use crate::bundle::{Bundle, Header, OPTIONAL};
use crate::forecast;
use crate::library::PACKAGES;
use crate::probes::Role;
use crate::run::{Run, Step};
use crate::world::{USER, World};

const AFTER_LINKING: [&str; 3] =
    ["java.lang.AbstractMethodError", "java.lang.InternalError", "java.lang.invoke.LambdaConversionException"];

/// How one step went.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    /// It works, and `check` is silent.
    Works,
    /// It fails with this throwable, and `check` says so.
    Foretold(String),
    /// It fails, and `check` is known to be silent.
    Silent(Silence),
    Missed(String),
    FalseAlarm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Silence {
    /// The bundle declares that it can do without the package.
    Optional,
    /// `check` follows only the checked bundle's dynamic imports, and not for what reflection loads.
    DynamicImport,
    /// The code links, and fails when the JVM selects a method or makes a lambda's class.
    AfterLinking,
    /// Two copies of a class meet through a third loader, which cannot load it.
    ChainOfConstraints,
    /// `check` avoids a `uses` conflict by leaving out a fragment that the framework attaches.
    DetachedFragment,
    /// `check` names a method, but the verifier loads the superclass that it creates, and so the whole class fails.
    WholeClass,
}

impl Outcome {
    /// Such as `method NoSuchFieldError`.
    pub fn at(&self, step: &Step) -> String {
        let step = match step {
            Step::Resolve => "resolve",
            Step::Start => "start",
            Step::Activate => "activate",
            Step::Class(_) => "class",
            Step::Method(..) => "method",
        };
        match self {
            Self::Foretold(thrown) => format!("{step} {thrown}"),
            Self::Missed(_) => format!("{step} Missed"),
            other => format!("{step} {other:?}"),
        }
    }

    pub fn is_wrong(&self) -> bool {
        matches!(self, Self::Missed(_) | Self::FalseAlarm)
    }
}

/// Each step that the framework came to.
pub fn outcomes(world: &World<'_>, report: &Report, run: &Run) -> BTreeMap<Step, Outcome> {
    let forecast = forecast::of(report);
    let failure = |step: &Step| run.failures.get(step).filter(|it| !is_from_running(step, it));
    let mut steps = vec![Step::Resolve];
    let checked = world.checked();
    if failure(&Step::Resolve).is_none() && !forecast.contains(&Step::Resolve) {
        steps.extend(checked.has(Header::Activator).then_some(Step::Start));
        for probe in &checked.probes {
            let name = format!("probe.{}", probe.name);
            let methods = (0..probe.source.methods.len()).map(|it| Step::Method(name.clone(), format!("m{it}")));
            match (probe.source.role, Step::Class(name.clone())) {
                (Role::Activator, _) => steps.push(Step::Start),
                (Role::Component, _) => steps.extend(failure(&Step::Start).is_none().then_some(Step::Activate)),
                (Role::Called, class) if failure(&class).is_some() => steps.push(class),
                (Role::Called, class) => steps.extend([class].into_iter().chain(methods)),
            }
        }
    }
    let outcome = |step: &Step| match (failure(step), forecast.contains(step)) {
        (None, false) => Outcome::Works,
        (None, true) => Outcome::FalseAlarm,
        (Some(thrown), true) => Outcome::Foretold(thrown.split(':').next().unwrap().rsplit('.').next().unwrap().into()),
        (Some(thrown), false) => {
            silence(world, report, run, step, thrown).map_or_else(|| Outcome::Missed(thrown.clone()), Outcome::Silent)
        }
    };
    steps.iter().map(|step| (step.clone(), outcome(step))).collect()
}

/// A probe's last instruction may meet a null, or an object of another class. It has linked by then.
fn is_from_running(step: &Step, thrown: &str) -> bool {
    let exceptions = ["java.lang.NullPointerException", "java.lang.ClassCastException"];
    matches!(step, Step::Method(..)) && exceptions.iter().any(|it| thrown.starts_with(it))
}

fn silence(world: &World<'_>, report: &Report, run: &Run, step: &Step, thrown: &str) -> Option<Silence> {
    if *step == Step::Resolve {
        forecast::detaches_fragment(report, world).then_some(Silence::DetachedFragment)
    } else if missing_packages(thrown).iter().any(|it| is_optional(world, run, it)) {
        Some(Silence::Optional)
    } else if is_whole_class(report, step, thrown) {
        Some(Silence::WholeClass)
    } else if AFTER_LINKING.iter().any(|it| thrown.starts_with(it)) {
        Some(Silence::AfterLinking)
    } else if thrown.contains("loader constraint")
        && run.unloadable.iter().any(|it| thrown.replace('/', ".").contains(&format!("type {it} ")))
    {
        Some(Silence::ChainOfConstraints)
    } else {
        let followed = usize::from(!matches!(step, Step::Start | Step::Activate));
        world.bundles.iter().rev().skip(followed).any(|it| it.has(Header::Dynamic)).then_some(Silence::DynamicImport)
    }
}

fn is_whole_class(report: &Report, step: &Step, thrown: &str) -> bool {
    let (Step::Class(class), Some(missing)) = (step, thrown.strip_prefix("java.lang.NoClassDefFoundError: ")) else {
        return false;
    };
    let mut sites = report.findings.iter().flat_map(|it| &it.sites);
    sites.any(|it| it.class == *class && it.action == format!("creates {}", missing.replace('/', ".")))
}

/// A method handle's error does not say which of its types is missing.
fn missing_packages(thrown: &str) -> Vec<String> {
    if thrown.starts_with("java.lang.IllegalAccessError: no such method") {
        return PACKAGES.map(str::to_owned).to_vec();
    }
    let missing = thrown.strip_prefix("java.lang.NoClassDefFoundError: ").map(|it| it.trim_start_matches(['[', 'L']));
    missing.and_then(|it| it.rsplit_once('/')).map(|(package, _)| package.replace('/', ".")).into_iter().collect()
}

/// Whether the checked bundle is ready to do without a package: its own optional requirement has no wire, or that of a
/// provider has none while it has an optional or dynamic import itself.
fn is_optional(world: &World<'_>, run: &Run, package: &str) -> bool {
    let is_open = |bundle: &Bundle<'_>| {
        let is_wired = |name: &str| run.wires.iter().any(|it| it.starts_with(&format!("{}>{name}>", bundle.host())));
        bundle.clauses.iter().any(|(header, clause)| match (header, clause.split(';').next().unwrap()) {
            (Header::Import, name) => name == package && clause.ends_with(OPTIONAL) && !is_wired(name),
            (Header::Dynamic, name) => (name == package || name == "*") && !is_wired(package),
            (Header::Require, name) => clause.ends_with(OPTIONAL) && !is_wired(name),
            _ => false,
        })
    };
    let is_ready = world.checked().has(Header::Dynamic)
        || world.checked().clauses.iter().any(|it| it.0 == Header::Import && it.1.ends_with(OPTIONAL));
    world.bundles.iter().any(|it| is_open(it) && (is_ready || it.host() == USER))
}
