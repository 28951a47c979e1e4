//! The grammars that are unlike C.

use lexgen_runtime::Lexer;
use peers::contestant;
use peers::loops::Contestant;

include!(concat!(env!("OUT_DIR"), "/languages.rs"));

pub const CSS: Contestant = contestant!(Css);
pub const CSV: Contestant = contestant!(Csv);
pub const JAVASCRIPT: Contestant = contestant!(JavaScript);
pub const MARKDOWN: Contestant = contestant!(Markdown);
pub const PROSE: Contestant = contestant!(Prose);
pub const PYTHON: Contestant = contestant!(Python);
pub const SCHEME: Contestant = contestant!(Scheme);
pub const SHELL: Contestant = contestant!(Shell);
pub const XML: Contestant = contestant!(Xml);
