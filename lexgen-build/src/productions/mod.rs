//! Productions as token rules.
