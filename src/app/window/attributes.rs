//! The size and the title with which a window opens.

use glam::{Vec2, vec2};
use winit::dpi::LogicalSize;
use winit::event_loop::ActiveEventLoop;
use winit::window::{Fullscreen, Window, WindowAttributes};

use crate::app::Result;

/// X11 has 16 bits for a side. The driver's own limit is not known until there is a window.
const LONGEST_WINDOW_SIDE: u32 = 8192;
/// The share of the screen that a window may take unasked, which leaves room for bars and its title.
const MOST_OF_SCREEN: Vec2 = vec2(0.95, 0.85);

pub(super) fn window_attributes(
    title: &str,
    [width, height]: [u32; 2],
    fullscreen: bool,
) -> Result<WindowAttributes> {
    if width.max(height) > LONGEST_WINDOW_SIDE {
        let limit = format!("the limit of {LONGEST_WINDOW_SIDE} a side for a window");
        return Err(format!("--size {width}x{height} is past {limit}").into());
    }
    // Hidden until the files have loaded, so that an error in one does not flash a window.
    Ok(Window::default_attributes()
        .with_title(title)
        .with_inner_size(LogicalSize::new(width, height))
        .with_fullscreen(if fullscreen { Some(Fullscreen::Borderless(None)) } else { None })
        .with_visible(false))
}

/// Shrinks a logical `size`, in proportion, if it would not fit the screen, as at a high scale factor.
pub(super) fn within_screen(event_loop: &ActiveEventLoop, size: [u32; 2]) -> [u32; 2] {
    let monitor = event_loop.primary_monitor().or_else(|| event_loop.available_monitors().next());
    let Some(monitor) = monitor else { return size };
    let screen = monitor.size().to_logical::<f32>(monitor.scale_factor());
    let room = MOST_OF_SCREEN * vec2(screen.width, screen.height);
    let factor = (room / Vec2::from(size.map(|side| side as f32))).min_element();
    if (0.1..1.0).contains(&factor) { size.map(|side| ((side as f32 * factor) as u32).max(1)) } else { size }
}
