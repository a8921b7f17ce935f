//! Commands that do what was evidently meant, and what `--strict` and links refuse.

use expect_test::expect;

use crate::check;

#[test]
fn needs_are_established_and_kinds_are_converted() {
    check(expect![[r#"
        $ kleene minimize a1.xml \| states -; kleene --strict minimize a1.xml
        3
        kleene: not deterministic (the state `s0` has 2 transitions labelled `a`): run `determinize` first
        $ kleene minimize 'a.b*' \| states -; kleene determinize 'a.b*' \| minimize - \| states -
        2
        3
        $ kleene -wZ determinize '{2}a' \| states -; kleene --strict determinize c1.xml
        2
        kleene: `determinize` needs Boolean weights, not weights in Z
        $ kleene determinize-partial 'a.b*' \| transitions -
        2
        $ kleene -v is-deterministic 'a.b+a.a*' \| states a1.xml
        Input is not deterministic
          the state `s0` has 2 transitions labelled `a`
        $ kleene sum a1.xml b1.xml \| is-standard -; echo $?
        0
        $ kleene cat-E b1.xml; kleene cat 'a+b' \| states -; kleene --strict cat 'a+b'
        (a+b)*.b.(a+b)*
        2
        kleene: cannot read a+b: No such file or directory (os error 2)
        $ kleene aut-to-exp a1.xml | kleene minimize - \| states -
        3
        $ kleene -v is-finite '[ab]^3 - a*'; kleene states ab
        Input accepts finitely many words
        kleene: cannot read ab: No such file or directory (os error 2)
        $ kleene states 'my(1).rat'; kleene expand notes.txt; kleene -a letters expand a.txt
        kleene: cannot read my(1).rat: No such file or directory (os error 2)
        kleene: cannot read notes.txt: No such file or directory (os error 2)
        atxt
        $ vcsn-char-b -aab cat-E 'a&b'; vcsn-char-b --notation regex -aab cat-E a
        vcsn-char-b: Lexer error, unrecognized characters: &b
          at character 2: `&` is not in the alphabet {a, b}
        vcsn-char-b: this program has only the notation `taf-kit`; `kleene` has the others
    "#]]);
}

#[test]
fn the_alphabet_is_the_letters_that_are_used() {
    check(expect![[r#"
        $ kleene expand '(a+b)^2'; kleene eval 'a*' b; kleene --strict expand a
        aa+ab+ba+bb
        0
        kleene: alphabet should be explicitly defined using --alphabet
        $ kleene -v are-equivalent a1.xml '[a-c]*.ab.[ab]*'
        Automata are equivalent
        $ kleene -v is-included '~(b*)' b1.xml; kleene states '~a'
        The first is not included in the second
          `a` is in the first and not in the second
        kleene: Cannot parse ~a
          at character 1: `~` is taken over the alphabet, and none is declared; give it with `-a`
        $ kleene states '(0+1)*01'; kleene -a01 states '(0+1)*01'
        kleene: Cannot parse (0+1)*01
          at character 7: `01` looks like a word: with no `alphabet`, `0` is the empty set and `1` is the empty word; give the letters with `-a`, as in `-a 01`
        3
        $ kleene states 'ab*'; kleene -aab cat-E 'ab*'
        kleene: warning: `ab*` is read `(ab)*`, not `a.b*`: the star applies to the whole word
        2
        ab*
        $ kleene evaluation '((a,x)+(b,yy))*' 'a.b*' \| aut-to-exp -
        x.(y.y)*
        $ kleene -a 'symbols open, close' enumerate '(open close)*' 4
        1
        open close
        open close open close
    "#]]);
}

#[test]
fn weights_widen() {
    check(expect![[r#"
        $ kleene cat c1.xml > z.xml; kleene -wQ cat c1.xml > q.xml
        $ kleene -wQ left-mult z.xml 1/2 \| eval - 11; kleene --strict -wQ cat z.xml
        3/2
        kleene: z.xml has weights in Z, not Q
        $ kleene product z.xml q.xml \| left-mult - 1/2 \| eval - 11; kleene -wZ product z.xml q.xml
        9/2
        kleene: q.xml has weights in Q, not Z
        $ kleene cat z.xml \| -wQ reduce - \| states -; kleene cat q.xml \| -wZ states -
        2
        kleene: `states` is given `-w Z`, but the result of the stage before has weights in Q
          `-w` only widens weights, as from Z to Q, and not with `--strict`: give it in the stage that reads or builds the operand
        $ kleene -wZmin cat '{2}a*' \| -wRmin left-mult - 0.5 \| eval - a
        2.5
    "#]]);
}

#[test]
fn items_of_rat_files_are_operands() {
    check(expect![[r#"
        $ mkdir in; kleene cat a1.xml > in/a.xml; printf 'import A from "a.xml"\nlet B = $A & b*.a.b\nlet C = b*\n' > in/f.rat
        $ kleene shortest in/f.rat#B; kleene cat-E in/f.rat; kleene states in/f.rat#D
        ab
        b*
        kleene: in/f.rat holds nothing named `D`
        $ kleene -o rat minimize in/f.rat#A | tee m.rat; kleene check m.rat; kleene states - < m.rat
        weights B
        alphabet ab

        automaton A
          initial s0
          s0 -> s1 : a
          s0 -> s0 : b
          s1 -> s1 : a
          s1 -> s2 : b
          s2 -> s2 : a
          s2 -> s2 : b
          final s2
        Checked 1 file: 0 errors, 0 warnings.
        3
        $ kleene -o rat expand 'a.(b+c)'; echo 'a+b' > bare.rat; kleene transitions bare.rat
        weights B
        alphabet abc

        let A = ab+ac
        2
        $ echo 'let A = (a' > bad.rat; kleene states bad.rat; echo 11 | kleene edit m.rat
        kleene: bad.rat:1:9: this `(` is not closed: expected `)`
        kleene: `edit` does not change a .rat file: its automata are edited as text
    "#]]);
}

#[test]
fn notations_are_read_and_written() {
    check(expect![[r#"
        $ kleene --notation textbook minimize '(0 ∪ 1)*1 ∪ ε' \| aut-to-exp -
        (1+00*1)*
        $ kleene --notation regex -v are-equivalent '(ab)+' 'a(ba)*b'; kleene --notation regex -wZ cat-E 'a|a'
        Automata are equivalent
        kleene: the notation `regex` needs Boolean weights, not Z
        $ kleene --notation regex divkbaseb 3 2 \| aut-to-exp - | tee three; printf '%s\n' 11 100 110 111 1001 | grep -Exf three
        (0|1(01*0)*1)*
        11
        110
        1001
        $ kleene --notation regex difference '[][a^\\-]+\s?.' '.*a' \| minimize - \| aut-to-exp - > odd
        $ printf '%s\n' '[]^\- x' 'aa' 'a b' 'b b' '\\' 'a  a' | grep -Exf odd
        []^\- x
        a b
        \\
    "#]]);
}
