//! Leftmost-longest rewriting in linear time.
//!
//! In go regexes and their replacements; out comes a lexer with a token for each, and a last one
//! for the text between. So rewriting has the direct construction's sizes and its time bound.

mod builder;
mod lexer;
mod look_behind;

use std::fmt;

pub use builder::RewriterBuilder;
pub use lexer::RewritingLexer;

use crate::automata::{Class, StateId};
use crate::front::spec::ModeChange;
use crate::passes::transducer::{Action, Restart};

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

    /// `text` with every match replaced. It takes one pass from each end.
    pub fn rewrite(&self, text: &str) -> String {
        let mut rest = text.strip_prefix('\u{feff}').unwrap_or(text);
        let mut rewritten = text[..text.len() - rest.len()].to_owned();
        let compiled = &self.lexer.compiled;
        let (alphabet, right) = (&compiled.rules.alphabet, &compiled.bimachine.right.dfa);
        // The class after the alphabet's own is the end of input.
        let classes = rest.chars().map(|symbol| alphabet.class_of(symbol.into()));
        let mut symbols: Vec<(Class, StateId)> =
            classes.chain([alphabet.class_count()]).map(|class| (class, StateId::DEAD)).collect();
        symbols.iter_mut().rfold(right.start(), |after, (class, state)| {
            *state = right.next(after, *class);
            *state
        });

        let (mut symbols, mut mode) = (&symbols[..], 0);
        while let Some((length, action)) = self.longest_match(symbols, mode) {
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

    /// The token at the start of `symbols`, which each have the right state for the text from there.
    fn longest_match(&self, symbols: &[(Class, StateId)], mode: usize) -> Option<(usize, &Action)> {
        let machine = &self.lexer.compiled.bimachine;
        let (contexts, right) = (&machine.contexts, &machine.right);
        let (mut state, mut longest) = (machine.left.starts()[2 * mode], None);
        for (read, pair) in symbols.windows(2).enumerate() {
            let ((class, _), (next_class, ahead)) = (pair[0], pair[1]);
            state = machine.left.next(state, class);
            // The only contexts here are assertions, which one symbol decides.
            let holds =
                |restart: &&Restart| contexts.next(restart.context, next_class) == contexts.start();
            if let Some(restart) = machine.left.label(state).iter().find(holds) {
                longest = Some((read + 1, &self.lexer.compiled.transducer.actions[restart.action]));
            }
            let is_false = |fact| right.dfa.label(ahead).binary_search(&fact).is_err();
            if state == StateId::DEAD || right.left_facts[state.index()].is_some_and(is_false) {
                break;
            }
        }
        longest
    }
}

impl fmt::Debug for Rewriter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rewriter").field("replacements", &self.replacements).finish_non_exhaustive()
    }
}
