//! The first bytes of a text, held in registers: all that differs between kernels.

mod vector;
mod words;

pub(crate) use vector::multiply_out;

pub(super) const NARROW: usize = 32;
pub(super) const WIDE: usize = 64;

/// Some bytes, one a lane. In a mask of them, bit `n` stands for lane `n`.
pub(super) trait Block: Copy {
    /// The proof that the instructions it needs are there.
    type Token: Copy;
    const LANES: usize;

    /// The start of `text`, padded with spaces, which change the meaning of no field.
    fn load(token: Self::Token, text: &[u8]) -> Self;

    /// The lanes that equal `byte` in all bits but those of `ignored`.
    fn lanes_like(self, byte: u8, ignored: u8) -> u64;

    fn digit_lanes(self) -> u64;

    /// The number that the digits in `lanes` spell. There are at most 32 of them.
    fn grouped_value(self, lanes: u64) -> u128;

    /// The same, for digits that only spaces and a sign precede and only the `point` interrupts.
    fn value(self, lanes: u64, point: u64) -> u128;

    #[inline(always)]
    fn lanes_of(self, byte: u8) -> u64 {
        self.lanes_like(byte, 0)
    }
}

/// A kernel's blocks of [`NARROW`] and of [`WIDE`] lanes.
pub(super) trait Blocks: fearless_simd::Simd {
    type Narrow: Block<Token = Self>;
    type Wide: Block<Token = Self>;
}

/// The number of the lowest of `lanes`, or 64, which is past any block, if there is none.
#[inline(always)]
pub(super) fn first(lanes: u64) -> usize {
    lanes.trailing_zeros() as usize
}

#[inline(always)]
pub(super) fn without_first(lanes: u64) -> u64 {
    lanes & lanes.wrapping_sub(1)
}

/// The unbroken run of `lanes` that begins at the single lane `start`, which the carry clears.
#[inline(always)]
pub(super) fn run_from(start: u64, lanes: u64) -> u64 {
    lanes & !lanes.wrapping_add(start)
}
