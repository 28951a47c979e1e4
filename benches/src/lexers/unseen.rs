//! Four grammars that no change to the engine was measured on, for both libraries.

pub mod ours {
    use lexgen_runtime::Lexer;
    use peers::contestant;
    use peers::loops::Contestant;

    include!(concat!(env!("OUT_DIR"), "/unseen.rs"));

    pub const ASSEMBLY: Contestant = contestant!(Assembly);
    pub const TEX: Contestant = contestant!(Tex);
    pub const TROFF: Contestant = contestant!(Troff);
    pub const YAML: Contestant = contestant!(Yaml);
}

pub mod theirs {
    use logos::Logos;
    use peers::loops::Contestant;
    use peers::{contestant, morphing};

    include!(concat!(env!("OUT_DIR"), "/unseen_logos.rs"));

    pub const ASSEMBLY: Contestant = contestant!(Assembly);
    pub const TEX: Contestant = contestant!(Tex);
    pub const TROFF: Contestant = morphing!(Troff: Request, TroffArguments: Newline);
    pub const YAML: Contestant = contestant!(Yaml);
}
