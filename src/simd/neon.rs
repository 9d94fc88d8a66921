//! 16 bytes, with NEON.

use super::{Kernel, Lanes, lanewise};
use std::arch::aarch64::*;

#[target_feature(enable = "neon")]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    // SAFETY: this function runs only on such a CPU.
    unsafe { kernel.run::<Neon>() }
}

#[derive(Clone, Copy)]
struct Neon(uint8x16_t);

impl Lanes for Neon {
    const BYTES: usize = 16;

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: by the contract.
        Self(unsafe { vld1q_u8(from) })
    }

    #[inline(always)]
    unsafe fn repeat<const W: usize>(from: *const u8) -> Self {
        // SAFETY: by the contract.
        unsafe {
            match W {
                8 => Self(vcombine_u8(vld1_u8(from), vld1_u8(from))),
                _ => Self::load(from),
            }
        }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8) {
        // SAFETY: by the contract.
        unsafe { vst1q_u8(to, self.0) }
    }

    #[inline(always)]
    unsafe fn follow<const W: usize>(self, columns: *const u8) -> Self {
        // SAFETY: by the contract. A lane whose index is outside the table keeps its value.
        Self(unsafe {
            match W {
                ..=16 => vqtbx1q_u8(self.0, vld1q_u8(columns), self.0),
                32 => vqtbx2q_u8(self.0, vld1q_u8_x2(columns), self.0),
                _ => vqtbx4q_u8(self.0, vld1q_u8_x4(columns), self.0),
            }
        })
    }

    lanewise! {
        and(x, y) = vandq_u8(x, y);
        or(x, y) = vorrq_u8(x, y);
        without(x, y) = vbicq_u8(x, y);
        equal(x, y) = vceqq_u8(x, y);
    }

    #[inline(always)]
    fn signs(self) -> u64 {
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            let weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
            let bits = vandq_u8(vcltzq_s8(vreinterpretq_s8_u8(self.0)), weights);
            let halves = vzip1q_u8(bits, vextq_u8::<8>(bits, bits));
            u64::from(vaddvq_u16(vreinterpretq_u16_u8(halves)))
        }
    }
}
