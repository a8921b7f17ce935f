//! Where the states go: at their given positions, in columns (after Sugiyama, Tagawa and Toda),
//! in a row or on a circle.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::geometry::{Frame, Point};
use super::model::{Arrow, Drawing};
use super::text::LINE_HEIGHT;

const COLUMN_GAP: f64 = 64.0;
const ROW_GAP: f64 = 60.0;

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
    let mut layouts = vec![graph.columns(&graph.distances(), &order)];
    if size <= 60 {
        layouts.insert(0, graph.columns(&graph.longest_paths(&order), &order));
    }
    if (3..=16).contains(&size) {
        layouts.push(graph.columns(&(0..size).collect::<Vec<_>>(), &order));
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

    /// One column for each rank, with each state drawn to the barycentre of its neighbours.
    fn columns(&self, ranks: &[usize], order: &[usize]) -> Layout {
        let mut columns = vec![Vec::new(); ranks.iter().max().map_or(0, |rank| rank + 1)];
        for &state in order {
            columns[ranks[state]].push(state);
        }
        let mut ys = vec![0f64; ranks.len()];
        let mut wishes = ys.clone();
        for sweep in 0..5 {
            let rightwards = sweep % 2 == 0;
            for step in 0..columns.len() {
                let rank = if rightwards { step } else { columns.len() - 1 - step };
                for &state in &columns[rank] {
                    let behind = |&&n: &&usize| ranks[n] != rank && (ranks[n] < rank) == rightwards;
                    let anchors = self.neighbours[state].iter().filter(behind);
                    let (sum, count) =
                        anchors.fold((0.0, 0.0), |(sum, count), &n| (sum + ys[n], count + 1.0));
                    wishes[state] = if count > 0.0 { sum / count } else { ys[state] };
                }
                columns[rank].sort_by(|&a, &b| wishes[a].total_cmp(&wishes[b]));
                self.stack(&columns[rank], &wishes, &mut ys);
            }
        }

        let mut gaps = vec![COLUMN_GAP; columns.len()];
        for arrow in self.arrows {
            let (from, to) = (ranks[arrow.source], ranks[arrow.target]);
            let width = 2.0 * arrow.label.half.x;
            let needed = if from.abs_diff(to) == 1 { width + 40.0 } else { width - 20.0 };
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

    /// Puts the states of a column as near their wishes as their heights allow, in order: an
    /// isotonic regression, by pooling adjacent violators.
    fn stack(&self, column: &[usize], wishes: &[f64], ys: &mut [f64]) {
        const SNAP: f64 = 48.0;
        let mut pools: Vec<(f64, usize)> = Vec::new();
        let mut offset = 0.0;
        for (i, &state) in column.iter().enumerate() {
            if i > 0 {
                offset += self.heights[column[i - 1]].midpoint(self.heights[state]);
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
