//! What needs no grammar: seeded random numbers, and a printed form for values.

pub mod lcg;
pub mod rng;
pub mod show;
