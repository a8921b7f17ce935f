//! Links, options, pipes, exit statuses, budgets and help.

use expect_test::expect;

use crate::check;

#[test]
fn links_are_installed_again_but_replace_no_other_file() {
    check(expect![[r#"
        $ kleene install-links tools; kleene install-links tools; ls tools | grep -c vcsn-
        23 links in tools
        23 links in tools
        18
        $ kleene install-links --all tools
        101 links in tools
        $ tools/vcsn-int-fmp-zmin -a1,2 -A3 standard '{4}(1,3)*' \| eval-S - '(1#1,3#3)'
        4
        $ mkdir taken; echo mine > taken/vcsn-char-b; kleene install-links taken; cat taken/*
        kleene: taken/vcsn-char-b exists and is not a link to kleene; nothing was changed
        mine
        $ ln -s tools/vcsn-char-b vcsn-char-x; ./vcsn-char-x data a1.xml
        kleene: `vcsn-char-x` names no type, as `vcsn-char-b` or `vcsn-int-fmp-z` does
        $ ln -s tools/vcsn-char-b divkbaseb-int-n; ./divkbaseb-int-n 7 40 | tools/vcsn-int-n eval - '1#2'
        1
    "#]]);
}

#[test]
fn options_stand_anywhere_in_any_spelling() {
    check(expect![[r#"
        $ vcsn-char-b cat_e -a ab 'a.b+a' --output-type FPEXP
        ((a.b)+a)
        $ vcsn-char-b --alphabet1=ab cat-E --input-type=Exp -p PLUS=/ --parser TIMES=x 'axb/a'
        axb/a
        $ vcsn-char-b --parser='ALPHABET=ab SPACE=_ SPACE=~' cat-E 'a_b~a'
        a.b.a
        $ vcsn-char-fmp-b -aab -Axy -P ONE=E -Q 'ONE=F CONCAT=-' cat-E '(E,xy)+(ab,F)'
        (E,x-y)+(ab,F)
        $ vcsn-int-z -a -1,2 cat-E -1#2
        -1#2
        $ kleene -wq standardize c1.xml \| left-mult - -1/2 \| eval - 11
        -3/2
        $ kleene -a 'int 1,2' -A 3 cat-E '(1#2,3)*'
        (1#2,3)*
        $ kleene -aab --atoms letters cat-E 'ab*+(ab)*'
        a.b*+(a.b)*
        $ kleene -a-+ -p PLUS=/ standard -- '-/+' \| eval - -
        1
        $ vcsn-char-b -w Z data a1.xml
        vcsn-char-b: this program has weights in B, not Z
        $ kleene --output=pdf cat a1.xml
        kleene: invalid value 'pdf' for '--output <FORMAT>'
          [possible values: rat, xml, jflap, fsm, fst, att, dot, daut, mata, svg, tikz, pla, exp, fpexp, markdown, latex]
    "#]]);
}

#[test]
fn each_stage_has_its_options_and_the_result_of_the_one_before() {
    check(expect![[r#"
        $ vcsn-char-b -aab -p PLUS=/ cat-E a/b \| -p 'PLUS=|' cat-E -
        a|b
        $ vcsn-char-b -aab -oxml cat-E a+b \| cat-E -
        a+b
        $ kleene -o fst -aab standard a \| trim -
        0	1	a
        1
        $ kleene -v aut-to-exp a1.xml \| are-equivalent-E - '(a+b)*ab(a+b)*'
        Expressions are equivalent
        $ kleene cat c1.xml \| product - - \| eval - 11
        9
        $ kleene cat c1.xml | kleene product - - \| eval - 11
        9
        $ kleene shortest a1.xml \| eval b1.xml -
        1
        $ echo abab | kleene -w N eval a1.xml -
        2
        $ kleene partial-identity c1.xml \| image - \| determinize - \| shortest -
        1
        $ kleene trim a1.xml \| shortest b1.xml
        kleene: warning: `shortest` has no operand `-`, so the result of `trim` is lost
        b
        $ kleene is-empty a1.xml \| data a1.xml; echo $?
        1
        $ kleene --strict trim a1.xml \| expand -
        kleene: operand 1 is an automaton, where an expression is needed
        $ kleene trim a1.xml \|
        kleene: expected a command; `kleene --help` lists them
    "#]]);
}

#[test]
fn exit_statuses_are_those_of_the_program() {
    check(expect![[r#"
        $ : > empty.xml; kleene -aab thompson 'a*' > spontaneous.xml
        $ statuses() { for program in kleene vcsn-char-b; do $program "$@" > /dev/null 2>&1; echo $?; done | xargs; }
        $ statuses is-trim a1.xml
        0 0
        $ statuses is-empty a1.xml
        1 1
        $ statuses -aab standard 0 \| shortest -
        1 1
        $ statuses eval a1.xml abc
        2 1
        $ statuses data empty.xml
        2 1
        $ statuses --strict cat-E ab
        2 254
        $ statuses -aab cat-E abc
        2 255
        $ statuses determinize spontaneous.xml
        0 0
        $ statuses data absent.xml
        2 255
    "#]]);
}

#[test]
fn a_failure_names_its_cause_and_place() {
    check(expect![[r#"
        $ kleene --strict -aab thompson 'a*' \| determinize -
        kleene: not realtime (the transition from `s2` to `s0` is labelled `1`): run `realtime` first
        $ kleene --strict minimize a1.xml
        kleene: not deterministic (the state `s0` has 2 transitions labelled `a`): run `determinize` first
        $ kleene -wZ -aab brzozowski a
        kleene: `brzozowski` needs Boolean weights, not weights in Z
        $ kleene --strict -aab standard a+b.0.a \| union - a1.xml \| left-mult - 1
        kleene: not standard (the state `s0` and the state `s2` are both initial): run `standardize` first
        $ kleene -aab cat-E 'a|b'
        kleene: Lexer error, unrecognized characters: |b
          at character 2: `|` is not a letter: the sum is written `+`
          help: Write `+`
        $ kleene -aab cat-E '(a+b'
        kleene: Cannot parse (a+b
          at character 1: this `(` is not closed: expected `)`
          help: Add `)` at the end
        $ kleene -wZ -aab cat-E '(1+a)*'
        kleene: Cannot parse (1+a)*
          at character 6: invalid star: the constant term under it is 1, and in Z only 0 has a star
        $ vcsn-char-z -aab cat-E '(1+a)*' \| standard -
        vcsn-char-z: warning: invalid star: the constant term under it is 1, and in Z only 0 has a star
        vcsn-char-z: Cannot parse (1+a)*
          at character 6: invalid star: the constant term under it is 1, and in Z only 0 has a star
        $ kleene determinise a1.xml
        kleene: command 'determinise' doesn't exist.
          Did you mean `determinize`?
        $ kleene -v check .
        kleene: `check` has its own options, and must be the first argument
        $ kleene eval a1.xml
        kleene: `eval` takes 2 operands, not 1: `eval AUT WORD`
        $ kleene power c1.xml many
        kleene: expected a whole number from 0 to 18446744073709551615, not `many`
        $ kleene standardize c1.xml \| left-mult - 0.5
        kleene: `0.5` is not a weight: the weights of Z are integers
        $ kleene cat a1.xml > a.xml; vcsn-char-z data a.xml; vcsn-int-b data a.xml; vcsn-char-fmp-b data a.xml
        vcsn-char-z: a.xml has weights in B, not Z: run `characteristic` first
        vcsn-int-b: a.xml has letters of sort `char`, not `int`
        vcsn-char-fmp-b: a.xml does not hold a transducer
        $ kleene product c1.xml a.xml
        kleene: a.xml has weights in B, not Z: run `characteristic` first
        $ vcsn-char-b data c1.xml
        vcsn-char-b: there is no file c1.xml, and the predefined c1.xml has another type
        $ sed 's/target="s1"/target="s7"/' a.xml | kleene data -
        kleene: standard input:35:41: there is no state with the id `s7`
        $ kleene data .
        kleene: cannot read .: Is a directory (os error 21)
        $ kleene -aabc complete a.xml > /dev/null
        kleene: warning: a.xml has its own alphabet, {a, b}; that of the options is not used
        $ kleene -o svg aut-to-exp a1.xml
        kleene: the result is an expression, which cannot be written as `svg`
        $ vcsn-char-fmp-b -aab cat-E '(a,1)'
        vcsn-char-fmp-b: alphabet should be explicitly defined using --alphabet1 and --alphabet2
    "#]]);
}

#[test]
fn collisions_and_ambiguous_integers_are_warnings() {
    check(expect![[r#"
        $ kleene -a 'a+' cat-E 'a+a'
        kleene: warning: `+` has two readings: PLUS, or the letter `+`
          Text is read by longest match, and what is printed may not read back; -p 'PLUS=|' mends it
        a+a
        $ kleene -a 'a+' -p 'PLUS=|' cat-E 'a+|a'
        a+|a
        $ kleene -a '_e1' cat-E '0*'
        kleene: warning: `_e` has two readings: ONE, or the letter `_` then the letter `e`
          Text is read by longest match, and what is printed may not read back; -p 'ONE=ε' mends it
        _e
        $ kleene -a 'int 1,2,12' cat-E '12'
        kleene: warning: `12` is read by longest match as `12`, but it can also be `1#2`
        12
        $ kleene -a 'int 1,2,12' star-alphabet \| eval - 12
        kleene: warning: `12` is read by longest match as `12`, but it can also be `1#2`
        1
    "#]]);
}

#[test]
fn a_long_run_stops_at_its_budget_or_when_nothing_reads() {
    check(expect![[r#"
        $ kleene --max-states 1k ladybird 30 \| determinize -
        kleene: stopped at the limit of 1000 states; --max-states sets it
        $ kleene ladybird 30 \| determinize - --max-steps=5000
        kleene: stopped at the limit of 5000 steps; --max-steps sets it
        $ kleene --max-transitions 5 ladybird 3
        kleene: stopped at the limit of 5 transitions; --max-transitions sets it
        $ kleene --max-output 100 ladybird 4 \| determinize - \| aut-to-exp -
        kleene: stopped at the limit of 100 bytes of output; --max-output sets it
        $ kleene --max-output 100 cat a1.xml > /dev/null
        kleene: stopped at the limit of 100 bytes of output; --max-output sets it
        $ kleene ladybird 99999999999
        kleene: stopped at the limit of 10000000 states; --max-states sets it
        $ { kleene ladybird 3000; echo $? > status; } | head -c 0; cat status
        0
    "#]]);
}

#[test]
fn timing_reports_each_step() {
    check(expect![[r#"
        $ vcsn-char-b -T1 determinize a1.xml \| data - 2>&1 > /dev/null | tr -d '0-9.' | tr -s ' '
        Charge id: <name> total
        % : _program ms
         % : CMD[]: determinize input ms
         % : CMD[]: determinize ms
         % : CMD[]: data input ms
         % : CMD[]: data ms
         % : output ms
        $ vcsn-char-b cat a1.xml | vcsn-char-b -B3 -O plot shortest - 2> bench; grep -e --- bench; grep -c ms bench; grep -vc '#' plot
        ab
        ----- SUMMARY ----- 3 runs
        ----- Arithmetic mean
        ----- Sum
        ----- Minimum
        ----- Maximum
        16
        3
        $ vcsn-char-b -D -X is-trim a1.xml 2>&1 | grep -c -e '->' -e '<task'
        7
    "#]]);
}

#[test]
fn display_says_where_the_picture_is_when_no_viewer_opens() {
    check(expect![[r#"
        $ mkdir failing; printf '#!/bin/sh\nexit 3\n' | tee failing/open > failing/xdg-open; chmod +x failing/*
        $ PATH=$PWD/failing:$PATH kleene display a1.xml 2> message; echo $?
        0
        $ grep -c 'data-state=' "$(sed 's/.*the picture is in //' message)"
        3
    "#]]);
}

#[test]
fn help_completions_and_the_manual_page_know_every_command() {
    let shell = crate::shell::Shell::new();
    let text = |arguments: &[&str]| {
        let output = shell.command(arguments[0]).args(&arguments[1..]).output().unwrap();
        assert!(output.status.success(), "{arguments:?}");
        String::from_utf8(output.stdout).unwrap().replace("\\-", "-")
    };
    let names = kleene::operations::all().map(|operation| operation.name());
    let names: Vec<_> = names
        .chain(["edit", "display", "lsp", "check", "fmt", "explain", "install-links", "--alphabet"])
        .collect();
    for arguments in [
        &["kleene", "--help"][..],
        &["kleene", "man"],
        &["kleene", "completions", "bash"],
        &["kleene", "completions", "zsh"],
    ] {
        let text = text(arguments);
        assert_eq!(names.iter().find(|name| !text.contains(**name)), None, "{arguments:?}");
    }
    let help = text(&["vcsn-char-z", "-?"]);
    assert!(
        ["letters", "alpha", "digits", "shuffle"].iter().all(|word| help.contains(word))
            && !help.contains("minimize")
    );
    assert!(text(&["vcsn-char-z", "-L"]).contains("minimize"));
    assert!(text(&["kleene", "minimize", "--help"]).contains("Hopcroft"));
    assert!(text(&["kleene", "help", "check"]).contains("--deny-warnings"));
}
