//! What a semiring states of itself. Algorithms ask for these, and never for its name.

/// Which weights have a star. It decides which automata are valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stars {
    /// Nothing is stated, so an automaton with a spontaneous circuit is refused.
    Unstated,
    /// Every weight.
    All,
    /// Zero alone.
    OnlyZero,
    /// In an ordered semiring, those k with k + 1 = 1.
    AtMostOne,
    /// In a numeric or logarithmic semiring, those that stand for a number of modulus below 1.
    ModulusBelowOne,
}

/// The laws that hold in a semiring. A law that is not stated only costs algorithms; a false one gives wrong answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Properties {
    /// Its weights are 0 and 1, and 1 + 1 = 1.
    pub is_boolean: bool,
    /// a + a = a.
    pub is_idempotent: bool,
    /// a + b is a or b: the sum picks the better of two weights.
    pub is_ordered: bool,
    /// A sum or a product of weights that are not zero is not zero.
    pub is_positive: bool,
    /// Every weight has a [`checked_neg`](super::Semiring::checked_neg).
    pub is_ring: bool,
    /// It is a ring, and [`checked_div`](super::Semiring::checked_div) takes any divisor but zero.
    pub is_field: bool,
    /// Unless a + b is zero, [`checked_div`](super::Semiring::checked_div) divides a by it.
    pub is_divisible: bool,
    /// Its sum and product are those of the numbers that [`to_number`](super::Semiring::to_number) gives.
    pub is_numeric: bool,
    /// Its product adds the numbers that [`to_number`](super::Semiring::to_number) gives, and every weight but
    /// zero has an inverse.
    pub is_additive: bool,
    /// It is additive, and its sum is that of the numbers e^-k.
    pub is_logarithmic: bool,
    /// Nothing is rounded.
    pub is_exact: bool,
    /// Which weights have a star.
    pub stars: Stars,
}

impl Properties {
    /// Exact arithmetic, and no other law.
    pub const EXACT: Self = Self {
        is_boolean: false,
        is_idempotent: false,
        is_ordered: false,
        is_positive: false,
        is_ring: false,
        is_field: false,
        is_divisible: false,
        is_numeric: false,
        is_additive: false,
        is_logarithmic: false,
        is_exact: true,
        stars: Stars::Unstated,
    };

    pub(super) const BOOLEAN: Self =
        Self { is_boolean: true, ..Self::EXACT.ordered().positive().divisible().with_stars(Stars::All) };

    /// States [`is_idempotent`](Self::is_idempotent).
    pub const fn idempotent(self) -> Self {
        Self { is_idempotent: true, ..self }
    }

    /// States [`is_ordered`](Self::is_ordered), which implies idempotence.
    pub const fn ordered(self) -> Self {
        Self { is_ordered: true, ..self.idempotent() }
    }

    /// States [`is_positive`](Self::is_positive).
    pub const fn positive(self) -> Self {
        Self { is_positive: true, ..self }
    }

    /// States [`is_ring`](Self::is_ring).
    pub const fn ring(self) -> Self {
        Self { is_ring: true, ..self }
    }

    /// States [`is_field`](Self::is_field), and what it implies.
    pub const fn field(self) -> Self {
        Self { is_field: true, ..self.ring().divisible() }
    }

    /// States [`is_divisible`](Self::is_divisible).
    pub const fn divisible(self) -> Self {
        Self { is_divisible: true, ..self }
    }

    /// States [`is_numeric`](Self::is_numeric).
    pub const fn numeric(self) -> Self {
        Self { is_numeric: true, ..self }
    }

    /// States [`is_additive`](Self::is_additive).
    pub const fn additive(self) -> Self {
        Self { is_additive: true, ..self }
    }

    /// States [`is_logarithmic`](Self::is_logarithmic), and what it implies.
    pub const fn logarithmic(self) -> Self {
        Self { is_logarithmic: true, ..self.additive().positive() }
    }

    /// Withdraws [`is_exact`](Self::is_exact).
    pub const fn rounded(self) -> Self {
        Self { is_exact: false, ..self }
    }

    /// States which weights have a star.
    pub const fn with_stars(self, stars: Stars) -> Self {
        Self { stars, ..self }
    }

    /// Whether its weights are real or complex numbers in floating point.
    pub(crate) const fn is_floating(self) -> bool {
        self.is_numeric && !self.is_exact
    }

    /// Whether its weights are costs, of which the sum picks the better.
    pub(crate) const fn is_tropical(self) -> bool {
        self.is_ordered && self.is_additive
    }

    /// Whether its weights are integers, which have greatest common divisors but no inverses.
    pub(crate) const fn is_integral(self) -> bool {
        self.is_numeric && self.is_exact && !self.is_field
    }

    /// Whether proportional vectors have one normal form.
    pub(crate) const fn has_normal_vectors(self) -> bool {
        self.is_boolean
            || self.is_field
            || self.is_additive && self.is_positive && self.is_divisible
            || self.is_integral()
    }

    /// Whether linear algebra applies.
    pub(crate) const fn lies_in_field(self) -> bool {
        self.is_numeric || self.is_field && self.is_exact
    }

    /// Whether two weights that are not zero may have the product zero.
    pub(crate) const fn may_have_zero_divisors(self) -> bool {
        !self.is_positive && !self.lies_in_field()
    }
}
