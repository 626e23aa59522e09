//! The text of `--help`: a line for each flag, in the order in which a learner needs them.

use clap::{Arg, Command};

/// Any other heading of an example comes after these.
const FIRST_HEADINGS: [&str; 4] = ["This example", "Inspector", "View", "Offscreen"];
/// The column at which a flag's meaning starts.
const INDENT: usize = 28;

pub(super) fn help_text(command: &Command, about: &str) -> String {
    let flags: Vec<&Arg> = command.get_arguments().filter(|flag| !flag.is_hide_set()).collect();
    let mut headings = FIRST_HEADINGS.to_vec();
    for flag in &flags {
        if !headings.contains(&heading_of(flag)) {
            headings.push(heading_of(flag));
        }
    }

    let mut text = format!("{about}\n\nUsage: {} [FLAGS]\n", command.get_name());
    for heading in headings {
        let lines: String =
            flags.iter().filter(|flag| heading_of(flag) == heading).map(|flag| line_for(flag)).collect();
        if !lines.is_empty() {
            text += &format!("\n{heading}:\n{lines}");
        }
    }
    text + "\nThe page docs/reference.md of indexed-gl explains each flag. The flag --version prints the version.\n"
}

fn heading_of(flag: &Arg) -> &str {
    flag.get_help_heading().unwrap_or(FIRST_HEADINGS[0])
}

fn line_for(flag: &Arg) -> String {
    let mut name = match (flag.get_long(), flag.get_short()) {
        (Some(long), _) => format!("  --{long}"),
        (None, Some(short)) => format!("  -{short}"),
        (None, None) => " ".to_owned(),
    };
    let mut meaning = flag.get_help().map(ToString::to_string).unwrap_or_default();
    if !flag.get_action().takes_values() {
        return format!("{name:INDENT$}{meaning}\n");
    }
    name += &format!(" {} ", flag.get_value_names().map_or("VALUE", |names| names[0].as_str()));

    let default = match flag.get_default_values() {
        [value] => format!(" [default: {}]", value.to_string_lossy()),
        _ => String::new(),
    };
    let values: Vec<String> =
        flag.get_possible_values().iter().map(|value| value.get_name().to_owned()).collect();
    if !values.is_empty() {
        meaning += &format!(": {}", values.join(", "));
    }
    format!("{name:INDENT$}{meaning}{default}\n")
}
