//! Why a set could not be built.

use std::fmt;

/// The largest universe: every `u32`.
pub const MAX_UNIVERSE: u64 = 1 << 32;

/// Why a set could not be built, with the values at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BuildError {
    /// The universe is 0 or above [`MAX_UNIVERSE`].
    BadUniverse {
        /// The size that was asked for.
        universe: u64,
    },
    /// A value is not below the universe size.
    OutsideUniverse {
        /// The value.
        value: u32,
        /// The universe size.
        universe: u64,
    },
    /// A value, or the start of a range, is not above the one before it.
    OutOfOrder {
        /// The value before.
        previous: u32,
        /// The value that should have been larger.
        got: u32,
    },
    /// A range ends before it starts.
    BackwardRange {
        /// Its start.
        first: u32,
        /// Its end.
        last: u32,
    },
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::BadUniverse { universe } => {
                write!(f, "the universe must be 1 to {MAX_UNIVERSE}, not {universe}")
            }
            Self::OutsideUniverse { value, universe } => {
                write!(f, "{value} is outside the universe [0..{universe})")
            }
            Self::OutOfOrder { previous, got } => {
                write!(f, "values must increase, but {got} follows {previous}")
            }
            Self::BackwardRange { first, last } => {
                write!(f, "the range {first}..={last} ends before it starts")
            }
        }
    }
}

impl std::error::Error for BuildError {}

pub(crate) fn check_universe(universe: u64) -> Result<(), BuildError> {
    if (1..=MAX_UNIVERSE).contains(&universe) {
        Ok(())
    } else {
        Err(BuildError::BadUniverse { universe })
    }
}
