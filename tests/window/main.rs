//! The examples in real windows, each test on an X server of its own.
//!
//! Needs Xvfb, xdotool, setxkbmap, openbox and weston.

#[path = "../common/mod.rs"]
mod common;
mod controls;
mod desktop;
mod platforms;
mod wayland;
