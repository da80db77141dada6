//! The order of the tokens in each function's argument. Spaces may separate any two.
//!
//! Each function is a type, so that a column's loop is compiled for one of them alone.

use super::Options;
use super::block::Block;
use super::currency::Currency;
use super::error::NumvalError;
use super::window::Window;

/// A valid field, before its digits are converted.
pub(super) struct Parts<B> {
    pub block: B,
    /// The lanes of `block` that hold the significand's digits.
    pub digits: u64,
    pub layout: Layout,
    /// The power of ten of the last digit.
    pub exponent: i16,
    pub negative: bool,
}

/// What may stand among the digits.
pub(super) enum Layout {
    /// Only the point, whose lane this is if there is one.
    Unbroken {
        point: u64,
    },
    Grouped,
}

pub(super) trait Grammar: Copy {
    fn read<B: Block, const SLIDES: bool>(
        self,
        options: Options,
        window: Window<B, SLIDES>,
    ) -> Result<Parts<B>, NumvalError>;
}

/// NUMVAL: `[sign] significand`, or `significand [sign | CR | DB]`.
#[derive(Clone, Copy)]
pub(super) struct Plain;

impl Grammar for Plain {
    #[inline(always)]
    fn read<B: Block, const SLIDES: bool>(
        self,
        options: Options,
        mut window: Window<B, SLIDES>,
    ) -> Result<Parts<B>, NumvalError> {
        let leading = window.sign(true);
        let exponent = window.significand(options.point, None)?.exponent();
        let block = window.block;
        let trailing = window.sign(leading.lane == 0);
        let mut minus = leading.minus | trailing.minus;
        // Outside money, CR and DB are rare enough for a branch to pay.
        if window.next_token() != 0 {
            minus |= window.credit(leading.lane | trailing.lane == 0)?;
            window.end()?;
        }
        // No other token has digits or a point, so conversion need not wait for the masks above.
        let layout = Layout::Unbroken { point: block.lanes_of(options.point) };
        Ok(Parts { block, digits: block.digit_lanes(), layout, exponent, negative: minus != 0 })
    }
}

/// NUMVAL-C: as NUMVAL, with an optional currency directly before a grouped significand.
impl Grammar for Currency<'_> {
    #[inline(always)]
    fn read<B: Block, const SLIDES: bool>(
        self,
        options: Options,
        mut window: Window<B, SLIDES>,
    ) -> Result<Parts<B>, NumvalError> {
        let leading = window.sign(true);
        window.currency(&self)?;
        let exponent = window.significand(options.point, Some(options.separator))?.exponent();
        let block = window.block;
        let trailing = window.sign(leading.lane == 0);
        let credit = window.credit(leading.lane | trailing.lane == 0)?;
        window.end()?;
        let negative = leading.minus | trailing.minus | credit != 0;
        Ok(Parts {
            block,
            digits: block.digit_lanes(),
            layout: Layout::Grouped,
            exponent,
            negative,
        })
    }
}

/// NUMVAL-F: `[sign] significand [E sign digits]`.
#[derive(Clone, Copy)]
pub(super) struct Floating;

impl Grammar for Floating {
    #[inline(always)]
    fn read<B: Block, const SLIDES: bool>(
        self,
        options: Options,
        mut window: Window<B, SLIDES>,
    ) -> Result<Parts<B>, NumvalError> {
        let negative = window.sign(true).minus != 0;
        let significand = window.significand(options.point, None)?;
        let block = window.block;
        let exponent = significand.exponent() + window.exponent(options.edition)?;
        window.end()?;
        let layout = Layout::Unbroken { point: significand.point() };
        Ok(Parts { block, digits: significand.digits(), layout, exponent, negative })
    }
}
