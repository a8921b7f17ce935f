//! The shapes that other algorithms start from: valid, proper, realtime, trim, standard, linear.

pub(crate) mod closure;
pub(crate) mod images;
pub(crate) mod labels;
pub(crate) mod letterize;
pub(crate) mod operands;
pub(crate) mod proper;
pub(crate) mod representation;
pub(crate) mod square;
pub(crate) mod standardize;
pub(crate) mod support;
pub(crate) mod transpose;
pub(crate) mod trim;
pub(crate) mod validity;
