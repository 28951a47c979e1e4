//! Where runs of one automaton ended, so that a later run which joins one need not go on.

use std::collections::HashMap;

use lexgen_build::automata::StateId;

/// A state, and a position in symbols.
type Point = (StateId, usize);

/// Symbols between the points that a run records near its start.
const SPACING: usize = 32;
/// After so many points, the spacing grows by as much. So a run of any length records few.
const POINTS_PER_SPACING: usize = 16;

#[derive(Default)]
pub struct Trails {
    ends: HashMap<Point, Point>,
    /// How many there were after the last were forgotten.
    kept: usize,
}

impl Trails {
    /// Follows `step` until it gives `None`, and returns the last point.
    pub fn follow(
        &mut self,
        from: Point,
        step: impl Fn(StateId, usize) -> Option<StateId>,
    ) -> Point {
        let (mut here, mut passed, mut spacing) = (from, Vec::new(), SPACING);
        while let Some(next) = step(here.0, here.1) {
            here = (next, here.1 + 1);
            if here.1 & (spacing - 1) == 0 {
                if let Some(&end) = self.ends.get(&here) {
                    here = end;
                    break;
                }
                passed.push(here);
                if passed.len() % POINTS_PER_SPACING == 0 {
                    spacing *= POINTS_PER_SPACING;
                }
            }
        }
        self.ends.extend(passed.into_iter().map(|point| (point, here)));
        here
    }

    /// Frees the points before `position`, whenever their number has doubled.
    pub fn forget_before(&mut self, position: usize) {
        if self.ends.len() > 2 * self.kept + 1024 {
            self.ends.retain(|point, _| point.1 >= position);
            self.kept = self.ends.len();
        }
    }
}
