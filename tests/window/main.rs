//! The examples in real windows, each test on an X server of its own.
//!
//! Needs Xvfb, xdotool, setxkbmap, openbox, weston and a C compiler, and so Linux.
#![cfg(target_os = "linux")]

#[path = "../common/mod.rs"]
mod common;
mod controls;
mod desktop;
mod first_minutes;
mod inspector;
mod kept_view;
mod own_example;
mod platforms;
mod playground;
mod refusals;
#[path = "../own_example/scene.rs"]
mod scene;
mod wayland;
