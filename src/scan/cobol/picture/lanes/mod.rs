//! What runs on a kernel: a number to its digits, digits or text into blocks, and back.

mod scalar;
mod vector;

use super::layout::{Block, LANES, Layout};
use crate::scan::simd::low_bits;

const TEN_TO_8: u64 = 10u64.pow(8);
const TEN_TO_16: u128 = 10u128.pow(16);

/// A coefficient has at most 39 digits and an item 36, so a longer shift leaves none either.
pub(super) const LONGEST_SHIFT: i32 = 40;

/// A coefficient as groups of eight digits, lowest first, four groups to a vector.
pub(super) type Groups<const VECTORS: usize> = [[u64; 4]; VECTORS];

#[inline(always)]
pub(super) fn narrow_groups(coefficient: u64) -> Groups<1> {
    let (middle, high) = (coefficient / TEN_TO_8, coefficient / TEN_TO_16 as u64);
    [[coefficient % TEN_TO_8, middle - high * TEN_TO_8, high, 0]]
}

pub(super) fn wide_groups(coefficient: u128) -> Groups<2> {
    let upper = coefficient / TEN_TO_16;
    let [low, middle, high] =
        [coefficient % TEN_TO_16, upper % TEN_TO_16, upper / TEN_TO_16].map(|part| part as u64);
    [[low % TEN_TO_8, low / TEN_TO_8, middle % TEN_TO_8, middle / TEN_TO_8], [high, 0, 0, 0]]
}

/// 32 bytes in a kernel's registers.
pub(super) trait Lanes: Copy {
    /// The proof that the instructions it needs are there.
    type Token: Copy;

    /// Lane `n` gets the digit worth 10^n.
    fn digits(token: Self::Token, groups: [u64; 4]) -> Self;

    /// A bit for each lane that is not zero.
    fn non_zero(self) -> u64;

    /// Writes the first 32 positions of `block`, or as many as it has.
    fn write_digits<const VECTORS: usize>(
        digits: &[Self; VECTORS],
        view: View,
        block: &Block,
        out: &mut [u8],
    );

    /// Writes up to 32 positions of `block` from the start of `text`, and `pad` where it has ended.
    fn write_text(token: Self::Token, block: &Block, text: &[u8], pad: u8, out: &mut [u8]);

    /// The number in the digit positions of `block`. Any other character there counts as zero.
    fn read_digits(token: Self::Token, block: &Block, field: &[u8]) -> u128;
}

/// The lanes that a kernel works with.
pub(super) trait HasLanes: Copy {
    type Lanes: Lanes<Token = Self>;
}

/// How an item shows one number.
#[derive(Clone, Copy)]
pub(super) struct View {
    pub negative: bool,
    /// How far left the digits move, in two's complement.
    pub shift: u8,
    pub significant: u8,
    pub fill: u8,
}

/// Writes a number whose digits move `shift` places left to meet the item's, with `fill` in the
/// suppressed positions. Returns how many significant digits the item kept.
#[inline(always)]
pub(super) fn write_number<T: HasLanes, const VECTORS: usize>(
    token: T,
    layout: &Layout,
    (negative, groups, shift): (bool, Groups<VECTORS>, i32),
    fill: u8,
    mut out: &mut [u8],
) -> usize {
    let mut digits = [T::Lanes::digits(token, groups[0]); VECTORS];
    let mut non_zero = digits[0].non_zero();
    for index in 1..VECTORS {
        digits[index] = T::Lanes::digits(token, groups[index]);
        non_zero |= digits[index].non_zero() << (LANES * index);
    }
    let aligned = if shift < 0 { non_zero >> -shift } else { non_zero << shift };
    let significant =
        (u64::BITS - (aligned & low_bits(layout.digits.into())).leading_zeros()) as u8;
    let view =
        View { negative: negative & (significant > 0), shift: shift as u8, significant, fill };

    for block in &layout.blocks {
        let part;
        (part, out) = out.split_at_mut(block.len);
        T::Lanes::write_digits(&digits, view, block, part);
        if block.len > LANES {
            repeat_first_byte(part);
        }
    }
    significant.into()
}

#[cold]
fn repeat_first_byte(part: &mut [u8]) {
    part.fill(part[0]);
}

/// Spreads `text` over the item's character positions, and `pad` over those left.
#[inline(always)]
pub(super) fn write_text<T: HasLanes>(
    token: T,
    blocks: &[Block],
    mut text: &[u8],
    pad: u8,
    mut out: &mut [u8],
) {
    for block in blocks {
        let part;
        (part, out) = out.split_at_mut(block.len);
        for chunk in part.chunks_mut(LANES) {
            T::Lanes::write_text(token, block, text, pad, chunk);
            text = text.get(block.takes..).unwrap_or_default();
        }
    }
}

/// The number in the digit positions of `field`. Any other character there counts as zero.
#[inline(always)]
pub(super) fn read_digits<T: HasLanes>(token: T, blocks: &[Block], mut field: &[u8]) -> u128 {
    let mut coefficient = 0;
    for block in blocks {
        if coefficient != 0 {
            coefficient *= 10u128.pow(block.takes as u32);
        }
        coefficient += T::Lanes::read_digits(token, block, field);
        field = &field[block.len..];
    }
    coefficient
}
