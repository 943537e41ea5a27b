mod base;
mod model;
mod protocol;
mod sim;
mod transport;

fn main() {}
