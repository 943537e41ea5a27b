mod base;
mod camera;
mod model;
mod output;
mod protocol;
mod provision;
mod script;
mod sim;
mod transport;

fn main() {}
