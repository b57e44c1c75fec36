//! A row of the table, and the macro that makes a field of each.

use crate::{Dialect, Tools, Version};

/// The part of a build whose version decides a behaviour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Component {
    Bndlib,
    /// maven-bundle-plugin.
    Felix,
    /// bnd-maven-plugin.
    BndPlugin,
}

/// Something that some versions do and others do not.
#[derive(Debug)]
pub struct Behaviour {
    /// The name of its field.
    pub name: &'static str,
    pub component: Component,
    /// The first version that has it.
    pub since: Version,
    /// The first version that no longer has it.
    pub until: Option<Version>,
    /// A version in between that lacks it.
    pub except: Option<Version>,
    /// What a version that has it does, as a sentence of the manual.
    pub meaning: &'static str,
    pub(crate) field: fn(&mut Dialect) -> &mut bool,
}

impl Behaviour {
    pub(crate) fn belongs_to(&self, tools: Tools) -> bool {
        let version = match self.component {
            Component::Bndlib => tools.bndlib,
            Component::Felix => tools.felix,
            Component::BndPlugin => tools.bnd_plugin,
        };
        version >= self.since && self.until.is_none_or(|until| version < until) && self.except != Some(version)
    }
}

/// A row is `field: Component(since) => "meaning";`, with `until(version)` or `except(version)` before the arrow.
macro_rules! behaviours {
    ($($name:ident: $component:ident $since:tt $(until $until:tt)? $(except $except:tt)? => $meaning:literal;)*) => {
        /// Whose output a build gives.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Dialect {
            /// The versions that it stands for. They are for messages: a rule reads the fields below.
            pub tools: crate::Tools,
            $(#[doc = $meaning] pub $name: bool,)*
        }

        impl Dialect {
            const fn without_behaviours(tools: crate::Tools) -> Self {
                Self { tools, $($name: false,)* }
            }
        }

        pub static BEHAVIOURS: &[crate::Behaviour] = &[$(crate::Behaviour {
            name: stringify!($name),
            component: crate::Component::$component,
            since: crate::Version $since,
            until: behaviours!(@optional $($until)?),
            except: behaviours!(@optional $($except)?),
            meaning: $meaning,
            field: |dialect| &mut dialect.$name,
        },)*];
    };
    (@optional) => { None };
    (@optional $version:tt) => { Some(crate::Version $version) };
}
