//! Where the states go: at their given positions, in columns (after Sugiyama, Tagawa and Toda),
//! in a row, on a circle, or where a search finds fewer crossings.

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::FxHashSet;

use super::annealing::{Link, Problem};
use super::geometry::{Frame, Point};
use super::model::{Arrow, Drawing};
use super::random::Random;
use super::stress::unfolded;
use super::text::LINE_HEIGHT;

const COLUMN_GAP: f64 = 44.0;
const ROW_GAP: f64 = 44.0;
/// The height that is kept free where an arrow passes through a column, and how many times at most.
const LANE: f64 = 28.0;
const MAX_LANES: usize = 400;
/// The most states and arrows together that a search can improve within its work.
const MAX_SEARCHED: usize = 1200;
/// The states and links that all the searches for one picture may look at.
const MAX_WORK: usize = 40_000_000;

/// The centres of the states.
pub(super) type Layout = Vec<Point>;

/// The layout that the drawing asks for, if any, and the factor by which it was enlarged.
pub(super) fn given(drawing: &Drawing, halves: &[Point]) -> Option<(Layout, f64)> {
    // A state exactly on top of another would hide it.
    let mut taken = FxHashSet::default();
    let placed: Vec<(usize, Point)> = (drawing.states.iter().enumerate())
        .filter_map(|(i, state)| state.usable_position().map(|(x, y)| (i, Point::new(x, y))))
        .filter(|(_, p)| taken.insert(((p.x * 100.0).round() as i64, (p.y * 100.0).round() as i64)))
        .collect();
    if placed.is_empty() {
        return None;
    }
    let scale = enlargement(&placed, halves);
    let mut centres = vec![None; halves.len()];
    for &(i, position) in &placed {
        centres[i] = Some(position * scale);
    }
    let frames = placed.iter().map(|&(i, p)| Frame { centre: p * scale, half: halves[i] });
    let [low, high] = Frame::around(frames.flat_map(|frame| frame.corners())).corners();
    let mut x = low.x;
    let mut underneath = |half: Point| {
        x += 2.0 * half.x + COLUMN_GAP;
        Point::new(x - half.x - COLUMN_GAP, high.y + ROW_GAP + half.y)
    };
    let layout = centres.iter().zip(halves).map(|(c, &half)| c.unwrap_or_else(|| underneath(half))).collect();
    Some((layout, scale))
}

/// One, unless most states have no room, as when the positions are in centimetres.
fn enlargement(placed: &[(usize, Point)], halves: &[Point]) -> f64 {
    let factor_for = |gap: f64| {
        let mut needs: Vec<f64> = (placed.iter().take(64))
            .map(|&(i, p)| {
                let need = |&(j, q): &(usize, Point)| {
                    let room = halves[i] + halves[j];
                    ((room.x + gap) / (p.x - q.x).abs()).min((room.y + gap) / (p.y - q.y).abs())
                };
                placed.iter().filter(|(j, _)| *j != i).map(need).fold(0.0, f64::max)
            })
            .collect();
        needs.sort_by(f64::total_cmp);
        needs[(needs.len() - 1) / 2]
    };
    if factor_for(4.0) > 1.0 { factor_for(COLUMN_GAP).min(1e4) } else { 1.0 }
}

/// Layouts worth trying, the plainest first.
pub(super) fn candidates(drawing: &Drawing, arrows: &[Arrow], halves: &[Point]) -> Vec<Layout> {
    let graph = Graph::new(drawing, arrows, halves);
    let size = halves.len();
    let order = graph.reverse_postorder();
    let mut rankings = vec![graph.distances()];
    if size <= 150 {
        rankings.insert(0, graph.longest_paths(&order));
    }
    let mut layouts = Vec::new();
    for ranks in &rankings {
        layouts.push(graph.columns(ranks, &order, false));
        let lanes =
            arrows.iter().map(|arrow| ranks[arrow.source].abs_diff(ranks[arrow.target]).saturating_sub(1));
        if (1..=MAX_LANES).contains(&lanes.sum::<usize>()) {
            layouts.push(graph.columns(ranks, &order, true));
        }
    }
    if (3..=16).contains(&size) {
        layouts.push(graph.columns(&(0..size).collect::<Vec<_>>(), &order, false));
        layouts.push(graph.circle(&order));
        layouts.push(graph.circle(&(0..size).collect::<Vec<_>>()));
    }
    let mut distinct = Vec::new();
    for layout in layouts {
        if !distinct.contains(&layout) {
            distinct.push(layout);
        }
    }
    distinct
}

/// The best that some searches find, from the shape of the graph and from the layout `start`.
pub(super) fn searched(
    drawing: &Drawing,
    arrows: &[Arrow],
    halves: &[Point],
    start: &[Point],
) -> Vec<Layout> {
    let size = halves.len();
    if size < 4 || size + arrows.len() > MAX_SEARCHED {
        return Vec::new();
    }
    let graph = Graph::new(drawing, arrows, halves);
    let links = graph.links();
    let density = links.len() as f64 / size as f64;
    // Where arrows are many, they need room to pass between the states.
    let gap = if density > 1.5 && size > 12 { 1.3 * COLUMN_GAP } else { COLUMN_GAP };
    let is_initial = drawing.states.iter().map(|state| state.initial.is_some()).collect();
    let problem = Problem { halves, links, is_initial, gap };

    let mean = halves.iter().fold(Point::default(), |sum, &half| sum + half) * (2.0 / size as f64);
    let pitch = (mean + Point::new(gap, gap)) * density.clamp(1.0, 2.0).powf(0.7);
    let wanted = 400 * size * (size + problem.links.len());
    let (count, mut random) = ((MAX_WORK / wanted).clamp(2, 6), Random(0));
    let work = wanted.min(MAX_WORK / count);
    let mut found = vec![problem.annealed(start, 10.0, work, &mut random)];
    for _ in 1..count {
        let shape = unfolded(&graph.neighbours, graph.initial.first().map_or(0, |&first| first), &mut random);
        let shape: Layout = shape.iter().map(|p| Point::new(p.x * pitch.x, p.y * pitch.y)).collect();
        found.push(problem.annealed(&shape, 40.0, work, &mut random));
    }
    found.sort_by(|a, b| a.1.total_cmp(&b.1));
    found.into_iter().take(if size <= 40 { 3 } else { 1 }).map(|(layout, _)| layout).collect()
}

struct Graph<'a> {
    arrows: &'a [Arrow],
    halves: &'a [Point],
    initial: Vec<usize>,
    successors: Vec<Vec<usize>>,
    neighbours: Vec<Vec<usize>>,
    /// The height that each state needs, with its loop.
    heights: Vec<f64>,
}

impl<'a> Graph<'a> {
    fn new(drawing: &Drawing, arrows: &'a [Arrow], halves: &'a [Point]) -> Self {
        let initial = (0..halves.len()).filter(|&i| drawing.states[i].initial.is_some()).collect();
        let mut successors = vec![Vec::new(); halves.len()];
        let mut neighbours = successors.clone();
        let mut heights: Vec<f64> = halves.iter().map(|half| 2.0 * half.y + ROW_GAP).collect();
        for &Arrow { source, target, ref label, .. } in arrows {
            if source == target {
                heights[source] += 4.0 * (label.half.y - LINE_HEIGHT / 2.0).max(0.0);
            } else {
                successors[source].push(target);
                neighbours[source].push(target);
                neighbours[target].push(source);
            }
        }
        Self { arrows, halves, initial, successors, neighbours, heights }
    }

    fn links(&self) -> Vec<Link> {
        let (ranks, mut links) = (self.distances(), BTreeMap::new());
        for arrow in self.arrows.iter().filter(|arrow| arrow.source != arrow.target) {
            let mut ends = [arrow.source, arrow.target];
            ends.sort_by_key(|&end| (ranks[end], end));
            let room =
                arrow.label.half + Point::new(12.0, 12.0) * f64::from(u8::from(links.contains_key(&ends)));
            let link = links.entry(ends).or_insert(Link { ends, label: Point::default(), is_forward: false });
            link.label = Point::new(link.label.x.max(room.x), link.label.y.max(room.y));
            link.is_forward |= ranks[arrow.source] < ranks[arrow.target];
        }
        links.into_values().collect()
    }

    /// A topological order of the graph without its backward arrows.
    fn reverse_postorder(&self) -> Vec<usize> {
        let size = self.halves.len();
        let (mut seen, mut order) = (vec![false; size], Vec::with_capacity(size));
        for root in self.initial.iter().copied().chain(0..size) {
            if std::mem::replace(&mut seen[root], true) {
                continue;
            }
            let mut stack = vec![(root, self.successors[root].iter())];
            while let Some((state, successors)) = stack.last_mut() {
                if let Some(&next) = successors.rfind(|&&next| !seen[next]) {
                    seen[next] = true;
                    stack.push((next, self.successors[next].iter()));
                } else {
                    order.push(*state);
                    stack.pop();
                }
            }
        }
        order.reverse();
        order
    }

    /// Ranks such that only an arrow that closes a circuit points left.
    fn longest_paths(&self, order: &[usize]) -> Vec<usize> {
        let (mut ranks, mut done) = (vec![0; order.len()], vec![false; order.len()]);
        for &state in order {
            done[state] = true;
            for &next in self.successors[state].iter().filter(|&&next| !done[next]) {
                ranks[next] = ranks[next].max(ranks[state] + 1);
            }
        }
        ranks
    }

    /// Ranks by distance from the initial states.
    fn distances(&self) -> Vec<usize> {
        let mut ranks = vec![None; self.halves.len()];
        let mut queue: VecDeque<_> = self.initial.iter().map(|&state| (state, 0)).collect();
        for root in 0..ranks.len() {
            while ranks[root].is_none() {
                let (state, rank) = queue.pop_front().unwrap_or((root, 0));
                if ranks[state].is_none() {
                    ranks[state] = Some(rank);
                    queue.extend(self.successors[state].iter().map(|&next| (next, rank + 1)));
                }
            }
        }
        ranks.into_iter().flatten().collect()
    }

    /// One column for each rank, with each state drawn to the barycentre of its neighbours. With `has_lanes`,
    /// an arrow has a place of its own in each column that it passes through.
    fn columns(&self, ranks: &[usize], order: &[usize], has_lanes: bool) -> Layout {
        let mut columns = vec![Vec::new(); ranks.iter().max().map_or(0, |rank| rank + 1)];
        for &state in order {
            columns[ranks[state]].push(state);
        }
        let (mut places, mut heights) = (columns.clone(), self.heights.clone());
        // For each state or lane, its neighbours on the left and on the right.
        let mut sides = vec![[Vec::new(), Vec::new()]; ranks.len()];
        for arrow in self.arrows.iter().filter(|arrow| ranks[arrow.source] != ranks[arrow.target]) {
            let mut ends = [arrow.source, arrow.target];
            ends.sort_by_key(|&end| ranks[end]);
            let mut chain = vec![ends[0]];
            for column in places[ranks[ends[0]] + 1..ranks[ends[1]]].iter_mut().take_while(|_| has_lanes) {
                chain.push(heights.len());
                column.push(heights.len());
                heights.push(LANE);
                sides.push(Default::default());
            }
            chain.push(ends[1]);
            for pair in chain.windows(2) {
                sides[pair[0]][1].push(pair[1]);
                sides[pair[1]][0].push(pair[0]);
            }
        }
        let mut ys = vec![0f64; heights.len()];
        let mut wishes = ys.clone();
        for sweep in 0..5 {
            for step in 0..places.len() {
                let rank = if sweep % 2 == 0 { step } else { places.len() - 1 - step };
                for &place in &places[rank] {
                    let anchors: &Vec<usize> = &sides[place][sweep % 2];
                    let sum: f64 = anchors.iter().map(|&anchor| ys[anchor]).sum();
                    wishes[place] = if anchors.is_empty() { ys[place] } else { sum / anchors.len() as f64 };
                }
                places[rank].sort_by(|&a, &b| wishes[a].total_cmp(&wishes[b]));
                stack(&places[rank], &heights, &wishes, &mut ys);
            }
        }

        let mut gaps = vec![COLUMN_GAP; columns.len()];
        for arrow in self.arrows {
            let (from, to) = (ranks[arrow.source], ranks[arrow.target]);
            let width = 2.0 * arrow.label.half.x;
            let needed = if from.abs_diff(to) == 1 { width + 30.0 } else { width - 20.0 };
            gaps[from.min(to)] = gaps[from.min(to)].max(needed);
        }
        let (mut layout, mut left) = (vec![Point::default(); ranks.len()], 0.0);
        for (column, gap) in columns.iter().zip(gaps) {
            let half = column.iter().map(|&state| self.halves[state].x).fold(0.0, f64::max);
            // Tall columns stand further off, or their arrows would be nearly vertical.
            let extra = (column.len().saturating_sub(2) as f64 * 10.0).min(150.0);
            for &state in column {
                layout[state] = Point::new(left + extra + half, ys[state]);
            }
            left += 2.0 * (extra + half) + gap;
        }
        layout
    }

    /// Clockwise from the left.
    fn circle(&self, order: &[usize]) -> Layout {
        let widest = |halves: &mut dyn Iterator<Item = f64>| 2.0 * halves.fold(0.0, f64::max);
        let label = widest(&mut self.arrows.iter().map(|arrow| arrow.label.half.x));
        // Chords and their labels need room inside.
        let chords = self.successors.iter().map(Vec::len).sum::<usize>() as f64 / order.len() as f64 - 1.5;
        let gap = (label + 40.0).max(COLUMN_GAP + 20.0) + 45.0 * chords.clamp(0.0, 3.0);
        let step = 360.0 / order.len() as f64;
        let radius = |size: f64| (size + gap) / (2.0 * (step / 2.0).to_radians().sin());
        let across = radius(widest(&mut self.halves.iter().map(|half| half.x)));
        let down = radius(widest(&mut self.halves.iter().map(|half| half.y)));
        let mut layout = vec![Point::default(); order.len()];
        for (i, &state) in order.iter().enumerate() {
            let unit = Point::towards(180.0 - step * i as f64);
            layout[state] = Point::new(unit.x * across, unit.y * down);
        }
        layout
    }
}

/// Puts the states of a column as near their wishes as their heights allow, in order: an
/// isotonic regression, by pooling adjacent violators.
fn stack(column: &[usize], heights: &[f64], wishes: &[f64], ys: &mut [f64]) {
    const SNAP: f64 = 20.0;
    let mut pools: Vec<(f64, usize)> = Vec::new();
    let mut offset = 0.0;
    for (i, &state) in column.iter().enumerate() {
        if i > 0 {
            offset += heights[column[i - 1]].midpoint(heights[state]);
        }
        ys[state] = offset;
        let (mut sum, mut count) = (wishes[state] - offset, 1);
        while let Some((s, c)) = pools.pop_if(|(s, c)| *s / *c as f64 >= sum / count as f64) {
            (sum, count) = (sum + s, count + c);
        }
        pools.push((sum, count));
    }
    let shifts = pools.iter().flat_map(|&(sum, count)| std::iter::repeat_n(sum / count as f64, count));
    for (&state, shift) in column.iter().zip(shifts) {
        ys[state] += (shift / SNAP).round() * SNAP;
    }
}
