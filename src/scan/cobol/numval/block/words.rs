//! The scalar kernel's blocks, eight lanes to a machine word.
//!
//! Emulated vectors would do, but they run slowly and compile to megabytes.

use fearless_simd::Fallback;

use super::{Block, Blocks, NARROW, WIDE, first, without_first};

impl Blocks for Fallback {
    type Narrow = Words<{ NARROW / 8 }>;
    type Wide = Words<{ WIDE / 8 }>;
}

#[derive(Clone, Copy)]
pub(crate) struct Words<const N: usize>([[u8; 8]; N]);

const fn splat(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

impl<const N: usize> Words<N> {
    /// The lanes that are below `limit`, at most 128, after `change` to their word.
    #[inline]
    fn lanes_below(self, limit: u8, change: impl Fn(u64) -> u64) -> u64 {
        self.0.into_iter().rev().fold(0, |lanes, bytes| {
            let word = change(u64::from_le_bytes(bytes));
            // The sum carries into a byte's top bit if its other seven reach the limit.
            let below = !(((word & splat(0x7f)) + splat(0x80 - limit)) | word) & splat(0x80);
            // The product gathers the eight top bits in its highest byte.
            lanes << 8 | below.wrapping_mul(0x0002_0408_1020_4081) >> 56
        })
    }
}

impl<const N: usize> Block for Words<N> {
    type Token = Fallback;
    const LANES: usize = 8 * N;

    #[inline]
    fn load(_: Fallback, text: &[u8]) -> Self {
        let mut words = [[b' '; 8]; N];
        let len = text.len().min(Self::LANES);
        words.as_flattened_mut()[..len].copy_from_slice(&text[..len]);
        Self(words)
    }

    #[inline]
    fn lanes_like(self, byte: u8, ignored: u8) -> u64 {
        self.lanes_below(1, |word| (word ^ splat(byte)) & !splat(ignored))
    }

    #[inline]
    fn digit_lanes(self) -> u64 {
        self.lanes_below(10, |word| word ^ splat(b'0'))
    }

    #[inline]
    fn value(self, lanes: u64, _: u64) -> u128 {
        self.grouped_value(lanes)
    }

    #[inline]
    fn grouped_value(self, mut lanes: u64) -> u128 {
        let mut value = 0;
        while let Some(digit) = self.0.as_flattened().get(first(lanes)) {
            value = value * 10 + u128::from(digit - b'0');
            lanes = without_first(lanes);
        }
        value
    }
}
