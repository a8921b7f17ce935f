//! Input and output formats.

use expect_test::expect;

use crate::check;

#[test]
fn att_text_reads_back_to_the_same_series() {
    check(expect![[r#"
        $ back() {
        >   for format in fsm fst; do
        >     kleene -w $1 -a "$2" -p SPACE=_ thompson "$3" \| union - - > before.xml
        >     kleene -o $format cat before.xml | kleene -w $1 -a "$2" -p SPACE=_ -i $format cat - > after.xml
        >     for file in before after; do kleene enumerate $file.xml 4 > $file; done
        >     test -s before && cmp before after && echo same
        >   done | xargs
        > }
        $ back B 01 '0(01)*+e'
        same same
        $ back Z ab '{-2}a.({3}ab)*'
        same same
        $ back Q 'a\ ε' '{1/3}a ε*'
        same same
        $ back C ab '{1-2i}a+b'
        same same
        $ back Zmin 'int -1,0,10' '{2}0#-1+{-3}10*'
        same same
        $ back Zmax ab '{2}a+{-3}b*'
        same same
        $ back N 'char-int (a,1)(b,-1)' '{2}(a,1)(b,-1)*'
        same same
        $ back Z 'ab -> 01' '{2}(ab,0)(1,1)*'
        same same
    "#]]);
}

#[test]
fn att_text_has_true_weights_and_symbol_tables() {
    check(expect![[r#"
        $ kleene -o fsm cat c1.xml
        0	0	0	 0
        0	0	1	 0
        0	1	1	 0
        1	1	0	 2
        1	1	1	 2
        1	 0
        $ kleene -o fst cat minab.xml
        2	0	a	1
        2	1	a
        2	0	b
        2	1	b	1
        0	0	a	1
        0	0	b
        1	1	a
        1	1	b	1
        0
        1
        2
        $ kleene -o fst --save-isymbols in --save-osymbols out cat t1.xml | tee t1.fst; paste in out
        1	0	a	<eps>
        1	2	<eps>	x
        0	1	<eps>	y
        2	1	b	<eps>
        0
        1
        <eps>	0	<eps>	0
        a	1	x	1
        b	2	y	2
        $ kleene --isymbols in --osymbols out are-isomorphic t1.fst t1.xml; echo $?
        0
        $ kleene -aa -o fst standard 0 | tee none.fst; kleene data none.fst | xargs
        0	Infinity
        States: 1 Transitions: 0 Initial states: 1 Final states: 0
    "#]]);
}

#[test]
fn the_type_of_att_text_is_worked_out_or_asked_for() {
    check(expect![[r#"
        $ show() { text=$1; shift; printf "$text" | kleene -i fst "$@" aut-to-exp -; }
        $ show '5 9 a\n9 9 <eps>\n9\n'
        a.1*
        $ show '\357\273\2770 1 a x\r\n\r\n1 \r\n'
        (a,x)
        $ show '# saved from a table\n"0"\t1.0\t"a"\t−2\n1e0\n' -wZ -aab
        {-2} a
        $ show '0\t1\t\tx\n1\n'
        kleene: warning: standard input:1:5: two tabs count as one separator; the empty word is written `<eps>`
        x
        $ show '0 1 10\r1 1 -2\r1'
        10.-2*
        $ show '0 1 a a 3\n1 2\n' -w Zmin -aab
        {5} a
        $ show '0 1 0\n1 2 1\n2\n'
        kleene: warning: standard input:1:5: `0` is read as a letter; if it is the empty word, give an alphabet without it, or write `<eps>`
        0.1
        $ show '0 1 0\n1 2 1\n2\n' -a 'int 1,2'
        1
        $ show '0 1 1 2\n1\n' -w Z
        kleene: warning: standard input:1:7: `2` is read as an output, and may be meant as a weight; `--acceptor` makes it one
        (1,2)
        $ printf '0 1 a 0\n1 2 1 0\n2 0\n' | vcsn-char-b -aab -ifsm aut-to-exp -
        a
    "#]]);
}

#[test]
fn a_mistake_in_att_text_is_named_with_its_line() {
    check(expect![[r#"
        $ show() { text=$1; shift; printf "$text" > a.fst; kleene "$@" data a.fst; }
        $ show 'source target label\n0 1 a\n'
        kleene: a.fst:1:1: expected a state, a number from 0 to 4294967295, not `source`
        $ show '#REF! 1 a\n1\n'
        kleene: a.fst:1:1: expected a state, a number from 0 to 4294967295, not `#REF!`
        $ show '0 1 a\n1,2,b\n'
        kleene: a.fst:2:1: expected a state, a number from 0 to 4294967295, not `1,2,b`; fields are separated by tabs or spaces
        $ printf '0 1 a\n1 2 abc\n' | vcsn-char-b -ifst data -
        vcsn-char-b: standard input:2:5: `abc` is not one letter of sort `char`, as a label must be
        $ show '0 1 a\n1 2 c\n' -aab
        kleene: a.fst:2:5: `c` is not in the alphabet {a, b}
        $ show '0 1 a\n1 2 b 2\n' -w B
        kleene: a.fst:2:7: `2` is not a weight here: a Boolean automaton has none; choose the weights with `-w`, such as `-w Zmin`
        $ show '0 1 a\n1 0.5\n' -w Z
        kleene: a.fst:2:3: `0.5` is not a weight here: the weights of Z are integers
        $ show '0 1 a\n1 2 a b c d\n'
        kleene: a.fst:2:11: this line has 6 fields; a transition of an automaton is `SOURCE TARGET LABEL [WEIGHT]`
        $ show '0 1 a x\n1 2 b\n' -aab -Ax
        kleene: a.fst:2:5: this line has 3 fields; a transition of a transducer is `SOURCE TARGET INPUT OUTPUT [WEIGHT]`
        $ show '0 1\n0 2\n' -w Z
        kleene: a.fst:2:1: state 0 already has another final weight
        $ echo 'a 1' > table; show '0 1 b\n' --isymbols table
        kleene: a.fst:1:5: `b` is not in the symbol table
        $ echo 'a' > table; show '0 1 a\n' --isymbols table
        kleene: table:1:1: expected `a` and its number, and nothing else
        $ echo '0 1 a' | kleene data -
        kleene: standard input is not FSM XML; for AT&T text, give `-i fsm` or `-i fst`
    "#]]);
}

#[test]
fn cat_keeps_every_item_and_a_name_picks_one() {
    check(expect![[r#"
        $ kleene cat a1.xml | sed '$d; s/<automaton>/<automaton name="A">/' > all.xml
        $ kleene cat c1.xml | sed -n 's/<automaton>/<automaton name="C">/; /<automaton /,/<\/automaton>/p' >> all.xml
        $ kleene -aab -oxml cat-E 'a*' | sed -n '/<regExp/,$p' >> all.xml
        $ kleene cat all.xml | grep -e '<automaton ' -e '<regExp'
          <automaton name="A">
          <automaton name="C">
          <regExp>
        $ kleene shortest all.xml; kleene shortest all.xml#C; kleene cat-E all.xml
        kleene: warning: all.xml holds several items, and the first is used; `FILE#name` picks another
        ab
        1	1
        a*
        $ kleene shortest all.xml#D; kleene -o dot cat all.xml
        kleene: all.xml holds nothing named `D`
        kleene: the file holds several items, and `dot` cannot; `FILE#name` picks one
    "#]]);
}

#[test]
fn drawings_name_states_by_their_terms_and_files_on_request() {
    check(expect![[r#"
        $ for format in xml dot svg tikz; do kleene -aab -o $format derived-term 'a.b.a' | grep -c 'b\.a'; done
        0
        2
        0
        2
        $ kleene -aab --name-states derived-term 'a.b*' | grep '<state '
                <state id="s0" name="a.b*"/>
                <state id="s1" name="b*"/>
        $ kleene -o pla cat b1.xml
        # initial: q0
        # final: q1
        .i 4
        .o 2
        .ilb a b q0 q1
        .ob next0 next1
        .p 5
        1-1- 10
        -11- 10
        -11- 01
        1--1 01
        -1-1 01
        .e
        $ kleene -o pla cat c1.xml
        kleene: the weights are in Z, where B is needed
    "#]]);
}
