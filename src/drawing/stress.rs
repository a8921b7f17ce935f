//! Places states so that distances on the page follow distances in the graph, by the stochastic descent of
//! Zheng, Pawar and Goodman. It finds the overall shape, which a search by small moves cannot.

use super::geometry::Point;
use super::random::Random;

const PASSES: i32 = 24;

/// With neighbours about 1 apart, the longer axis level, and the state `first` on the left.
pub(super) fn unfolded(neighbours: &[Vec<usize>], first: usize, random: &mut Random) -> Vec<Point> {
    let size = neighbours.len();
    let mut pairs = Vec::new();
    for source in 0..size {
        let distances = distances(neighbours, source);
        // Parts that nothing joins stand about as far apart as the picture is wide.
        pairs.extend(
            (0..source).map(|other| (source, other, distances[other].unwrap_or((size as f64).sqrt()))),
        );
    }
    for place in 1..pairs.len() {
        pairs.swap(place, random.below(place + 1));
    }
    let mut points: Vec<Point> =
        (0..size).map(|_| Point::new(random.fraction(), random.fraction())).collect();
    let widest = pairs.iter().map(|pair| pair.2 * pair.2).fold(1.0, f64::max);
    for pass in 0..PASSES {
        let rate = widest * (0.05 / widest).powf(f64::from(pass) / f64::from(PASSES - 1));
        let turn = random.below(pairs.len().max(1));
        pairs.rotate_left(turn);
        for &(p, q, distance) in &pairs {
            let (x, y) = (points[p].x - points[q].x, points[p].y - points[q].y);
            let length = (x * x + y * y).sqrt().max(1e-9);
            let pull = (rate / (distance * distance)).min(1.0) * (length - distance) / (2.0 * length);
            points[p] = Point::new(points[p].x - x * pull, points[p].y - y * pull);
            points[q] = Point::new(points[q].x + x * pull, points[q].y + y * pull);
        }
    }
    levelled(&points, first)
}

fn distances(neighbours: &[Vec<usize>], source: usize) -> Vec<Option<f64>> {
    let (mut distances, mut queue, mut at) = (vec![None; neighbours.len()], vec![(source, 0.0)], 0);
    distances[source] = Some(0.0);
    while let Some(&(state, distance)) = queue.get(at) {
        for &next in &neighbours[state] {
            if distances[next].is_none() {
                distances[next] = Some(distance + 1.0);
                queue.push((next, distance + 1.0));
            }
        }
        at += 1;
    }
    distances
}

fn levelled(points: &[Point], first: usize) -> Vec<Point> {
    let mean = points.iter().fold(Point::default(), |sum, &p| sum + p) * (1.0 / points.len() as f64);
    let moment = |of: fn(Point) -> f64| points.iter().map(|&p| of(p - mean)).sum::<f64>();
    let (spread, skew) = (moment(|p| p.x * p.x - p.y * p.y), moment(|p| 2.0 * p.x * p.y));
    let start = points[first] - mean;
    // A round shape has no axis of its own.
    let is_round = spread.hypot(skew) < 0.2 * moment(|p| p.x * p.x + p.y * p.y);
    let (sin, cos) = if is_round { start.y.atan2(start.x) } else { skew.atan2(spread) / 2.0 }.sin_cos();
    let side = -(start.x * cos + start.y * sin).signum();
    let turned = |p: Point| Point::new(side * (p.x * cos + p.y * sin), p.y * cos - p.x * sin);
    points.iter().map(|&p| turned(p - mean)).collect()
}
