//! `.rat` files and FSM XML behind [`Document`](super::Document).

mod fsmxml;
mod rat;
