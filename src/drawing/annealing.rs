//! Improves a layout by simulated annealing on a grid, after Davidson and Harel. Arrows are taken to be straight.

use super::geometry::{Frame, Point};
use super::random::Random;

/// The side of a cell of the grid.
const CELL: f64 = 40.0;

/// What each fault costs.
const CROSSING: f64 = 60.0;
const OVER_A_STATE: f64 = 130.0;
const TOO_CLOSE: f64 = 300.0;
const LEFTWARDS: f64 = 10.0;
const SLANTED: f64 = 3.0;
const PER_PIXEL: f64 = 0.09;
/// For each pixel of the side of a square as large as the picture.
const PER_SIDE: f64 = 0.8;
/// How far an arrow should pass from the outline of a state.
const CLEARANCE: f64 = 16.0;

/// All the arrows between two different states.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub ends: [usize; 2],
    /// Half the size of the largest label, and more if there are arrows both ways.
    pub label: Point,
    /// Whether it leads away from the initial states, from its first end to its second.
    pub is_forward: bool,
}

pub(super) struct Problem<'a> {
    pub halves: &'a [Point],
    pub links: Vec<Link>,
    pub is_initial: Vec<bool>,
    /// The least room between two states.
    pub gap: f64,
}

/// A link where it is now, with the box around it.
#[derive(Clone, Copy, Default)]
struct Segment {
    ends: [usize; 2],
    from: Point,
    to: Point,
    low: Point,
    high: Point,
}

struct Search<'a> {
    problem: &'a Problem<'a>,
    centres: Vec<Point>,
    segments: Vec<Segment>,
    /// The links of each state.
    incident: Vec<Vec<usize>>,
    /// The states and links that were looked at.
    work: usize,
}

impl Problem<'_> {
    /// A layout near `start`, found by looking at about `work` states and links. More `heat` strays further.
    pub fn annealed(
        &self,
        start: &[Point],
        heat: f64,
        work: usize,
        random: &mut Random,
    ) -> (Vec<Point>, f64) {
        let mut incident = vec![Vec::new(); start.len()];
        for (place, link) in self.links.iter().enumerate() {
            link.ends.iter().for_each(|&end| incident[end].push(place));
        }
        let segments = vec![Segment::default(); self.links.len()];
        let mut search = Search { problem: self, centres: start.to_vec(), segments, incident, work: 0 };
        (0..start.len()).for_each(|state| search.put(state, snapped(start[state])));
        while search.work < work {
            let left = 1.0 - search.work as f64 / work as f64;
            search.shake(random.below(start.len()), heat * left * left, random);
        }
        // Each state counts the size of the picture, and most other faults are counted by two states or more.
        let size = Frame::around(search.centres.iter().copied()).half * 2.0;
        let all: f64 = (0..start.len()).map(|state| search.cost(state, f64::INFINITY)).sum();
        let cost = all - (start.len() as f64 - 3.0) * extent_cost(size);
        (search.centres, cost)
    }
}

/// `size` is that of the box around the centres.
fn extent_cost(size: Point) -> f64 {
    PER_SIDE * ((size.x + 2.0 * CELL) * (size.y + 2.0 * CELL)).sqrt()
}

fn snapped(point: Point) -> Point {
    Point::new((point.x / CELL).round() * CELL, (point.y / CELL).round() * CELL)
}

impl Search<'_> {
    fn put(&mut self, state: usize, centre: Point) {
        self.centres[state] = centre;
        for &place in &self.incident[state] {
            let ends = self.problem.links[place].ends;
            let (from, to) = (self.centres[ends[0]], self.centres[ends[1]]);
            let (low, high) = (
                Point::new(from.x.min(to.x), from.y.min(to.y)),
                Point::new(from.x.max(to.x), from.y.max(to.y)),
            );
            self.segments[place] = Segment { ends, from, to, low, high };
        }
    }

    /// Tries some places for `state`: near where it is, near a neighbour, and that of another state.
    fn shake(&mut self, state: usize, temperature: f64, random: &mut Random) {
        let mut cost = self.cost(state, f64::INFINITY);
        for attempt in 0..8 {
            let (old, links) = (self.centres[state], &self.incident[state]);
            let (around, reach) = match attempt % 4 {
                0 | 1 => (old, 1 + attempt % 4),
                _ if links.is_empty() => (self.centres[random.below(self.centres.len())], 4),
                _ => {
                    let [p, q] = self.problem.links[links[random.below(links.len())]].ends;
                    (self.centres[p + q - state], 2 + attempt / 2)
                }
            };
            let stride = (self.problem.halves[state].x / CELL).ceil() as usize;
            let new = around + Point::new(random.within(reach * stride), random.within(reach)) * CELL;
            let limit = cost - temperature * random.fraction().ln();
            match self.centres.iter().position(|&centre| centre == new) {
                Some(other) if other == state => {}
                Some(other) => {
                    let limit = limit + self.cost(other, f64::INFINITY);
                    self.put(state, new);
                    self.put(other, old);
                    let own = self.cost(state, limit);
                    if own < limit && own + self.cost(other, limit - own) < limit {
                        cost = own;
                    } else {
                        self.put(state, old);
                        self.put(other, new);
                    }
                }
                None => {
                    self.put(state, new);
                    match self.cost(state, limit) {
                        lower if lower < limit => cost = lower,
                        _ => self.put(state, old),
                    }
                }
            }
        }
    }

    /// The cost of all that depends on where `state` is, or any number from `limit` on if it comes to that.
    fn cost(&mut self, state: usize, limit: f64) -> f64 {
        let Problem { halves, links, is_initial, gap } = self.problem;
        let (centre, half, size) = (self.centres[state], halves[state], self.centres.len());
        let mut cost: f64 = self.incident[state].iter().map(|&place| self.own_cost(&links[place])).sum();
        self.work += 8 + size;
        let (before_initial, mut nearest) = (LEFTWARDS * (3.0 / size as f64).min(1.0), f64::INFINITY);
        let (mut low, mut high) = (centre, centre);
        for (other, (there, room)) in self.centres.iter().zip(halves.iter()).enumerate() {
            let (x, y) = (there.x - centre.x, there.y - centre.y);
            let apart = (x.abs() - half.x - room.x).max(y.abs() - half.y - room.y);
            if other == state {
                continue;
            }
            if apart < *gap {
                cost += TOO_CLOSE * if apart < 8.0 { 10.0 } else { 1.0 - apart / gap + 0.2 };
            }
            if is_initial[state] != is_initial[other] && (x <= 0.0) == is_initial[state] {
                cost += before_initial;
            }
            nearest = nearest.min(apart);
            (low.x, low.y) = (low.x.min(there.x), low.y.min(there.y));
            (high.x, high.y) = (high.x.max(there.x), high.y.max(there.y));
        }
        cost += extent_cost(high - low);
        if self.incident[state].is_empty() {
            cost += PER_PIXEL * nearest;
        }
        if cost >= limit {
            return cost;
        }
        self.work += self.segments.len();
        for segment in &self.segments {
            cost += segment.obstruction(state, centre, half);
        }
        for &place in &self.incident[state] {
            if cost >= limit {
                break;
            }
            self.work += size + self.segments.len();
            let own = &self.segments[place];
            for (other, (&there, &room)) in self.centres.iter().zip(halves.iter()).enumerate() {
                cost += own.obstruction(other, there, room);
            }
            for segment in &self.segments {
                if own.crosses(segment) {
                    cost += CROSSING;
                }
            }
        }
        cost
    }

    /// What a link costs whatever the others do: its length, its direction, and a lack of room for its label.
    fn own_cost(&self, &Link { ends: [p, q], label, is_forward }: &Link) -> f64 {
        let (run, room) =
            (self.centres[q] - self.centres[p], self.problem.halves[p] + self.problem.halves[q]);
        let lack =
            (room.x + 2.0 * label.x + 24.0 - run.x.abs()).min(room.y + 2.0 * label.y + 24.0 - run.y.abs());
        let turned = match run.x {
            _ if !is_forward => 0.0,
            0.0 => LEFTWARDS / 2.0,
            ..0.0 => LEFTWARDS,
            _ => 0.0,
        };
        let slanted = if run.x != 0.0 && run.y != 0.0 { SLANTED } else { 0.0 };
        PER_PIXEL * (run.x * run.x + run.y * run.y).sqrt() + turned + slanted + 2.0 * lack.max(0.0)
    }
}

impl Segment {
    fn crosses(&self, other: &Self) -> bool {
        if other.low.x > self.high.x
            || other.high.x < self.low.x
            || other.low.y > self.high.y
            || other.high.y < self.low.y
        {
            return false;
        }
        self.side(other.from) * self.side(other.to) < 0.0 && other.side(self.from) * other.side(self.to) < 0.0
    }

    /// Its length, times the signed distance of `point` from its line.
    fn side(&self, point: Point) -> f64 {
        (self.to.x - self.from.x) * (point.y - self.from.y)
            - (self.to.y - self.from.y) * (point.x - self.from.x)
    }

    /// What it costs to pass over or close by a state.
    fn obstruction(&self, state: usize, centre: Point, half: Point) -> f64 {
        let (x, y) = (half.x + CLEARANCE, half.y + CLEARANCE);
        if centre.x + x < self.low.x
            || centre.x - x > self.high.x
            || centre.y + y < self.low.y
            || centre.y - y > self.high.y
        {
            return 0.0;
        }
        if self.ends[0] == state || self.ends[1] == state {
            return 0.0;
        }
        let run = self.to - self.from;
        let length = (run.x * run.x + run.y * run.y).sqrt().max(1.0);
        // A state is a circle that is drawn out along a level line.
        let reach = half.y + (half.x - half.y).max(0.0) * run.y.abs() / length;
        match self.side(centre).abs() / length - reach {
            ..4.0 => OVER_A_STATE,
            ..CLEARANCE => OVER_A_STATE / 4.0,
            _ => 0.0,
        }
    }
}
