//! logos on the grammars that are unlike C.

use logos::Logos;

use crate::loops::Contestant;
use crate::{contestant, morphing};

include!(concat!(env!("OUT_DIR"), "/languages.rs"));

pub const CSS: Contestant = contestant!(Css);
pub const CSV: Contestant = contestant!(Csv);
pub const JAVASCRIPT: Contestant = contestant!(JavaScript);
pub const MARKDOWN: Contestant = contestant!(Markdown);
pub const PROSE: Contestant = contestant!(Prose);
pub const PYTHON: Contestant = contestant!(Python);
pub const SCHEME: Contestant = contestant!(Scheme);
pub const SHELL: Contestant = morphing!(Shell: Quote, ShellString: Quote);
pub const XML: Contestant = morphing!(Xml: Open | OpenEnd, XmlTag: Close | CloseEmpty);
