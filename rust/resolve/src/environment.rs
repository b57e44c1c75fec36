//! What a Java release gives every bundle. Tables stand in for the JDK, which need not be the one that builds.

use std::ops::RangeInclusive;

use sheaf_osgi::{Clause, Params};

use crate::manifest::export;
use crate::resource::Capability;

const PACKAGES: &str = include_str!("java.txt");
/// The starts of the names that Java 9 has, and that are no part of the Java SE before it.
const NOT_IN_JAVA_8: [&str; 7] = [
    "com.sun.",
    "jdk.",
    "netscape.",
    "java.awt.desktop",
    "javax.imageio.plugins.tiff",
    "javax.smartcardio",
    "javax.xml.catalog",
];
const LAST_RELEASE: u32 = 200;

/// The value of `-runee` for a release as the compiler takes it, such as `1.8` or `17`.
pub fn environment_name(release: &str) -> Option<String> {
    let release = number(release)?;
    Some(format!("{}-{}", if release < 6 { "J2SE" } else { "JavaSE" }, version(release)))
}

/// `None` if that is no name such as `JavaSE-17`.
pub fn release(name: &str) -> Option<u32> {
    let (family, release) = name.trim().rsplit_once('-')?;
    number(release).filter(|_| ["JavaSE", "J2SE", "JRE"].contains(&family) || family.starts_with("JavaSE/compact"))
}

/// Who lists the execution environments that a release includes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lister {
    Framework,
    /// It knows no version before Java 1.1, no Java SE before 1.2, and no compact profile after 1.8.
    Bnd,
}

/// What a framework provides on that release.
pub fn capabilities(name: &str) -> Option<Vec<Capability>> {
    listed_by(Lister::Framework, name)
}

/// What bnd's resolver takes that release to provide.
pub fn for_resolving(name: &str) -> Option<Vec<Capability>> {
    listed_by(Lister::Bnd, name)
}

fn listed_by(lister: Lister, name: &str) -> Option<Vec<Capability>> {
    let release = release(name)?;
    let environment = |name: &str, versions: &str| {
        Capability::new("osgi.ee", &Params::default().with("osgi.ee", name).with("version:List<Version>", versions))
    };
    let versions = |releases: RangeInclusive<u32>| releases.map(version).collect::<Vec<_>>().join(",");
    let (java_se, jre, compact) =
        if lister == Lister::Bnd { (2..=release, 1..=1, 8..=8) } else { (0..=release, 0..=1, 8..=release) };
    let mut all = vec![
        environment("JavaSE", &versions(java_se)),
        environment("OSGi/Minimum", "1.0,1.1,1.2"),
        environment("JRE", &versions(jre)),
    ];
    let compact = versions(compact);
    all.extend(
        (1..=3).filter(|_| release >= 8).map(|profile| environment(&format!("JavaSE/compact{profile}"), &compact)),
    );
    let of_modules = sheaf_jdk::packages(release.max(9));
    let of_modules =
        of_modules.filter(|name| release > 8 || !NOT_IN_JAVA_8.iter().any(|start| name.starts_with(start)));
    all.extend(of_modules.chain(further_packages(release)).map(|name| export(&Clause::bare(name))));
    Some(all)
}

fn further_packages(release: u32) -> impl Iterator<Item = &'static str> {
    let row = move |line: &'static str| {
        let (releases, names) = line.split_once(' ')?;
        let (first, last) = releases.split_once("..")?;
        (first.parse().ok()?..=last.parse().unwrap_or(u32::MAX)).contains(&release).then(|| names.split(' '))
    };
    PACKAGES.lines().filter_map(row).flatten()
}

fn number(release: &str) -> Option<u32> {
    let release = release.trim();
    release.strip_prefix("1.").unwrap_or(release).parse().ok().filter(|it| *it <= LAST_RELEASE)
}

fn version(release: u32) -> String {
    if release < 9 { format!("1.{release}") } else { release.to_string() }
}
