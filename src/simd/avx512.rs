//! 64 bytes, with AVX-512 VBMI.

use super::{Kernel, Lanes, lanewise};
use std::arch::x86_64::*;

#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,bmi1,bmi2,popcnt")]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    // SAFETY: this function runs only on such a CPU.
    unsafe { kernel.run::<Avx512>() }
}

#[derive(Clone, Copy)]
struct Avx512(__m512i);

impl Lanes for Avx512 {
    const BYTES: usize = 64;

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: by the contract.
        Self(unsafe { _mm512_loadu_si512(from.cast()) })
    }

    #[inline(always)]
    unsafe fn repeat<const W: usize>(from: *const u8) -> Self {
        // SAFETY: by the contract.
        unsafe {
            match W {
                8 => Self(_mm512_set1_epi64(from.cast::<i64>().read_unaligned())),
                16 => Self(_mm512_broadcast_i32x4(_mm_loadu_si128(from.cast()))),
                32 => Self(_mm512_broadcast_i64x4(_mm256_loadu_si256(from.cast()))),
                _ => Self::load(from),
            }
        }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8) {
        // SAFETY: by the contract.
        unsafe { _mm512_storeu_si512(to.cast(), self.0) }
    }

    #[inline(always)]
    unsafe fn follow<const W: usize>(self, columns: *const u8) -> Self {
        // SAFETY: by the contract.
        unsafe {
            let (nodes, columns) = (self.0, Self::load(columns).0);
            let defined = _mm512_cmpge_epi8_mask(nodes, _mm512_setzero_si512());
            Self(match W {
                ..=16 => _mm512_mask_shuffle_epi8(nodes, defined, columns, nodes),
                32 => {
                    let second_table = _mm512_maskz_set1_epi8(u64::MAX << 32, 32);
                    _mm512_mask_permutexvar_epi8(
                        nodes,
                        defined,
                        _mm512_or_si512(nodes, second_table),
                        columns,
                    )
                }
                _ => _mm512_mask_permutexvar_epi8(nodes, defined, nodes, columns),
            })
        }
    }

    lanewise! {
        and(x, y) = _mm512_and_si512(x, y);
        or(x, y) = _mm512_or_si512(x, y);
        without(x, y) = _mm512_andnot_si512(y, x);
        equal(x, y) = _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(x, y));
    }

    #[inline(always)]
    fn signs(self) -> u64 {
        // SAFETY: `self` proves that the CPU has the instruction.
        unsafe { _mm512_movepi8_mask(self.0) }
    }
}
