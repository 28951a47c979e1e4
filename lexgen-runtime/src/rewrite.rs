//! Leftmost-longest rewriting.
