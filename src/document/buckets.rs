//! What the index is kept in.

use std::ops::Range;

// No thread waits for another, since in a forked child that other may be gone.
use once_cell::race::OnceBox;

#[derive(Clone, Default)]
pub(super) struct Index {
    pub names: OnceBox<Buckets>,
    pub attributes: OnceBox<Buckets>,
    pub ids: OnceBox<Buckets>,
    pub classes: OnceBox<Buckets>,
}

/// Lists of nodes, each under a number, in two allocations.
#[derive(Clone)]
pub(super) struct Buckets {
    /// Their number is a power of two.
    places: Vec<Range<u32>>,
    nodes: Vec<u32>,
}

impl Buckets {
    /// `entries` are numbers with nodes in document order. Numbers from `count` on share the lists of others.
    pub fn new(count: usize, entries: &[(u32, u32)]) -> Self {
        let mut places = vec![0..0; count.next_power_of_two()];
        let mask = places.len() - 1;
        entries.iter().for_each(|&(number, _)| places[number as usize & mask].end += 1);
        let mut start = 0;
        for place in &mut places {
            (*place, start) = (start..start, start + place.end);
        }
        let mut nodes = vec![0; entries.len()];
        for &(number, node) in entries {
            let place = &mut places[number as usize & mask];
            if place.start == place.end || nodes[place.end as usize - 1] != node {
                nodes[place.end as usize] = node;
                place.end += 1;
            }
        }
        Self { places, nodes }
    }

    #[inline]
    pub fn get(&self, number: u32) -> &[u32] {
        let Range { start, end } = self.places[number as usize & (self.places.len() - 1)];
        &self.nodes[start as usize..end as usize]
    }
}
