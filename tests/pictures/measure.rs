//! The crossings and the area of a picture, measured in one way for ours and for that of `dot`.

use kleene::drawing::Drawing;

use crate::tools::pipe;

type Point = (f64, f64);

#[derive(Debug)]
pub struct Measures {
    pub crossings: usize,
    /// How many times an arrow goes over a state that is not one of its ends.
    pub overlaps: usize,
    /// Of the box around everything. Both have states of 36 units and letters of 16.
    pub area: f64,
}

/// A transition: its ends, and the control points of a chain of cubic curves.
struct Arrow(usize, usize, Vec<Point>);

pub fn of_ours(drawing: &Drawing) -> Measures {
    let layout = drawing.layout();
    let arrows = layout.arrows.iter().filter_map(|a| Some(Arrow(a.source?, a.target?, a.curve.to_vec())));
    let states: Vec<_> = layout.states.iter().map(|state| (state.centre, state.size)).collect();
    measured(&states, &arrows.collect::<Vec<_>>(), layout.bounds[2] * layout.bounds[3])
}

pub fn of_dot(drawing: &Drawing) -> Measures {
    let (mut states, mut arrows, mut area) =
        (vec![Default::default(); drawing.states.len()], Vec::new(), 0.0);
    for line in pipe("dot", &["-Tplain"], &drawing.to_dot()).lines() {
        let fields: Vec<&str> = line.split(' ').collect();
        let index = |at: usize| fields.get(at)?.parse::<usize>().ok();
        let point = |at: usize| [at, at + 1].map(|at| 72.0 * fields[at].parse::<f64>().unwrap()).into();
        match (fields[0], index(1), index(2)) {
            ("graph", ..) => area = Some(point(2)).map_or(0.0, |(width, height): Point| width * height),
            ("node", Some(state), _) => states[state] = (point(2), point(4)),
            ("edge", Some(source), Some(target)) => {
                arrows.push(Arrow(
                    source,
                    target,
                    (0..index(3).unwrap()).map(|i| point(4 + 2 * i)).collect(),
                ));
            }
            _ => {}
        }
    }
    measured(&states, &arrows, area)
}

fn measured(states: &[(Point, Point)], arrows: &[Arrow], area: f64) -> Measures {
    let lines: Vec<Vec<Point>> = arrows.iter().map(|arrow| flattened(&arrow.2)).collect();
    let side = |a: Point, b: Point, c: Point| (b.0 - a.0) * (c.1 - a.1) > (b.1 - a.1) * (c.0 - a.0);
    let parts = |s: &[Point], t: &[Point]| side(s[0], s[1], t[0]) != side(s[0], s[1], t[1]);
    let mut segments: Vec<(f64, f64, usize, &[Point])> = Vec::new();
    for (arrow, line) in lines.iter().enumerate() {
        segments.extend(line.windows(2).map(|s| (s[0].0.min(s[1].0), s[0].0.max(s[1].0), arrow, s)));
    }
    segments.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut crossings = 0;
    for (place, &(_, right, arrow, s)) in segments.iter().enumerate() {
        let near = segments[place + 1..].iter().take_while(|other| other.0 <= right);
        crossings += near.filter(|&&(_, _, other, t)| other != arrow && parts(s, t) && parts(t, s)).count();
    }
    let mut overlaps = 0;
    for (Arrow(source, target, _), line) in arrows.iter().zip(&lines) {
        for (state, &((x, y), (width, height))) in states.iter().enumerate() {
            let beyond = |offset: f64, size: f64| (offset.abs() - size / 2.0 + 18.0).max(0.0);
            let is_inside = |p: &Point| beyond(p.0 - x, width).hypot(beyond(p.1 - y, height)) < 17.0;
            overlaps += usize::from(state != *source && state != *target && line.iter().any(is_inside));
        }
    }
    Measures { crossings, overlaps, area }
}

/// Points along a chain of curves, about 12 units apart.
fn flattened(controls: &[Point]) -> Vec<Point> {
    let mut points = vec![controls[0]];
    for c in controls.windows(4).step_by(3) {
        let length: f64 = c.windows(2).map(|s| (s[1].0 - s[0].0).hypot(s[1].1 - s[0].1)).sum();
        let count = (length / 12.0).ceil().max(1.0);
        points.extend((1..=count as usize).map(|i| i as f64 / count).map(|t| {
            let shares = [(1.0 - t).powi(3), 3.0 * (1.0 - t).powi(2) * t, 3.0 * (1.0 - t) * t * t, t.powi(3)];
            c.iter().zip(shares).fold((0.0, 0.0), |(x, y), (p, share)| (x + p.0 * share, y + p.1 * share))
        }));
    }
    points
}

#[test]
fn crossings_and_overlaps_are_counted() {
    let line = |p, q, from: Point, to: Point| Arrow(p, q, vec![from, from, to, to]);
    let arrows = [line(0, 1, (0.0, 0.0), (200.0, 190.0)), line(0, 1, (0.0, 170.0), (200.0, 0.0))];
    let states =
        [(0.0, 0.0), (200.0, 190.0), (150.0, 140.0), (100.0, 0.0)].map(|centre| (centre, (36.0, 36.0)));
    let measures = measured(&states, &arrows, 0.0);
    assert_eq!((measures.crossings, measures.overlaps), (1, 1));
}
