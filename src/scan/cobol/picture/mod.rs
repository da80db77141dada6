//! The PICTURE clause (13.18.40): checking, editing and de-editing.
//!
//! One pass turns a picture into masks of a bit a written symbol ([`symbols`]), so a repeat is
//! never expanded and the rules are arithmetic on masks ([`syntax`], [`precedence`]). A valid
//! picture is laid out once as templates and shuffles ([`layout`]), which [`lanes`] applies to
//! each value.

mod decimal;
mod description;
mod editor;
mod error;
mod lanes;
mod layout;
mod numeric;
mod powers;
mod precedence;
mod symbols;
mod syntax;

pub use self::description::{Category, Picture};
pub use self::editor::Editor;
pub use self::error::{EditError, PictureError};

use self::error::Fault;
use self::symbols::Symbols;
use super::Edition;
use crate::scan::Kernel;

/// What a picture's meaning depends on besides its own text.
///
/// ```
/// use numspec::scan::cobol::{Category, PictureOptions};
///
/// let picture = PictureOptions::new().check(b"$$,$$9.99CR")?;
/// assert_eq!((picture.category(), picture.size()), (Category::NumericEdited, Some(11)));
///
/// let error = PictureOptions::new().check(b"ZZ.Z9").unwrap_err();
/// assert_eq!((error.code(), error.position()), ("precedence", Some(5)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct PictureOptions<'a> {
    edition: Edition,
    decimal_comma: bool,
    currency_symbol: u8,
    currency: &'a [u8],
    blank_when_zero: bool,
    locale: bool,
    kernel: Kernel,
}

impl<'a> PictureOptions<'a> {
    /// Format 1, with a decimal point and `$`.
    pub fn new() -> Self {
        Self {
            edition: Edition::default(),
            decimal_comma: false,
            currency_symbol: b'$',
            currency: b"$",
            blank_when_zero: false,
            locale: false,
            kernel: Kernel::best(),
        }
    }

    /// Sets the text that governs.
    #[must_use]
    pub fn edition(self, edition: Edition) -> Self {
        Self { edition, ..self }
    }

    /// Sets DECIMAL-POINT IS COMMA, which exchanges the jobs of `.` and `,` in Format 1.
    #[must_use]
    pub fn decimal_comma(self, on: bool) -> Self {
        Self { decimal_comma: on, ..self }
    }

    /// Sets a CURRENCY SIGN clause (12.3.7), under which `symbol` inserts `string`. Beside another
    /// symbol, `$` keeps its meaning only in the 2023 edition.
    pub fn currency(self, symbol: u8, string: &'a [u8]) -> Result<Self, PictureError> {
        const RESERVED: &[u8] = b" ABCDENPRSVXZ+-,.*/;()\"=";
        if symbol.is_ascii_digit() || RESERVED.contains(&symbol.to_ascii_uppercase()) {
            return Err(Fault::CurrencySymbol.into());
        }
        let is_numeric = |byte: &u8| matches!(byte, b'0'..=b'9' | b'+' | b'-' | b',' | b'.' | b'*');
        if string.iter().all(|&byte| byte == b' ') || string.iter().any(is_numeric) {
            return Err(Fault::CurrencyString.into());
        }
        Ok(Self { currency_symbol: symbol.to_ascii_uppercase(), currency: string, ..self })
    }

    /// Sets BLANK WHEN ZERO.
    #[must_use]
    pub fn blank_when_zero(self, on: bool) -> Self {
        Self { blank_when_zero: on, ..self }
    }

    /// Sets the LOCALE phrase, which makes the picture one of Format 2.
    #[must_use]
    pub fn locale(self, on: bool) -> Self {
        Self { locale: on, ..self }
    }

    /// Edits on `kernel` instead of the best one here.
    #[must_use]
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel, ..self }
    }

    /// What `picture` describes, or the rule that it breaks. It never allocates.
    pub fn check(&self, picture: &[u8]) -> Result<Picture, PictureError> {
        self.describe(&Symbols::read(picture, self)?)
    }

    /// Checks `picture`, and prepares it for editing any number of values.
    pub fn compile(&self, picture: &[u8]) -> Result<Editor, PictureError> {
        let symbols = Symbols::read(picture, self)?;
        Ok(Editor::new(self.describe(&symbols)?, &symbols, self))
    }

    fn describe(&self, symbols: &Symbols) -> Result<Picture, PictureError> {
        if self.locale {
            syntax::check_format_2(symbols)?;
        } else {
            syntax::check_format_1(symbols, self.blank_when_zero)?;
        }
        Picture::new(symbols, self)
    }

    /// The characters of the decimal point and of the grouping separator.
    fn point_and_separator(&self) -> (u8, u8) {
        if self.decimal_comma && !self.locale { (b',', b'.') } else { (b'.', b',') }
    }
}

impl Default for PictureOptions<'_> {
    fn default() -> Self {
        Self::new()
    }
}
