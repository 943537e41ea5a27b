//! A station against units whose true state the tests can see, on a virtual clock.

mod careless_shift;
mod mishaps;
mod returns_shift;
mod scanning_shift;
mod scans;
mod statistics;
mod workshop;
