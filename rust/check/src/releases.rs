//! The releases of a provider up to the present one, each downloaded only when it is looked at.

use std::cell::OnceCell;

use sheaf_artifact::Coordinates;
use sheaf_container::Member;
use sheaf_osgi::{Version, osgi_version};
use sheaf_platform::Platform;

use crate::advice::exported;

const PREVIEWS: [&str; 11] = ["alpha", "beta", "a", "b", "m", "milestone", "rc", "cr", "ea", "preview", "snapshot"];

pub struct Releases<'a> {
    present: &'a Coordinates,
    platform: &'a dyn Platform,
    /// Maven's versions, the lowest first. The last is the present one.
    all: Vec<(String, OnceCell<Result<Member, String>>)>,
}

impl<'a> Releases<'a> {
    pub fn of(member: &Member, present: &'a Coordinates, platform: &'a dyn Platform) -> Result<Self, String> {
        let earlier = Coordinates { version: format!("(,{})", present.version), ..present.clone() };
        let earlier = earlier.versions(false, platform)?.into_iter().filter(|it| !is_preview(it));
        let last = (present.version.clone(), OnceCell::from(Ok(member.clone())));
        Ok(Self { present, platform, all: earlier.map(|version| (version, OnceCell::new())).chain([last]).collect() })
    }

    pub fn last(&self) -> usize {
        self.all.len() - 1
    }

    /// Such as `slf4j-api 1.7.0`.
    pub fn name(&self, at: usize) -> String {
        format!("{} {}", self.present.artifact_id, self.all[at].0)
    }

    /// `None` if it cannot be had.
    pub fn get(&self, at: usize) -> Option<&Member> {
        let (version, member) = &self.all[at];
        let fetch = || {
            let file = Coordinates { version: version.clone(), ..self.present.clone() }.fetch(false, self.platform)?;
            // A release that no framework installs is as good as a plain jar.
            Ok(Member::read(&file, None).unwrap_or_default())
        };
        member.get_or_init(fetch).as_ref().ok()
    }

    pub fn export(&self, at: usize, package: &str) -> Option<Version> {
        exported(self.get(at)?, package)
    }

    /// Why releases that were looked at could not be had.
    pub fn failures(&self) -> impl Iterator<Item = &String> {
        self.all.iter().filter_map(|(_, member)| member.get()?.as_ref().err())
    }

    /// The first from `start` on that is `good`, given that the present one is, and so is each after a good one. The
    /// search first tries the release whose own version is `hint`, and the one before it.
    pub fn first(&self, start: usize, hint: Option<&Version>, good: impl Fn(usize) -> bool) -> usize {
        let reaches = |hint, text: &str| Version::parse(&osgi_version(text)).is_some_and(|it| it >= hint);
        let hint = hint.and_then(|hint| self.all.iter().position(|(it, _)| reaches(hint.clone(), it)));
        let mut guesses = hint.into_iter().flat_map(|at| [at, at.saturating_sub(1)]);
        let (mut open, mut best): (Vec<_>, _) = ((start..self.last()).collect(), self.last());
        while let Some(middle) = open.get(open.len() / 2).copied() {
            let at = guesses.find(|it| open.contains(it)).unwrap_or(middle);
            if self.get(at).is_none() {
                open.retain(|it| *it != at);
            } else if good(at) {
                best = at;
                open.retain(|it| *it < at);
            } else {
                open.retain(|it| *it > at);
            }
        }
        best
    }
}

fn is_preview(version: &str) -> bool {
    let mut words = version.split(|c: char| !c.is_ascii_alphabetic());
    words.any(|word| PREVIEWS.iter().any(|it| word.eq_ignore_ascii_case(it)))
}
