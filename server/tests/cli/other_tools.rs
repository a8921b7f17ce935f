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
        $ jff fa "$states$(step a,b)"; kleene shortest a.jff
        $ jff mealy "$states$(step a '<transout>xy</transout>')"; kleene enumerate a.jff 3 | xargs
        $ jff moore "$states$(step a)"; kleene convert a.jff b.jff; grep '<type' b.jff; kleene enumerate b.jff 3 | xargs
        $ jff re '<expression>ab*+!</expression>'; kleene cat-E a.jff
        $ for type in pda turing grammar; do jff $type ''; kleene data a.jff; done
        $ jff fa '<state id="0"><final/></state>'; kleene is-useless a.jff; echo $?
        $ jff fa "$states<state id='1'/>$(step a '' 5)$(step b '<pop/>')"; kleene check --format github a.jff
        $ kleene -o jflap cat c1.xml; kleene -o jflap cat t1.xml
    "#]]);
}

#[test]
fn att_text_is_read_in_each_dialect() {
    check(expect![[r#"
        $ show() { printf "$1" > a.txt; shift; kleene "$@" enumerate a.txt 4; }
        $ show '0 1 ONE ONE 2.5\n1 0.5\n'
        $ show '0\t1\t \t@_SPACE_@\n1\t2\t@0@\tx\t\n2\n'
        $ show '0 1 a 2\n1 1\n'
        $ show '0 1 a 2\n1 1\n' --acceptor
        $ show '0 1 0\n1 2 1\n2\n' --epsilon 0
        $ show '0 1 0\n1 2 1\n2\n' --epsilon '<eps>'
        $ show '0\t1\ta\t 0\n1\t 0\n'
        $ show '0 1 ε\n1 2 a\n2\n'; show '0 1 ε\n1 2 α\n2\n'
        $ printf '0 1 a a\n1\n--\n0 1 b b\n1\n' > a.att; kleene are-equivalent a.att#2 'b+b' && kleene complement a.att#1 \| shortest -
        $ : > none.att; kleene data none.att | xargs
        $ printf '0\t0\ta\tb\n0\t0\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n0\n' > any.att; kleene data any.att | xargs
        $ kleene eval any.att a; kleene convert any.att any.rat
        $ kleene -a 'abc -> abc' eval any.att cac
        $ show '0 1 @P.CASE.GEN@ @P.CASE.GEN@\n1\n'
        $ kleene -o att cat t1.xml; kleene -o att cat c1.xml
    "#]]);
}

#[test]
fn dot_is_read_by_its_conventions_or_refused() {
    check(expect![[r#"
        $ show() { echo "digraph { s [shape=point]; s -> p; $1 }" | kleene enumerate - 3 | xargs; }
        $ show 'q [peripheries=2]; p -> q [label="a, λ\nb"]; q -> p [style=invis]'
        $ show 'q [shape=doublecircle]; edge [label="f(x,y), (, /"]; p -> q'
        $ show 'p -> q [label="go(1,2) / ok"]'
        $ show 'p [label="p / x"]; q [label=<<table><tr><td>q</td><td>y</td></tr></table>>]; p -> q [label=a]'
        $ show 'vcsn_context="lal_char(ab), z"; f [shape=point]; p -> q [label="<2>[ab]"]; q -> f [label="<3>"]'
        $ show 'p -> q'; show 'p -> q [label="a/x, b"]'; show 'p -> q [label="a, Z -> AZ"]'
        $ echo 'digraph { p -> q [label=a] }' | kleene data -; echo 'graph { p -- q }' | kleene data -
        $ kleene -o dot cat c1.xml > c1.dot; kleene are-isomorphic c1.dot c1.xml && grep -v kleene_ c1.dot | kleene data -
        $ printf 'digraph {\n s [shape=point]\n s -> p\n p -> [label=a]\n p -> q [label]\n p -- q\n}\n' > a.dot; kleene check --format github a.dot
    "#]]);
}

#[test]
fn daut_and_mata_are_read_or_refused_by_name() {
    check(expect![[r#"
        $ show() { printf "$1" | kleene enumerate - 2 | xargs; }
        $ show 'context = lan_char(a-d), q\n$ -> 0 <3>\n0 -> 1 <1/2>a, \\\\e, [c-d]\n1 -> $\n'
        $ show '$ -> p\np -> q a\nq -> $\n'
        $ show 'context = lal_char(ab), b\n$ -> 0\n0 -> 1 c\n'; show 'context = lal_char(ab), b\n0 -> 1 ab\n'
        $ show 'context = lal_char(ab), expressionset<lal_char(xy), b>\n'
        $ show '@NFA-bits\n%%Initial p\n%%Final !p\np (a1 | !a2) q\n'
        $ show '@NFA-explicit\n%%Initial p\n%%Final q\np 10 q\nq 01 q\n'
        $ show '@AFA-bits\n'; show "@NFA-bits\np $(seq -s '&' -f a%g 13) q\n"
    "#]]);
}

#[test]
fn every_format_is_converted_imported_and_checked_on_request() {
    check(expect![[r#"
        $ for end in jff att fst dot daut mata; do
        >   kleene convert a1.xml a.$end; printf 'import A = "a.%s"\nassert $A == (a+b)*.ab.(a+b)*\n' $end > $end.rat
        > done
        $ cp a.jff jflap.xml; cp a.att att.txt; echo '0 x' > bad.att; kleene check .
        $ echo 'include = ["*.jff", "*.txt", "a.d*"]' > kleene.toml; kleene check .; kleene fmt --check .
        $ kleene check --format github bad.att; kleene fmt a.jff
        $ kleene convert b1.xml a.jff; kleene are-isomorphic a.jff a1.xml && kleene convert --force b1.xml a.jff && kleene are-isomorphic a.jff b1.xml; echo $?
        $ kleene convert c1.xml c.mata; kleene convert c1.xml c.bin; ls c.* 2>/dev/null
        $ kleene convert c1.xml c.fst
    "#]]);
}

#[test]
fn compare_gives_a_row_for_each_file() {
    check(expect![[r#"
        $ kleene convert '(0+1)*.11' right.jff; kleene -o dot minimize '(0+1)*.1+e' > '=wrong.dot'; echo '0 x' > 'b,"ad.att'
        $ printf 'alphabet 01\nlet A = 0*.11+00\n' > 7.rat
        $ kleene compare '(0+1)*.11' right.jff; echo $?
        $ kleene compare right.jff *.dot *.att *.rat; echo $?
        $ kleene compare --format csv right.jff *.dot *.att *.rat missing.jff; echo $?
        $ kleene compare --format json right.jff *.dot
        $ kleene -o daut power c1.xml 2 > square.daut; kleene compare c1.xml square.daut
        $ kleene compare missing.jff right.jff; echo $?
    "#]]);
}
