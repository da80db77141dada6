//! COBOL: the 1999 committee draft as amended by its proposals, and ISO/IEC 1989:2023.

pub mod directive;
pub mod numval;
pub mod picture;

/// Which text governs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edition {
    /// The 1999 committee draft with the proposals applied.
    #[default]
    Draft1999,
    /// ISO/IEC 1989:2023, under native arithmetic.
    Iso2023,
}
