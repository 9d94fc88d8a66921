//! 16 bytes, with SSSE3.

use super::{Kernel, Lanes, lanewise};
use std::arch::x86_64::*;

#[target_feature(enable = "ssse3")]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    // SAFETY: this function runs only on such a CPU.
    unsafe { kernel.run::<Ssse3>() }
}

#[derive(Clone, Copy)]
struct Ssse3(__m128i);

impl Lanes for Ssse3 {
    const BYTES: usize = 16;

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: by the contract.
        Self(unsafe { _mm_loadu_si128(from.cast()) })
    }

    #[inline(always)]
    unsafe fn repeat<const W: usize>(from: *const u8) -> Self {
        // SAFETY: by the contract.
        unsafe {
            match W {
                8 => Self(_mm_set1_epi64x(from.cast::<i64>().read_unaligned())),
                _ => Self::load(from),
            }
        }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8) {
        // SAFETY: by the contract.
        unsafe { _mm_storeu_si128(to.cast(), self.0) }
    }

    #[inline(always)]
    unsafe fn follow<const W: usize>(self, columns: *const u8) -> Self {
        // SAFETY: by the contract.
        unsafe {
            let mut targets = _mm_cmpgt_epi8(_mm_setzero_si128(), self.0);
            for start in (0..W).step_by(16) {
                // A shuffle gives 0 for a signed index, and the sum signs the nodes of other pieces.
                let within = _mm_xor_si128(self.0, _mm_set1_epi8(start as i8));
                let index =
                    if W <= 16 { within } else { _mm_adds_epu8(within, _mm_set1_epi8(0x70)) };
                targets = _mm_or_si128(
                    targets,
                    _mm_shuffle_epi8(Self::load(columns.add(start)).0, index),
                );
            }
            Self(targets)
        }
    }

    lanewise! {
        and(x, y) = _mm_and_si128(x, y);
        or(x, y) = _mm_or_si128(x, y);
        without(x, y) = _mm_andnot_si128(y, x);
        equal(x, y) = _mm_cmpeq_epi8(x, y);
    }

    #[inline(always)]
    fn signs(self) -> u64 {
        // SAFETY: `self` proves that the CPU has the instruction.
        u64::from(unsafe { _mm_movemask_epi8(self.0) } as u16)
    }
}
