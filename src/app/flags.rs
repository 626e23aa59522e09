//! The command line that every example has.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Arg, ArgGroup, ArgMatches, Args, Command, FromArgMatches};

use super::command_line::CommandLine;
use super::console::{confirm_printed, print};
use super::help::help_text;
use super::originals::Original;
use super::value::{number, numbers, size};
use super::{Example, Setup, note};
use crate::inspect::{self, InspectorFlags};

#[derive(Debug, Args)]
#[command(next_help_heading = "View")]
#[command(group(ArgGroup::new("figures").args(["stats", "bench", "compare_encodings"]).multiple(true)))]
pub(super) struct Flags {
    /// The flag for the file that the tutorial reads, if the example has one and it was not given.
    #[arg(skip)]
    pub missing_input: Option<&'static str>,
    /// The example's own flags that take a file.
    #[arg(skip)]
    pub file_flags: Vec<String>,
    #[arg(skip)]
    pub command_line: CommandLine,
    /// The size of the window, or of the saved frame
    #[arg(long, value_name = "WxH", value_parser = size(1..=1_000_000))]
    pub size: Option<[u32; 2]>,
    /// Fill the screen
    #[arg(long)]
    pub fullscreen: bool,
    /// Where the camera starts. The angles are in degrees, and 0,0 looks along -Z
    #[arg(long, value_name = "X,Y,Z,YAW,PITCH", value_parser = numbers::<f32, 5>(-1e9..=1e9))]
    pub camera: Option<[f32; 5]>,
    /// Turn the model by these degrees, as dragging does
    #[arg(long, value_name = "RIGHT,DOWN,ROLL", default_value = "0,0,0", value_parser = numbers::<f32, 3>(-1e6..=1e6))]
    pub turn: [f32; 3],
    /// Enlarge the picture F times, and move it right and up
    #[arg(long, value_name = "F,X,Y", default_value = "1,0,0", value_parser = numbers::<f32, 3>(-1e6..=1e6))]
    pub zoom: [f32; 3],
    /// Start the animation at this time
    #[arg(long, value_name = "SECONDS", default_value = "0", value_parser = number(-1e12..=1e12))]
    pub time: f64,
    /// Start with the animation stopped
    #[arg(long)]
    pub pause: bool,
    /// Keep the camera on the newest triangle
    #[arg(long)]
    pub follow: bool,
    /// Start playing through the indices
    #[arg(long, conflicts_with = "figures")]
    pub play: bool,
    /// Indices per second, when playing [default: 2, or all in a minute]
    #[arg(long, value_name = "N", value_parser = number(0.01..=1e9))]
    pub play_speed: Option<f64>,
    /// Multiply the size of the text and the marks
    #[arg(long, value_name = "F", default_value = "1", value_parser = number(0.25..=8.0_f32))]
    pub text_scale: f32,
    /// Start with the key list shown
    #[arg(long)]
    pub keys: bool,
    /// Start with vsync and the frame-rate cap off
    #[arg(long)]
    pub no_vsync: bool,

    /// Draw one frame to FILE, and exit
    #[arg(long, value_name = "FILE", help_heading = "Offscreen")]
    pub screenshot: Option<PathBuf>,
    /// Compare this port with the tutorial's own program
    #[arg(long, help_heading = "Offscreen")]
    #[arg(conflicts_with_all = ["stats", "bench", "in_window", "compare_encodings", "compare", "trace", "play"])]
    pub original: bool,
    /// Compare the frame with a picture, and exit with 1 if they differ
    #[arg(long, value_name = "FILE", help_heading = "Offscreen")]
    pub compare: Option<PathBuf>,
    /// Print the GL calls of the set-up and of the first frame
    #[arg(long, conflicts_with = "json", help_heading = "Offscreen")]
    pub trace: bool,
    /// Print what the mesh costs
    #[arg(long, help_heading = "Offscreen")]
    pub stats: bool,
    /// Print the cost and the frame time of every encoding
    #[arg(long, conflicts_with_all = ["encoding", "count", "first", "primitive", "pick"], help_heading = "Offscreen")]
    pub compare_encodings: bool,
    /// Print what the mesh costs, and the median time of this many frames
    #[arg(long, value_name = "FRAMES", value_parser = number(1..=1_000_000_usize), help_heading = "Offscreen")]
    pub bench: Option<usize>,
    /// Take the frames of --bench in a real window, with vsync off
    #[arg(long, requires = "bench", help_heading = "Offscreen")]
    #[arg(conflicts_with_all = ["screenshot", "compare", "compare_encodings", "trace"])]
    pub in_window: bool,
    /// Save the mesh and its draw call, for the playground's --open
    #[arg(long, value_name = "FILE", conflicts_with_all = ["original", "in_window"], help_heading = "Offscreen")]
    pub save_mesh: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long, help_heading = "Offscreen")]
    pub json: bool,

    #[command(flatten)]
    pub inspector: InspectorFlags,
}

impl Flags {
    /// What the flags ask of the inspector besides its settings.
    pub fn commands(&self) -> Vec<inspect::Command> {
        let mut commands = Vec::new();
        if let Some(speed) = self.play_speed {
            commands.push(inspect::Command::SetPlaySpeed(speed));
        }
        if self.play {
            commands.push(inspect::Command::Play);
        }
        commands
    }

    pub fn wants_figures(&self) -> bool {
        self.stats || self.bench.is_some() || self.compare_encodings
    }

    pub fn is_offscreen(&self) -> bool {
        self.screenshot.is_some()
            || self.compare.is_some()
            || self.save_mesh.is_some()
            || self.trace
            || (self.wants_figures() && !self.in_window)
    }
}

/// A wrong flag that shows only once the example has been made. The exit status is then 2.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(super) struct BadUsage(pub String);

pub(super) fn parse<E: Example>(
    setup: &Setup,
    arguments: Vec<OsString>,
) -> Result<(Flags, E::Options), clap::Error> {
    let own_flags = E::Options::augment_args(Command::new(setup.name));
    let (flags, matches) = parse_with(own_flags, setup, arguments)?;
    Ok((flags, E::Options::from_arg_matches(&matches)?))
}

/// For `--original`: the flags of one reference frame, and the user's other `arguments`.
pub(super) fn parse_for_frame<E: Example>(
    arguments: &[OsString],
    mut frame_flags: Vec<OsString>,
) -> Result<(Flags, E::Options), clap::Error> {
    let others = arguments.iter().filter(|&argument| argument != "--original" && argument != "--json");
    frame_flags.extend(others.cloned());
    parse::<E>(&E::SETUP, frame_flags)
}

/// Adds the common flags to an example's `own`, and reads both.
fn parse_with(
    own: Command,
    setup: &Setup,
    mut arguments: Vec<OsString>,
) -> Result<(Flags, ArgMatches), clap::Error> {
    let mut own_names: Vec<String> =
        own.get_arguments().filter_map(Arg::get_long).map(str::to_owned).collect();
    let file_flags = own.get_arguments().filter(|flag| takes_file(flag)).map(Arg::get_long);
    let file_flags: Vec<String> = file_flags.flatten().map(|name| format!("--{name}")).collect();
    let original = Original::of(setup.name);
    let mut command = Flags::augment_args(own)
        .version(env!("CARGO_PKG_VERSION"))
        .args_override_self(true)
        .mut_args(allow_negative_values)
        .mut_arg("original", |flag| flag.hide(original.is_none()))
        .mut_arg("turn", |flag| flag.hide(!setup.is_turnable))
        .mut_arg("time", |flag| flag.hide(!setup.is_animated))
        .mut_arg("pause", |flag| flag.hide(!setup.is_animated));
    if let Some(name) = repeated_name(&command) {
        let message = format!(
            "every example has the flag --{name}, so the Options of {} cannot have it too. Rename that field",
            setup.name
        );
        return Err(clap::Error::raw(ErrorKind::ArgumentConflict, message));
    }
    if setup.reads_draw_flags {
        own_names.extend(["primitive", "index-type", "cull", "front-face"].map(str::to_owned));
    }
    arguments.insert(0, setup.name.into());
    let help = help_text(&command, setup.about);
    command = command.override_help(help);
    let matches = command.try_get_matches_from_mut(arguments)?;
    for output in ["screenshot", "save_mesh"] {
        if let Some(input) = input_under(output, &matches) {
            let [output, input] = [output, input].map(|id| id.replace('_', "-"));
            let message =
                format!("--{output} would replace the file given to --{input}; choose another name");
            return Err(command.error(ErrorKind::ArgumentConflict, message));
        }
    }
    let mut flags = Flags::from_arg_matches(&matches)?;
    let is_missing = |flag: &&str| matches!(matches.try_get_one::<PathBuf>(flag), Ok(None));
    let offered = ["model", "heightmap"].into_iter().filter(|flag| own_names.iter().any(|own| own == flag));
    flags.missing_input = offered.into_iter().find(is_missing);
    flags.file_flags = file_flags;
    if setup.reads_draw_flags {
        flags.inspector.forget_draw_flags();
    }
    flags.command_line = CommandLine::of(&command, &matches, &own_names);
    if flags.original
        && let Some(message) = why_not_with_original(original, &command, &matches)
    {
        return Err(command.error(ErrorKind::ArgumentConflict, message));
    }
    if flags.json && !flags.original && !matches.contains_id("figures") {
        let message = "--json needs --stats, --bench, --compare-encodings or --original";
        return Err(command.error(ErrorKind::MissingRequiredArgument, message));
    }
    Ok((flags, matches))
}

fn why_not_with_original(
    original: Option<&Original>,
    command: &Command,
    matches: &ArgMatches,
) -> Option<String> {
    let Some(original) = original else {
        return Some(format!("{} is not a port of a tutorial, so it has no --original", command.get_name()));
    };
    for flag in command.get_arguments() {
        let is_given = matches.value_source(flag.get_id().as_str()) == Some(ValueSource::CommandLine);
        if let Some(name) = flag.get_long()
            && is_given
            && original.sets_flag(name)
        {
            return Some(format!(
                "--{name} cannot be used with --original, because each reference frame sets it"
            ));
        }
    }
    None
}

fn takes_file(flag: &Arg) -> bool {
    flag.get_value_names().is_some_and(|names| names[0] == "FILE")
}

/// A pose or an angle may start with a minus sign, but a file name that does is a slip.
fn allow_negative_values(flag: Arg) -> Arg {
    let takes_minus = flag.get_action().takes_values() && !takes_file(&flag);
    flag.allow_hyphen_values(takes_minus)
}

/// A name that two flags have, as their ids or as they are typed.
fn repeated_name(command: &Command) -> Option<String> {
    let flags: Vec<&Arg> = command.get_arguments().collect();
    for (number, flag) in flags.iter().enumerate() {
        for earlier in &flags[..number] {
            if earlier.get_id() == flag.get_id()
                || (flag.get_long().is_some() && earlier.get_long() == flag.get_long())
            {
                return flag.get_long().map(str::to_owned);
            }
        }
    }
    None
}

/// The id of another flag that names the same file as the flag `output`, whichever example declared it.
fn input_under<'a>(output: &str, matches: &'a ArgMatches) -> Option<&'a str> {
    let path = matches.get_one::<PathBuf>(output).filter(|path| path.is_file())?;
    for id in matches.ids() {
        if let Ok(Some(input)) = matches.try_get_one::<PathBuf>(id.as_str())
            && id != output
            && input.is_file()
            && same_file::is_same_file(input, path).unwrap_or(false)
        {
            return Some(id.as_str());
        }
    }
    None
}

/// Prints the help that was asked for, or a usage error as two plain lines.
pub(super) fn explain(error: &clap::Error) -> ExitCode {
    if !error.use_stderr() {
        print(error.to_string().trim_end());
        return confirm_printed(ExitCode::SUCCESS).unwrap_or_else(|failure| {
            note(failure);
            ExitCode::FAILURE
        });
    }
    let text = error.to_string();
    let cause = text.lines().take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"));
    note(cause.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" "));
    note("--help lists the flags.");
    ExitCode::from(2)
}
