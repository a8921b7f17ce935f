//! A partition that is refined in time proportional to the elements marked.

use super::graph::{Groups, NONE};

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    /// The marked elements are those before this.
    marked: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    position: u32,
}

pub(crate) struct Partition {
    /// Block after block.
    elements: Vec<u32>,
    places: Vec<Place>,
    blocks: Vec<Block>,
}

impl Partition {
    /// Each element in the block that `classes` gives it. Those are the numbers below `count`.
    pub(crate) fn new(classes: &[u32], count: usize) -> Self {
        let members = Groups::positions_in(count, classes);
        let mut places: Vec<_> = classes.iter().map(|&block| Place { block, position: 0 }).collect();
        (0..)
            .zip(members.items())
            .for_each(|(position, &element)| places[element as usize].position = position);
        let blocks = members.iter().scan(0, |end, (_, members)| {
            let start = std::mem::replace(end, *end + members.len() as u32);
            Some(Block { start, marked: start, end: *end })
        });
        Self { blocks: blocks.collect(), elements: members.items().to_vec(), places }
    }

    pub(crate) fn block_count(&self) -> usize {
        self.blocks.len()
    }

    #[inline]
    pub(crate) fn block_of(&self, element: u32) -> u32 {
        self.places[element as usize].block
    }

    /// The members of a block, the marked ones first.
    #[inline]
    pub(crate) fn members(&self, block: u32) -> &[u32] {
        let Block { start, end, .. } = self.blocks[block as usize];
        &self.elements[start as usize..end as usize]
    }

    /// Marks an element, and gives its block if it is the first one marked there.
    /// A block of one element cannot be split, and is left alone.
    #[inline]
    pub(crate) fn mark(&mut self, element: u32) -> Option<u32> {
        let Place { block: number, position } = self.places[element as usize];
        let block = &mut self.blocks[number as usize];
        if position < block.marked || block.end - block.start == 1 {
            return None;
        }
        let other = std::mem::replace(&mut self.elements[block.marked as usize], element);
        self.elements[position as usize] = other;
        self.places[other as usize].position = position;
        self.places[element as usize].position = block.marked;
        block.marked += 1;
        (block.marked == block.start + 1).then_some(number)
    }

    /// Clears the marks of a block, and tells how many there were.
    pub(crate) fn unmark(&mut self, block: u32) -> usize {
        let block = &mut self.blocks[block as usize];
        (std::mem::replace(&mut block.marked, block.start) - block.start) as usize
    }

    /// Parts the marked members of a block from the others. The smaller part is the new block.
    #[inline]
    pub(crate) fn split(&mut self, number: u32) -> Option<u32> {
        let Block { start, marked, end } = self.blocks[number as usize];
        if marked == start || marked == end {
            self.unmark(number);
            return None;
        }
        let first = Block { start, marked: start, end: marked };
        let second = Block { start: marked, marked, end };
        let (small, large) = if marked - start <= end - marked { (first, second) } else { (second, first) };
        let new = self.blocks.len() as u32;
        self.blocks[number as usize] = large;
        self.blocks.push(small);
        for &element in &self.elements[small.start as usize..small.end as usize] {
            self.places[element as usize].block = new;
        }
        Some(new)
    }

    /// The block of each element, renumbered in order of first members.
    pub(crate) fn classes(&self) -> Vec<u32> {
        let (mut numbers, mut count) = (vec![NONE; self.blocks.len()], 0);
        let class = |place: &Place| {
            let number = &mut numbers[place.block as usize];
            if *number == NONE {
                (*number, count) = (count, count + 1);
            }
            *number
        };
        self.places.iter().map(class).collect()
    }
}
