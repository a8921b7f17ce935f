//! The files of other tools, `convert` and `compare`.

use expect_test::expect;

use crate::check;

#[test]
fn jflap_files_are_read_as_jflap_reads_them() {
    check(expect![[r#"
        $ jff() { printf '<structure><type>%s</type>%s</structure>\n' "$1" "$2" > a.jff; }
        $ states='<state id="0"><initial/><output>n</output></state><state id="1"><final/><output>y</output></state>'
        $ step() { printf '<transition><from>0</from><to>%s</to><read>%s</read>%s</transition>' "${3:-1}" "$1" "$2"; }
        $ jff fa "$states$(step '[0-2]')$(step ab)$(step '')"; kleene enumerate - 2 < a.jff | xargs
        e 0 1 2 ab
        $ jff fa "$states$(step a,b)"; kleene shortest a.jff
        kleene: warning: a.jff:1:167: JFLAP reads `a,b` as that very text, letter by letter, not as a choice
        a,b
        $ jff mealy "$states$(step a '<transout>xy</transout>')"; kleene enumerate a.jff 3 | xargs
        1 (a,xy)
        $ jff moore "$states$(step a)"; kleene convert a.jff b.jff; grep '<type' b.jff; kleene enumerate b.jff 3 | xargs
        	<type>moore</type>
        (1,n) (a,ny)
        $ jff re '<expression>ab*+!</expression>'; kleene cat-E a.jff
        a.b*+1
        $ for type in pda turing grammar; do jff $type ''; kleene data a.jff; done
        kleene: a.jff:1:18: this file holds a pushdown automaton, which is not supported
        kleene: a.jff:1:18: this file holds a Turing machine, which is not supported
        kleene: a.jff:1:18: this file holds a grammar, which is not supported
        $ jff fa '<state id="0"><final/></state>'; kleene is-useless a.jff; echo $?
        kleene: warning: a.jff:1:18: no state is initial, so this automaton accepts nothing
        0
        $ jff fa "$states<state id='1'/>$(step a '' 5)$(step b '<pop/>')"; kleene check --format github a.jff
        ::error file=a.jff,line=1,endLine=1,col=136,endColumn=136,title=duplicate-state::two states have the id `1`
        ::error file=a.jff,line=1,endLine=1,col=170,endColumn=170,title=unknown-state::no state has the id `5`
        ::error file=a.jff,line=1,endLine=1,col=254,endColumn=256,title=schema::a transition of a finite automaton has no `<pop>`
        $ kleene -o jflap cat c1.xml; kleene -o jflap cat t1.xml
        kleene: the format `jflap` cannot hold weights in Z
        kleene: the format `jflap` cannot hold a transducer with a state that is not final
    "#]]);
}

#[test]
fn att_text_is_read_in_each_dialect() {
    check(expect![[r#"
        $ show() { printf "$1" > a.txt; shift; kleene "$@" enumerate a.txt 4; }
        $ show '0 1 ONE ONE 2.5\n1 0.5\n'
        (ONE,ONE)	3
        $ show '0\t1\t \t@_SPACE_@\n1\t2\t@0@\tx\t\n2\n'
        ( , x)
        $ show '0 1 a 2\n1 1\n'
        kleene: warning: a.txt:1:7: `2` is read as an output, and may be meant as a weight; `--acceptor` makes it one
        (a,2)	1
        $ show '0 1 a 2\n1 1\n' --acceptor
        a	3
        $ show '0 1 0\n1 2 1\n2\n' --epsilon 0
        1
        $ show '0 1 0\n1 2 1\n2\n' --epsilon '<eps>'
        01
        $ show '0\t1\ta\t 0\n1\t 0\n'
        a
        $ show '0 1 ε\n1 2 a\n2\n'; show '0 1 ε\n1 2 α\n2\n'
        a
        εα
        $ printf '0 1 a a\n1\n--\n0 1 b b\n1\n' > a.att; kleene are-equivalent a.att#2 'b+b' && kleene complement a.att#1 \| shortest -
        1
        $ : > none.att; kleene data none.att | xargs
        States: 0 Transitions: 0 Initial states: 0 Final states: 0
        $ printf '0\t0\ta\tb\n0\t0\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n0\n' > any.att; kleene data any.att | xargs
        States: 1 Transitions: 2 Initial states: 1 Final states: 1
        $ kleene eval any.att a; kleene convert any.att any.rat
        kleene: `eval` does not support `@_IDENTITY_SYMBOL_@`, which stands for the letters that its file does not name; list them all when the file is read, as in `-a 'abc -> abc'`
        kleene: a .rat file does not support `@_IDENTITY_SYMBOL_@`, which stands for the letters that its file does not name; list them all when the file is read, as in `-a 'abc -> abc'`
        $ kleene -a 'abc -> abc' eval any.att cac
        c.b.c
        $ show '0 1 @P.CASE.GEN@ @P.CASE.GEN@\n1\n'
        kleene: `enumerate` does not support flag diacritics such as `@P.CASE.GEN@`; foma's `eliminate flags` removes them
        $ kleene -o att cat t1.xml; kleene -o att cat c1.xml
        0	1	a	@0@
        0	2	@0@	x
        1	0	@0@	y
        2	0	b	@0@
        1
        0
        kleene: the format `att` cannot hold weights in Z, since its weights are costs; `fst` can
    "#]]);
}

#[test]
fn dot_is_read_by_its_conventions_or_refused() {
    check(expect![[r#"
        $ show() { echo "digraph { s [shape=point]; s -> p; $1 }" | kleene enumerate - 3 | xargs; }
        $ show 'q [peripheries=2]; p -> q [label="a, λ\nb"]; q -> p [style=invis]'
        1 a b
        $ show 'q [shape=doublecircle]; edge [label="f(x,y), (, /"]; p -> q'
        ( / f(x,y)
        $ show 'p -> q [label="go(1,2) / ok"]'
        1 (go(1,2),ok)
        $ show 'p [label="p / x"]; q [label=<<table><tr><td>q</td><td>y</td></tr></table>>]; p -> q [label=a]'
        (1,x) (a,xy)
        $ show 'vcsn_context="lal_char(ab), z"; f [shape=point]; p -> q [label="<2>[ab]"]; q -> f [label="<3>"]'
        a 6 b 6
        $ show 'p -> q'; show 'p -> q [label="a/x, b"]'; show 'p -> q [label="a, Z -> AZ"]'
        kleene: standard input:1:36: this edge has no label, so it is not a transition; the empty word is `ε`

        kleene: standard input:1:51: `b` has no output, and other labels have one: write `input / output`

        kleene: standard input:1:51: labels of pushdown automata and Turing machines are not supported

        $ echo 'digraph { p -> q [label=a] }' | kleene data -; echo 'graph { p -- q }' | kleene data -
        kleene: standard input:1:1: no state is initial: draw an edge to one from a node with `shape=point`
        kleene: standard input:1:1: this graph is not an automaton: its edges have no direction
        $ kleene -o dot cat c1.xml > c1.dot; kleene are-isomorphic c1.dot c1.xml && grep -v kleene_ c1.dot | kleene data -
        kleene: standard input:1:1: this picture by Kleene does not say its type, so its labels cannot be read; write it again from its source
        $ printf 'digraph {\n s [shape=point]\n s -> p\n p -> [label=a]\n p -> q [label]\n p -- q\n}\n' > a.dot; kleene check --format github a.dot
        ::error file=a.dot,line=4,endLine=4,col=7,endColumn=7,title=syntax::expected a node, not `[`
        ::error file=a.dot,line=5,endLine=5,col=15,endColumn=15,title=syntax::expected `=`, not `]`
        ::error file=a.dot,line=6,endLine=6,col=4,endColumn=5,title=syntax::expected `->`, not `--`
    "#]]);
}

#[test]
fn daut_and_mata_are_read_or_refused_by_name() {
    check(expect![[r#"
        $ show() { printf "$1" | kleene enumerate - 2 | xargs; }
        $ show 'context = lan_char(a-d), q\n$ -> 0 <3>\n0 -> 1 <1/2>a, \\e, [c-d]\n1 -> $\n'
        1 3 a 3/2 c 3 d 3
        $ show '$ -> p\np -> q a\nq -> $\n'
        a
        $ show 'context = lal_char(ab), b\n$ -> 0\n0 -> 1 c\n'; show 'context = lal_char(ab), b\n0 -> 1 ab\n'
        kleene: standard input:3:8: `c` is not a letter of the context

        kleene: standard input:2:8: a label of this context is one letter; `,` separates labels, and `law_char` allows words

        $ show 'context = lal_char(ab), expressionset<lal_char(xy), b>\n'
        kleene: standard input:1:11: the weights `expressionset<lal_char(xy), b>` are not supported

        $ show '@NFA-bits\n%%Initial p\n%%Final !p\np (a1 | !a2) q\n'
        00 10 11
        $ show '@NFA-explicit\n%%Initial p\n%%Final q\np 10 q\nq 01 q\n'
        10 10 01
        $ show '@AFA-bits\n'; show "@NFA-bits\np $(seq -s '&' -f a%g 13) q\n"
        kleene: standard input:1:1: `@AFA-bits` is not supported; `@NFA-explicit` and `@NFA-bits` are

        kleene: standard input:2:42: `a13` is past the limit of 12 variables

    "#]]);
}

#[test]
fn every_format_is_converted_imported_and_checked_on_request() {
    check(expect![[r#"
        $ for end in jff att fst dot daut mata; do
        >   kleene convert a1.xml a.$end; printf 'import A from "a.%s"\nassert $A == (a+b)*.ab.(a+b)*\n' $end > $end.rat
        > done
        $ cp a.jff jflap.xml; cp a.att att.txt; echo '0 x' > bad.att; kleene check .
        Checked 6 files with 6 assertions: 0 errors, 0 warnings.
        $ echo 'include = ["*.jff", "*.txt", "a.d*"]' > kleene.toml; kleene check .; kleene fmt --check .
        Checked 10 files with 6 assertions: 0 errors, 0 warnings.
        $ kleene check --format github bad.att; kleene fmt a.jff
        ::error file=bad.att,line=1,endLine=1,col=3,endColumn=3,title=invalid-weight::`x` is not a weight here: the weights of Rmin are integers, fractions, decimals and +oo
        kleene: cannot format a.jff: it is neither a .rat file nor FSM XML, but a JFLAP file
        $ kleene convert b1.xml a.jff; kleene are-isomorphic a.jff a1.xml && kleene convert --force b1.xml a.jff && kleene are-isomorphic a.jff b1.xml; echo $?
        kleene: a.jff exists already; `--force` replaces it
        0
        $ kleene convert c1.xml c.mata; kleene convert c1.xml c.bin; ls c.* 2>/dev/null
        kleene: the format `mata` cannot hold weights in Z
        kleene: `c.bin` does not tell a format: give `-o`, or end it in .rat, .xml, .jff, .fsm, .fst, .att, .dot, .daut, .mata, .svg, .tikz, .pla
        $ kleene convert c1.xml c.fst
        kleene: warning: c.fst does not say its type: read it with `-w Z`
    "#]]);
}

#[test]
fn compare_gives_a_row_for_each_file() {
    check(expect![[r#"
        $ kleene convert -a01 '(0+1)*.11' right.jff; kleene -a01 -o dot minimize '(0+1)*.1+e' > '=wrong.dot'; echo '0 x' > 'b,"ad.att'
        $ printf 'alphabet 01\nlet A = 0*.11+00\n' > 7.rat
        $ kleene compare -a01 '(0+1)*.11' right.jff; echo $?
        file       equivalent
        right.jff  yes
        Compared 1 file: 1 equivalent, 0 not.
        0
        $ kleene compare right.jff *.dot *.att *.rat; echo $?
        file        equivalent  wrongly accepted  wrongly rejected  states  deterministic  error
        =wrong.dot  no          ε                                   2       yes
        b,"ad.att                                                                          b,"ad.att:1:3: `x` is not a weight here: a Boolean automaton has none; choose the weights with `-w`, such as `-w Zmin`
        7.rat       no          00                111
        Compared 3 files: 0 equivalent, 2 not, 1 with no verdict.
        1
        $ kleene compare --format csv right.jff *.dot *.att *.rat missing.jff; echo $?
        file,equivalent,wrongly_accepted,wrongly_rejected,wrongly_weighted,states,deterministic,error
        '=wrong.dot,no,ε,,,2,yes,
        "b,""ad.att",,,,,,,"b,""ad.att:1:3: `x` is not a weight here: a Boolean automaton has none; choose the weights with `-w`, such as `-w Zmin`"
        7.rat,no,'00,'111,,,,
        missing.jff,,,,,,,cannot read missing.jff: No such file or directory (os error 2)
        2
        $ kleene compare --format json right.jff *.dot
        [
          {
            "file": "=wrong.dot",
            "equivalent": false,
            "wrongly_accepted": "",
            "wrongly_rejected": null,
            "wrongly_weighted": null,
            "states": 2,
            "deterministic": true,
            "error": null
          }
        ]
        $ kleene -o daut power c1.xml 2 > square.daut; kleene compare c1.xml square.daut
        file         equivalent  wrongly weighted  states  deterministic
        square.daut  no          10                4       no
        Compared 1 file: 0 equivalent, 1 not.
        $ kleene compare missing.jff right.jff; echo $?
        kleene: cannot read missing.jff: No such file or directory (os error 2)
        2
    "#]]);
}
