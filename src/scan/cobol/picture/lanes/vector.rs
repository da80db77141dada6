//! The lanes of every vector kernel.

use fearless_simd::prelude::*;
use fearless_simd::{u8x32, u16x16, u32x8, u64x4};

use super::{Block, HasLanes, LANES, Lanes, View};
use crate::scan::cobol::numval::multiply_out;
use crate::scan::simd::{load32, store32};

macro_rules! has_vectors {
    ($($token:ident),+) => {$(
        impl HasLanes for fearless_simd::$token {
            type Lanes = u8x32<Self>;
        }
    )+};
}

#[cfg(target_arch = "x86_64")]
has_vectors!(Sse4_2, Avx2, Avx512);
#[cfg(target_arch = "aarch64")]
has_vectors!(Neon);

impl<S: Simd> Lanes for u8x32<S> {
    type Token = S;

    /// Halves the groups three times. Each quotient is a product and a shift, which is exact for
    /// numbers as small as these.
    #[inline(always)]
    fn digits(simd: S, groups: [u64; 4]) -> Self {
        // The mask changes nothing, but lets the compiler use a 32-bit multiply.
        let eights = u64x4::load_array(simd, groups) & u64::from(u32::MAX);
        let high = (eights * 109_951_163) >> 40;
        let fours: u32x8<S> = ((eights - high * 10_000) | (high << 32)).bitcast();
        let high = (fours * 5243) >> 19;
        let twos: u16x16<S> = ((fours - high * 100) | (high << 16)).bitcast();
        let high = (twos * 103) >> 10;
        ((twos - high * 10) | (high << 8)).bitcast()
    }

    #[inline(always)]
    fn non_zero(self) -> u64 {
        self.simd_ne(0).to_bitmask()
    }

    #[inline(always)]
    fn write_digits<const VECTORS: usize>(
        digits: &[Self; VECTORS],
        view: View,
        block: &Block,
        out: &mut [u8],
    ) {
        let simd = digits[0].simd;
        let mut lanes = Self::load_array_ref(simd, &block.templates[usize::from(view.negative)]);
        let mut sources = Self::load_array_ref(simd, &block.sources) - view.shift;
        for vector in digits {
            lanes |= vector.swizzle_dyn_precise(sources);
            sources -= LANES as u8;
        }
        let shown = Self::load_array_ref(simd, &block.shown_from).simd_le(view.significant);
        store32(shown.select(lanes, Self::splat(simd, view.fill)), out);
    }

    #[inline(always)]
    fn write_text(simd: S, block: &Block, text: &[u8], pad: u8, out: &mut [u8]) {
        let sources = Self::load_array_ref(simd, &block.sources);
        let characters = load32(simd, text, pad).swizzle_dyn_precise(sources);
        store32(characters | Self::load_array_ref(simd, &block.templates[0]), out);
    }

    #[inline(always)]
    fn read_digits(simd: S, block: &Block, field: &[u8]) -> u128 {
        let values = load32(simd, field, 0) - b'0';
        let digits = values.simd_le(9).select(values, Self::splat(simd, 0));
        multiply_out(digits.swizzle_dyn_precise(Self::load_array_ref(simd, &block.digit_lanes)))
    }
}
