//! Which module of the JDK exports a package. A table stands in for the running JDK, which may be any, Java 8 too.

/// The module that every other one requires.
pub const BASE: &str = "java.base";
const TABLE: &str = include_str!("jdk.txt");

/// The module that exports the package `name` in a release. An unlisted `java.*` belongs to [`BASE`].
pub fn module_of(name: &str, release: u32) -> Option<&'static str> {
    let holder = rows(release).find_map(|(module, mut packages)| packages.any(|it| it == name).then_some(module));
    holder.or_else(|| name.starts_with("java.").then_some(BASE))
}

/// What the modules of a release export, without the `java.*` of `java.base`.
pub fn packages(release: u32) -> impl Iterator<Item = &'static str> {
    rows(release).flat_map(|(_, packages)| packages)
}

fn rows(release: u32) -> impl Iterator<Item = (&'static str, impl Iterator<Item = &'static str>)> {
    TABLE.lines().filter(|line| !line.starts_with('#')).filter_map(move |line| {
        let mut words = line.split(' ');
        let (module, (first, last)) = (words.next()?, words.next()?.split_once("..")?);
        (first.parse().ok()?..=last.parse().unwrap_or(u32::MAX)).contains(&release).then_some((module, words))
    })
}
