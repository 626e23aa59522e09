//! The keys of a learner's own example.

use crate::common::area_of;
use crate::desktop::{Desktop, lower_half};
use crate::scene::{frame, itself};

#[test]
fn a_key_arrives_as_it_is_listed_and_the_new_mesh_keeps_its_encoding_and_its_texture() {
    let desktop = Desktop::new();
    let flags = "--encoding list --primitive line-strip";
    let window = desktop.show(
        itself(flags).env("DISPLAY", &desktop.display).env_remove("WAYLAND_DISPLAY"),
        "--name ^own_example",
    );
    window.xdotool("key k");
    window.wait_to_show("a fourth cell", &frame(&format!("{flags} --cells 4")));

    let at_start = frame(flags);
    for _ in 0..3 {
        window.xdotool("key 1 sleep 0.3");
        window.wait_until("the same colour", |picture| lower_half(picture) == lower_half(&at_start));
    }
    // The log is on a line of its own, under the line that names the shader.
    window.xdotool("key q");
    window.wait_until("two lines", |picture| {
        let rgba = picture.rgba[4 * 400 * 30..4 * 400 * 46].to_vec();
        area_of(&indexed_gl::formats::Picture { width: 400, height: 16, rgba }, [255, 199, 38]) > 20
    });
    window.quit();
}
