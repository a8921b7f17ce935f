//! Isomorphism, against the search through all permutations.

use fastrand::Rng;
use kleene::Budget;
use kleene::algorithms::isomorphism;
use kleene::weights::N;

use crate::Sketch;
use crate::support::context;

fn renamed(sketch: &Sketch, image: &[usize]) -> Sketch {
    let arrows = |arrows: &[(usize, String)]| {
        arrows.iter().map(|(state, label)| (image[*state], label.clone())).collect()
    };
    let transitions =
        sketch.transitions.iter().map(|(p, label, q)| (image[*p], label.clone(), image[*q])).collect();
    Sketch {
        size: sketch.size,
        transitions,
        initials: arrows(&sketch.initials),
        finals: arrows(&sketch.finals),
    }
}

fn are_equal(left: &Sketch, right: &Sketch) -> bool {
    let sorted = |sketch: &Sketch| {
        let Sketch { mut transitions, mut initials, mut finals, .. } = sketch.clone();
        transitions.sort();
        initials.sort();
        finals.sort();
        (transitions, initials, finals)
    };
    sorted(left) == sorted(right)
}

fn has_isomorphism(left: &Sketch, right: &Sketch, image: &[usize]) -> bool {
    if image.len() == left.size {
        return are_equal(&renamed(left, image), right);
    }
    (0..left.size)
        .any(|state| !image.contains(&state) && has_isomorphism(left, right, &[image, &[state]].concat()))
}

fn find(left: &Sketch, right: &Sketch, budget: &Budget) -> Option<Vec<usize>> {
    let image =
        isomorphism(&left.build::<N>(&context("ab")), &right.build(&context("ab")), budget).unwrap()?;
    Some(image.iter().map(|state| state.index()).collect())
}

fn shuffled(rng: &mut Rng, size: usize) -> Vec<usize> {
    let mut image: Vec<usize> = (0..size).collect();
    rng.shuffle(&mut image);
    image
}

/// Each letter permutes the states, so that refinement alone tells none apart.
fn regular(rng: &mut Rng, size: usize, letters: &[&str]) -> Sketch {
    let mut sketch = Sketch { size, ..Sketch::default() };
    for letter in letters {
        sketch.transitions.extend((0..).zip(shuffled(rng, size)).map(|(p, q)| (p, letter.to_string(), q)));
    }
    sketch
}

#[test]
fn it_agrees_with_the_search_through_all_permutations() {
    let (mut rng, mut verdicts) = (Rng::with_seed(31), [0; 2]);
    for round in 0..400 {
        let size = rng.usize(1..=5);
        let mut draw = || match round % 3 {
            0 => Sketch::random(&mut rng, size, 3, &["a", "b"]),
            1 => regular(&mut rng, size, &["a"]),
            _ => regular(&mut rng, size, &["a", "a"]),
        };
        let (left, other) = (draw(), draw());
        let right = if rng.bool() { other } else { renamed(&left, &shuffled(&mut rng, size)) };
        let found = find(&left, &right, &Budget::default());
        assert_eq!(found.is_some(), has_isomorphism(&left, &right, &[]), "{left:?} {right:?}");
        assert!(found.iter().all(|image| are_equal(&renamed(&left, image), &right)));
        verdicts[usize::from(found.is_some())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
}

#[test]
fn labels_are_compared_as_linear_combinations() {
    let sketch = |labels: &[&str]| Sketch {
        size: 2,
        transitions: labels.iter().map(|label| (0, label.to_string(), 1)).collect(),
        ..Sketch::default()
    };
    assert!(find(&sketch(&["{2}(a+b)"]), &sketch(&["b", "{2}a", "b"]), &Budget::default()).is_some());
    assert!(find(&sketch(&["{2}(a+b)"]), &sketch(&["b", "{2}a"]), &Budget::default()).is_none());
}

#[test]
fn a_long_ring_takes_nearly_linear_work() {
    let transitions = (0..3_000).map(|state| (state, "a".to_owned(), (state + 1) % 3_000)).collect();
    let ring = Sketch { size: 3_000, transitions, ..Sketch::default() };
    let other = renamed(&ring, &shuffled(&mut Rng::with_seed(32), 3_000));
    assert!(find(&ring, &other, &Budget::default().with_max_steps(1_000_000)).is_some());
}
