//! Vectors of bytes, behind one small trait.

mod cpu;

pub use cpu::Cpu;
