//! Which modes have the rules of which others.
//!
//! An inherited rule is not copied: the start state of the heir leads to it as well.

use crate::front::diagnostic::{Diagnostic, Suggester};
use crate::front::spec::{Located, Spec};
use crate::lists::IntoVec;

/// The most names that a message lists of a cycle.
const SHOWN_MODES: usize = 10;

pub struct Inheritance {
    /// For each mode, in order, those that have its rules. It is one of them.
    heirs: Vec<Vec<usize>>,
}

impl Inheritance {
    /// Reports and leaves out the unknown modes, and each link that would close a cycle.
    pub(crate) fn new(spec: &Spec, errors: &mut Vec<Diagnostic>) -> Self {
        let (count, suggester) = (spec.modes.len(), Suggester::default());
        let mut parents: Vec<Vec<usize>> = vec![Vec::new(); count];
        // Whether the second mode has the rules of the first.
        let mut passes_on: Vec<Vec<bool>> =
            (0..count).map(|mode| (0..count).map(|heir| heir == mode).into_vec()).into_vec();
        for (heir, Located { value: name, place }) in &spec.inherits {
            let (heir, heir_name) = (*heir, spec.modes[*heir].value.escape_debug());
            let Some(parent) = spec.find_mode(name) else {
                let message = format!(
                    "mode `{heir_name}` inherits from the unknown mode `{}`",
                    name.escape_debug()
                );
                let help =
                    suggester.suggest(name, spec.modes.iter().map(|mode| mode.value.as_str()));
                errors.push(Diagnostic::error(place, message).with_help(help));
                continue;
            };
            if passes_on[heir][parent] {
                let next =
                    |&mode: &usize| parents[mode].iter().copied().find(|&up| passes_on[heir][up]);
                let cycle = std::iter::successors(Some(parent), next);
                let mut names: Vec<&str> =
                    cycle.map(|mode| spec.modes[mode].value.as_str()).into_vec();
                if names.len() > SHOWN_MODES {
                    names[SHOWN_MODES - 2] = "...";
                    names[SHOWN_MODES - 1] = names[names.len() - 1];
                    names.truncate(SHOWN_MODES);
                }
                let message = format!(
                    "mode `{heir_name}` inherits from itself: {heir_name} -> {}",
                    names.join(" -> ")
                );
                let help = "move the shared rules to a mode that the others inherit from";
                errors.push(Diagnostic::error(place, message).with_help(help));
            } else if !passes_on[parent][heir] {
                parents[heir].push(parent);
                let below: Vec<usize> = (0..count).filter(|&mode| passes_on[heir][mode]).into_vec();
                for above in passes_on.iter_mut().filter(|above| above[parent] && !above[heir]) {
                    below.iter().for_each(|&mode| above[mode] = true);
                }
            }
        }
        let heirs = passes_on.iter().map(|row| (0..count).filter(|&heir| row[heir]).into_vec());
        Inheritance { heirs: heirs.into_vec() }
    }

    /// The modes that have the rules of `mode`, with itself.
    pub fn heirs(&self, mode: usize) -> &[usize] {
        &self.heirs[mode]
    }

    /// Whether `mode` has the rules of `owner`, as its own or by inheritance.
    pub fn has_rules_of(&self, mode: usize, owner: usize) -> bool {
        self.heirs[owner].binary_search(&mode).is_ok()
    }
}

impl Spec {
    /// `mode`, and those whose rules it inherits.
    pub fn with_inherited(&self, mode: usize) -> Vec<usize> {
        let inheritance = Inheritance::new(self, &mut Vec::new());
        (0..self.modes.len()).filter(|&owner| inheritance.has_rules_of(mode, owner)).into_vec()
    }

    /// Drops the modes that are not in `kept`, which is sorted and has those of all rules.
    pub fn keep_modes(&mut self, kept: &[usize]) {
        let inheritance = Inheritance::new(self, &mut Vec::new());
        self.modes = kept.iter().map(|&mode| self.modes[mode].clone()).into_vec();
        self.mode_numbers = self.modes.iter().map(|mode| mode.value.clone()).zip(0..).collect();
        self.rules
            .iter_mut()
            .for_each(|rule| rule.mode = kept.partition_point(|&mode| mode < rule.mode));
        self.inherits.clear();
        for (heir, &old) in kept.iter().enumerate() {
            let is_parent =
                |&(_, &owner): &(_, &usize)| owner != old && inheritance.has_rules_of(old, owner);
            let parents = self.modes.iter().zip(kept).filter(is_parent);
            self.inherits.extend(parents.map(|(parent, _)| (heir, parent.clone())));
        }
    }
}
