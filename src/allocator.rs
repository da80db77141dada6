//! The allocator of the `numspec` command.
//!
//! A case is many small allocations, and the system's allocator would take a fifth of a run.

use std::alloc::{GlobalAlloc, Layout};

use mimalloc::MiMalloc;

/// From this size on, a block takes a whole slot. Blocks of many sizes would leave holes that no
/// later one fits, and the peak of a run would creep up. The unused part of a slot is never touched.
const LONG: usize = 1 << 20;

/// Room for the longest result in a buffer that has doubled.
const SLOT: usize = 1 << 25;

/// Every block of mimalloc has this, and the call that asks for no more is faster.
const SURE_ALIGNMENT: usize = 8;

/// mimalloc, with all long results in blocks of one size.
pub struct Allocator;

fn room(size: usize) -> usize {
    if size < LONG { size } else { size.max(SLOT) }
}

fn widened(layout: Layout) -> Layout {
    Layout::from_size_align(room(layout.size()), layout.align()).unwrap_or(layout)
}

// SAFETY: each block comes from mimalloc, is at least as large as was asked, and goes back with the
// layout that it was made with.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.align() <= SURE_ALIGNMENT {
            // SAFETY: any size may be asked for.
            return unsafe { libmimalloc_sys::mi_malloc(room(layout.size())) }.cast();
        }
        // SAFETY: a size that is not zero stays so.
        unsafe { MiMalloc.alloc(widened(layout)) }
    }

    #[inline]
    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the block was made with this layout, widened.
        unsafe { MiMalloc.dealloc(pointer, widened(layout)) }
    }

    #[inline]
    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if room(size) == room(layout.size()) {
            return pointer;
        }
        // SAFETY: as for `alloc` and `dealloc`.
        unsafe { MiMalloc.realloc(pointer, widened(layout), room(size)) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_keeps_its_bytes_across_every_edge_and_moves_only_into_or_out_of_a_slot() {
        [1, SURE_ALIGNMENT, 2 * SURE_ALIGNMENT, 64].into_iter().for_each(grow_and_shrink);
    }

    fn grow_and_shrink(alignment: usize) {
        let layout = |size| Layout::from_size_align(size, alignment).unwrap();
        let sizes = [9, LONG - 1, LONG, SLOT, LONG + 1, SLOT + 1, SLOT - 1, LONG - 1, 9];
        // SAFETY: the block is used within its size at the time, and with the layout that it has.
        unsafe {
            let mut block = Allocator.alloc(layout(sizes[0]));
            for (fill, &[old, new]) in (1..).zip(sizes.array_windows()) {
                block.write_bytes(fill, old);
                let before = block;
                block = Allocator.realloc(block, layout(old), new);
                let kept = std::slice::from_raw_parts(block, old.min(new));
                assert!(kept.iter().all(|&byte| byte == fill), "from {old} to {new}");
                assert_eq!((before.addr() | block.addr()) % alignment, 0);
                if [old, new].iter().all(|size| (LONG..=SLOT).contains(size)) {
                    assert_eq!(block, before);
                }
            }
            Allocator.dealloc(block, layout(9));
        }
    }
}
