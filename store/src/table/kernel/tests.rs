//! Every kernel's operations against plain loops.

use super::{Dispatch, Job, Kernel, Vector};

struct Compare(Vector, u8);

impl Job for Compare {
    type Output = [u32; 2];

    #[inline(always)]
    fn run<K: Kernel>(self, kernel: K) -> [u32; 2] {
        [
            kernel.equal(&self.0, self.1),
            kernel.at_most(&self.0, self.1),
        ]
    }
}

#[test]
fn compares_agree_with_a_loop_for_every_pair_of_bytes() {
    let mut all: Vec<u8> = (0..=255).collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20 {
        random.shuffle(&mut all);
        for &bytes in all.as_chunks().0 {
            for byte in 0..=255 {
                let mask = |holds: fn(&u8, &u8) -> bool| {
                    let bytes: &Vector = &bytes;
                    let places = (0..32).filter(|&at| holds(&bytes[at], &byte));
                    places.map(|at| 1u32 << at).sum::<u32>()
                };
                for kernel in Dispatch::available() {
                    let masks = kernel.run(Compare(bytes, byte));
                    assert_eq!(masks, [mask(u8::eq), mask(u8::le)], "{}", kernel.name());
                }
            }
        }
    }
}

#[test]
#[cfg(target_arch = "aarch64")]
fn arm_has_its_own_kernel() {
    assert_eq!(Dispatch::available().last().unwrap().name(), "neon");
}
