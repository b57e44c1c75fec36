//! The packages that one class needs, each with the first reference that shows it.

use std::ops::Range;

use crate::pool::{dotted_in, text};
use crate::{Reference, ReferenceKind, Site, package_of};

/// All names lie in one string, because a large bundle has tens of thousands.
#[derive(Clone, Debug, Default)]
pub struct Uses {
    names: Box<str>,
    rows: Box<[Row]>,
}

/// In `names`, the target is followed by the member's name.
#[derive(Clone, Debug)]
struct Row {
    start: u32,
    package_end: u32,
    target_end: u32,
    member_end: u32,
    /// Whether the member is a method, if there is one.
    is_method: Option<bool>,
    kind: ReferenceKind,
    is_api: bool,
}

/// A package that a class needs.
#[derive(Clone, Copy, Debug)]
pub struct PackageUse<'a> {
    /// Dotted; the default package is `.`.
    pub package: &'a str,
    /// Whether a public class shows the package to its users. If so, its reference is a place where it does.
    pub is_api: bool,
}

/// A reference as it stands in the file.
#[derive(Clone, Copy)]
pub(crate) struct Found<'a> {
    /// With slashes or dots.
    pub target: &'a [u8],
    /// The field or method that has it, and whether that is a method.
    pub member: Option<(&'a [u8], bool)>,
    pub kind: ReferenceKind,
    pub is_api: bool,
}

impl Uses {
    /// A package may be spelled in two ways, as in `Class.forName`. Then the first counts.
    pub(crate) fn new(found: &[Found<'_>], own_package: &str) -> Self {
        let bytes = found.iter().map(|it| it.target.len() + it.member.map_or(0, |(name, _)| name.len())).sum();
        let (mut names, mut rows) = (String::with_capacity(bytes), Vec::<Row>::with_capacity(found.len()));
        let mut scratch = Vec::with_capacity(128);
        // The limit on a pool's text keeps every offset far below this.
        let offset = |at: usize| u32::try_from(at).unwrap_or(u32::MAX);
        for &Found { target, member, kind, is_api } in found {
            let start = names.len();
            names.push_str(&dotted_in(&mut scratch, target));
            let package = package_of(&names[start..]);
            if package == own_package || rows.iter().any(|row| row.package(&names) == package) {
                names.truncate(start);
                continue;
            }
            let package_end = offset(if package == "." { start } else { start + package.len() });
            let target_end = offset(names.len());
            names.extend(member.map(|(name, _)| text(name)));
            let (start, member_end, is_method) = (offset(start), offset(names.len()), member.map(|(_, is)| is));
            rows.push(Row { start, package_end, target_end, member_end, is_method, kind, is_api });
        }
        Self { names: names.into(), rows: rows.into() }
    }

    pub fn packages(&self) -> impl Iterator<Item = PackageUse<'_>> {
        self.rows.iter().map(|row| PackageUse { package: row.package(&self.names), is_api: row.is_api })
    }

    /// The reference that shows the package at `index`.
    pub fn reference(&self, index: usize) -> Reference {
        let row = &self.rows[index];
        let member = row.is_method.map(|is_method| (part(&self.names, row.target_end..row.member_end), is_method));
        Reference {
            site: Site::of(member),
            kind: row.kind,
            target: part(&self.names, row.start..row.target_end).into(),
        }
    }

    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        self.names.len() + size_of_val(&*self.rows)
    }
}

impl Row {
    fn package<'a>(&self, names: &'a str) -> &'a str {
        if self.package_end == self.start { "." } else { part(names, self.start..self.package_end) }
    }
}

fn part(names: &str, range: Range<u32>) -> &str {
    &names[range.start as usize..range.end as usize]
}
