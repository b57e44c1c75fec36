//! The macro that makes a field of `Dialect` and an entry of `BEHAVIOURS` from each row of the table.

/// A row is `field: Component(since) => "meaning";`, with `until(version)` or `except(version)` before the arrow.
macro_rules! behaviours {
    ($($name:ident: $component:ident $since:tt $(until $until:tt)? $(except $except:tt)? => $meaning:literal;)*) => {
        /// Whose output a build gives.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Dialect {
            /// The versions that it stands for. They are for messages: a rule reads the fields below.
            pub tools: Tools,
            $(#[doc = $meaning] pub $name: bool,)*
        }

        impl Dialect {
            const fn without_behaviours(tools: Tools) -> Self {
                Self { tools, $($name: false,)* }
            }
        }

        pub static BEHAVIOURS: &[Behaviour] = &[$(Behaviour {
            name: stringify!($name),
            component: Component::$component,
            since: Version $since,
            until: behaviours!(@optional $($until)?),
            except: behaviours!(@optional $($except)?),
            meaning: $meaning,
            field: |dialect| &mut dialect.$name,
        },)*];
    };
    (@optional) => { None };
    (@optional $version:tt) => { Some(Version $version) };
}
