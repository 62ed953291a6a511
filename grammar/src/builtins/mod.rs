//! The language's own words, each declared once with its help: keywords, functions, properties, constructions and
//! the phrases of conditions.
//!
//! The parser, completion and hover all read these tables, and a test holds the editors' grammars to them.

/// Declares an enum with a row of data for each variant. A variant's documentation is its spelling and its help.
macro_rules! table {
    (
        $(#[$meta:meta])*
        $name:ident: $data:ty {
            $($variant:ident $spelling:literal $help:literal $value:expr,)*
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("`", $spelling, "`: ", $help, ".")] $variant,)*
        }

        impl $name {
            /// Every one, in the order that lists for users have.
            pub const ALL: &[$name] = &[$($name::$variant,)*];

            /// The one that is spelled exactly so.
            pub fn named(spelling: &str) -> Option<$name> {
                match spelling {
                    $($spelling => Some($name::$variant),)*
                    _ => None,
                }
            }

            /// Its spelling.
            pub fn as_str(self) -> &'static str {
                match self {
                    $($name::$variant => $spelling,)*
                }
            }

            /// What it means, as a phrase with no full stop.
            pub fn help(self) -> &'static str {
                match self {
                    $($name::$variant => $help,)*
                }
            }

            fn data(self) -> $data {
                match self {
                    $($name::$variant => $value,)*
                }
            }
        }
    };
}

mod constructions;
mod functions;
mod keywords;
mod phrases;
mod properties;

pub use constructions::Construction;
pub use functions::Function;
pub use keywords::Keyword;
pub use phrases::{Phrase, PhraseKind};
pub use properties::Property;
