//! Input that must not be passed over, or read as something else.

use expect_test::expect;

use crate::check;

#[test]
fn no_option_or_file_is_silently_misread() {
    check(expect![[r#"
        $ kleene cat c1.xml \| -w Q reduce -
        $ kleene cat a1.xml \| -w Z characteristic - \| eval - abab
        $ kleene cat a1.xml \| -aabc -ifst shortest -
        $ printf '0 1 1 1\n1\n' > x.att; kleene -wZmin -a1 shortest x.att
        $ kleene check x.att; kleene fmt - < x.att
        $ kleene composition t1.xml t1.xml > /dev/null
        $ kleene enumerate b1.xml 60 | head -2
    "#]]);
}

#[test]
fn xml_is_well_formed_and_reads_back() {
    check(expect![[r#"
        $ kleene cat a1.xml | sed 's|id="s0"/>|id="s0"><geometricData x="1" y="2"/></state>|; s|<\(/*\)|<\1v:|g; s|xmlns|xmlns:v|' > v.xml
        $ echo 10 | kleene edit v.xml > /dev/null; grep geometric v.xml; kleene shortest v.xml
        $ for x in '<fsmxml/><!DOCTYPE a>' '<!DOCTYPE a><!DOCTYPE a><fsmxml/>' '<!DOCTYPE><fsmxml/>' '<fsmxml/>&#32;' '<fsmxml><·a/></fsmxml>' "<fsmxml $(seq -f 'p:a%g=""' 40 | tr '\n' ' ') p:a40=''/>"; do echo "$x" | kleene check --format github - | sed 's/.*:://'; done
        $ : > e.xml; kleene check --skip-other-xml e.xml
    "#]]);
}

#[test]
#[ignore = "needs Git"]
fn check_ignores_what_git_ignores() {
    check(expect![[r#"
        $ echo '*.rat' > .gitignore; git init -q r; cd r; printf '{a,b}.rat\n[\nt.rat\nu.rat\n' > .gitignore; echo '*' > .ignore
        $ for f in a t u; do echo '(' > $f.rat; done; git add -f t.rat; git ls-files -co --exclude-standard '*.rat'
        $ kleene check --format github . | cut -d, -f1
        $ mkdir none; kleene check none
    "#]]);
}

#[test]
fn a_link_follows_taf_kit() {
    check(expect![[r#"
        $ vcsn-char-b -aab thompson 'a*b' \| determinize - \| eval - aab
        $ vcsn-char-b chain a1.xml 0 \| aut-to-exp -
        $ vcsn-char-fmp-z -aab -Aab standard '(ab,ab)+(a,a)(b,b)' \| eval - ab
        $ vcsn-char-b -aab thompson a+b \| realtime - \| data - | head -1
        $ vcsn-char-z -aab standard 'a*b' > s.xml; vcsn-char-z left-mult s.xml 1 | cmp - s.xml
        $ vcsn-char-z -aab realtime-E '(1+ab)*' 2> /dev/null
        $ vcsn-int-b -a10,-5 -pZERO=0 cat-E 010010+0 2> /dev/null
        $ vcsn-char-b data - < /dev/null
        $ for i in char int; do vcsn-$i-b --help | grep -c 'alphabet.*predefined'; done
    "#]]);
}
