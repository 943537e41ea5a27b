mod base;
mod camera;
mod model;
mod output;
mod protocol;
mod sim;
mod transport;

fn main() {}
