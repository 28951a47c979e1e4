//! A cursor for recursive descent.
