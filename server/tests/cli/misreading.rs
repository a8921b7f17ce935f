//! Input that must not be passed over, or read as something else.

use expect_test::expect;

use crate::check;

#[test]
fn no_option_or_file_is_silently_misread() {
    check(expect![[r#"
        $ kleene --strict cat c1.xml \| -w Q reduce -
        kleene: `reduce` is given `-w Q`, but the result of the stage before has weights in Z
          `-w` only widens weights, as from Z to Q, and not with `--strict`: give it in the stage that reads or builds the operand
        $ kleene cat a1.xml \| -w Z characteristic - \| eval - abab
        2
        $ kleene cat a1.xml \| -aabc -ifst shortest -
        kleene: warning: the result of the stage before has its own alphabet, {a, b}; that of the options is not used
        kleene: warning: `shortest` reads no file here, so `-i` is not used
        ab
        $ printf '0 1 1 1\n1\n' > x.att; kleene -wZmin -a1 shortest x.att
        kleene: warning: x.att:1:7: `1` is read as a weight, but every transition repeats its label there; if `fstprint` wrote this, give it `--acceptor`
        1	1
        $ kleene check x.att; kleene fmt - < x.att
        Checked 1 file: 0 errors, 0 warnings.
        kleene: cannot format <stdin>: it is neither a .rat file nor FSM XML, but AT&T text
        $ kleene composition t1.xml t1.xml > /dev/null
        kleene: warning: the first transducer writes {x, y} and the second reads {a, b}: these alphabets are disjoint, so only the empty word passes
        $ kleene enumerate b1.xml 60 | head -2
        b
        ab
    "#]]);
}

#[test]
fn xml_is_well_formed_and_reads_back() {
    check(expect![[r#"
        $ kleene cat a1.xml | sed 's|id="s0"/>|id="s0"><geometricData x="1" y="2"/></state>|; s|<\(/*\)|<\1v:|g; s|xmlns|xmlns:v|' > v.xml
        $ echo 10 | kleene edit v.xml > /dev/null; grep geometric v.xml; kleene shortest v.xml
                  <geometricData x="1" y="2"/>
        ab
        $ for x in '<fsmxml/><!DOCTYPE a>' '<!DOCTYPE a><!DOCTYPE a><fsmxml/>' '<!DOCTYPE><fsmxml/>' '<fsmxml/>&#32;' '<fsmxml><·a/></fsmxml>' "<fsmxml $(seq -f 'p:a%g=""' 40 | tr '\n' ' ') p:a40=''/>"; do echo "$x" | kleene check --format github - | sed 's/.*:://'; done
        the DOCTYPE must come before the root
        a file has one DOCTYPE at most
        other programs refuse this DOCTYPE: its form is `<!DOCTYPE fsmxml SYSTEM "…" [declarations]>`
        nothing but comments can stand outside the root element
        expected the name of an element; the character `<` is written `&lt;`
        the attribute `p:a40` is given twice
        $ : > e.xml; kleene check --skip-other-xml e.xml
        Checked 0 files: 0 errors, 0 warnings.
    "#]]);
}

#[test]
#[ignore = "needs Git"]
fn check_ignores_what_git_ignores() {
    check(expect![[r#"
        $ echo '*.rat' > .gitignore; git init -q r; cd r; printf '{a,b}.rat\n[\nt.rat\nu.rat\n' > .gitignore; echo '*' > .ignore
        $ for f in a t u; do echo '(' > $f.rat; done; git add -f t.rat; git ls-files -co --exclude-standard '*.rat'
        a.rat
        t.rat
        $ kleene check --format github . | cut -d, -f1
        ::error file=a.rat
        ::error file=t.rat
        $ mkdir none; kleene check none
        kleene: warning: no file was found to check; hidden, ignored and excluded files are left out
        Checked 0 files: 0 errors, 0 warnings.
    "#]]);
}

#[test]
fn a_link_follows_taf_kit() {
    check(expect![[r#"
        $ vcsn-char-b -aab thompson 'a*b' \| determinize - \| eval - aab
        1
        $ vcsn-char-b chain a1.xml 0 \| aut-to-exp -
        1
        $ vcsn-char-fmp-z -aab -Aab standard '(ab,ab)+(a,a)(b,b)' \| eval - ab
        {2} a.b
        $ vcsn-char-b -aab thompson a+b \| realtime - \| data - | head -1
        States: 3
        $ vcsn-char-z -aab standard 'a*b' > s.xml; vcsn-char-z left-mult s.xml 1 | cmp - s.xml
        $ vcsn-char-z -aab realtime-E '(1+ab)*' 2> /dev/null
        (1+a.b)*
        $ vcsn-int-b -a10,-5 -pZERO=0 cat-E 010010+0 2> /dev/null
        10#10
        $ vcsn-char-b data - < /dev/null
        vcsn-char-b: standard input is an empty file
        $ for i in char int; do vcsn-$i-b --help | grep -c 'alphabet.*predefined'; done
        2
        0
    "#]]);
}

#[test]
fn unused_options_are_named_and_a_link_reads_its_own_labels() {
    check(expect![[r#"
        $ kleene -odot cat a1.xml \| aut-to-exp - > /dev/null
        kleene: warning: `-o dot` does not fit the last result, and is not used
        $ kleene --isymbols s.txt shortest a1.xml
        kleene: warning: `shortest` reads no AT&T text here, so the symbol table is not used
        ab
        $ printf '1 2\n3 0 1 010010\n5 0\n7 1\n10\n' | vcsn-int-b -a10,-5 -p ZERO=0 edit n.xml > /dev/null; kleene shortest n.xml
        10#10
    "#]]);
}
