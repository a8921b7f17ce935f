//! Commands that do what was evidently meant, and what `--strict` and links refuse.

use expect_test::expect;

use crate::check;

#[test]
fn needs_are_established_and_kinds_are_converted() {
    check(expect![[r#"
        $ kleene minimize a1.xml \| states -; kleene --strict minimize a1.xml
        $ kleene minimize 'a.b*' \| states -; kleene determinize 'a.b*' \| minimize - \| states -
        $ kleene determinize-partial 'a.b*' \| transitions -
        $ kleene -v is-deterministic 'a.b+a.a*' \| states a1.xml
        $ kleene sum a1.xml b1.xml \| is-standard -; echo $?
        $ kleene cat-E b1.xml; kleene cat 'a+b' \| states -; kleene --strict cat 'a+b'
        $ kleene aut-to-exp a1.xml | kleene minimize - \| states -
        $ kleene -v is-finite '[ab]^3 - a*'; kleene states ab
        $ kleene states 'my(1).rat'; kleene expand notes.txt; kleene -a letters expand a.txt
        $ vcsn-char-b -aab cat-E 'a&b'; vcsn-char-b --notation regex -aab cat-E a
    "#]]);
}

#[test]
fn the_alphabet_is_the_letters_that_are_used() {
    check(expect![[r#"
        $ kleene expand '(a+b)^2'; kleene eval 'a*' b; kleene --strict expand a
        $ kleene -v are-equivalent a1.xml '[a-c]*.ab.[ab]*'
        $ kleene -v is-included '~(b*)' b1.xml; kleene states '~a'
        $ kleene states '(0+1)*01'; kleene -a01 states '(0+1)*01'
        $ kleene states 'ab*'; kleene -aab cat-E 'ab*'
        $ kleene evaluation '((a,x)+(b,yy))*' 'a.b*' \| aut-to-exp -
        $ kleene -a 'symbols open, close' enumerate '(open close)*' 4
    "#]]);
}

#[test]
fn weights_widen() {
    check(expect![[r#"
        $ kleene cat c1.xml > z.xml; kleene -wQ cat c1.xml > q.xml
        $ kleene -wQ left-mult z.xml 1/2 \| eval - 11; kleene --strict -wQ cat z.xml
        $ kleene product z.xml q.xml \| left-mult - 1/2 \| eval - 11; kleene -wZ product z.xml q.xml
        $ kleene cat z.xml \| -wQ reduce - \| states -; kleene cat q.xml \| -wZ states -
        $ kleene -wZmin cat '{2}a*' \| -wRmin left-mult - 0.5 \| eval - a
    "#]]);
}

#[test]
fn items_of_rat_files_are_operands() {
    check(expect![[r#"
        $ mkdir in; kleene cat a1.xml > in/a.xml; printf 'import A from "a.xml"\nlet B = $A & b*.a.b\nlet C = b*\n' > in/f.rat
        $ kleene shortest in/f.rat#B; kleene cat-E in/f.rat; kleene states in/f.rat#D
        $ kleene -o rat minimize in/f.rat#A | tee m.rat; kleene check m.rat; kleene states - < m.rat
        $ kleene -o rat expand 'a.(b+c)'; echo 'a+b' > bare.rat; kleene transitions bare.rat
        $ echo 'let A = (a' > bad.rat; kleene states bad.rat; echo 11 | kleene edit m.rat
    "#]]);
}

#[test]
fn notations_are_read_and_written() {
    check(expect![[r#"
        $ kleene --notation textbook minimize '(0 ∪ 1)*1 ∪ ε' \| aut-to-exp -
        $ kleene --notation regex -v are-equivalent '(ab)+' 'a(ba)*b'; kleene --notation regex -wZ cat-E 'a|a'
        $ kleene --notation regex divkbaseb 3 2 \| aut-to-exp - | tee three; printf '%s\n' 11 100 110 111 1001 | grep -Exf three
        $ kleene --notation regex difference '[][a^\\-]+\s?.' '.*a' \| minimize - \| aut-to-exp - > odd
        $ printf '%s\n' '[]^\- x' 'aa' 'a b' 'b b' '\\' 'a  a' | grep -Exf odd
    "#]]);
}
