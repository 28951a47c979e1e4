//! Adapters for parser libraries.
