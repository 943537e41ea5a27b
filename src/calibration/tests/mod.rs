mod bench;
mod scenes;
mod turns;
