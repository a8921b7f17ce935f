//! The examples of TAF-Kit's manual. The docs list those that differ on purpose.

use expect_test::expect;

use crate::check;

#[test]
fn first_contact() {
    check(expect![[r#"
        $ vcsn-char-b data a1.xml
        States: 3
        Transitions: 6
        Initial states: 1
        Final states: 1
        $ vcsn-char-b display a1.xml; grep -c 'data-state=' displayed.svg
        3
        $ vcsn-char-b aut-to-exp a1.xml
        (a+b)*.a.b.(a+b)*
        $ vcsn-char-b eval a1.xml 'babab'
        1
        $ vcsn-char-b determinize a1.xml > a1det.xml
        $ vcsn-char-b data a1det.xml
        States: 4
        Transitions: 8
        Initial states: 1
        Final states: 2
        $ vcsn-char-b determinize a1.xml | vcsn-char-b data - | xargs
        States: 4 Transitions: 8 Initial states: 1 Final states: 2
        $ vcsn-char-b determinize a1.xml \| data - | xargs
        States: 4 Transitions: 8 Initial states: 1 Final states: 2
        $ vcsn-char-b --list-automata | xargs
        The following automata are predefined: - a1.xml - apair.xml - b1.xml - div3base2.xml - double-3-1.xml - evena.xml - ladybird-3.xml - ladybird-6.xml - oddb.xml
        $ divkbaseb-char-b 5 3 | vcsn-char-b data - | xargs
        States: 5 Transitions: 15 Initial states: 1 Final states: 1
    "#]]);
}

#[test]
fn alphabets() {
    check(expect![[r#"
        $ vcsn-char-b edit aut.xml
        vcsn-char-b: alphabet should be explicitly defined using --alphabet
        $ vcsn-char-b exp-to-aut 'aba+a'
        vcsn-char-b: alphabet should be explicitly defined using --alphabet
        $ vcsn-char-b -a'01\,' exp-to-aut '1(0+1)*+1(0+1)*,(0+1)(0+1)*' \| data - | head -2
        States: 12
        Transitions: 27
        $ vcsn-int-b -a1,2,5,10,20,50 exp-to-aut '1*2*5*10*20*50*' > coins.xml
        $ for word in 1210 12105 121050; do vcsn-int-b eval coins.xml $word; done
        1
        0
        1
        $ vcsn-int-b is-empty coins.xml
        $ echo $?
        1
        $ vcsn-int-b -v is-empty coins.xml 2> /dev/null
        Input is not empty
        $ vcsn-char-int-b -a'(a,1)(a,-1)(b,2)' exp-to-aut '((a,-1)+(a,1))(b,2)' \| enumerate - 2
        (a,-1)(b,2)
        (a,1)(b,2)
        $ for exp in aab 'aa(b)' 'aab*'; do vcsn-char-b -aab cat-E "$exp"; done
        aab
        aa.b
        aab*
        $ d="(0+1+2+3+4+5+6+7+8+9)"
        $ vcsn-char-b exp-to-aut -a'0123456789\,' "($d+$d$d+$d$d$d)(,$d$d$d)*" > numbers.xml
        $ vcsn-char-b eval numbers.xml 1,234,987; vcsn-char-b eval numbers.xml 1,24,987
        1
        0
        $ vcsn-char-b exp-to-aut -a'0123456789\,' '($d+$d$d)' 2>&1 | head -1
        vcsn-char-b: Lexer error, unrecognized characters: $d+$d$d)
    "#]]);
}

#[test]
fn formats() {
    check(expect![[r#"
        $ vcsn-char-b -ofsm cat b1.xml | xargs
        0 0 a 0 0 0 b 0 0 1 b 0 1 1 a 0 1 1 b 0 1 0
        $ vcsn-char-z -ofsm cat b1.xml | vcsn-char-z -ifsm eval - 'bab'
        2
        $ vcsn-char-z -ofsm cat b1.xml \| -ifsm eval - 'bab'
        2
        $ vcsn-char-b -aab cat-E '(a+b(a(b)*a)*b)*' | tee exp.txt
        (a+b.(a.b*.a)*.b)*
        $ vcsn-char-b -aab cat-E exp.txt 2>&1 | head -1
        vcsn-char-b: Lexer error, unrecognized characters: exp.txt
        $ cat exp.txt | vcsn-char-b -aab cat-E -
        (a+b.(a.b*.a)*.b)*
        $ vcsn-char-b -oexp -aab cat-E 'a*(b a)'
        a*.b.a
        $ vcsn-char-b -ofpexp -aab cat-E 'a*(b a)'
        ((a)*.(b.a))
        $ vcsn-char-b -aab -oxml cat-E '(a+b(a(b)*a)*b)*' > exp.xml
        $ vcsn-char-b -ixml cat-E exp.xml
        (a+b.(a.b*.a)*.b)*
        $ vcsn-char-z eval c1.xml '101101'
        45
    "#]]);
}

#[test]
fn the_writing_of_expressions() {
    check(expect![[r#"
        $ for exp in '{2}ab{3}' '{2}a{3}' '({3}(0(ab))) * {4}' '{2}a + {2} b' '{2}{3}ab'; do vcsn-char-z -aab cat-E "$exp"; done
        {2} (ab {3})
        {6} a
        {4} 1
        {2} a+{2} b
        {6} ab
        $ for exp in '(a+b)*ab(a+b)*' '((a+b)*)((ab))(a+b)*' '((a)(b))' 'a+(b+c)' 'a.(b.c)' '0*'; do vcsn-char-b -aabc cat-E "$exp"; done
        (a+b)*.ab.(a+b)*
        (a+b)*.ab.(a+b)*
        a.b
        a+b+c
        a.b.c
        1
        $ for alphabet in ab1 abe1 _abe1; do vcsn-char-b -a$alphabet cat-E '0*' 2> /dev/null; done
        e
        _e
        _e
        $ for alphabet in a1 a01 az01 _az01; do vcsn-char-z -a$alphabet expand 'a+{-1}a' 2> /dev/null; done
        0
        z
        _z
        _z
        $ vcsn-int-z -a'2,3' expand '2+{-1}2'; vcsn-int-z -a'2,3' expand '(2+{-1}2)*'
        z
        e
        $ vcsn-char-b -a'\(\)' --parser='OPAR=[ CPAR=]' -oxml cat-E '[([()]*)]*' > p.xml
        $ vcsn-char-b -ixml cat-E p.xml
        [(.()*.)]*
        $ vcsn-char-b --parser='OPAR=< CPAR=>' -ixml cat-E p.xml
        <(.()*.)>*
        $ vcsn-char-b -ixml exp-to-aut p.xml | vcsn-char-b aut-to-exp -
        (.[).(+(.[).(]*.).).(]*.[)+(.[).(]*.).)]+1
        $ grep -v writingData p.xml | vcsn-char-b -ixml cat-E - 2> /dev/null
        ((.()*.))*
        $ vcsn-char-b -aab cat-E '(a+b)(b+a)'
        (a+b).(b+a)
        $ vcsn-char-b -a' -.' --parser='TIMES=x PLUS=|' cat-E '... --- (... |-... )' 2> /dev/null
        ... --- x(... |-... )
        $ vcsn-char-b -aab --parser='CONCAT=-' cat-E '(aba)(bab)'
        a-b-a.b-a-b
        $ vcsn-char-b -aab cat-E '(a b a) (b a b)'
        a.b.a.b.a.b
        $ vcsn-char-b -aab --parser='CONCAT=- SPACE=#' cat-E '(a#b#a)(b#a#b)'
        a.b.a.b.a.b
        $ vcsn-int-b -a'0,1,2' cat-E '10(12+21)*'
        1#0.(1#2+2#1)*
        $ vcsn-int-b -a'0,1,12,22' cat-E '10(12+122)*' 2>&1 | head -1
        vcsn-int-b: Lexer error, unrecognized characters: 2)*
        $ vcsn-int-b -a'0,1,12,22' cat-E '10(12+1#22)*'
        1#0.(12+1#22)*
    "#]]);
}

#[test]
fn state_elimination() {
    check(expect![[r#"
        $ vcsn-char-b aut-to-exp ladybird-3.xml
        a.(c.a+b+c+a.(b+c)*.(c+a).a)*.(c+a.(b+c)*.(c+a))+1
        $ vcsn-char-b aut-to-exp-DM ladybird-3.xml
        (a.(b+c)*.c+a.(b+c)*.a.(b+c)*.(c+a))*
        $ vcsn-char-b aut-to-exp-SO ladybird-3.xml
        a.(c.a+b+c)*.a.((c+a).a.(c.a+b+c)*.a+b+c)*.((c+a).a.(c.a+b+c)*.c+c+a)+a.(c.a+b+c)*.c+1
        $ vcsn-char-z aut-to-exp c1.xml
        (0+1)*.1.({2} 0+{2} 1)*
        $ vcsn-char-fmp-b aut-to-exp t1.xml
        ((a,1).(1,y)+(1,x).(b,1))*.((a,1)+1)
        $ vcsn-char-fmp-b aut-to-exp-SO t1.xml
        ((a,1).(1,y))*.(1,x).((b,1).((a,1).(1,y))*.(1,x))*.(b,1).((a,1).(1,y))*.((a,1)+1)+((a,1).(1,y))*.((a,1)+1)
        $ vcsn-char-b aut-to-exp-SO div3base2.xml
        0*.1.(1.0*.1)*.0.(0.(1.0*.1)*.0+1)*.0.(1.0*.1)*.1.0*+0*.1.(1.0*.1)*.1.0*+0*
        $ vcsn-char-b aut-to-exp-SO div3base2.xml \| derived-term - \| display -; grep -c 'data-state=' displayed.svg
        11
    "#]]);
}

#[test]
fn functions() {
    check(expect![[r#"
        $ vcsn-char-z -v is-useless usl.xml 2> /dev/null
        Input has a successful computation
        $ vcsn-char-z standardize c1.xml \| left-mult - 3 \| right-mult - -5 \| eval - 11
        -45
        $ vcsn-char-z standardize a1.xml \| chain - 3 \| shortest -
        ababab	1
        $ vcsn-char-b exp-to-aut -aa '1+a' \| chain - 100 \| data - | xargs
        States: 101 Transitions: 5050 Initial states: 1 Final states: 101
        $ vcsn-char-b exp-to-aut -aa 'a' \| chain - 1000 \| data - | xargs
        States: 1001 Transitions: 1000 Initial states: 1 Final states: 1
        $ vcsn-char-q -aab exp-to-aut '({1/6}a* + {1/3}b*)*' \| eval - ''
        2
        $ vcsn-char-b -aabc expand '(a+b+1)((a+ba)(ca+cc))*'
        a.(aca+acc+baca+bacc)*+b.(aca+acc+baca+bacc)*+(aca+acc+baca+bacc)*
        $ vcsn-char-z partial-identity c1.xml | vcsn-char-fmp-z eval - 11
        {3} 1.1
        $ vcsn-char-zmin characteristic a1.xml | vcsn-char-zmin eval - ab
        0
        $ vcsn-char-z power c1.xml 10 > c10.xml; vcsn-char-z eval c10.xml '10'
        1024
        $ vcsn-char-z eval c10.xml '1 0' 2>&1 | head -1
        vcsn-char-z: Cannot parse 1 0
        $ vcsn-char-r power c1.xml 5 \| reduce - \| data - | head -1
        States: 6
        $ vcsn-char-q power c1.xml 9 \| reduce - \| data - | head -1
        States: 10
        $ vcsn-char-q -aab -v are-equivalent-E 'b*(({2}a).b*)*' '(({2}a)*b)*({2}a)*'
        Expressions are equivalent
        $ vcsn-char-b enumerate apair.xml 3 | xargs
        1 b aa bb aab aba baa bbb
        $ vcsn-char-fmp-b ltl-to-pair quot3base2.xml | vcsn-char-char-b complete - \| complement - \| shortest -
        (0,1)
        $ vcsn-char-fmp-b complete quot3base2.xml \| complement - \| display -
        vcsn-char-fmp-b: command 'complete' doesn't exist.
          `complete` needs one tape, not a transducer
        $ vcsn-char-fmp-b b-composition t1.xml u1.xml \| is-trim -; echo $?
        1
        $ vcsn-char-fmp-b composition t1.xml u1.xml \| is-trim -; echo $?
        0
        $ double_ring-char-b 6 1 3 4 5 | vcsn-char-b data - | xargs
        States: 6 Transitions: 12 Initial states: 1 Final states: 4
        $ ladybird-char-b 6 | vcsn-char-b determinize - \| minimize - \| data - | head -1
        States: 64
        $ rem_divkbaseb-char-z 4 3 | vcsn-char-z eval - 102
        3
        $ quotkbaseb-char-fmp-b 3 2 | vcsn-char-fmp-b eval - 1001
        0.0.1.1
    "#]]);
}
