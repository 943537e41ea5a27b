mod base;
mod model;
mod protocol;
mod sim;

fn main() {}
