mod base;
mod camera;
mod model;
mod protocol;
mod sim;
mod transport;

fn main() {}
