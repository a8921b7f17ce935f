//! Adjacency lists and traversals, with no labels and no recursion.

use std::ops::Index;

/// The number that no state, class or row has.
pub(crate) const NONE: u32 = u32::MAX;

/// How many independent reads of a large table are made together, so that their cache misses overlap.
pub(crate) const BATCH: usize = 256;

/// Reads `values` only to bring them into the cache, with no branch that would wait for them.
#[inline]
pub(crate) fn prefetch(values: impl Iterator<Item = u32>) {
    std::hint::black_box(values.fold(0, |all, value| all ^ value));
}

/// A list of lists, in one allocation.
#[derive(Clone, Debug)]
pub(crate) struct Groups<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Groups<T> {
    pub(crate) fn with_capacity(groups: usize, items: usize) -> Self {
        let mut starts = Vec::with_capacity(groups + 1);
        starts.push(0);
        Self { starts, items: Vec::with_capacity(items) }
    }

    /// `count` groups, each with the items of its key in their order: a counting sort.
    pub(crate) fn by_key(count: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self
    where
        T: Copy + Default,
    {
        Self::by_key_over(count, pairs, T::default())
    }

    /// As [`by_key`](Self::by_key); `blank` is any item.
    pub(crate) fn by_key_over(count: usize, pairs: impl Iterator<Item = (u32, T)> + Clone, blank: T) -> Self
    where
        T: Clone,
    {
        let mut starts = vec![0u32; count + 2];
        pairs.clone().for_each(|(key, _)| starts[key as usize + 2] += 1);
        for key in 2..starts.len() {
            starts[key] += starts[key - 1];
        }
        let mut items = vec![blank; starts[count + 1] as usize];
        pairs.for_each(|(key, item)| {
            let next = &mut starts[key as usize + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    /// Adds a group.
    #[inline]
    pub(crate) fn push(&mut self, items: impl IntoIterator<Item = T>) {
        self.items.extend(items);
        self.starts.push(self.items.len() as u32);
    }

    /// Keeps the first `count` groups, and frees the memory of the others.
    pub(crate) fn truncate(&mut self, count: usize) {
        self.starts.truncate(count + 1);
        self.items.truncate(self.starts[count] as usize);
        self.items.shrink_to_fit();
    }

    /// Removes all groups, and keeps their memory.
    pub(crate) fn clear(&mut self) {
        self.starts.truncate(1);
        self.items.clear();
    }

    /// Sorts each group by `key`, and tells whether the keys within each are distinct.
    pub(crate) fn sort_each(&mut self, key: impl Fn(&T) -> u64) -> bool {
        let is_strict = |group: &[T]| group.is_sorted_by(|a, b| key(a) < key(b));
        let mut are_distinct = true;
        for ends in self.starts.windows(2) {
            let group = &mut self.items[ends[0] as usize..ends[1] as usize];
            if !is_strict(group) {
                group.sort_unstable_by_key(&key);
                are_distinct &= is_strict(group);
            }
        }
        are_distinct
    }

    /// The number of groups.
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The places of the items of a group among [`items`](Self::items).
    #[inline]
    pub(crate) fn range(&self, group: u32) -> std::ops::Range<usize> {
        self.starts[group as usize] as usize..self.starts[group as usize + 1] as usize
    }

    /// The group of the item at this place.
    pub(crate) fn group_of(&self, place: usize) -> u32 {
        self.starts.partition_point(|&start| start as usize <= place) as u32 - 1
    }

    pub(crate) fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    /// The items of all groups.
    pub(crate) fn items(&self) -> &[T] {
        &self.items
    }

    /// Each group with its number.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (u32, &[T])> + Clone {
        (0..self.len() as u32).map(|group| (group, &self[group]))
    }

    pub(crate) fn map<U>(&self, change: impl FnMut(&T) -> U) -> Groups<U> {
        Groups { starts: self.starts.clone(), items: self.items.iter().map(change).collect() }
    }
}

impl Groups<u32> {
    /// The positions of each key in `keys`.
    pub(crate) fn positions(count: usize, keys: impl Iterator<Item = u32>) -> Self {
        Self::positions_in(count, &keys.collect::<Vec<_>>())
    }

    pub(crate) fn positions_in(count: usize, keys: &[u32]) -> Self {
        Self::by_key(count, keys.iter().copied().zip(0..))
    }

    /// The graph with these edges, each followed from its end number `from`.
    pub(crate) fn of_edges(count: usize, edges: &[[u32; 2]], from: usize) -> Self {
        Self::by_key(count, edges.iter().map(|edge| (edge[from], edge[1 - from])))
    }

    /// The graph with every edge turned round.
    pub(crate) fn reversed(&self) -> Self {
        Self::by_key(
            self.len(),
            self.iter().flat_map(|(vertex, targets)| targets.iter().map(move |&target| (target, vertex))),
        )
    }
}

impl<T> Index<u32> for Groups<T> {
    type Output = [T];

    #[inline]
    fn index(&self, group: u32) -> &[T] {
        &self.items[self.starts[group as usize] as usize..self.starts[group as usize + 1] as usize]
    }
}

/// Which vertices a path from `roots` leads to.
pub(crate) fn reachable(successors: &Groups<u32>, roots: Vec<u32>) -> Vec<bool> {
    let (mut reached, mut queue, mut done) = (vec![false; successors.len()], Vec::new(), 0);
    let (mut found, mut lists): (Vec<u32>, Vec<&[u32]>) = (roots, Vec::new());
    loop {
        queue.extend(
            found.drain(..).filter(|&vertex| !std::mem::replace(&mut reached[vertex as usize], true)),
        );
        if done == queue.len() {
            return reached;
        }
        lists.extend(queue[done..].iter().take(BATCH).map(|&vertex| &successors[vertex]));
        done += lists.len();
        prefetch(lists.iter().filter_map(|list| list.first().copied()));
        lists.drain(..).for_each(|list| found.extend(list.iter().copied()));
    }
}

/// The strongly connected component of each vertex, and their number, by Tarjan's algorithm.
/// No edge leads to a component with a lower number.
pub(crate) fn components(successors: &Groups<u32>) -> (Vec<u32>, usize) {
    let size = successors.len();
    let (mut component, mut low) = (vec![NONE; size], vec![NONE; size]);
    let (mut open, mut calls, mut count) = (Vec::new(), Vec::new(), 0);
    for root in 0..size as u32 {
        let mut entering = (low[root as usize] == NONE).then_some(root);
        loop {
            if let Some(vertex) = entering.take() {
                low[vertex as usize] = open.len() as u32;
                calls.push((vertex, open.len(), 0));
                open.push(vertex);
            }
            let Some((vertex, depth, edge)) = calls.last_mut() else { break };
            match successors[*vertex].get(*edge) {
                Some(&next) if low[next as usize] == NONE => entering = Some(next),
                Some(&next) => {
                    if component[next as usize] == NONE {
                        low[*vertex as usize] = low[*vertex as usize].min(low[next as usize]);
                    }
                    *edge += 1;
                }
                None => {
                    if low[*vertex as usize] as usize == *depth {
                        open.drain(*depth..).for_each(|member| component[member as usize] = count);
                        count += 1;
                    }
                    calls.pop();
                }
            }
        }
    }
    component.iter_mut().for_each(|number| *number = count - 1 - *number);
    (component, count as usize)
}

/// The places of the edges of a shortest path from `roots` to a `goal`.
pub(crate) fn shortest_path(
    successors: &Groups<u32>,
    roots: &[u32],
    goal: &dyn Fn(u32) -> bool,
) -> Option<Vec<usize>> {
    const ROOT: u32 = NONE - 1;
    let (mut entered_by, mut queue, mut done) = (vec![NONE; successors.len()], roots.to_vec(), 0);
    roots.iter().for_each(|&root| entered_by[root as usize] = ROOT);
    while !goal(*queue.get(done)?) {
        for place in successors.range(queue[done]) {
            let next = successors.items[place];
            if entered_by[next as usize] == NONE {
                entered_by[next as usize] = place as u32;
                queue.push(next);
            }
        }
        done += 1;
    }
    let last_edge =
        |vertex: u32| Some(entered_by[vertex as usize] as usize).filter(|&place| place != ROOT as usize);
    let edges = std::iter::successors(last_edge(queue[done]), |&place| last_edge(successors.group_of(place)));
    let mut path: Vec<usize> = edges.collect();
    path.reverse();
    Some(path)
}

/// The places of the edges of a shortest circuit through some vertex, if there is a circuit.
pub(crate) fn circuit(successors: &Groups<u32>) -> Option<Vec<usize>> {
    let (component, _) = components(successors);
    let stays = |vertex: u32| {
        successors[vertex].iter().any(|&next| component[next as usize] == component[vertex as usize])
    };
    let root = (0..successors.len() as u32).find(|&vertex| stays(vertex))?;
    let mut path = shortest_path(successors, &[root], &|vertex| successors[vertex].contains(&root))?;
    let last = path.last().map_or(root, |&place| successors.items[place]);
    path.extend(successors.range(last).find(|&place| successors.items[place] == root));
    Some(path)
}

/// The vertices, each after all its successors, unless there is a circuit.
pub(crate) fn sinks_first(successors: &Groups<u32>) -> Option<Vec<u32>> {
    let mut entering = vec![0u32; successors.len()];
    successors.items.iter().for_each(|&target| entering[target as usize] += 1);
    let mut order: Vec<u32> =
        (0..successors.len() as u32).filter(|&vertex| entering[vertex as usize] == 0).collect();
    let mut done = 0;
    while let Some(&vertex) = order.get(done) {
        for &target in &successors[vertex] {
            entering[target as usize] -= 1;
            if entering[target as usize] == 0 {
                order.push(target);
            }
        }
        done += 1;
    }
    order.reverse();
    (order.len() == successors.len()).then_some(order)
}

/// A tree of words, each one step longer than its parent.
pub(crate) struct Trail<T>(Vec<(u32, T)>);

impl<T: Copy> Trail<T> {
    /// The tree that holds only the empty word, which is [`NONE`].
    pub(crate) fn new() -> Self {
        Self(Vec::new())
    }

    /// The number of a new word.
    pub(crate) fn extend(&mut self, parent: u32, step: T) -> u32 {
        self.0.push((parent, step));
        self.0.len() as u32 - 1
    }

    pub(crate) fn word(&self, mut node: u32) -> Vec<T> {
        let mut word = Vec::new();
        while let Some(&(parent, step)) = self.0.get(node as usize) {
            word.push(step);
            node = parent;
        }
        word.reverse();
        word
    }
}
