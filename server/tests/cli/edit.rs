//! The menu of `edit`.

use expect_test::expect;

use crate::check;

#[test]
fn the_session_of_the_manual() {
    check(expect![[r#"
        $ printf '%s\n' 1 1 5 0 1 7 0 -3 3 0 0 'a + {2}b' 10 | vcsn-char-z --alphabet=ab edit test.xml | tail -21 | head -6
        Automaton description:
          States: 0
          Initial states: 0 (W: 1)
          Final states: 0 (W: -3)
          Transitions:
            1: From 0 to 0 labeled by a+{2} b
        $ vcsn-char-z eval test.xml bab
        -12
    "#]]);
}

#[test]
fn boolean_instances_ask_for_no_weight_and_transducers_for_two_words() {
    check(expect![[r#"
        $ echo 1 2 5 0 7 1 3 0 1 ab 10 | vcsn-char-b -aab -odot edit b.xml > /dev/null; kleene aut-to-exp b.xml
        ab
        $ printf '%s\n' 1 2 5 0 7 1 3 0 1 ab '' 3 1 1 1 x 10 | vcsn-char-fmp-b -aab -Ax edit t.xml > /dev/null; kleene aut-to-exp t.xml
        (ab,1).(1,x)*
        $ printf '%s\r\n' 1 1 5 0 1 7 0 2 3 0 0 2 0#1 -3 10 | vcsn-int-fmp-z -a0,1,2 -A0,1 edit z.xml > /dev/null; kleene aut-to-exp z.xml
        ({-3} (2,0#1))* {2}
    "#]]);
}

#[test]
fn deleting_a_state_keeps_the_numbers_of_the_others() {
    check(expect![[r#"
        $ echo 2 1 3 0 2 a 4 1 6 0 5 2 8 2 7 0 11 | kleene edit a1.xml | tail -25 | head -10; ls
        Your choice [1-11]: For state: 
        Automaton description:
          States: 0, 2
          Initial states: 2
          Final states: 0
          Transitions:
            1: From 0 to 0 labeled by b
            2: From 2 to 2 labeled by a
            3: From 2 to 2 labeled by b
            4: From 0 to 2 labeled by a
    "#]]);
}

#[test]
fn a_mistake_changes_nothing_and_keeps_a_script_in_step() {
    check(expect![[r#"
        $ printf '%s\n' 1 1 5 4 1 3 0 0 c 4 1 12 7 0 x 5 0 1 7 0 2 10 | vcsn-char-z -aab edit z.xml > /dev/null
        vcsn-char-z: there is no state `4`
        vcsn-char-z: Lexer error, unrecognized characters: c
          at character 1: `c` is not in the alphabet {a, b}
        vcsn-char-z: there is no transition 1
        vcsn-char-z: `12` is not a choice from 1 to 11
        vcsn-char-z: `x` is not a weight: the weights of Z are integers
        $ kleene aut-to-exp z.xml
        {2} 1
    "#]]);
}

#[test]
fn the_end_of_the_input_leaves_the_file_and_loses_no_change() {
    check(expect![[r#"
        $ kleene cat a1.xml | tee before.xml > a.xml
        $ kleene edit a.xml > /dev/null; echo $?
        0
        $ echo 1 2 3 0 | kleene edit a.xml > /dev/null 2> message; echo $?; cmp a.xml before.xml
        2
        $ kleene data "$(sed 's/.* is in //' message)" | head -1
        States: 5
    "#]]);
}
