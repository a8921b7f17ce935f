//! `--steps` and `--style`.

use expect_test::expect;

use super::check;

#[test]
fn each_construction_is_told() {
    check(expect![[r#"
        $ kleene --steps -a ab derived-term '(a+b)*.a'
        The derived-term automaton

        1. The expression
           The initial state is the expression itself, (a+b)*.a. The derivative of a term by a letter is
           what is left to read after that letter. It is a sum of terms, which are states too:
           - ∂(E + F) = ∂(E) + ∂(F)
           - ∂(E F) = ∂(E) F + c(E) ∂(F)
           - ∂(E*) = ∂(E) E*
           Here c(E) tells whether E holds the empty word.

        2. Derive (a+b)*.a
           - After a there remain 1 (new) and (a+b)*.a.
           - After b there remains (a+b)*.a.
           It does not hold the empty word, so it is not final.

        3. Derive 1
           All its derivatives are zero.
           It holds the empty word, so it is final.

        4. The result
           Every term that was found has been derived. The automaton has 2 states and 3 transitions.

             state      a             b
             (a+b)*.a   1, (a+b)*.a   (a+b)*.a   initial
             1                                   final
        $ kleene --steps -w Z -a ab derived-term '({2}a+b)*.{3}a'
        The derived-term automaton

        1. The expression
           The initial state is the expression itself, ({2} a+b)*.{3} a. The derivative of a term by a
           letter is what is left to read after that letter. It is a sum of terms, which are states too:
           - ∂(E + F) = ∂(E) + ∂(F)
           - ∂(E F) = ∂(E) F + c(E) ∂(F)
           - ∂(E*) = c(E)* ∂(E) E*
           The constant term c(E) is the weight of the empty word in E.

        2. Derive ({2} a+b)*.{3} a
           - After a there remain 1 (new) with the weight 3 and ({2} a+b)*.{3} a with the weight 2.
           - After b there remains ({2} a+b)*.{3} a.
           Its constant term is zero, so it is not final.

        3. Derive 1
           All its derivatives are zero.
           Its constant term, 1, is its final weight.

        4. The result
           Every term that was found has been derived. The automaton has 2 states and 3 transitions.

             state              b                  {2}a               {3}a
             ({2} a+b)*.{3} a   ({2} a+b)*.{3} a   ({2} a+b)*.{3} a   1      initial
             1                                                               final
        $ kleene --steps product b1.xml b1.xml -w Z
        The product of two automata

        1. The first automaton
           The product runs two automata side by side on one word. Its states are pairs: a state of this
           one, then a state of the second.

             state   a    b
             s0      s0   s0, s1   initial
             s1      s1   s1       final

        2. The second automaton
           A pair reads a letter if both its states do, and is final if both are. Weights are
           multiplied.

             state   a    b
             s0      s0   s0, s1   initial
             s1      s1   s1       final

        3. The initial pairs
           A pair of initial states is initial: (s0,s0) with the weight 1 ⊗ 1 = 1.

        4. From (s0,s0)
           - By a, s0 goes to s0 and s0 goes to s0, so the pair goes to (s0,s0) with the weight
             1 ⊗ 1 = 1.
           - By b, s0 goes to s0 and s0 goes to s0, so the pair goes to (s0,s0) with the weight
             1 ⊗ 1 = 1.
           - By b, s0 goes to s0 and s0 goes to s1, so the pair goes to (s0,s1) with the weight
             1 ⊗ 1 = 1. That pair is new.
           - By b, s0 goes to s1 and s0 goes to s0, so the pair goes to (s1,s0) with the weight
             1 ⊗ 1 = 1. That pair is new.
           - By b, s0 goes to s1 and s0 goes to s1, so the pair goes to (s1,s1) with the weight
             1 ⊗ 1 = 1. That pair is new.

        5. From (s0,s1)
           - By a, s0 goes to s0 and s1 goes to s1, so the pair goes to (s0,s1) with the weight
             1 ⊗ 1 = 1.
           - By b, s0 goes to s0 and s1 goes to s1, so the pair goes to (s0,s1) with the weight
             1 ⊗ 1 = 1.
           - By b, s0 goes to s1 and s1 goes to s1, so the pair goes to (s1,s1) with the weight
             1 ⊗ 1 = 1.

        6. From (s1,s0)
           - By a, s1 goes to s1 and s0 goes to s0, so the pair goes to (s1,s0) with the weight
             1 ⊗ 1 = 1.
           - By b, s1 goes to s1 and s0 goes to s0, so the pair goes to (s1,s0) with the weight
             1 ⊗ 1 = 1.
           - By b, s1 goes to s1 and s0 goes to s1, so the pair goes to (s1,s1) with the weight
             1 ⊗ 1 = 1.

        7. From (s1,s1)
           - By a, s1 goes to s1 and s1 goes to s1, so the pair goes to (s1,s1) with the weight
             1 ⊗ 1 = 1.
           - By b, s1 goes to s1 and s1 goes to s1, so the pair goes to (s1,s1) with the weight
             1 ⊗ 1 = 1.
           Both its states are final, so it is final with the weight 1 ⊗ 1 = 1.

        8. The result
           Every pair that was found has its transitions. The automaton has 4 states and 13 transitions.

             state     a         b
             (s0,s0)   (s0,s0)   (s0,s0), (s0,s1), (s1,s0), (s1,s1)   initial
             (s0,s1)   (s0,s1)   (s0,s1), (s1,s1)
             (s1,s0)   (s1,s0)   (s1,s0), (s1,s1)
             (s1,s1)   (s1,s1)   (s1,s1)                              final
        $ kleene -a a thompson 'a*' \| proper - --steps --style textbook
        Removal of spontaneous transitions

        1. The spontaneous transitions
           A transition is spontaneous if it can be taken without reading a letter. The closure of a
           state is the set of the states that spontaneous transitions lead to, itself included. Each
           state takes over what the states of its closure can read, and is final if one of them is.

             state   a    ε
             s0      s1
             s1           s3, s0
             s2           s0, s3   initial
             s3                    final

        2. The closure of s1
           The closure of s1 is {s0,s1,s3}.
           Its transitions become:
           - by a to s1
           It becomes final, since its closure holds a final state.

        3. The closure of s2
           The closure of s2 is {s0,s2,s3}.
           Its transitions become:
           - by a to s1
           It becomes final, since its closure holds a final state.

        4. The result
           No transition is spontaneous. The automaton has 4 states and 3 transitions.

             state   a
             s0      s1
             s1      s1   final
             s2      s1   initial, final
             s3           final
        $ kleene --steps -a ab standard 'a.b+b.b' \| minimize - -o markdown
        # Minimization

        ## 1. The automaton to minimize

        Two states are equivalent if the same words are accepted from both. Each round parts the states that a word one letter longer tells apart. Those that stay together are merged.

        The transitions that are missing lead to a sink, `⊥`.

        | state | `a` | `b` |  |
        |---|---|---|---|
        | `s0` | `s1` | `s3` | initial |
        | `s1` | `⊥` | `s2` |  |
        | `s2` | `⊥` | `⊥` | final |
        | `s3` | `⊥` | `s4` |  |
        | `s4` | `⊥` | `⊥` | final |
        | `⊥` | `⊥` | `⊥` |  |

        ## 2. Round 0: the empty word

        The empty word is accepted from the final states, and not from the others.

        The classes are `C1 = {s0,s1,s3,⊥}` and `C2 = {s2,s4}`.

        ## 3. Round 1: words of 1 letter

        The class `{s0,s1,s3,⊥}` splits into `{s0,⊥}` and `{s1,s3}`:

        - The word `b` is accepted from `s1` and not from `s0`: `b` leads to `s2` and to `s3`, which were already apart.

        The classes are `C1 = {s0,⊥}`, `C2 = {s1,s3}` and `C3 = {s2,s4}`.

        | state | class before | class after `a` | class after `b` | new class |
        |---|---|---|---|---|
        | `s0` | `C1` | `C1` | `C1` | `C1` |
        | `s1` | `C1` | `C1` | `C2` | `C2` |
        | `s3` | `C1` | `C1` | `C2` | `C2` |
        | `⊥` | `C1` | `C1` | `C1` | `C1` |
        | `s2` | `C2` | `C1` | `C1` | `C3` |
        | `s4` | `C2` | `C1` | `C1` | `C3` |

        ## 4. Round 2: words of 2 letters

        The class `{s0,⊥}` splits into `{s0}` and `{⊥}`:

        - The word `ab` is accepted from `s0` and not from `⊥`: `a` leads to `s1` and to `⊥`, which were already apart.

        The classes are `C1 = {s0}`, `C2 = {s1,s3}`, `C3 = {s2,s4}` and `C4 = {⊥}`.

        | state | class before | class after `a` | class after `b` | new class |
        |---|---|---|---|---|
        | `s0` | `C1` | `C2` | `C2` | `C1` |
        | `⊥` | `C1` | `C1` | `C1` | `C4` |
        | `s1` | `C2` | `C1` | `C3` | `C2` |
        | `s3` | `C2` | `C1` | `C3` | `C2` |
        | `s2` | `C3` | `C1` | `C1` | `C3` |
        | `s4` | `C3` | `C1` | `C1` | `C3` |

        ## 5. Round 3: words of 3 letters

        Within each class, every letter leads all the states to one class. No class splits, so no longer word can split one.

        The classes are `C1 = {s0}`, `C2 = {s1,s3}`, `C3 = {s2,s4}` and `C4 = {⊥}`.

        | state | class before | class after `a` | class after `b` | new class |
        |---|---|---|---|---|
        | `s0` | `C1` | `C2` | `C2` | `C1` |
        | `s1` | `C2` | `C4` | `C3` | `C2` |
        | `s3` | `C2` | `C4` | `C3` | `C2` |
        | `s2` | `C3` | `C4` | `C4` | `C3` |
        | `s4` | `C3` | `C4` | `C4` | `C3` |
        | `⊥` | `C4` | `C4` | `C4` | `C4` |

        ## 6. The result

        Each class becomes a state, but for the one from which no word is accepted. The automaton has 3 states and 3 transitions.

        | state | `a` | `b` |  |
        |---|---|---|---|
        | `{s0}` | `{s1,s3}` | `{s1,s3}` | initial |
        | `{s1,s3}` |  | `{s2,s4}` |  |
        | `{s2,s4}` |  |  | final |
    "#]]);
}

#[test]
fn options_that_do_not_fit_are_refused() {
    check(expect![[r#"
        $ kleene --steps trim a1.xml
        kleene: `trim` has no steps.
          These have: proper, derived-term, aut-to-exp, aut-to-exp-DM, aut-to-exp-SO, eliminate, product, determinize, determinize-partial, minimize, minimize-moore, intersection.
        $ kleene --steps determinize a1.xml -o svg
        kleene: steps are written as text, or with `-o markdown` or `-o latex`, and not as `svg`
        $ kleene determinize a1.xml -o latex
        kleene: `-o latex` needs `--steps`
        $ kleene --steps --strict minimize a1.xml
        kleene: not deterministic (the state `s0` has 2 transitions labelled `a`): run `determinize` first
        $ kleene --steps --max-output 2k determinize a1.xml
        kleene: stopped at the limit of 2000 bytes of output; --max-output sets it
    "#]]);
}

#[test]
fn the_style_follows_the_notation_unless_it_is_given() {
    check(expect![[r#"
        $ kleene --notation textbook standard 'a' -o dot | grep -c doublecircle
        1
        $ kleene --notation textbook standard 'a' -o dot --style vaucanson | grep -c F1
        2
        $ kleene --style textbook cat a1.xml -o svg | grep -c 'class="ring"'
        1
        $ kleene cat a1.xml -o jflap > a1.jff
        $ kleene determinize a1.jff -o svg | grep -c 'class="ring"'
        2
    "#]]);
}
