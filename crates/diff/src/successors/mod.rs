//! What each node goes on as: many to many, above the one-to-one matching.

mod fate;
mod mapping;
mod members;
mod own_members;
mod pair;
mod serials;
mod successor;

pub use self::{
    fate::{Fate, Heir},
    mapping::{Link, Mapping},
    pair::Successors,
    successor::{Evidence, Relation, Successor},
};
