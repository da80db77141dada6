//! The scalar kernel's lanes, as loops: emulated vectors are slow to run and to compile.

use fearless_simd::Fallback;

use super::{Block, HasLanes, LANES, Lanes, View};

impl HasLanes for Fallback {
    type Lanes = [u8; LANES];
}

impl Lanes for [u8; LANES] {
    type Token = Fallback;

    fn digits(_: Fallback, groups: [u64; 4]) -> Self {
        let mut digits = [0; LANES];
        for (mut group, eight) in groups.into_iter().zip(digits.chunks_exact_mut(8)) {
            for digit in eight {
                (*digit, group) = ((group % 10) as u8, group / 10);
            }
        }
        digits
    }

    fn non_zero(self) -> u64 {
        self.iter().rev().fold(0, |bits, &digit| bits << 1 | u64::from(digit != 0))
    }

    fn write_digits<const VECTORS: usize>(
        digits: &[Self; VECTORS],
        view: View,
        block: &Block,
        out: &mut [u8],
    ) {
        let template = &block.templates[usize::from(view.negative)];
        for (lane, byte) in out.iter_mut().take(LANES).enumerate() {
            let source = block.sources[lane].wrapping_sub(view.shift);
            let digit = digits.as_flattened().get(usize::from(source)).unwrap_or(&0);
            let is_shown = block.shown_from[lane] <= view.significant;
            *byte = if is_shown { template[lane] | digit } else { view.fill };
        }
    }

    fn write_text(_: Fallback, block: &Block, text: &[u8], pad: u8, out: &mut [u8]) {
        for (lane, byte) in out.iter_mut().enumerate() {
            *byte = match usize::from(block.sources[lane]) {
                source @ ..LANES => *text.get(source).unwrap_or(&pad),
                _ => block.templates[0][lane],
            };
        }
    }

    fn read_digits(_: Fallback, block: &Block, field: &[u8]) -> u128 {
        block.digit_lanes[LANES - block.takes..].iter().fold(0, |sum, &lane| {
            let digit = char::from(field[usize::from(lane)]).to_digit(10).unwrap_or(0);
            sum * 10 + u128::from(digit)
        })
    }
}
