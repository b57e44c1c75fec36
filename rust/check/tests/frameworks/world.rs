//! A random set of bundles, of which the last is checked.

use std::fmt;

use fastrand::Rng;

use crate::bundle::{Bundle, Content, Header, Location, OPTIONAL, Part};
use crate::library::{ORIGINAL, PACKAGES, Release};
use crate::probes::{POOL, Role};

/// The checked bundle, or its host.
pub const USER: &str = "user";
const RELEASES: usize = 3;
const PROBES: usize = 24;

pub struct World<'a> {
    /// A bundle exports release `n` of a package in version `n + 1`.
    pub releases: Vec<Release>,
    /// In the order of their installation.
    pub bundles: Vec<Bundle<'a>>,
}

impl<'a> World<'a> {
    pub fn checked(&self) -> &Bundle<'a> {
        self.bundles.last().unwrap()
    }
}

impl fmt::Display for World<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.bundles.iter().try_for_each(|it| write!(out, "{it}"))?;
        self.releases
            .iter()
            .enumerate()
            .try_for_each(|(number, it)| writeln!(out, "release {number}: {:?}", it.changes))
    }
}

pub fn random(seed: u64) -> World<'static> {
    let mut random = Rng::with_seed(seed);
    let changed = (1..RELEASES).map(|_| Release::random(&mut random));
    let releases = [ORIGINAL.clone()].into_iter().chain(changed).collect();
    let mut generator = Generator { random, bundles: Vec::new() };
    for level in 0..PACKAGES.len() {
        for _ in 0..generator.pick(&[(1, 0), (14, 1), (9, 2)]) {
            generator.provider(level);
        }
    }
    generator.checked();
    World { releases, bundles: generator.bundles }
}

/// How a bundle gets a package that it needs.
#[derive(Clone, Copy)]
enum Way {
    Import,
    OptionalImport,
    DynamicImport,
    RequireBundle,
    PrivateCopy,
    Export,
    ImportOverCopy,
    RequireOverCopy,
    Forgotten,
}

struct Generator {
    random: Rng,
    bundles: Vec<Bundle<'static>>,
}

impl Generator {
    fn one_in(&mut self, count: u8) -> bool {
        self.random.u8(..count) == 0
    }

    /// One of the choices, each as often as its weight says.
    fn pick<T: Copy>(&mut self, choices: &[(usize, T)]) -> T {
        let all: Vec<_> = choices.iter().flat_map(|(weight, it)| std::iter::repeat_n(*it, *weight)).collect();
        self.random.choice(all).unwrap()
    }

    /// Adds a bundle that exports the package of this level, or two that split it.
    fn provider(&mut self, level: usize) {
        let (release, is_split) = (self.random.usize(..RELEASES), self.one_in(10));
        for part in if is_split { vec![Part::Half(0), Part::Half(1)] } else { vec![Part::Whole] } {
            let mut bundle = Bundle::named(&format!("b{}", self.bundles.len()));
            if part == Part::Half(1) {
                let other = self.bundles.iter().rfind(|it| !it.has(Header::Host)).unwrap().name.clone();
                self.require(&mut bundle, &other);
            }
            (0..level).for_each(|lower| self.get(&mut bundle, lower));
            self.export(&mut bundle, level, release, part);
            let fragment = self.one_in(7).then(|| self.fragment(&mut bundle));
            self.bundles.extend([bundle].into_iter().chain(fragment));
        }
    }

    /// Adds the bundle with the probes, and perhaps its fragment or its host.
    fn checked(&mut self) {
        let mut bundle = Bundle::named(USER);
        (0..PACKAGES.len()).for_each(|level| self.get(&mut bundle, level));
        for package in ["javax.naming", "org.osgi.framework"] {
            if !self.one_in(8) {
                bundle.add(Header::Import, package);
            }
        }
        let mut other = self.one_in(4).then(|| self.fragment(&mut bundle));
        if let Some(other) = other.as_mut().filter(|_| self.random.bool()) {
            std::mem::swap(other, &mut bundle);
        }
        for (role, count) in [(Role::Called, PROBES), (Role::Activator, 1), (Role::Component, 1)] {
            if role == Role::Called || (!bundle.has(Header::Host) && self.one_in(2)) {
                bundle
                    .probes
                    .extend(self.random.choose_multiple(POOL.iter().filter(|it| it.source.role == role), count));
            }
        }
        if !bundle.has(Header::Host) && bundle.probes.len() == PROBES && self.one_in(4) {
            bundle.add(Header::Activator, self.pick(&[(1, "probe.Absent"), (1, "ext.Tool")]));
        }
        self.bundles.extend(other.into_iter().chain([bundle]));
    }

    fn get(&mut self, bundle: &mut Bundle<'_>, level: usize) {
        let (package, release) = (PACKAGES[level], self.random.usize(..RELEASES));
        let way = self.pick(&[
            (16, Way::Import),
            (3, Way::OptionalImport),
            (if bundle.name == USER { 4 } else { 1 }, Way::DynamicImport),
            (5, Way::RequireBundle),
            (2, Way::PrivateCopy),
            (2, Way::Export),
            (1, Way::ImportOverCopy),
            (1, Way::RequireOverCopy),
            (1, Way::Forgotten),
        ]);
        if matches!(way, Way::PrivateCopy | Way::ImportOverCopy | Way::RequireOverCopy) {
            self.hold(bundle, package, release, Part::Whole);
        }
        match way {
            Way::Import | Way::ImportOverCopy => bundle.add(Header::Import, self.ranged(package, 8)),
            Way::OptionalImport => bundle.add(Header::Import, self.ranged(package, 2) + OPTIONAL),
            Way::DynamicImport if self.one_in(3) => bundle.add(Header::Dynamic, "*"),
            Way::DynamicImport => bundle.add(Header::Dynamic, self.ranged(package, 4)),
            Way::RequireBundle | Way::RequireOverCopy => {
                let exporters = self.bundles.iter().filter(|it| it.clause(Header::Export, package).is_some());
                let hosts: Vec<_> = exporters.map(|it| it.host().to_owned()).collect();
                let host = self.random.choice(hosts).unwrap_or_else(|| "absent".to_owned());
                self.require(bundle, &host);
            }
            Way::Export => self.export(bundle, level, release, Part::Whole),
            Way::PrivateCopy | Way::Forgotten => {}
        }
    }

    /// The package, and once in `rarity` times a range.
    fn ranged(&mut self, package: &str, rarity: u8) -> String {
        let range = self.random.choice(["[1,2)", "[1,3)", "2", "3"]).filter(|_| self.one_in(rarity));
        range.map_or(package.to_owned(), |range| format!("{package};version=\"{range}\""))
    }

    fn require(&mut self, bundle: &mut Bundle<'_>, name: &str) {
        if bundle.clause(Header::Require, name).is_none() {
            let directive = self.pick(&[(4, ""), (4, ";visibility:=reexport"), (1, OPTIONAL)]);
            bundle.add(Header::Require, format!("{name}{directive}"));
        }
    }

    fn export(&mut self, bundle: &mut Bundle<'_>, level: usize, release: usize, part: Part) {
        let package = PACKAGES[level];
        self.hold(bundle, package, release, part);
        let uses = (level > 0 && self.one_in(2)).then(|| format!(";uses:=\"{}\"", PACKAGES[..level].join(",")));
        let filter = self.pick(&[(22, ""), (1, ";exclude:=\"Fa*,Tool\""), (1, ";include:=\"S*,Root,Port,Value\"")]);
        bundle.add(Header::Export, format!("{package};version={}{}{filter}", release + 1, uses.unwrap_or_default()));
        if self.one_in(4) {
            bundle.add(Header::Import, self.ranged(package, 4));
        }
    }

    fn hold(&mut self, bundle: &mut Bundle<'_>, package: &'static str, release: usize, part: Part) {
        let location = self.pick(&[
            (30, Location::Root),
            (4, Location::Folder),
            (5, Location::NestedJar),
            (1, Location::Unlisted),
        ]);
        bundle.content.push(Content { package, release, part, location });
        if self.one_in(8) {
            // A second copy, which the first hides or is hidden by.
            let later = [(3, Location::Versioned(11)), (1, Location::Versioned(99)), (1, Location::NestedJar)];
            bundle.content.push(Content {
                package,
                release: (release + 1) % RELEASES,
                part,
                location: self.pick(&later),
            });
            if !bundle.has(Header::MultiRelease) && !self.one_in(4) {
                bundle.add(Header::MultiRelease, "true");
            }
        }
    }

    /// Moves some of the host's clauses and classes to a new fragment.
    fn fragment(&mut self, host: &mut Bundle<'_>) -> Bundle<'static> {
        let mut fragment = Bundle::named(&format!("{}.part", host.name));
        fragment.add(Header::Host, &host.name);
        fragment.clauses.extend(host.clauses.extract_if(.., |_| self.random.bool()));
        fragment.content.extend(host.content.extract_if(.., |_| self.random.bool()));
        fragment
    }
}
