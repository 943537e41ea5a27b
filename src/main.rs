mod base;
mod model;
mod protocol;

fn main() {}
