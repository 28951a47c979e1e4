//! Leftmost-longest rewriting in linear time.
//!
//! In go regexes and their replacements; out comes a lexer with a token for each, and a last one
//! for the text between. So rewriting has the direct construction's sizes and its time bound.

mod builder;
mod lexer;
mod look_behind;

use std::collections::HashSet;
use std::fmt;

pub use builder::RewriterBuilder;
pub use lexer::RewritingLexer;

use crate::automata::{Class, StateId};
use crate::front::spec::ModeChange;
use crate::passes::transducer::{Action, Restart};

/// Symbols between the places at which a failed search is remembered.
const SPACING: usize = 16;

/// Pairs of a left state and the number of symbols left, from which no match lies ahead.
type Failures = HashSet<(StateId, usize)>;

/// Replaces the matches of several regexes in one go, in time that is linear in the text.
///
/// The leftmost match wins, then the longest, then the rule that was added first. A replacement is
/// literal text, and is not searched again. A leading byte-order mark is copied and never matched.
///
/// ```
/// use lexgen_build::classic::Rewriter;
///
/// let rewriter = Rewriter::builder().rule("ab+", "x").rule("bc", "y").build()?;
/// assert_eq!(rewriter.rewrite("abcabbdbc"), "xcxdy");
/// # Ok::<(), lexgen_build::Error>(())
/// ```
///
/// In a build script, [`RewriterBuilder::generate`] writes the same rewriter as static tables.
pub struct Rewriter {
    lexer: RewritingLexer,
    replacements: Vec<String>,
}

impl Rewriter {
    /// A builder with no rules yet.
    pub fn builder() -> RewriterBuilder {
        RewriterBuilder::default()
    }

    /// `text` with every match replaced.
    pub fn rewrite(&self, text: &str) -> String {
        let mut rest = text.strip_prefix('\u{feff}').unwrap_or(text);
        let mut rewritten = text[..text.len() - rest.len()].to_owned();
        let alphabet = &self.lexer.compiled.rules.alphabet;
        // The class after the alphabet's own is the end of input.
        let classes = rest.chars().map(|symbol| alphabet.class_of(symbol.into()));
        let symbols: Vec<Class> = classes.chain([alphabet.class_count()]).collect();

        let (mut symbols, mut mode, mut failures) = (&symbols[..], 0, Failures::new());
        while let Some((length, action)) = self.longest_match(symbols, mode, &mut failures) {
            let (matched, after) =
                rest.split_at(rest.chars().take(length).map(char::len_utf8).sum());
            let replacement = action.token.and_then(|rule| self.replacements.get(rule));
            rewritten += replacement.map_or(matched, String::as_str);
            if let Some(ModeChange::Switch(next)) = action.change {
                mode = next;
            }
            (symbols, rest) = (&symbols[length..], after);
        }
        rewritten
    }

    /// The token at the start of `symbols`. A search that joins one which failed stops there.
    fn longest_match(
        &self,
        symbols: &[Class],
        mode: usize,
        failures: &mut Failures,
    ) -> Option<(usize, &Action)> {
        let machine = &self.lexer.compiled.bimachine;
        let contexts = &machine.contexts;
        let (mut state, mut longest) = (machine.left.starts()[2 * mode], None);
        let mut since_match = Vec::new();
        for (read, pair) in symbols.windows(2).enumerate() {
            let (class, next_class) = (pair[0], pair[1]);
            state = machine.left.next(state, class);
            // The only contexts here are assertions, which one symbol decides.
            let holds =
                |restart: &&Restart| contexts.next(restart.context, next_class) == contexts.start();
            if let Some(restart) = machine.left.label(state).iter().find(holds) {
                longest = Some((read + 1, &self.lexer.compiled.transducer.actions[restart.action]));
                since_match.clear();
            }
            if state == StateId::DEAD {
                break;
            }
            // Only a state with a fact can lead far without a match.
            let place = (state, symbols.len() - read);
            if place.1.is_multiple_of(SPACING) && machine.right.left_facts[state.index()].is_some()
            {
                if failures.contains(&place) {
                    break;
                }
                since_match.push(place);
            }
        }
        failures.extend(since_match);
        longest
    }
}

impl fmt::Debug for Rewriter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rewriter").field("replacements", &self.replacements).finish_non_exhaustive()
    }
}
