//! Each row of the table is wired to the algorithm that its name promises.

use std::collections::BTreeSet;

use expect_test::expect;

use crate::check;

#[test]
fn is_empty_warns_where_only_the_language_is() {
    check(expect![[r#"
        $ kleene is-empty 'a.b & b'; echo $?
        kleene: warning: `is-empty` asks whether there is no state; this automaton accepts no word, which `is-useless` asks
        1
        $ kleene intersection a.b+a b+b.b | vcsn-char-b is-empty -; echo $?
        1
    "#]]);
}

#[test]
fn predicates_give_a_witness() {
    check(expect![[r#"
        $ kleene -aab thompson 'a*' \| union - a1.xml > loose.xml
        $ for name in empty useless standard proper realtime valid trim; do kleene -v is-$name loose.xml; done
        Input is not empty
          it has the state `s0`
        Input has a successful computation
          the path s2 → s3 is successful
        Input is not standard
          the state `s2` and the state `s4` are both initial
        Input is not proper
          the transition from `s2` to `s0` is labelled `1`
        Input is not realtime
          the transition from `s2` to `s0` is labelled `1`
        Input is valid
        Input is trim
        $ for name in deterministic complete unambiguous; do kleene -v is-$name a1.xml; done
        Input is not deterministic
          the state `s0` has 2 transitions labelled `a`
        Input is not complete
          the state `s1` has no transition labelled `a`
        Input is not unambiguous
          the word `abab` labels two successful paths
        $ for name in ltl normalized subnormalized; do kleene -v is-$name fibred_left.xml; done
        Input is not letter-to-letter
          the transition from `s0` to `s1` is labelled `(a,1)`
        Input is not normalized
          the transition from `s0` to `s0` is labelled `(b,b)`
        Input is subnormalized
        $ kleene -v are-equivalent a1.xml b1.xml
        Automata are not equivalent
          `b` is in the second and not in the first
        $ kleene -v -wZ -aab are-equivalent-E '(a+b)*' '(a+{2}b)*'
        Expressions are not equivalent
          `b` weighs 1 in the first and 2 in the second
        $ kleene -v is-included a1.xml b1.xml; kleene -v -aab is-included-E 'a*' 'a.a*'
        The first is included in the second
        The first is not included in the second
          the empty word is in the first and not in the second
        $ kleene -v are-isomorphic evena.xml evena.xml; kleene -v are-isomorphic evena.xml oddb.xml
        Automata are isomorphic
          s0 → s0, s1 → s1
        Automata are not isomorphic
          no bijection between their states keeps the labels
        $ kleene -v -wZ -aab thompson 'a*.(a*+{-1}b*)*' \| is-valid -
        kleene: warning: invalid automaton: the weights of the spontaneous paths are not summable, because of the circuit s6 → s7 → s13 → s12 → s6
        Input is not valid
          invalid automaton: the weights of the spontaneous paths are not summable, because of the circuit s6 → s7 → s13 → s12 → s6
        $ vcsn-char-b -v is-unambiguous a1.xml 2> witness; cat witness
        Input is not unambiguous
        vcsn-char-b: the word `abab` labels two successful paths
    "#]]);
}

#[test]
fn transformations_give_these_sizes_and_words() {
    check(expect![[r#"
        $ show() { echo "$(kleene "$@" \| data - | tr -dc '0-9\n' | xargs): $(kleene "$@" \| enumerate - 2 | tr '\t' = | xargs)"; }
        $ kleene -wZ -aab standard '{2}a' > x.xml; kleene -wZ -aab standard 'a+ab' > y.xml
        $ for name in union sum sum-S concatenate cauchy-S product intersection shuffle infiltration; do show $name x.xml y.xml; done
        6 4 2 3: a=3 ab=1
        5 4 1 3: a=3 ab=1
        5 4 1 3: a=3 ab=1
        5 4 1 2: aa=2
        5 4 1 2: aa=2
        3 2 1 1: a=2
        3 2 1 1: a=2
        8 10 1 2: aa=4
        8 12 1 2: a=2 aa=4 ab=2
        $ for name in star star-S transpose quotient coquotient support partial-identity partial-erase; do show $name y.xml; done
        4 7 1 3: 1=1 a=1 aa=1 ab=1
        4 7 1 3: 1=1 a=1 aa=1 ab=1
        4 3 2 1: a=1 ba=1
        3 3 1 1: a=1 ab=1
        3 2 1 2: a=1 ab=1
        4 3 1 2: a ab
        4 3 1 2: (a,a)=1
        4 3 1 2: (a,1)=1 (ab,1)=1
        $ for name in accessible coaccessible trim; do show product x.xml y.xml \| transpose - \| union - y.xml \| complete - \| $name -; done
        7 15 2 3: a=3 ab=1
        7 5 2 3: a=3 ab=1
        6 4 2 3: a=3 ab=1
        $ for name in proper realtime; do show -aab thompson 'a*' \| $name -; done
        4 3 1 3: 1 a aa
        4 3 1 3: 1 a aa
        $ show chain x.xml 0; show power x.xml 0; show -wN characteristic b1.xml; show -aab alphabet; show -aab star-alphabet
        1 0 1 1: 1=1
        1 2 1 1: 1=1 a=1 b=1 aa=1 ab=1 ba=1 bb=1
        2 5 1 1: b=1 ab=1 ba=1 bb=2
        2 2 1 1: a b
        1 2 1 1: 1 a b aa ab ba bb
        $ for name in prefix suffix factor universal; do show -aab standard ab \| $name -; done
        3 2 1 3: 1 a ab
        3 2 3 1: 1 b ab
        3 2 3 3: 1 a b ab
        3 2 1 1: ab
        $ for name in minimize minimize-moore complement; do show determinize a1.xml \| $name -; done
        3 6 1 1: ab
        3 6 1 1: ab
        4 8 1 2: 1 a b aa ba bb
        $ kleene -wZ -a 'ab -> xy' standard '{2}(ab,1)+(a,y)' > t.xml
        $ for name in inverse subnormalize normalize domain image w-domain w-image to-rw; do show $name t.xml; done
        3 2 1 2: (y,a)=1 (1,ab)=2
        4 3 1 2: (ab,1)=2 (a,y)=1
        5 4 1 2: (ab,1)=2 (a,y)=1
        3 2 1 2: a ab
        3 2 1 2: 1 y
        3 2 1 2: a=1 ab=2
        3 2 1 2: 1=2 y=1
        3 2 1 2: (ab,1)=2 (a,y)=1
        $ for name in composition composition-R b-composition b-composition-R; do show $name t1.xml u1.xml; done
        6 8 2 3: 1 (a,1) (b,1) (a,u) (ba,1) (b,v)
        6 8 2 3: 1 (a,1) (b,1) (a,u) (ba,1) (b,v)
        8 14 2 2: 1 (a,1) (b,1) (a,u) (ba,1) (b,v)
        8 14 2 2: 1 (a,1) (b,1) (a,u) (ba,1) (b,v)
        $ show evaluation quot3base2.xml div3base2.xml
        3 6 1 1: e 0 00 01
        $ for name in first-projection second-projection pair-to-fmp; do show $name ex-pair1.xml; done
        3 6 1 3: 1 a b aa ab ba bb
        3 6 1 3: e 0 1 0#0 0#1 1#0 1#1
        3 6 1 3: 1 (a,0) (b,1)
    "#]]);
}

#[test]
fn a_tagged_expression_decodes_from_text_xml_or_the_pipe() {
    check(expect![[r#"
        $ kleene encode a1.xml | kleene decode - \| are-isomorphic - a1.xml; echo $?
        0
        $ vcsn-char-b -oxml encode ladybird-3.xml | vcsn-char-b decode - \| are-isomorphic - ladybird-3.xml; echo $?
        0
        $ kleene encode coins.xml | kleene decode - \| are-isomorphic - coins.xml; echo $?
        0
        $ kleene encode ex-pair1.xml \| decode - \| are-isomorphic - ex-pair1.xml; echo $?
        0
        $ kleene -a 'char-char (a,x)' alphabet \| encode - | kleene decode - \| shortest -
        (a,x)
        $ kleene complete b1.xml \| union - a1.xml \| complete - \| --strict encode -
        kleene: not trim, and an expression keeps no trace of a useless state (the state `s5` is not co-accessible): run `trim` first
        $ kleene decode '(1,-1).(a,0)'
        kleene: a letter with a negative tag marks an arrow, and cannot stand inside a word
        $ kleene -aab cat-E a \| decode -
        kleene: the letters {a, b} have no tags: use `encode`, or else `recover`
    "#]]);
}

#[test]
fn every_operation_is_run_by_a_test_or_an_example() {
    let folders = ["server/tests/cli", "docs"]
        .map(|folder| std::fs::read_dir(crate::shell::repository().join(folder)).unwrap());
    let texts: Vec<_> = folders
        .into_iter()
        .flatten()
        .filter_map(|entry| std::fs::read_to_string(entry.unwrap().path()).ok())
        .collect();
    let commands =
        texts.iter().flat_map(|text| text.lines()).filter(|line| line.trim_start().starts_with("$ "));
    let words: BTreeSet<String> =
        commands.flat_map(|line| line.split([' ', ';'])).map(|word| word.replace('_', "-")).collect();
    let is_run = |name: &str| {
        words.contains(name.strip_prefix("is-").unwrap_or(name))
            || words.iter().any(|word| word == name || word.starts_with(&format!("{name}-char")))
    };
    assert_eq!(
        kleene::operations::all()
            .map(|operation| operation.name())
            .filter(|name| !is_run(name))
            .collect::<Vec<_>>(),
        [""; 0]
    );
}
