//! The system bundle: the JDK, a framework, and what the target adds to them.

use sheaf_archive::Archive;
use sheaf_container::{Member, Target};
use sheaf_osgi::{Headers, Version};
use sheaf_resolve::{PACKAGE, Resource, SYSTEM_NAME, as_system_bundle, bundle_of, environment_name, java_capabilities};

/// The packages of OSGi Core Release 8 that every framework has, below `org.osgi`.
const CORE: &str = "dto=1.1.1 framework=1.10 framework.connect=1.0 framework.dto=1.8 framework.hooks.bundle=1.1 \
    framework.hooks.resolver=1.0 framework.hooks.service=1.1 framework.hooks.weaving=1.1 framework.launch=1.2 \
    framework.namespace=1.2 framework.startlevel=1.0 framework.startlevel.dto=1.0 framework.wiring=1.2 \
    framework.wiring.dto=1.3 resource=1.0.1 resource.dto=1.0.1 service.condition=1.0 service.packageadmin=1.2.1 \
    service.resolver=1.1.1 service.startlevel=1.1.1 service.url=1.0.1 util.tracker=1.5.3";
const FACTORY: &str = "META-INF/services/org.osgi.framework.launch.FrameworkFactory";

/// The first member that is a framework, and not only the jar of its API.
pub fn framework(target: &Target) -> Option<&Member> {
    let has_factory = |file| Archive::open(file).is_ok_and(|jar| has_factory(&jar));
    let mut candidates = target.members.iter().filter(|it| it.resource.as_ref().is_some_and(Resource::is_framework));
    candidates.find(|member| member.file.as_deref().is_none_or(has_factory))
}

pub fn has_factory(jar: &Archive) -> bool {
    jar.get(FACTORY).is_some()
}

pub fn resource(target: &Target, framework: Option<&Member>, java: u32) -> Resource {
    let mut capabilities = Vec::new();
    let framework = framework.and_then(|it| it.resource.clone()).or_else(|| core().filter(|_| !target.is_whole_system));
    let own = framework.into_iter().flat_map(|it| it.capabilities);
    capabilities.extend(own.filter(|it| !target.is_whole_system || it.namespace != PACKAGE).map(as_system_bundle));
    if !target.is_whole_system {
        let jdk = environment_name(&java.to_string()).and_then(|name| java_capabilities(&name));
        capabilities.extend(jdk.into_iter().flatten().map(as_system_bundle));
    }
    capabilities.extend(target.system.iter().flat_map(|it| &it.resource).flat_map(|it| it.capabilities.clone()));
    Resource { name: SYSTEM_NAME.to_owned(), version: Version::default(), capabilities, ..Resource::default() }
}

fn core() -> Option<Resource> {
    let exports: Vec<_> = CORE.split(' ').map(|it| format!("org.osgi.{}", it.replace('=', ";version="))).collect();
    let mut headers = Headers::default();
    headers.set("Bundle-SymbolicName", "system.bundle");
    headers.set("Export-Package", exports.join(","));
    bundle_of(&headers, String::new()).ok()?
}
