//! Which module of the JDK exports a package. A table stands in for the running JDK, which may be any, Java 8 too.

use crate::package;

pub const BASE: &str = "java.base";
const TABLE: &str = include_str!("jdk.txt");

pub fn module_of(name: &str, release: u32) -> Option<&'static str> {
    let holder = TABLE.lines().filter(|line| !line.starts_with('#')).find_map(|line| {
        let mut words = line.split(' ');
        let (module, (first, last)) = (words.next()?, words.next()?.split_once("..")?);
        let releases = first.parse().ok()?..=last.parse().unwrap_or(u32::MAX);
        words.any(|word| word == name).then_some((module, releases)).filter(|(_, releases)| releases.contains(&release))
    });
    holder.map(|(module, _)| module).or_else(|| package::is_java(name).then_some(BASE))
}
