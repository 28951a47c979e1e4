//! A rules file, compiled, and run by the runtime's own engine on the tables that `generate` emits.

use std::ops::Range;
use std::path::{Path, PathBuf};

use lexgen_build::__private::diagnostic::{Diagnostic, Place};
use lexgen_build::__private::pipeline::{Compiled, compile};
use lexgen_build::__private::rules_file::{RulesFile, Variants};
use lexgen_build::__private::source_file::SourceFile;
use lexgen_build::__private::spec::{Located, Spec};
use lexgen_build::{Construction, Limit};
use lexgen_engine::captures::{CaptureTables, Groups};
use lexgen_engine::{
    End, Engine, Event, LexError, LineCursor, LinkedTables, ModeStack, Position, RawToken, Room,
    Segments, Settings,
};

use crate::input::Input;
use crate::output::{Failure, diagnose};

/// The default for the longest token with its look-ahead.
pub const BUFFER_LIMIT: usize = 1 << 30;

#[derive(clap::Args)]
pub struct RulesArguments {
    /// The rules file
    pub rules: PathBuf,
    /// Overrides the file's `construction`
    #[arg(long, value_parser = ["direct", "composed"], value_name = "NAME")]
    pub construction: Option<String>,
}

impl RulesArguments {
    pub fn load(&self) -> Result<Lexer, Failure> {
        Lexer::load(&self.rules, construction_named(self.construction.as_deref()))
    }
}

pub fn construction_named(name: Option<&str>) -> Option<Construction> {
    Construction::named(name?, &Place::default()).ok()
}

pub struct Lexer {
    pub spec: Spec,
    pub compiled: Compiled,
    pub tables: LinkedTables,
    pub captures: CaptureTables,
    /// Rendered.
    pub warnings: String,
    /// Whether [`Lexer::run`] shows skipped text too.
    pub keep_skipped: bool,
    /// For a rewriter, whose mode stands for the last character.
    pub mode_after_invalid: Option<u8>,
}

/// A token, a skipped match or an error.
pub struct Item<'i> {
    pub event: Event,
    /// Byte offsets in the whole input.
    pub span: Range<u64>,
    pub text: &'i [u8],
    /// Where it starts, if positions were asked for.
    pub position: Position,
    /// The mode in which it was matched.
    pub mode: u8,
    /// The named groups of the rule that matched, if it has any.
    pub groups: Option<Groups>,
    /// What they lie in: the text, or with `until` its opener.
    pub matched: &'i [u8],
}

/// What [`Lexer::run`] tells its caller.
pub enum Update<'i> {
    Item(Item<'i>),
    /// This many bytes are read, and the next read may wait.
    Reading(u64),
}

/// How [`Lexer::run`] runs.
#[derive(Clone, Copy)]
pub struct Options {
    /// Without this, only errors get their position.
    pub positions: bool,
    pub buffer_limit: usize,
}

impl Lexer {
    pub fn new(spec: Spec, compiled: Compiled, warnings: String) -> Self {
        let tables = LinkedTables::new(compiled.tables.bytes.clone().leak());
        let captures = match compiled.captures.bytes.clone() {
            bytes if bytes.is_empty() => CaptureTables::NONE,
            bytes => CaptureTables::new(bytes.leak()),
        };
        Lexer {
            spec,
            compiled,
            tables,
            captures,
            warnings,
            keep_skipped: false,
            mode_after_invalid: None,
        }
    }

    /// Reads and compiles a rules file, and prints its warnings.
    pub fn load(path: &Path, construction: Option<Construction>) -> Result<Self, Failure> {
        let lexer = Self::load_edited(path, construction, |_| Ok(()))?;
        diagnose(&lexer.warnings);
        Ok(lexer)
    }

    /// Reads a rules file, and compiles what `edit` makes of it.
    pub fn load_edited(
        path: &Path,
        construction: Option<Construction>,
        edit: impl FnOnce(&mut Spec) -> Result<(), Failure>,
    ) -> Result<Self, Failure> {
        let mut spec = Spec::new(Located { value: "Token".to_owned(), place: Place::default() });
        let mut diagnostics = Vec::new();
        let file = RulesFile::read(
            SourceFile::read(path)?,
            Variants::Generated,
            &mut spec,
            &mut diagnostics,
        );
        spec.construction = construction.unwrap_or(spec.construction);
        if !diagnostics.iter().any(Diagnostic::is_error) {
            edit(&mut spec)?;
        }
        let compiled = compile(&spec, &mut diagnostics);
        let messages = file.render(&diagnostics);
        let Some(compiled) = compiled else { return Err(Failure::Message(messages)) };
        Ok(Lexer::new(spec, compiled, messages))
    }

    /// Streams `input` through the engine, and shows `visit` each token and error.
    pub fn run(
        &self,
        input: &mut Input,
        options: Options,
        mut visit: impl FnMut(Update<'_>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let tables = &self.tables;
        let settings = Settings { keep_skipped: self.keep_skipped, ..Settings::default() };
        let mut engine = Engine::new(0, settings);
        let mut modes = ModeStack::new(vec![0; self.spec.limits.get(Limit::ModeDepth)]);
        let (mut segments, mut buffer, mut lines) =
            (Segments::new(tables.utf8), Vec::new(), LineCursor::start(tables.keeps_mark));
        let mut total = 0;
        loop {
            let segment = segments.input(&buffer);
            let origin = segments.origin();
            let mut show = |event: Event,
                            local: Range<usize>,
                            text: &[u8],
                            mode: u8,
                            found: Option<(Groups, usize)>| {
                let is_wanted = options.positions || matches!(event, Event::Error(_));
                let position = if is_wanted {
                    lines.move_to(&segment, tables.utf8, local.start)
                } else {
                    Position::new(0, 0)
                };
                visit(Update::Item(Item {
                    event,
                    span: origin + local.start as u64..origin + local.end as u64,
                    text,
                    position,
                    mode,
                    groups: found.map(|(groups, _)| groups),
                    matched: found.map_or(text, |(_, length)| &text[..length]),
                }))
            };
            while let Some(RawToken { action, start, end }) =
                engine.advance(tables, &segment, &modes)
            {
                let local = start.wrapping_sub(segment.origin)..end.wrapping_sub(segment.origin);
                let mode = modes.current();
                match tables.event(action, local.start, &segment, &mut modes).named(tables) {
                    Event::Skip if !self.keep_skipped => {}
                    event => {
                        let groups = self
                            .captures
                            .groups(action)
                            .filter(|_| !matches!(event, Event::Error(_)));
                        let end =
                            if tables.has_until(action) { engine.opener_end() } else { local.end };
                        let found = groups.map(|groups| (groups, end - local.start));
                        show(event, local.clone(), &segment.bytes[local], mode, found)?
                    }
                }
            }
            let end = segment.bytes.len();
            match segment.end {
                End::Final => {
                    return tables.end_kind.map_or(Ok(()), |kind| {
                        show(Event::Token(kind), end..end, &[], modes.current(), None)
                    });
                }
                End::Invalid => {
                    show(
                        Event::Error(LexError::InvalidUtf8),
                        end..end + 1,
                        &[segments.invalid_byte(&buffer)],
                        modes.current(),
                        None,
                    )?;
                    self.mode_after_invalid.iter().for_each(|&mode| modes.switch(mode));
                    modes.set_history(0);
                    segments.skip_invalid(&buffer, &mut lines);
                    engine.restart();
                    continue;
                }
                End::More => visit(Update::Reading(total))?,
            }
            let (limit, needed) = (options.buffer_limit, engine.position());
            match segments
                .make_room(&mut buffer, limit, needed, &mut lines, |count| engine.rebase(count))
            {
                Room::Ready => {}
                Room::Grow(length) => buffer.resize(length, 0),
                Room::Full => {
                    let position =
                        lines.move_to(&segments.input(&buffer), tables.utf8, engine.position());
                    let (name, limit) = (&input.name, options.buffer_limit);
                    return Err(Failure::new(format!(
                        "{name}:{position}: this token does not fit, with its look-ahead, in the buffer of {limit} bytes\n \
                         = help: close the token, or raise `--buffer-limit` of `lexgen tokenize`"
                    )));
                }
            }
            let count = input.read(&mut buffer[segments.filled()..])?;
            total += count as u64;
            if count == 0 { segments.finish(&buffer) } else { segments.extend(&buffer, count) }
        }
    }
}
