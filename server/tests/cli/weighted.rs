//! The commands on costs, languages and functions, as a user types them.

use expect_test::expect;

use crate::check;

#[test]
fn each_gives_its_answer_or_its_witness() {
    check(expect![[r#"
        $ kleene -wRmin -aab standard '({0.1}a)*.{0.2}b' \| push-weights - \| lightest - 3
        b	0.2
        ab	0.3
        aab	0.4
        $ kleene -wZmin -aabc standard '({1}a)*.b+({2}a)*.c' > t.xml; kleene determinize t.xml; kleene -v has-twins-property t.xml
        kleene: determinization cannot end, since the states `s1` and `s3` are not twins: `a` leads to both, and their loops on `a` weigh 1 and 2
        Input does not have the twins property
          the states `s1` and `s3` are not twins: `a` leads to both, and their loops on `a` weigh 1 and 2
        $ kleene -wZmin -aa standard '({-1}a)*' \| lightest - 1
        kleene: there is no lightest word: the negative circuit `s1` → `s1` weighs -1, so each turn gives a better path
        $ kleene count a1.xml 3; kleene difference b1.xml a1.xml \| enumerate - 2
        4
        b
        ba
        bb
        $ kleene left-quotient a1.xml b1.xml \| shortest -; kleene right-quotient a1.xml b1.xml \| shortest -
        1
        1
        $ kleene -v is-finite a1.xml; kleene -v is-universal a1.xml; kleene -v is-star-free evena.xml
        Input accepts infinitely many words
          in `aab`, the factor `a` can be repeated any number of times
        Input does not accept every word
          the empty word is not accepted
        Input is not star-free
          `a` generates a group in the syntactic monoid: it moves 2 states of the minimal automaton in a cycle
        $ kleene determinize a1.xml \| -v is-minimal -; kleene -v is-functional t1.xml
        Input is not minimal
          the states `s2` and `s3` merge: they accept the same words
        Input is not functional
          `a` has two outputs, `y` and the empty word
        $ kleene -v is-synchronizing evena.xml; kleene determinize a1.xml \| synchronizing-word -
        Input is not synchronizing
          no word leads the states `s0` and `s1` to the same state
        ab
    "#]]);
}
