//! What `check` says of a world.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use jimage_rs::JImage;
use sheaf_check::{Finding, Job, Report, Site, Wire};
use sheaf_container::Target;
use sheaf_diagnostics::{Code, Diagnostics};
use sheaf_platform::{NoJvm, Platform, Rows};

use crate::bundle::Bundle;
use crate::felix;
use crate::run::Step;
use crate::world::World;

/// The JDK that runs the frameworks.
struct Jdk {
    release: u32,
    image: JImage,
}

static JDK: LazyLock<Jdk> = LazyLock::new(|| {
    let settings = Command::new("java").args(["-XshowSettings:properties", "-version"]).output().unwrap().stderr;
    let settings = String::from_utf8_lossy(&settings);
    let property = |key: &str| settings.lines().find_map(|it| it.trim().strip_prefix(key)).unwrap();
    let image = JImage::open(Path::new(property("java.home = ")).join("lib/modules")).unwrap();
    Jdk { release: property("java.specification.version = ").parse().unwrap(), image }
});

impl Platform for Jdk {
    fn class_file(&self, name: &str) -> Option<Vec<u8>> {
        let module = sheaf_jdk::module_of(name.rsplit_once('.')?.0, self.release)?;
        let found = self.image.find_resource(&format!("/{module}/{}.class", name.replace('.', "/")));
        found.unwrap().map(std::borrow::Cow::into_owned)
    }

    fn call(&self, request: Rows) -> Result<Rows, String> {
        NoJvm.call(request)
    }
}

/// Checks the last jar against the others and a framework.
pub fn report(jars: &[PathBuf]) -> Report {
    let ((bundle, others), mut out) = (jars.split_last().unwrap(), Diagnostics::default());
    let files: Vec<_> = [&*felix::JAR].into_iter().chain(others).map(|it| (it.clone(), None)).collect();
    let target = Target::of(&files, &mut out);
    let report = sheaf_check::check(
        &Job { bundle, dependencies: &target, against: None, java: JDK.release, oldest: false },
        &*JDK,
        &mut out,
    );
    assert_eq!(out.iter().map(|it| &it.message).collect::<Vec<_>>(), [""; 0], "{}", bundle.display());
    report.unwrap()
}

/// The wires between the world's bundles as `REQUIRER>NAME>PROVIDER`, with a host in the place of its fragment.
pub fn wires(report: &Report, world: &World<'_>) -> Vec<String> {
    let host = |name: &str| world.bundles.iter().find(|it| it.name == name).map(Bundle::host);
    let wire = |it: &Wire| {
        Some(format!("{}>{}>{}", host(&it.requirer)?, it.name, it.provider.as_deref().map_or(Some(""), host)?))
    };
    report.wires.iter().filter(|it| host(&it.requirer) != Some(&it.name)).filter_map(wire).collect()
}

/// Whether a bundle is wired without its fragment.
pub fn detaches_fragment(report: &Report, world: &World<'_>) -> bool {
    let is_wired =
        |name: &str| report.wires.iter().any(|it| it.requirer == name || it.provider.as_deref() == Some(name));
    world.bundles.iter().any(|it| is_wired(it.host()) && !is_wired(&it.name))
}

/// The steps at which `check` expects a failure.
pub fn of(report: &Report) -> BTreeSet<Step> {
    report.findings.iter().flat_map(steps).collect()
}

pub fn steps(finding: &Finding) -> Vec<Step> {
    match finding.code {
        Code::UnmetRequirement | Code::UsesConflict => vec![Step::Resolve],
        Code::BrokenActivator => vec![Step::Start],
        Code::BrokenComponent => vec![Step::Activate],
        _ => finding.sites.iter().map(step).collect(),
    }
}

/// The body of a lambda, such as `lambda$m0$1`, counts for the method that it is written in.
fn step(site: &Site) -> Step {
    match site.method.as_deref().filter(|it| *it != "<init>") {
        Some(method) => Step::Method(site.class.clone(), method.split('$').nth(1).unwrap_or(method).to_owned()),
        None => Step::Class(site.class.clone()),
    }
}
