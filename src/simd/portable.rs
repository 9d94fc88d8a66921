//! Plain arrays, for any CPU. This is also the definition that the other paths are tested against.

use super::{Kernel, Lanes, NONE};
use std::array::from_fn;

#[inline(never)]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    // SAFETY: every CPU has this path.
    unsafe { kernel.run::<Portable>() }
}

#[derive(Clone, Copy)]
struct Portable([u8; 16]);

impl Portable {
    #[inline(always)]
    fn zip(self, other: Self, combine: impl Fn(u8, u8) -> u8) -> Self {
        Self(from_fn(|lane| combine(self.0[lane], other.0[lane])))
    }
}

/// Not inlined: a copy in every unrolled loop would only slow the build.
#[inline(never)]
fn follow<const W: usize>(nodes: [u8; 16], table: &[u8]) -> [u8; 16] {
    let table = &table[..W.max(16)];
    nodes.map(|node| table[usize::from(node) % table.len()] | if node == NONE { NONE } else { 0 })
}

impl Lanes for Portable {
    const BYTES: usize = 16;

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: by the contract.
        Self(unsafe { from.cast::<[u8; 16]>().read() })
    }

    #[inline(always)]
    unsafe fn repeat<const W: usize>(from: *const u8) -> Self {
        // SAFETY: by the contract.
        Self(from_fn(|lane| unsafe { from.add(lane % W).read() }))
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8) {
        // SAFETY: by the contract.
        unsafe { to.cast::<[u8; 16]>().write(self.0) }
    }

    #[inline(always)]
    unsafe fn follow<const W: usize>(self, columns: *const u8) -> Self {
        // SAFETY: by the contract.
        Self(follow::<W>(self.0, unsafe { std::slice::from_raw_parts(columns, W.max(16)) }))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self.zip(other, |x, y| x & y)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self.zip(other, |x, y| x | y)
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        self.zip(other, |x, y| x & !y)
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        self.zip(other, |x, y| if x == y { 0xff } else { 0 })
    }

    #[inline(always)]
    fn signs(self) -> u64 {
        // The product gathers eight sign bits in the top byte.
        let gather =
            |half: u64| (half & 0x8080_8080_8080_8080).wrapping_mul(0x0002_0408_1020_4081) >> 56;
        let bytes = u128::from_le_bytes(self.0);
        gather(bytes as u64) | gather((bytes >> 64) as u64) << 8
    }
}
