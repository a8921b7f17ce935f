//! The commands on costs, languages and functions, as a user types them.

use expect_test::expect;

use crate::check;

#[test]
fn each_gives_its_answer_or_its_witness() {
    check(expect![[r#"
        $ kleene -wRmin -aab standard '({0.1}a)*.{0.2}b' \| push-weights - \| lightest - 3
        $ kleene -wZmin -aabc standard '({1}a)*.b+({2}a)*.c' > t.xml; kleene determinize t.xml; kleene -v has-twins-property t.xml
        $ kleene -wZmin -aa standard '({-1}a)*' \| lightest - 1
        $ kleene count a1.xml 3; kleene difference b1.xml a1.xml \| enumerate - 2
        $ kleene left-quotient a1.xml b1.xml \| shortest -; kleene right-quotient a1.xml b1.xml \| shortest -
        $ kleene -v is-finite a1.xml; kleene -v is-universal a1.xml; kleene -v is-star-free evena.xml
        $ kleene determinize a1.xml \| -v is-minimal -; kleene -v is-functional t1.xml
        $ kleene -v is-synchronizing evena.xml; kleene determinize a1.xml \| synchronizing-word -
    "#]]);
}
