//! Checks every way to run a lexer against the oracle.

use lexgen_runtime::__private::{Kernel, Settings};
use lexgen_runtime::stream::Stream;
use lexgen_runtime::{ERROR_KIND, LexError, Lexer, Mode, Piece, Scanner};

use crate::dynamic::{Bytes, Modeless, Text};
use crate::oracle::{Item, Label, Oracle, positions};
use crate::random::{self, Random};

/// One of the lexers of [`dynamic`](crate::dynamic).
pub trait Dynamic<S: ?Sized, M>:
    for<'s> Lexer<'s, Source = S, Extras = (), Error = LexError, Mode = M> + Clone
{
}

impl<
    S: ?Sized,
    M,
    T: for<'s> Lexer<'s, Source = S, Extras = (), Error = LexError, Mode = M> + Clone,
> Dynamic<S, M> for T
{
}

pub fn label<'s, T: Lexer<'s>>(item: &Result<T, T::Error>) -> Label {
    label_of_kind::<T>(item.as_ref().map_or(ERROR_KIND, T::kind_of))
}

pub fn label_of_kind<'s, T: Lexer<'s>>(kind: u16) -> Label {
    T::kind_name(kind).map_or(Label::Error, |name| Label::Token(name.to_owned()))
}

/// The rest of a scanner's items.
pub fn items<'s, T: Lexer<'s>>(scanner: Scanner<'s, T>) -> Vec<Item> {
    scanner.spanned().map(|(item, span)| (label(&item), span)).collect()
}

pub fn without_skips(items: &[Item]) -> Vec<Item> {
    items.iter().filter(|item| !matches!(item.0, Label::Skipped(_))).cloned().collect()
}

/// Each kernel, with the right pass as needed and forced on.
pub fn all_settings() -> impl Iterator<Item = Settings> {
    Kernel::all().flat_map(|kernel| {
        [false, true].map(|force_right_pass| Settings {
            kernel: Some(kernel),
            force_right_pass,
            keep_skipped: false,
        })
    })
}

/// One input, and what the oracle makes of it.
pub struct Case<'c> {
    pub rules: &'c str,
    pub text: &'c [u8],
    pub utf8: bool,
    /// With the skipped text.
    pub expected: Vec<Item>,
}

impl Case<'_> {
    #[track_caller]
    pub fn compare(&self, how: &str, found: &[Item], expected: &[Item]) {
        let Some(at) =
            (0..found.len().max(expected.len())).find(|&at| found.get(at) != expected.get(at))
        else {
            return;
        };
        let start = at.checked_sub(1).map_or(0, |before| expected[before].1.end);
        let near = self.text[start..self.text.len().min(start + 80)].escape_ascii();
        panic!(
            "{how}: found {:?}, expected {:?} at \"{near}\"\n{}\ntext: \"{}\"",
            found.get(at),
            expected.get(at),
            self.rules,
            self.text.escape_ascii()
        );
    }

    /// The line and the column at which each token starts.
    fn places(&self, tokens: &[Item]) -> Vec<(usize, usize)> {
        let keeps_mark = self.rules.contains("byte_order_mark = 'keep'");
        positions(self.text, self.utf8, keeps_mark, tokens.iter().map(|item| item.1.start))
    }

    fn slices<'s, T: Lexer<'s> + Clone>(
        &self,
        start: impl Fn() -> Scanner<'s, T>,
        random: &mut Random<'_>,
    ) where
        T::Extras: Clone,
    {
        let tokens = without_skips(&self.expected);
        let configured = |settings: Settings| {
            let mut scanner = start();
            scanner.__configure(settings);
            scanner
        };
        let settings: Vec<Settings> = all_settings().collect();
        for &settings in &settings {
            self.compare(&format!("{settings:?}"), &items(configured(settings)), &tokens);
        }

        let pieces =
            configured(random.pick(&settings)).lossless().map(|(piece, span)| match piece {
                Piece::Token(token) => (label(&Ok(token)), span),
                Piece::Skipped(name) => (Label::Skipped(name.to_owned()), span),
                Piece::Error(_) => (Label::Error, span),
            });
        self.compare("lossless", &pieces.collect::<Vec<_>>(), &self.expected);

        let (mut scanner, mut batched) = (configured(random.pick(&settings)), Vec::new());
        let capacity = random.pick(&[1, 7, 100, 1000]);
        let (mut kinds, [mut starts, mut ends]) =
            (vec![0; capacity], [1, 2].map(|more| vec![0; capacity + more]));
        while let count @ 1.. = scanner.next_batch(&mut kinds, &mut starts, &mut ends) {
            let item = |at: usize| (label_of_kind::<T>(kinds[at]), starts[at]..ends[at]);
            batched.extend((0..count).map(item));
            assert!(
                count < capacity || scanner.span() == item(count - 1).1,
                "the span after a full batch"
            );
        }
        self.compare("batches", &batched, &tokens);
        self.compare(
            "peeks, clones and rewinds",
            &self.wander(configured(random.pick(&settings)), &tokens, random),
            &tokens,
        );
    }

    /// Reads all items as a backtracking parser would, and checks their positions.
    fn wander<'s, T: Lexer<'s> + Clone>(
        &self,
        mut scanner: Scanner<'s, T>,
        tokens: &[Item],
        random: &mut Random<'_>,
    ) -> Vec<Item>
    where
        T::Extras: Clone,
    {
        let places = self.places(tokens);
        let (mut found, mut saved) = (Vec::new(), (scanner.checkpoint(), 0));
        for step in 0.. {
            match random.below(16) {
                0 => saved = (scanner.checkpoint(), found.len()),
                1 if step < 200 => {
                    scanner.rewind(&saved.0);
                    found.truncate(saved.1);
                }
                2 => scanner = scanner.clone(),
                3..6 => {
                    let peeked =
                        scanner.peek().map(label).map(|label| (label, scanner.peek_span()));
                    self.compare(
                        "peek",
                        peeked.as_slice(),
                        tokens.get(found.len()).cloned().as_slice(),
                    );
                }
                _ => match scanner.next() {
                    Some(item) => found.push((label(&item), scanner.span())),
                    None => break,
                },
            }
            if let Some(last) = found
                .len()
                .checked_sub(1)
                .filter(|&last| tokens.get(last) == found.last() && random.one_in(3))
            {
                let position = scanner.start_position();
                assert_eq!(
                    (scanner.span(), (position.line, position.column)),
                    (tokens[last].1.clone(), places[last]),
                    "\"{}\"",
                    self.text.escape_ascii()
                );
            }
        }
        found
    }

    fn stream<T: Dynamic<S, M>, S: ?Sized + 'static, M: Mode>(&self, random: &mut Random<'_>) {
        let tokens = without_skips(&self.expected);
        let mut length = random.pick(&[24, 200, 4000]);
        // A small buffer is moved often. Where a token does not fit, it is tried again with a larger one.
        let (found, places) = loop {
            match stream_items::<T, S, M>(self.text, length, random) {
                Some(result) => break result,
                None => length *= 2,
            }
        };
        self.compare(&format!("a stream in {length} bytes"), &found, &tokens);
        assert_eq!(places, self.places(&tokens), "\"{}\"", self.text.escape_ascii());
    }

    /// Runs the selected tables in every way.
    pub fn check(&self, random: &mut Random<'_>) {
        let has_modes = ["push =", "switch =", "pop ="].iter().any(|key| self.rules.contains(key));
        if !self.utf8 {
            self.slices(|| Bytes::lexer(self.text), random);
            return self.stream::<Bytes, _, _>(random);
        }
        match str::from_utf8(self.text) {
            Ok(text) if has_modes => self.slices(|| Text::lexer(text), random),
            Ok(text) => self.slices(|| Modeless::lexer(text), random),
            Err(_) => {}
        }
        self.stream::<Text, _, _>(random);
    }
}

type Located = (Vec<Item>, Vec<(usize, usize)>);

fn stream_items<T: Dynamic<S, M>, S: ?Sized + 'static, M: Mode>(
    mut rest: &[u8],
    buffer_length: usize,
    random: &mut Random<'_>,
) -> Option<Located> {
    let mut buffer = vec![0; buffer_length];
    let mut stream = Stream::<T>::new(&mut buffer);
    let (mut found, mut places) = Located::default();
    let longest_chunk = random.pick(&[3, 40, 250]);
    loop {
        let is_finished = rest.is_empty();
        if is_finished {
            stream.finish();
        }
        rest =
            &rest[stream.push(&rest[..rest.len().min(1 + random.below(longest_chunk))]).ok()?..];
        // Tokens may be left for later, and a peek may be left hanging.
        let wanted = if !is_finished && random.one_in(5) { random.below(4) } else { usize::MAX };
        let mut tokens = stream.tokens::<T>();
        for _ in 0..wanted {
            let Some(item) = tokens.next() else { break };
            found.push((label(&item), tokens.span()));
            let position = tokens.start_position();
            places.push((position.line, position.column));
        }
        if random.one_in(8) {
            tokens.peek();
        }
        if is_finished {
            return Some((found, places));
        }
    }
}

/// Checks the selected tables, which `rules` compiled to, on `count` random texts.
pub fn check_texts(rules: &str, count: usize, random: &mut Random<'_>) {
    let mut oracle = Oracle::new(rules);
    let patterns = oracle.patterns();
    for _ in 0..count {
        let (length, is_valid) =
            (random.pick(&[10, 70, 200, 700]), !random.one_in(if oracle.utf8 { 8 } else { 2 }));
        let text = random::text(random, &patterns, length, is_valid);
        Case { rules, text: &text, utf8: oracle.utf8, expected: oracle.lex(&text) }.check(random);
    }
}

/// Compiles `rules`, which lex UTF-8, and checks them on one text.
pub fn check_text(rules: &str, text: &str) {
    crate::dynamic::load(rules).expect("the rules build");
    let expected = Oracle::new(rules).lex(text.as_bytes());
    Case { rules, text: text.as_bytes(), utf8: true, expected }.check(&mut Random::new(1));
}
