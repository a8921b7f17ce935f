//! Pictures and steps, read back by an XML parser, by Graphviz and by TeX.

#[path = "../support/mod.rs"]
mod support;

mod formats;
mod layout;
mod measure;
mod steps;
mod styles;
mod tools;
