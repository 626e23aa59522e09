//! A command line as data: each flag with its value and its default. It can be changed, and spelled again.

use clap::parser::ValueSource;
use clap::{ArgMatches, Command};

use crate::shell::{command_for_this_program, flag_with_value};

#[derive(Clone, Debug, Default)]
pub(super) struct CommandLine {
    flags: Vec<Flag>,
}

#[derive(Clone, Debug)]
struct Flag {
    name: String,
    is_own: bool,
    takes_value: bool,
    /// These two are empty for no value. A switch is `true` or `false`.
    value: String,
    default: String,
}

impl CommandLine {
    /// It starts with the values of the example's own flags, which have `own_names`.
    pub fn of(command: &Command, matches: &ArgMatches, own_names: &[String]) -> Self {
        let mut flags = Vec::new();
        for argument in command.get_arguments() {
            let Some(name) = argument.get_long() else { continue };
            let id = argument.get_id().as_str();
            let is_own = own_names.iter().any(|own| own == name);
            let mut value = String::new();
            if is_own && matches.value_source(id) == Some(ValueSource::CommandLine) {
                value.extend(matches.get_raw(id).and_then(Iterator::last).map(|raw| raw.to_string_lossy()));
            }
            let default = argument.get_default_values().iter().map(|raw| raw.to_string_lossy()).collect();
            let takes_value = argument.get_action().takes_values();
            flags.push(Flag { name: name.to_owned(), is_own, takes_value, value, default });
        }
        Self { flags }
    }

    pub fn set(&mut self, name: &str, value: String) {
        if let Some(flag) = self.flags.iter_mut().find(|flag| flag.name == name) {
            flag.value = value;
        }
    }

    /// Whether the example reads the flag `name` itself.
    pub fn is_own(&self, name: &str) -> bool {
        self.flags.iter().any(|flag| flag.name == name && flag.is_own)
    }

    /// The command that runs this program with the flags that differ from their defaults.
    pub fn spelled(&self) -> String {
        let mut words = Vec::new();
        for flag in &self.flags {
            if flag.value.is_empty() || flag.value == flag.default {
                continue;
            }
            if flag.takes_value {
                words.push(flag_with_value(&flag.name, &flag.value));
            } else {
                words.push(format!("--{}", flag.name));
            }
        }
        command_for_this_program(&words.join(" "))
    }
}
