use kleene::weights::SemiringKind::{self, B, C, F2, N, Q, R, Z, Zmax, Zmin};
use kleene::weights::{self, Semiring, WeightError};

use crate::support::{are_close, random};

#[test]
fn weights_are_read_and_printed() {
    let cases: &[(SemiringKind, &str, &str)] = &[
        (Q, "0.5", "1/2"),
        (Q, "1/-2", "-1/2"),
        (Q, " 4 / 2 ", "2"),
        (Q, "1e-2", "1/100"),
        (
            Z,
            "-123456789012345678901234567890123456789012345",
            "-123456789012345678901234567890123456789012345",
        ),
        (R, "1/4", "0.25"),
        (R, "-0", "0"),
        (R, "1e300", "1e300"),
        (C, "1 - 2i", "1-2i"),
        (C, "-i", "-i"),
        (C, "1e-9+1e-9i", "1e-9+1e-9i"),
        (C, "(0,2.5)", "2.5i"),
        (Zmin, "+oo", "+oo"),
        (Zmax, "-oo", "-oo"),
    ];
    for &(semiring, text, printed) in cases {
        assert_eq!(semiring.normalize(text).as_deref(), Ok(printed), "{text} in {semiring}");
    }
}

#[test]
fn texts_outside_the_semiring_are_refused() {
    let cases = [
        (Z, "0.5"),
        (Z, "1/2"),
        (B, "2"),
        (F2, "2"),
        (N, "-1"),
        (Zmin, "-oo"),
        (Zmax, "+oo"),
        (R, "nan"),
        (R, "inf"),
    ];
    for (semiring, text) in
        cases.into_iter().chain([(Q, ""), (Q, "1_0"), (Q, "1,5"), (C, "1+"), (C, "+"), (Z, "--1")])
    {
        assert_eq!(semiring.normalize(text), Err(WeightError::NotIn(semiring)), "{text} in {semiring}");
    }
    assert_eq!(Q.normalize("1/0"), Err(WeightError::DivisionByZero));
    assert_eq!(Q.normalize("1e999999999"), Err(WeightError::TooManyDigits));
    assert_eq!(R.normalize("1e-400"), Err(WeightError::OutOfRange));
}

#[test]
fn stars_exist_where_the_sum_of_powers_does() {
    fn star<W: Semiring>(text: &str) -> String {
        W::parse(text).unwrap().star().map_or("none".to_owned(), |star| star.to_string())
    }
    assert_eq!(["0", "1"].map(star::<weights::B>), ["1", "1"]);
    assert_eq!(["0", "1"].map(star::<weights::F2>), ["1", "none"]);
    assert_eq!(["0", "1"].map(star::<weights::N>), ["1", "none"]);
    assert_eq!(["0", "1", "-1"].map(star::<weights::Z>), ["1", "none", "none"]);
    assert_eq!(["1/2", "-1/2", "-1", "2"].map(star::<weights::Q>), ["2", "2/3", "none", "none"]);
    assert_eq!(["0.5", "-1"].map(star::<weights::R>), ["2", "none"]);
    assert_eq!(["0.5+0.5i", "i"].map(star::<weights::C>), ["1+i", "none"]);
    assert_eq!(["+oo", "0", "3", "-1"].map(star::<weights::Zmin>), ["0", "0", "0", "none"]);
    assert_eq!(["-oo", "0", "3", "-1"].map(star::<weights::Zmax>), ["0", "0", "none", "0"]);
}

#[test]
fn rounding_decides_neither_zero_nor_the_star() {
    let sum = |texts: &[&str]| {
        texts.iter().fold(weights::R::zero(), |sum, text| sum.add(&weights::R::parse(text).unwrap()))
    };
    assert!(sum(&["0.1", "0.2", "-0.3"]).is_zero());
    assert_eq!(sum(&["0.1"; 10]).star(), None);
}

#[test]
fn the_semiring_laws_hold() {
    fn check<W: Semiring>() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..100 {
            let [a, b, c] = [(); 3].map(|()| random::weight::<W>(&mut rng).add(&random::weight(&mut rng)));
            assert!(are_close(&a.mul(&b.add(&c)), &a.mul(&b).add(&a.mul(&c))));
            assert_eq!(
                (a.add(&W::zero()), a.mul(&W::one()), a.mul(&W::zero())),
                (a.clone(), a.clone(), W::zero())
            );
            assert!(a.star().is_none_or(|star| are_close(&star, &W::one().add(&a.mul(&star)))));
            assert_eq!(W::parse(&a.to_string()), Ok(a));
        }
    }
    crate::for_each_semiring!(check);
}
