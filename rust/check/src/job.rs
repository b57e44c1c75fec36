//! One check, from the jar to the report.

use std::path::Path;

use sheaf_container::Target;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_platform::Platform;

use crate::advice::Advisor;
use crate::deployment::Deployment;
use crate::jdk::Jdk;
use crate::loaders::Loaders;
use crate::oldest::Oldest;
use crate::space::ClassSpace;
use crate::subject::Subject;
use crate::{Report, entry_points, linker, system, unmet};

pub struct Job<'a> {
    pub bundle: &'a Path,
    /// What the bundle was compiled against, as far as that is known. Remedies name their versions.
    pub dependencies: &'a Target,
    /// The target, if it is another than those.
    pub against: Option<&'a Target>,
    /// The Java release to run on, unless the target names one.
    pub java: u32,
    /// Whether to link against the oldest release that each import admits, too.
    pub oldest: bool,
}

/// An error is why there is no verdict. `out` gets what was passed over.
pub fn check(job: &Job<'_>, platform: &dyn Platform, out: &mut Diagnostics) -> Result<Report, Diagnostic> {
    let target = job.against.unwrap_or(job.dependencies);
    let java = target.java.unwrap_or(job.java);
    let subject = match Subject::open(job.bundle, java, platform.audience(), out)? {
        Ok(subject) => subject,
        Err(refusal) => return Ok(Report::of_refusal(refusal, java)),
    };
    let (bundle, version) = (subject.resource.name.clone(), subject.resource.version.to_string());
    if subject.resource.is_framework() && system::has_factory(&subject.content.jar) {
        out.push(Diagnostic::info(Code::NotLinked, format!("{bundle} is a framework, which runs from the class path")));
        return Ok(Report { bundle, version, ..Report::new(java) });
    }
    let deployment = Deployment::new(&subject, target, java);
    let wiring = deployment.installation.wire()?;
    let (dependencies, is_named) = (&job.dependencies.members, job.against.is_some());
    let advisor =
        Advisor { subject: &subject, deployment: &deployment, dependencies, is_named, audience: platform.audience() };
    let mut findings = unmet::findings(&wiring, &advisor);
    let jdk = Jdk::new(platform, java);
    let space = ClassSpace::new(Loaders::new(&deployment, &wiring), &subject, &jdk);
    let linked = linker::link(&subject, &space);
    findings.extend(entry_points::findings(&subject, &space, &advisor));
    let known = linked.faults.iter().map(|(_, site)| site.clone()).collect();
    findings.extend(advisor.findings(linked.faults));
    space.finish(out)?;
    if job.oldest {
        findings.extend(Oldest { advisor: &advisor, wiring: &wiring, jdk: &jdk, known }.findings(platform, out));
    }
    Ok(Report {
        bundle,
        version,
        target_bundles: deployment.bundles(),
        classes: linked.classes,
        references: linked.references,
        findings,
        wires: wiring.wires.iter().filter_map(|(need, cap)| deployment.wire(*need, *cap)).collect(),
        ..Report::new(java)
    })
}
