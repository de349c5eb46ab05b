//! Joins what several witnesses prove into one region.

use crate::paving::planes::Region;

/// The regions of a box that its witnesses prove to overlap: a spot and a corner for two contacts.
pub(super) struct Witnessed {
    regions: [Region; 4],
    count: usize,
}

impl Default for Witnessed {
    fn default() -> Self {
        Self { regions: [Region::Nothing; 4], count: 0 }
    }
}

impl Witnessed {
    #[inline]
    pub(super) fn add(&mut self, region: Region) {
        if !matches!(region, Region::Nothing) {
            self.regions[self.count] = region;
            self.count += 1;
        }
    }

    /// The largest of the regions, and of the unions of two planes.
    #[inline]
    pub(super) fn best(&self) -> Region {
        match self.regions[..self.count] {
            [] | [_] => self.regions[0],
            [Region::One(a), Region::One(b)] => Region::any([a, b]),
            ref regions => {
                let planes = || regions.iter().filter_map(Region::plane);
                let pairs = planes().enumerate().flat_map(|(index, a)| {
                    planes().skip(index + 1).map(move |b| Region::any([a, b]))
                });
                let rated =
                    regions.iter().copied().chain(pairs).map(|region| (region.share(), region));
                rated.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(Region::Nothing, |(_, best)| best)
            }
        }
    }
}
