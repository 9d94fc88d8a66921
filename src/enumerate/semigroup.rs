//! A semigroup, however it was given.

use super::Cayley;
use crate::control::Budget;
use crate::{Alphabet, Error, Presentation, Result};
use std::sync::{Arc, OnceLock};

/// A monoid, semigroup or group with a list of generators.
/// Clones are cheap, and share whatever has been enumerated.
#[derive(Clone, Debug)]
pub struct Semigroup(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    presentation: Presentation,
    cayley: OnceLock<Arc<Cayley>>,
}

impl From<Presentation> for Semigroup {
    fn from(presentation: Presentation) -> Self {
        Self(Arc::new(Inner { presentation, cayley: OnceLock::new() }))
    }
}

impl Semigroup {
    /// The generators and the kind.
    pub fn alphabet(&self) -> &Alphabet {
        self.0.presentation.alphabet()
    }

    /// The presentation, if the semigroup was given by one.
    pub fn presentation(&self) -> Option<&Presentation> {
        Some(&self.0.presentation)
    }

    /// The Cayley graphs. Fails if the semigroup is infinite, or not shown finite within the budget.
    pub(crate) async fn enumerate(&self, _budget: &Budget) -> Result<Arc<Cayley>> {
        let unknown = || Error::Undecided("the semigroup is not known to be finite".to_owned());
        self.0.cayley.get().cloned().ok_or_else(unknown)
    }
}
