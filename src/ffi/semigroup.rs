//! Semigroups, however they are given.

use super::convert::{KIND, entry, need, string};
use super::status::{Status, free, give, make};
use crate::error::invalid;
use crate::{Presentation, Semigroup};
use std::ffi::c_char;

/// What a presentation defines. Later changes to the presentation do not reach it.
#[unsafe(no_mangle)]
pub extern "C" fn congrua_semigroup_from_presentation(
    presentation: Option<&Presentation>,
    out: Option<&mut *mut Semigroup>,
    message: Option<&mut *mut c_char>,
) -> Status {
    make(out, message, || Ok(need!(presentation).clone().into()))
}

/// `CONGRUA_MONOID`, `CONGRUA_SEMIGROUP` or `CONGRUA_GROUP`.
#[unsafe(no_mangle)]
pub extern "C" fn congrua_semigroup_kind(
    semigroup: Option<&Semigroup>,
    out: Option<&mut i32>,
    message: Option<&mut *mut c_char>,
) -> Status {
    give(out, message, || KIND.constant(need!(semigroup).alphabet().kind()))
}

/// The number of generators, which is the number of columns of a word graph.
#[unsafe(no_mangle)]
pub extern "C" fn congrua_semigroup_generators(
    semigroup: Option<&Semigroup>,
    out: Option<&mut usize>,
    message: Option<&mut *mut c_char>,
) -> Status {
    give(out, message, || Ok(need!(semigroup).alphabet().generators()))
}

/// The name of a generator.
#[unsafe(no_mangle)]
pub extern "C" fn congrua_semigroup_generator_name(
    semigroup: Option<&Semigroup>,
    letter: u32,
    out: Option<&mut *mut c_char>,
    message: Option<&mut *mut c_char>,
) -> Status {
    give(out, message, || entry(&need!(semigroup).alphabet().names(), letter as usize).map(string))
}

/// The presentation by which the semigroup was given. Fails if it was given otherwise.
#[unsafe(no_mangle)]
pub extern "C" fn congrua_semigroup_presentation(
    semigroup: Option<&Semigroup>,
    out: Option<&mut *mut Presentation>,
    message: Option<&mut *mut c_char>,
) -> Status {
    make(out, message, || match need!(semigroup).presentation() {
        Some(presentation) => Ok(presentation.clone()),
        None => invalid!("the semigroup was not given by a presentation"),
    })
}

/// Frees a semigroup.
#[unsafe(no_mangle)]
pub extern "C" fn congrua_semigroup_free(semigroup: Option<Box<Semigroup>>) {
    free(semigroup);
}
