//! OpenFst reads what we write, and computes what we compute.

use fastrand::Rng;

use crate::shell::Shell;

/// AT&T text for five states on one successful path, with more transitions at random.
fn random_text(rng: &mut Rng, mut label: impl FnMut(&mut Rng) -> String) -> String {
    let ends: Vec<_> = (0..4)
        .map(|state| (state, state + 1))
        .chain((0..6).map(|_| (rng.usize(..5), rng.usize(..5))))
        .collect();
    let lines: String =
        ends.iter().map(|(source, target)| format!("{source} {target} {}\n", label(rng))).collect();
    format!("{lines}4\n{}\n", rng.usize(..4))
}

fn run(shell: &Shell, script: &str) -> String {
    let output = shell.command("sh").args(["-ec", script]).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{script}\n{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "needs OpenFst"]
fn determinisation_and_minimisation_give_isomorphic_automata() {
    let (shell, mut rng) = (Shell::new(), Rng::with_seed(1));
    for _ in 0..12 {
        let text = random_text(&mut rng, |rng| ["a", "b"][rng.usize(..2)].to_owned());
        std::fs::write(shell.folder().join("random.fst"), text).unwrap();
        run(
            &shell,
            r"kleene -aab -ofst --save-isymbols syms cat random.fst > copy.fst; fstcompile --acceptor --isymbols=syms copy.fst | fstdeterminize > subsets
            print() { fstprint --acceptor --isymbols=syms > $1.fst; }
            print subsets < subsets; fstminimize subsets | print minimal
            kleene -aab determinize random.fst \| trim - \| are-isomorphic - subsets.fst
            kleene -aab determinize random.fst \| minimize - \| trim - \| are-isomorphic - minimal.fst",
        );
    }
    let refusal = shell.replay("$ kleene data subsets");
    assert!(
        refusal.ends_with("subsets is a compiled OpenFst file; `fstprint` turns it into text\n"),
        "{refusal}"
    );
}

#[test]
#[ignore = "needs OpenFst"]
fn tropical_composition_gives_the_same_weights() {
    let (shell, mut rng) = (Shell::new(), Rng::with_seed(2));
    let mut pairs = 0;
    for _ in 0..12 {
        for name in ["left.fst", "right.fst"] {
            let label = |rng: &mut Rng| {
                let [input, output] = [(); 2].map(|()| ["a", "b", "<eps>"][rng.usize(..3)]);
                format!("{input} {output} {}", rng.u8(..9))
            };
            // The empty pair keeps the composition from being empty, which OpenFst prints as no text.
            std::fs::write(shell.folder().join(name), random_text(&mut rng, label) + "0 4 <eps> <eps> 20\n")
                .unwrap();
        }
        let ours = run(&shell, r"kleene -wZmin -aab -Aab composition-R left.fst right.fst \| enumerate - 5");
        let theirs = run(
            &shell,
            r"for name in left right; do
                kleene -wZmin -aab -Aab -ofst --save-isymbols syms cat $name.fst > written
                fstcompile --isymbols=syms --osymbols=syms written | fstarcsort > $name
            done
            fstcompose left right | fstprint --isymbols=syms --osymbols=syms | kleene -wZmin -aab -Aab -ifst enumerate - 5",
        );
        assert_eq!(ours, theirs);
        pairs += ours.lines().count();
    }
    assert!(pairs > 100, "only {pairs} pairs were compared");
}

#[test]
#[ignore = "needs OpenFst"]
fn weighted_lattices_give_the_same_automata_and_best_words() {
    let (shell, mut rng) = (Shell::new(), Rng::with_seed(3));
    for _ in 0..8 {
        let mut text = String::new();
        for source in (0..7).flat_map(|state| [state; 3]) {
            let (target, letter) = (rng.usize(source + 1..=(source + 2).min(7)), ["a", "b"][rng.usize(..2)]);
            text += &format!("{source} {target} {letter} {}\n", f64::from(rng.u8(1..40)) / 4.0);
        }
        std::fs::write(shell.folder().join("lattice.fst"), text + "7\n").unwrap();
        run(
            &shell,
            r#"k() { kleene -wRmin -aab "$@"; }
            compile() { fstcompile --acceptor --isymbols=syms; }
            print() { fstprint --acceptor --isymbols=syms; }
            k -ofst --save-isymbols syms trim lattice.fst > trim.fst; compile < trim.fst > lattice
            fstdeterminize lattice subsets; fstminimize subsets minimal
            k -ofst determinize lattice.fst | tee ours.fst | compile | fstequivalent - subsets
            k -ofst minimize ours.fst | compile | fstequivalent - minimal
            print < minimal > minimal.fst
            test "$(k minimize ours.fst \| states -)" = "$(k states minimal.fst)"
            fstpush --push_weights lattice | print > pushed.fst
            k -ofst push-weights lattice.fst \| trim - > ours.fst
            k -ofst trim pushed.fst > theirs.fst
            k are-isomorphic ours.fst theirs.fst
            fstshortestpath --nshortest=5 --unique lattice | print > best.fst
            test "$(k lightest lattice.fst 5 | cut -f2)" = "$(k lightest best.fst 9 | cut -f2)""#,
        );
    }
}
