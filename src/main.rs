mod base;
mod model;

fn main() {}
