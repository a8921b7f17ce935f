//! Other programs read what we write, and we read what they print.

use expect_test::expect;

use crate::check;

#[test]
#[ignore = "needs foma, HFST and OpenFst"]
fn att_text_goes_through_foma_hfst_and_openfst() {
    check(expect![[r#"
        $ printf 'alphabet symbols cat, s, " " -> symbols cat, "+Pl", " "\n(cat,cat).((s,"+Pl")+(" "," ").(1,cat))*\n' > noun.rat
        $ kleene convert noun.rat noun.xml; kleene convert -w Rmin -a ab '{2.5}a.({1}b)*' cost.xml
        $ same() { kleene enumerate $1 5 > ours; kleene $3 enumerate $2 5 > theirs; test -s ours && cmp ours theirs && echo same; }
        $ for name in noun.xml t1.xml; do
        >   kleene -o att cat $name > ours.att
        >   foma -q -e 'read att ours.att' -e 'write att foma.att' -s > /dev/null; same $name foma.att
        >   hfst-txt2fst ours.att | hfst-fst2txt > hfst.att; same $name hfst.att '-w B'
        >   kleene -o fst --save-isymbols in --save-osymbols out cat $name > ours.fst
        >   fstcompile --isymbols=in --osymbols=out ours.fst | fstprint --isymbols=in --osymbols=out > open.fst; same $name open.fst
        > done | xargs
        same same same same same same
        $ kleene -o att cat cost.xml | hfst-txt2fst | hfst-fst2txt > hfst.att; kleene compare cost.xml hfst.att | tail -1
        Compared 1 file: 1 equivalent, 0 not.
        $ foma -q -e 'regex [a|b]* a " " {cat};' -e 'write att foma.att' -s > /dev/null; kleene domain foma.att \| shortest - 2>/dev/null
        a cat
    "#]]);
}

#[test]
#[ignore = "needs Graphviz"]
fn dot_goes_through_graphviz() {
    check(expect![[r#"
        $ for name in a1.xml c1.xml t1.xml minab.xml; do
        >   for output in dot canon; do
        >     kleene -o dot cat $name | dot -T$output > back.dot; kleene are-isomorphic $name back.dot && echo same
        >   done
        > done | xargs
        same same same same same same same same
    "#]]);
}
