//! The colors that a link may take.

use std::fmt;
use std::ops::Range;

/// A set of colors, which count from 0. It displays them from 1, as in `1 4 6-9`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ColorList {
    /// The first color of each run and the one past its last, ascending, with gaps between runs.
    runs: Box<[[u32; 2]]>,
}

impl FromIterator<Range<u32>> for ColorList {
    fn from_iter<I: IntoIterator<Item = Range<u32>>>(ranges: I) -> Self {
        let filled = ranges.into_iter().filter(|range| !range.is_empty());
        let mut runs = Vec::from_iter(filled.map(|range| [range.start, range.end]));
        runs.sort_unstable();
        runs.dedup_by(|later, earlier| {
            let touches = later[0] <= earlier[1];
            if touches {
                earlier[1] = earlier[1].max(later[1]);
            }
            touches
        });
        Self { runs: runs.into() }
    }
}

impl ColorList {
    /// The runs of consecutive colors, ascending.
    pub fn runs(&self) -> impl Iterator<Item = Range<u32>> + '_ {
        self.runs.iter().map(|&[start, end]| start..end)
    }

    /// The runs that have `color` or a higher one, without the colors below it.
    pub fn runs_from(&self, color: u32) -> impl Iterator<Item = Range<u32>> + '_ {
        let later = &self.runs[self.runs.partition_point(|run| run[1] <= color)..];
        later.iter().map(move |&[start, end]| start.max(color)..end)
    }

    /// Its lowest color that is not below `color`.
    pub fn first_from(&self, color: u32) -> Option<u32> {
        self.runs_from(color).next().map(|run| run.start)
    }

    /// Whether it has this color.
    pub fn contains(&self, color: u32) -> bool {
        self.first_from(color) == Some(color)
    }

    /// How many of its colors are below `end`.
    pub fn count_below(&self, end: u32) -> u32 {
        self.runs().map(|run| run.end.min(end).saturating_sub(run.start)).sum()
    }

    /// The least `end` below which it has `count` colors. It must have as many.
    pub fn end_of_first(&self, mut count: u32) -> u32 {
        for run in self.runs() {
            match count.checked_sub(run.len() as u32) {
                Some(left @ 1..) => count = left,
                _ => return run.start + count,
            }
        }
        unreachable!("the list has enough colors")
    }

    /// One more than its highest color below `end`, or 0 if it has none.
    pub fn end_below(&self, end: u32) -> u32 {
        self.runs().take_while(|run| run.start < end).last().map_or(0, |run| run.end.min(end))
    }

    /// One more than its highest color, or 0 if it has none.
    pub fn end(&self) -> u32 {
        self.runs.last().map_or(0, |run| run[1])
    }
}

impl fmt::Display for ColorList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.runs().enumerate().try_for_each(|(at, run)| {
            write!(f, "{}{}", if at > 0 { " " } else { "" }, run.start + 1)?;
            if run.len() > 1 { write!(f, "-{}", run.end) } else { Ok(()) }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn overlapping_ranges_become_one_set() {
        let ranges = [5..9, 0..1, 3..4, 6..7, 9..9, 8..10, 10..11];
        let list = ColorList::from_iter(ranges.clone());
        assert_eq!((list.to_string(), list.end()), ("1 4 6-11".into(), 11));
        let has = |color: &u32| ranges.iter().any(|range| range.contains(color));
        for color in 0..13 {
            assert_eq!(list.first_from(color), (color..13).find(has));
            assert_eq!(list.end_below(color), (0..color).rfind(has).map_or(0, |last| last + 1));
            if has(&color) {
                assert_eq!(list.end_of_first(list.count_below(color + 1)), color + 1);
            }
            assert_eq!(list.count_below(color) as usize, (0..color).filter(has).count());
        }
    }
}
