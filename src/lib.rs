//! Congruences of finitely presented and finite semigroups and monoids.
//!
//! ```
//! use congrua::{Alphabet, Control, Kind, Presentation, Query, Side};
//!
//! // The monoid <a, b | aa = a>.
//! let mut monoid = Presentation::free(Alphabet::new(Kind::Monoid, 2)?);
//! monoid.add_relation(&[0, 0], &[0])?;
//! let count = Query::new(monoid, Side::Right).max_index(3)?.count(&Control::new()).run()?;
//! assert_eq!(count, 63);
//! # Ok::<(), congrua::Error>(())
//! ```

// Each group of modules uses only the groups above it.
mod control;
mod count;
mod error;

mod checkpoint;
mod simd;

mod presentation;
mod word;

mod element;
mod word_graph;

mod search;

mod enumerate;

mod greens;
mod principal;

mod refine;

mod engine;

mod low_index;

mod cluster;

mod decide;
mod degree;
mod lattice;

mod picture;

pub mod catalog;
pub mod text;

mod ffi;

#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Manual;

pub use control::{Cancel, Control, Job, Progress};
pub use count::Count;
pub use decide::{Comparison, Derivation, Equality, Separation};
pub use degree::{Actions, Degree};
pub use element::Element;
pub use enumerate::{Cayley, Semigroup, Size};
pub use error::{Error, Result, Stop};
pub use greens::{Greens, GreensClasses, GreensMethod};
pub use lattice::{Label, Lattice};
pub use low_index::{Congruences, Engine, Estimate, Guess, Next, Query};
pub use picture::Picture;
pub use presentation::{Alphabet, Kind, Presentation};
pub use principal::{Principal, PrincipalCongruence};
pub use refine::{PartialGraph, Refiner, WordSolver};
pub use simd::Cpu;
pub use word::{Letter, Pair, Side, Word};
pub use word_graph::{Node, WordGraph};

// For the program `congrua` alone, which is a crate of its own. These may change in any release.
#[doc(hidden)]
pub use cluster::{Cluster, Piece, PieceState};

// Users rely on these without a word in any signature, so a private field must not take them away.
const _: () = {
    const fn is_shared<T: Send + Sync + Clone>() {}
    const fn is_sent<T: Send>() {}
    is_shared::<(Semigroup, Cayley, Query, Principal, Greens, GreensClasses, Degree, Lattice)>();
    is_shared::<(Control, Progress, Error, Count, WordGraph, Element, text::Printer)>();
    is_sent::<(Job<Count>, Congruences)>();
};
