//! Our side of each race.

pub mod awkward;
pub mod c_like;
pub mod habits;
pub mod languages;
#[cfg(feature = "limits")]
pub mod limits;
#[cfg(feature = "unseen")]
pub mod unseen;
