//! The examples in real windows, each test on an X server of its own, and on drivers that are old or poor.
//!
//! Needs Xvfb, xdotool, setxkbmap, openbox, weston Mesa and a C compiler, and so Linux.
#![cfg(target_os = "linux")]

#[path = "../common/mod.rs"]
mod common;
mod controls;
mod desktop;
mod first_minutes;
mod inspector;
mod kept_view;
mod mesa;
mod own_example;
mod platforms;
mod playground;
mod refusals;
#[path = "../examples/own_example/scene.rs"]
mod scene;
mod walker;
mod wayland;
