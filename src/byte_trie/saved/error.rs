//! Why bytes are not a saved set.

use std::fmt;

/// Why bytes are not a saved [`ByteTrie`](crate::ByteTrie), and where they go wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LoadError {
    offset: usize,
    problem: Problem,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Problem {
    Foreign,
    Version(u8),
    CutShort,
    /// With the rule that is broken.
    Broken(&'static str),
}

impl Problem {
    #[cold]
    pub fn at(self, offset: usize) -> LoadError {
        LoadError { offset, problem: self }
    }
}

impl LoadError {
    /// The index of the first byte that is wrong or missing.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// For an error in a part that starts at `start`.
    pub(super) fn after(self, start: usize) -> Self {
        self.problem.at(start + self.offset)
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "byte {}: ", self.offset)?;
        match self.problem {
            Problem::Foreign => f.write_str("this is not a saved set, which starts with 89 54 53"),
            Problem::Version(version) => {
                let known = super::VERSION;
                write!(f, "the set has format {version}, and this release reads format {known}")
            }
            Problem::CutShort => f.write_str("the set is cut short"),
            Problem::Broken(rule) => f.write_str(rule),
        }
    }
}

impl std::error::Error for LoadError {}
