//! The registry of semirings. Each has a row here, and its type in `algebra/weights/`.

use std::fmt::{self, Debug, Display};

/// Hands the rows to another macro, after what is `given` for it.
macro_rules! semirings {
    ($($then:ident)::+ { $($given:tt)* }) => { $($then)::+! { { $($given)* }
        /// Booleans with or and and.
        B { elements: "0 and 1", stars: "every weight has a star", xml: ("B", "classical"), wider: None }
        /// Natural numbers.
        N { elements: "the integers from 0 up", stars: ONLY_ZERO, xml: ("N", "classical"), wider: Some(Z) }
        /// Integers.
        Z { elements: "integers", stars: ONLY_ZERO, xml: ("Z", "classical"), wider: Some(Q) }
        /// Rationals.
        Q { elements: FRACTIONS, stars: BELOW_ONE, xml: ("Q", "classical"), wider: Some(R) }
        /// Reals.
        R { elements: FRACTIONS, stars: BELOW_ONE, xml: ("R", "classical"), wider: Some(C) }
        /// Complex numbers.
        C { elements: "written like 2, 0.5i or 1-2i", stars: BELOW_ONE, xml: ("C", "classical"), wider: None }
        /// The field with two elements.
        F2 { elements: "0 and 1", stars: ONLY_ZERO, xml: ("B", "field"), wider: None }
        /// Integers and `+oo` with min and plus.
        Zmin { elements: "the integers and +oo", stars: NOT_NEGATIVE, xml: ("Z", "minPlus"), wider: Some(Rmin) }
        /// Integers and `-oo` with max and plus.
        Zmax { elements: "the integers and -oo", stars: NOT_POSITIVE, xml: ("Z", "maxPlus"), wider: Some(Rmax) }
        /// Reals and `+oo` with min and plus.
        Rmin { elements: COSTS, stars: NOT_NEGATIVE, xml: ("R", "minPlus"), wider: None }
        /// Reals and `-oo` with max and plus.
        Rmax { elements: "integers, fractions, decimals and -oo", stars: NOT_POSITIVE, xml: ("R", "maxPlus"), wider: None }
        /// Negated logarithms of probabilities.
        Log { elements: COSTS, stars: "a weight k has a star only if k > 0", xml: ("R", "log"), wider: None }
    } };
}
pub(crate) use semirings;

const FRACTIONS: &str = "integers, fractions and decimals";
const COSTS: &str = "integers, fractions, decimals and +oo";
const ONLY_ZERO: &str = "only 0 has a star";
const BELOW_ONE: &str = "a weight k has a star only if |k| < 1";
const NOT_NEGATIVE: &str = "a weight k has a star only if k ≥ 0";
const NOT_POSITIVE: &str = "a weight k has a star only if k ≤ 0";

pub(crate) struct Row {
    /// What its weights are, for a message.
    pub elements: &'static str,
    stars: &'static str,
    /// Its `set` and `operations` in FSM XML.
    pub xml: (&'static str, &'static str),
    /// The next semiring that holds it.
    wider: Option<SemiringKind>,
}

macro_rules! kinds {
    ({} $($(#[$doc:meta])* $name:ident $row:tt)*) => {
        /// A semiring chosen at run time.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum SemiringKind {
            $($(#[$doc])* $name,)*
            /// Any that is defined outside this crate. The algorithms take it, and the table of operations
            /// and the file formats refuse it.
            Custom,
        }

        impl SemiringKind {
            /// Every semiring that can be chosen at run time.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            pub(crate) fn row(self) -> Row {
                use SemiringKind::*;
                match self {
                    $($name => Row $row,)*
                    Custom => Row { elements: "its own", stars: "it has none", xml: ("", ""), wider: None },
                }
            }
        }
    };
}
semirings!(kinds {});

impl SemiringKind {
    /// The semiring of that name, in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.to_string().eq_ignore_ascii_case(name))
    }

    /// Which weights have a star, as a sentence without its full stop.
    pub fn star_rule(self) -> String {
        format!("in {self} {}", self.row().stars)
    }

    /// Itself, then each semiring that holds it, from the narrowest.
    pub fn widenings(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |kind| kind.row().wider)
    }

    /// The narrowest semiring that holds both.
    pub fn join(self, other: Self) -> Option<Self> {
        self.widenings().find(|&kind| other.widenings().any(|wider| wider == kind))
    }
}

impl Display for SemiringKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::Custom { f.write_str("this semiring") } else { Debug::fmt(self, f) }
    }
}
