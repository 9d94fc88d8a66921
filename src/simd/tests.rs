//! Every path that this CPU has, against the definition of each operation.

use super::{Cpu, Kernel, Lanes, NONE};
use proptest::prelude::*;

struct Check<'a, const W: usize>(&'a [u8], &'a [u8]);

impl<const W: usize> Kernel for Check<'_, W> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<V: Lanes>(self) {
        let table = W.max(16);
        let x: Vec<u8> =
            self.0.iter().map(|&b| if b >= 192 { NONE } else { b % table as u8 }).collect();
        let y: Vec<u8> =
            (0..64).map(|i| if self.1[i].is_multiple_of(4) { x[i] } else { self.1[i] }).collect();
        // SAFETY: the CPU has the path, and each buffer has 64 bytes.
        unsafe {
            let (u, v) = (V::load(x.as_ptr()), V::load(y.as_ptr()));
            let follow = |i: usize| {
                if x[i] == NONE { NONE } else { y[i / table * table + usize::from(x[i])] }
            };
            let cases: [(V, &dyn Fn(usize) -> u8); 7] = [
                (u.and(v), &|i| x[i] & y[i]),
                (u.or(v), &|i| x[i] | y[i]),
                (u.without(v), &|i| x[i] & !y[i]),
                (u.equal(v), &|i| if x[i] == y[i] { 0xff } else { 0 }),
                (V::repeat::<W>(y.as_ptr()), &|i| y[i % W]),
                (u.follow::<W>(y.as_ptr()), &follow),
                (u.look_up::<W>(y.as_ptr()).or(u.equal(V::load([NONE; 64].as_ptr()))), &follow),
            ];
            for (found, expected) in cases {
                let mut bytes = [0; 64];
                found.store(bytes.as_mut_ptr());
                assert_eq!(bytes[..V::BYTES], Vec::from_iter((0..V::BYTES).map(expected)));
            }
            assert_eq!(v.signs(), (0..V::BYTES).map(|i| u64::from(y[i] >> 7) << i).sum::<u64>());
        }
    }
}

proptest! {
    #![proptest_config(crate::engine::testing::config(200))]

    #[test]
    fn operations_match_their_definitions(bytes in prop::collection::vec(any::<u8>(), 128)) {
        let (x, y) = bytes.split_at(64);
        for &cpu in Cpu::ALL.iter().filter(|cpu| cpu.is_supported()) {
            cpu.run(Check::<8>(x, y));
            cpu.run(Check::<16>(x, y));
            cpu.run(Check::<32>(x, y));
            cpu.run(Check::<64>(x, y));
        }
    }
}
