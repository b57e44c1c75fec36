//! The library whose packages the random bundles hold, and the releases that change it. `library.txt` has the release
//! that the probes are compiled against: each type with its superclass and interfaces, and below it its members.

use std::sync::LazyLock;

use fastrand::Rng;

/// Each package refers only to those before it.
pub const PACKAGES: [&str; 3] = ["base", "api", "ext"];
pub const OBJECT: &str = "java/lang/Object";

pub const PUBLIC: u16 = 0x0001;
pub const PRIVATE: u16 = 0x0002;
pub const PROTECTED: u16 = 0x0004;
pub const STATIC: u16 = 0x0008;
pub const FINAL: u16 = 0x0010;
pub const INTERFACE: u16 = 0x0200;
pub const ABSTRACT: u16 = 0x0400;

pub static ORIGINAL: LazyLock<Release> = LazyLock::new(|| Release::parse(include_str!("library.txt")));

#[derive(Clone, Debug)]
pub struct Release {
    pub classes: Vec<Class>,
    /// How it differs from the original.
    pub changes: Vec<(Place, Change)>,
}

/// Every class also has a public constructor without parameters.
#[derive(Clone, Debug)]
pub struct Class {
    pub access: u16,
    pub name: &'static str,
    pub parent: &'static str,
    pub interfaces: Vec<&'static str>,
    pub members: Vec<Member>,
}

#[derive(Clone, Copy, Debug)]
pub struct Member {
    pub access: u16,
    pub name: &'static str,
    pub descriptor: &'static str,
}

/// A class, and perhaps one of its members.
pub type Place = (&'static str, Option<&'static str>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Removed,
    PackagePrivate,
    Final,
    Abstract,
    /// A class becomes an interface, or the reverse.
    OtherKind,
    NoSupertypes,
    MovedUp,
    /// A static member becomes one of the instance, or the reverse.
    OtherOwner,
    Private,
    Protected,
}

impl Change {
    const OF_CLASSES: [Self; 6] =
        [Self::Removed, Self::PackagePrivate, Self::Final, Self::Abstract, Self::OtherKind, Self::NoSupertypes];
    const OF_MEMBERS: [Self; 7] = [
        Self::Removed,
        Self::PackagePrivate,
        Self::Final,
        Self::MovedUp,
        Self::OtherOwner,
        Self::Private,
        Self::Protected,
    ];
}

impl Release {
    fn parse(text: &'static str) -> Self {
        let mut classes = Vec::<Class>::new();
        for line in text.lines() {
            match line.split_whitespace().collect::<Vec<_>>()[..] {
                [kind, name, ":", parent, ref interfaces @ ..] => {
                    let (access, interfaces) = (PUBLIC | flag(kind), interfaces.to_vec());
                    classes.push(Class { access, name, parent, interfaces, members: Vec::new() });
                }
                [ref flags @ .., name, descriptor] => {
                    let access = flags.iter().map(|it| flag(it)).sum();
                    classes.last_mut().unwrap().members.push(Member { access, name, descriptor });
                }
                _ => panic!("{line}"),
            }
        }
        Self { classes, changes: Vec::new() }
    }

    pub fn random(random: &mut Rng) -> Self {
        let mut changes = Vec::new();
        for class in &ORIGINAL.classes {
            for member in &class.members {
                let change = random.choice(Change::OF_MEMBERS).filter(|_| random.u8(..4) == 0);
                changes.extend(change.map(|it| ((class.name, Some(member.name)), it)));
            }
            let change = random.choice(Change::OF_CLASSES).filter(|_| random.u8(..10) == 0);
            changes.extend(change.map(|it| ((class.name, None), it)));
        }
        Self::with(&changes)
    }

    pub fn with(changes: &[(Place, Change)]) -> Self {
        let mut release = Self { changes: changes.to_vec(), ..ORIGINAL.clone() };
        for &((class, member), change) in changes {
            let class = release.classes.iter().position(|it| it.name == class).unwrap();
            match member {
                Some(member) => release.change_member(class, member, change),
                None => release.change_class(class, change),
            }
        }
        release
    }

    fn change_class(&mut self, index: usize, change: Change) {
        let class = &mut self.classes[index];
        match change {
            Change::Removed => drop(self.classes.remove(index)),
            Change::PackagePrivate => class.access &= !PUBLIC,
            Change::Final => class.access |= FINAL,
            Change::Abstract => class.access |= ABSTRACT,
            Change::OtherKind if class.is_interface() => class.access = PUBLIC | ABSTRACT,
            Change::OtherKind => (class.access, class.parent) = (PUBLIC | INTERFACE, OBJECT),
            Change::NoSupertypes => (class.parent, class.interfaces) = (OBJECT, Vec::new()),
            _ => panic!("{change:?} is no change of a class"),
        }
    }

    fn change_member(&mut self, index: usize, name: &str, change: Change) {
        let class = &mut self.classes[index];
        let position = class.members.iter().position(|it| it.name == name).unwrap();
        let access = &mut class.members[position].access;
        let hidden = *access & !(PUBLIC | PROTECTED);
        match change {
            Change::Removed => drop(class.members.remove(position)),
            Change::PackagePrivate => *access = hidden,
            Change::Private => *access = hidden | PRIVATE,
            Change::Protected => *access = hidden | PROTECTED,
            Change::Final => *access |= FINAL,
            Change::OtherOwner => *access ^= STATIC,
            Change::MovedUp => {
                let (member, above) = (class.members.remove(position), class.supertypes().find(|it| *it != OBJECT));
                if let Some(above) = self.classes.iter_mut().find(|it| Some(it.name) == above) {
                    above.members.retain(|it| it.name != name);
                    above.members.push(member);
                }
            }
            _ => panic!("{change:?} is no change of a member"),
        }
    }

    /// The members that the class declares, and those that it inherits.
    pub fn inherited(&self, class: &Class) -> Vec<Member> {
        let above = self.classes.iter().filter(|it| class.supertypes().any(|name| name == it.name));
        let passed_on = |it: &Class| {
            let stays = |member: &Member| it.is_interface() && member.is_method() && member.access & STATIC != 0;
            self.inherited(it).into_iter().filter(|it| !it.is_constructor() && !stays(it)).collect::<Vec<_>>()
        };
        class.members.iter().copied().chain(above.flat_map(passed_on)).collect()
    }
}

impl Class {
    pub fn is_interface(&self) -> bool {
        self.access & INTERFACE != 0
    }

    pub fn package(&self) -> &'static str {
        self.name.split_once('/').unwrap().0
    }

    fn supertypes(&self) -> impl Iterator<Item = &'static str> {
        [self.parent].into_iter().chain(self.interfaces.iter().copied())
    }
}

impl Member {
    pub fn is_method(&self) -> bool {
        self.descriptor.starts_with('(')
    }

    pub fn is_constructor(&self) -> bool {
        self.name == "<init>"
    }
}

fn flag(word: &str) -> u16 {
    match word {
        "class" => 0,
        "interface" => INTERFACE,
        "public" => PUBLIC,
        "protected" => PROTECTED,
        "static" => STATIC,
        "final" => FINAL,
        "abstract" => ABSTRACT,
        _ => panic!("{word} is no modifier"),
    }
}
