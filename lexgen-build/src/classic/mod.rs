//! The textbook constructions.
