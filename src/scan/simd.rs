//! Loads and stores of slices that may be shorter than a vector.
//!
//! None touches memory outside its slice: AVX-512 masks the access, and the other kernels overlap
//! smaller ones. Copying into a padded buffer instead would stall the load that follows.
//!
//! `loadN` gives the first N bytes of a slice, with `fill` in the lanes past its end. `storeN`
//! writes as many of the first N lanes as the slice has room for.

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64 as x86;

#[cfg(target_arch = "x86_64")]
use fearless_simd::Level;
use fearless_simd::prelude::*;
use fearless_simd::{u8x16, u8x32, u8x64, u32x4};

/// A mask of the lowest `count` bits: all of them from 64 up.
#[inline(always)]
pub(crate) fn low_bits(count: usize) -> u64 {
    if count < 64 { (1 << count) - 1 } else { u64::MAX }
}

/// Defines the load and the store of one width. `$load_parts` and `$store_parts` serve a slice
/// shorter than the vector where there are no masked accesses.
macro_rules! accesses {
    (
        $vector:ident: $lanes:literal,
        $load:ident: $masked_load:ident or $load_parts:ident,
        $store:ident: $masked_store:ident or $store_parts:ident $(,)?
    ) => {
        #[inline(always)]
        pub(crate) fn $load<S: Simd>(simd: S, bytes: &[u8], fill: u8) -> $vector<S> {
            #[cfg(target_arch = "x86_64")]
            if let Level::Avx512(_) = simd.level() {
                let (fill, mask) = ($vector::splat(simd, fill), low_bits(bytes.len()));
                // SAFETY: the token proves AVX-512, and the mask selects only bytes of the slice.
                let loaded =
                    unsafe { x86::$masked_load(fill.into(), mask as _, bytes.as_ptr().cast()) };
                return loaded.simd_into(simd);
            }
            match bytes.first_chunk::<$lanes>() {
                Some(whole) => $vector::load_array_ref(simd, whole),
                None => $load_parts(simd, bytes, fill),
            }
        }

        #[inline(always)]
        pub(crate) fn $store<S: Simd>(vector: $vector<S>, out: &mut [u8]) {
            #[cfg(target_arch = "x86_64")]
            if let Level::Avx512(_) = vector.simd.level() {
                let mask = low_bits(out.len());
                // SAFETY: the token proves AVX-512, and the mask selects only bytes of the slice.
                unsafe { x86::$masked_store(out.as_mut_ptr().cast(), mask as _, vector.into()) };
                return;
            }
            match out.first_chunk_mut::<$lanes>() {
                Some(whole) => vector.store_array(whole),
                None => $store_parts(vector.as_slice(), out),
            }
        }
    };
}

accesses! {
    u8x16: 16,
    load16: _mm_mask_loadu_epi8 or load_under16,
    store16: _mm_mask_storeu_epi8 or copy_under64,
}
accesses! {
    u8x32: 32,
    load32: _mm256_mask_loadu_epi8 or load_under32,
    store32: _mm256_mask_storeu_epi8 or copy_under64,
}
accesses! {
    u8x64: 64,
    load64: _mm512_mask_loadu_epi8 or load_under64,
    store64: _mm512_mask_storeu_epi8 or copy_under64,
}

/// Each lane's own number.
#[inline(always)]
fn lanes16<S: Simd>(simd: S) -> u8x16<S> {
    u8x16::load_array(simd, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15])
}

#[inline(always)]
fn load_under16<S: Simd>(simd: S, bytes: &[u8], fill: u8) -> u8x16<S> {
    let len = bytes.len();
    let words = match *bytes {
        [] => [0; 4],
        [first] => [first.into(), 0, 0, 0],
        [first, second] => [u32::from_le_bytes([first, second, 0, 0]), 0, 0, 0],
        [first, second, third] => [u32::from_le_bytes([first, second, third, 0]), 0, 0, 0],
        _ => [word_at(bytes, 0), word_at(bytes, 4), word_at(bytes, 8), word_at(bytes, 12)],
    };
    let loaded = u32x4::load_array(simd, words.map(u32::to_le)).to_bytes();
    lanes16(simd).simd_lt(len as u8).select(loaded, u8x16::splat(simd, fill))
}

/// The four bytes from `at`, of a slice of at least four; those past its end are arbitrary.
/// The read moves back to fit, so that the length decides no branch.
#[inline(always)]
fn word_at(bytes: &[u8], at: usize) -> u32 {
    let from = at.min(bytes.len() - 4);
    let word = bytes[from..].first_chunk().map_or(0, |word| u32::from_le_bytes(*word));
    word.wrapping_shr(8 * (at - from) as u32)
}

/// The bytes from `at`, of a slice of at least 16, by moving down its last 16 if need be.
#[inline(always)]
fn block_at<S: Simd>(simd: S, bytes: &[u8], at: usize, fill: u8) -> u8x16<S> {
    let from = at.min(bytes.len() - 16);
    let block = u8x16::from_slice(simd, &bytes[from..from + 16]);
    let sources = lanes16(simd) + (at - from) as u8;
    sources.simd_lt(16).select(block.swizzle_dyn(sources), u8x16::splat(simd, fill))
}

#[inline(always)]
fn load_under32<S: Simd>(simd: S, bytes: &[u8], fill: u8) -> u8x32<S> {
    match bytes.first_chunk() {
        Some(low) => u8x16::load_array_ref(simd, low).combine(block_at(simd, bytes, 16, fill)),
        None => load_under16(simd, bytes, fill).combine(u8x16::splat(simd, fill)),
    }
}

#[inline(always)]
fn load_under64<S: Simd>(simd: S, bytes: &[u8], fill: u8) -> u8x64<S> {
    match bytes.first_chunk() {
        Some(low) => u8x32::load_array_ref(simd, low)
            .combine(block_at(simd, bytes, 32, fill).combine(block_at(simd, bytes, 48, fill))),
        None => load_under32(simd, bytes, fill).combine(u8x32::splat(simd, fill)),
    }
}

/// Fills `out` from the start of `lanes` with two copies of a fixed size, which may overlap.
#[inline(always)]
fn copy_under64(lanes: &[u8], out: &mut [u8]) {
    #[inline(always)]
    fn both_ends<const N: usize>(lanes: &[u8], out: &mut [u8]) {
        let len = out.len();
        out[..N].copy_from_slice(&lanes[..N]);
        out[len - N..].copy_from_slice(&lanes[len - N..len]);
    }
    match out.len() {
        32.. => both_ends::<32>(lanes, out),
        16.. => both_ends::<16>(lanes, out),
        8.. => both_ends::<8>(lanes, out),
        4.. => both_ends::<4>(lanes, out),
        2.. => both_ends::<2>(lanes, out),
        1 => out[0] = lanes[0],
        0 => {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::kernel::{Kernel, dispatch};

    const FILL: u8 = 0xee;

    /// Loads `bytes` at each width, then stores each vector into `room` bytes of a zeroed array.
    fn round_trip(kernel: Kernel, bytes: &[u8], room: usize) -> [[u8; 80]; 3] {
        let mut out = [[0; 80]; 3];
        dispatch!(kernel, simd => {
            store16(load16(simd, bytes, FILL), &mut out[0][..room]);
            store32(load32(simd, bytes, FILL), &mut out[1][..room]);
            store64(load64(simd, bytes, FILL), &mut out[2][..room]);
        });
        out
    }

    #[test]
    fn every_length_loads_and_stores_its_own_bytes_only() {
        let source: Vec<u8> = (1..=80).collect();
        for kernel in Kernel::available() {
            for (len, room) in (0..=70).flat_map(|len| (0..=70).map(move |room| (len, room))) {
                let expected = [16, 32, 64].map(|width| {
                    std::array::from_fn(|lane| match lane {
                        _ if lane >= room.min(width) => 0,
                        _ if lane >= len => FILL,
                        _ => source[lane],
                    })
                });
                let got = round_trip(kernel, &source[..len], room);
                assert_eq!(got, expected, "{kernel:?}, {len} bytes into {room}");
            }
        }
    }
}
