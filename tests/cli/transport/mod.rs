//! Serial ports and the network.

mod network;
mod owner;
mod serial;
