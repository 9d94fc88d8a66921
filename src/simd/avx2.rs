//! 32 bytes, with AVX2.

use super::{Kernel, Lanes, lanewise};
use std::arch::x86_64::*;

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    // SAFETY: this function runs only on such a CPU.
    unsafe { kernel.run::<Avx2>() }
}

#[derive(Clone, Copy)]
struct Avx2(__m256i);

impl Avx2 {
    /// Looks each lane's low five bits up in 32 bytes. A shuffle stays within 16.
    #[inline(always)]
    unsafe fn look_up_32(self, table: *const u8) -> __m256i {
        // SAFETY: the caller has 32 bytes at `table`.
        unsafe {
            let low = _mm256_shuffle_epi8(Self::repeat::<16>(table).0, self.0);
            let high = _mm256_shuffle_epi8(Self::repeat::<16>(table.add(16)).0, self.0);
            _mm256_blendv_epi8(low, high, _mm256_slli_epi16(self.0, 3))
        }
    }
}

impl Lanes for Avx2 {
    const BYTES: usize = 32;

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: by the contract.
        Self(unsafe { _mm256_loadu_si256(from.cast()) })
    }

    #[inline(always)]
    unsafe fn repeat<const W: usize>(from: *const u8) -> Self {
        // SAFETY: by the contract.
        unsafe {
            match W {
                8 => Self(_mm256_set1_epi64x(from.cast::<i64>().read_unaligned())),
                16 => Self(_mm256_broadcastsi128_si256(_mm_loadu_si128(from.cast()))),
                _ => Self::load(from),
            }
        }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8) {
        // SAFETY: by the contract.
        unsafe { _mm256_storeu_si256(to.cast(), self.0) }
    }

    #[inline(always)]
    unsafe fn follow<const W: usize>(self, columns: *const u8) -> Self {
        // SAFETY: by the contract.
        Self(unsafe { _mm256_blendv_epi8(self.look_up::<W>(columns).0, self.0, self.0) })
    }

    #[inline(always)]
    unsafe fn look_up<const W: usize>(self, columns: *const u8) -> Self {
        // SAFETY: by the contract.
        Self(unsafe {
            match W {
                ..=16 => _mm256_shuffle_epi8(Self::load(columns).0, self.0),
                32 => self.look_up_32(columns),
                _ => {
                    let (low, high) = (self.look_up_32(columns), self.look_up_32(columns.add(32)));
                    _mm256_blendv_epi8(low, high, _mm256_slli_epi16(self.0, 2))
                }
            }
        })
    }

    lanewise! {
        and(x, y) = _mm256_and_si256(x, y);
        or(x, y) = _mm256_or_si256(x, y);
        without(x, y) = _mm256_andnot_si256(y, x);
        equal(x, y) = _mm256_cmpeq_epi8(x, y);
    }

    #[inline(always)]
    fn signs(self) -> u64 {
        // SAFETY: `self` proves that the CPU has the instruction.
        u64::from(unsafe { _mm256_movemask_epi8(self.0) } as u32)
    }
}
