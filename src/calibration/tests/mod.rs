mod bench;
mod scenes;
