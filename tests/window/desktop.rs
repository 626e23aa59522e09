//! A private X server to open windows on, with a hand for its keyboard and mouse and an eye on it.

use std::io::{BufRead, BufReader, Read};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use indexed_gl::formats::Picture;
use x11rb::protocol::xproto::{ConnectionExt, ImageFormat};

use crate::common::{command, percent_different, pixels, probe_folder, screenshot, succeed};

/// A process that does not outlive its test.
pub struct Process(pub Child);

impl Process {
    pub fn spawn(command: &mut Command) -> Self {
        Self(
            command
                .spawn()
                .unwrap_or_else(|error| panic!("{command:?}: {error}; .ci/run lists the packages")),
        )
    }

    /// Waits for the end, which must be a clean one, and returns what was printed.
    pub fn finish(mut self) -> String {
        let status = wait_for("the program to exit", || self.0.try_wait().unwrap());
        let mut output = String::new();
        self.0.stdout.take().unwrap().read_to_string(&mut output).unwrap();
        self.0.stderr.take().unwrap().read_to_string(&mut output).unwrap();
        assert_eq!(status.code(), Some(0), "{output}");
        output
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Asked first, so that a server removes its socket and its lock.
        if self.0.try_wait().is_ok_and(|status| status.is_none()) {
            let _ = Command::new("kill").arg(self.0.id().to_string()).status();
            let _ = self.0.wait();
        }
    }
}

/// The time limit only turns a hang into a failure.
pub fn wait_for<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + Duration::from_secs(30);
    loop {
        match attempt() {
            Some(result) => return result,
            None if Instant::now() > deadline => panic!("gave up waiting for {what}"),
            None => sleep(Duration::from_millis(50)),
        }
    }
}

pub struct Desktop {
    pub display: String,
    /// Where the playground runs, because it writes a file.
    pub home: tempfile::TempDir,
    _server: Process,
}

pub struct Window<'a> {
    desktop: &'a Desktop,
    id: u32,
    pub process: Process,
}

impl Desktop {
    pub fn new() -> Self {
        Self::with_screen("1400x1000x24")
    }

    /// Width, height and bits a pixel.
    pub fn with_screen(screen: &str) -> Self {
        let mut xvfb = Command::new("Xvfb");
        xvfb.args(format!("-displayfd 1 -screen 0 {screen} -nolisten tcp -noreset").split(' '));
        let mut server = Process::spawn(xvfb.stdout(Stdio::piped()).stderr(Stdio::null()));
        let mut number = String::new();
        BufReader::new(server.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        Self { display: format!(":{}", number.trim()), home: tempfile::tempdir().unwrap(), _server: server }
    }

    pub fn tool(&self, line: &str) -> Command {
        let mut words = line.split_whitespace();
        let mut tool = Command::new(words.next().unwrap());
        tool.args(words).env("DISPLAY", &self.display).env_remove("WAYLAND_DISPLAY");
        tool
    }

    pub fn xdotool(&self, words: &str) -> String {
        succeed(&mut self.tool(&format!("xdotool {words}"))).stdout
    }

    pub fn open(&self, line: &str, env: &[(&str, &str)]) -> Window<'_> {
        let folder =
            if line.starts_with("playground") { self.home.path().to_owned() } else { probe_folder() };
        self.open_in(&folder, line, env)
    }

    /// Presses a key that does nothing, so that the line about the first keys goes.
    pub fn open_in(&self, folder: &Path, line: &str, env: &[(&str, &str)]) -> Window<'_> {
        let window = self.open_untouched(folder, line, env);
        window.xdotool("key F9 sleep 0.3");
        window
    }

    pub fn open_untouched(&self, folder: &Path, line: &str, env: &[(&str, &str)]) -> Window<'_> {
        let mut example = command(line);
        example.current_dir(folder);
        example.env("DISPLAY", &self.display).env("WINIT_X11_SCALE_FACTOR", "1").envs(env.iter().copied());
        self.show(&mut example, &format!("--name ^{}", line.split(' ').next().unwrap()))
    }

    /// Starts `program`, and waits until the window that xdotool finds by `search` has a picture and the focus.
    pub fn show(&self, program: &mut Command, search: &str) -> Window<'_> {
        let process = Process::spawn(program.stdout(Stdio::piped()).stderr(Stdio::piped()));
        let search = || self.tool(&format!("xdotool search --onlyvisible {search}")).output().unwrap();
        let id = wait_for("a window", || String::from_utf8(search().stdout).unwrap().trim().parse().ok());
        self.xdotool(&format!("mousemove --window {id} 100 100 windowfocus --sync {id}"));
        let window = Window { desktop: self, id, process };
        window.wait_until("a first frame", |picture| pixels(picture).any(|pixel| pixel != picture.rgba[..3]));
        window
    }
}

impl Window<'_> {
    /// Runs xdotool, with this window in place of `@`.
    pub fn xdotool(&self, words: &str) -> String {
        self.desktop.xdotool(&words.replace('@', &self.id.to_string()))
    }

    pub fn drag(&self, right: i32, down: i32) {
        let to = format!("{} {}", 100 + right, 100 + down);
        self.xdotool(&format!("mousemove --window @ 100 100 sleep 0.1 mousedown 1 sleep 0.1 mousemove --window @ {to} sleep 0.1 mouseup 1"));
    }

    /// `None` while the window is changing size or is not on the screen.
    fn try_picture(&self) -> Option<Picture> {
        let (x11, _) = x11rb::connect(Some(&self.desktop.display)).unwrap();
        let size = x11.get_geometry(self.id).unwrap().reply().expect("the window has gone");
        let image = x11
            .get_image(ImageFormat::Z_PIXMAP, self.id, 0, 0, size.width, size.height, !0)
            .unwrap()
            .reply()
            .ok()?;
        let rgba = image.data.chunks_exact(4).flat_map(|pixel| [pixel[2], pixel[1], pixel[0], 255]).collect();
        Some(Picture { width: size.width.into(), height: size.height.into(), rgba })
    }

    pub fn wait_until(&self, what: &str, accept: impl Fn(&Picture) -> bool) -> Picture {
        wait_for(what, || self.try_picture().filter(&accept))
    }

    pub fn wait_to_show(&self, what: &str, expected: &Picture) {
        let size = |picture: &Picture| (picture.width, picture.height);
        self.wait_until(what, |picture| {
            size(picture) == size(expected) && percent_different(picture, expected) < 0.1
        });
    }

    /// Waits for the frame that `line` draws offscreen, but for the top, where a key's message shows.
    pub fn wait_to_match(&self, line: &str) {
        let below_message = |picture: &Picture| {
            let rgba = picture.rgba[4 * 40 * picture.width as usize..].to_vec();
            Picture { width: picture.width, height: picture.height - 40, rgba }
        };
        let expected = below_message(&screenshot(line));
        self.wait_until(line, |picture| percent_different(&below_message(picture), &expected) < 0.01);
    }

    pub fn click(&self, [x, y]: [usize; 2]) {
        self.xdotool(&format!("mousemove --window @ {x} {y} sleep 0.1 click 1 sleep 0.1"));
    }

    pub fn wait_for_change(&self, what: &str, before: &Picture) {
        self.wait_until(what, |picture| percent_different(picture, before) > 0.5);
    }

    /// The picture, once it has stopped changing.
    pub fn settled(&self) -> Picture {
        wait_for("the picture to settle", || {
            let before = self.try_picture()?;
            sleep(Duration::from_millis(500));
            self.try_picture().filter(|after| *after == before)
        })
    }

    pub fn wait_for_title(&self, part: &str) -> String {
        wait_for(part, || Some(self.xdotool("getwindowname @")).filter(|title| title.contains(part)))
    }

    pub fn quit(self) -> String {
        self.xdotool("key Escape");
        self.process.finish()
    }
}

/// The middle of the pixels that have `color`.
pub fn middle_of(picture: &Picture, color: [u8; 3]) -> [usize; 2] {
    let width = picture.width as usize;
    let places = Vec::from_iter(
        pixels(picture).enumerate().filter(|(_, pixel)| *pixel == color).map(|(n, _)| [n % width, n / width]),
    );
    [0, 1].map(|axis| places.iter().map(|place| place[axis]).sum::<usize>() / places.len())
}

/// No message reaches so far down.
pub fn lower_half(picture: &Picture) -> &[u8] {
    &picture.rgba[picture.rgba.len() / 2..]
}
