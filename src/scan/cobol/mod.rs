//! COBOL's NUMVAL functions, pictures and compile-time conditions.

pub mod directive;
mod numval;
mod picture;

pub use numval::{DecimalRangeError, InvalidCurrency, Number, Numval, NumvalError};
pub use picture::{Category, EditError, Editor, Picture, PictureError, PictureOptions};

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
