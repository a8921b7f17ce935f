//! A weight as a number, whatever its semiring.

use dashu_base::Abs;
use dashu_ratio::RBig;
use num_complex::Complex64;

/// An exact fraction, or a real or complex number in floating point.
#[derive(Clone, Debug, PartialEq)]
pub struct Number(pub(super) Form);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Form {
    Exact(RBig),
    Float(Complex64),
}

impl Number {
    pub(super) fn exact(value: impl Into<RBig>) -> Self {
        Self(Form::Exact(value.into()))
    }

    #[inline]
    pub(super) fn float(value: impl Into<Complex64>) -> Self {
        Self(Form::Float(value.into()))
    }

    pub(super) fn fraction(&self) -> Option<&RBig> {
        if let Form::Exact(fraction) = &self.0 { Some(fraction) } else { None }
    }

    pub(super) fn integer(&self) -> Option<dashu_int::IBig> {
        self.fraction().filter(|fraction| fraction.is_int()).map(|fraction| fraction.numerator().clone())
    }

    #[inline]
    pub(super) fn complex(&self) -> Complex64 {
        match &self.0 {
            Form::Exact(fraction) => fraction.to_f64().value().into(),
            Form::Float(value) => *value,
        }
    }

    pub(super) fn modulus(self) -> Self {
        match self.0 {
            Form::Exact(fraction) => Self::exact(fraction.abs()),
            Form::Float(value) => Self::float(value.norm()),
        }
    }

    /// The nearest floats to its real and imaginary parts.
    #[inline]
    pub fn parts(&self) -> (f64, f64) {
        let Complex64 { re, im } = self.complex();
        (re, im)
    }

    /// The nearest float, unless it has an imaginary part.
    #[inline]
    pub fn to_f64(&self) -> Option<f64> {
        Some(self.parts()).filter(|parts| parts.1 == 0.0).map(|parts| parts.0)
    }

    /// Its value, if that is an integer of 64 bits.
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Form::Exact(_) => self.integer()?.try_into().ok(),
            Form::Float(_) => self.to_f64().filter(|x| x.fract() == 0.0 && x.abs() < 9e18).map(|x| x as i64),
        }
    }
}

impl From<i64> for Number {
    fn from(value: i64) -> Self {
        Self::exact(value)
    }
}

impl From<f64> for Number {
    fn from(value: f64) -> Self {
        Self::float(value)
    }
}
