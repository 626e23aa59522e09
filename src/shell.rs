//! Commands that we print for the user to paste into bash, zsh or PowerShell.

use std::env;
use std::path::{Path, PathBuf};

/// `value` as one word that all those shells read as plain text.
pub fn quoted(value: &str) -> String {
    let is_plain = |character: char| character.is_ascii_alphanumeric() || "-_./".contains(character);
    // PowerShell would split `-1.5` at its dot.
    if value.chars().all(is_plain) && !value.is_empty() && !value.starts_with('-') {
        return value.to_owned();
    }
    // PowerShell takes curly quotes for straight ones.
    let is_expanded =
        value.contains(['$', '`', '!', '"', '“', '”', '„']) || (!cfg!(windows) && value.contains('\\'));
    if !is_expanded {
        return format!("\"{value}\"");
    }
    // Only here do the shells differ.
    let apostrophe = if cfg!(windows) { "''" } else { "'\\''" };
    format!("'{}'", value.replace('\'', apostrophe))
}

/// The flag `--name` with its `value`. A value that begins with `-` is joined to its flag, or it would be a flag too.
pub fn flag_with_value(name: &str, value: &str) -> String {
    if value.starts_with('-') {
        quoted(&format!("--{name}={value}"))
    } else {
        format!("--{name} {}", quoted(value))
    }
}

/// The command that runs this program again with `flags`.
pub(crate) fn command_for_this_program(flags: &str) -> String {
    let program = env::current_exe().unwrap_or_default();
    let name = program.file_stem().unwrap_or_default().to_string_lossy();
    let folder = program.parent().unwrap_or(&program);
    // `cargo run` sets this variable.
    let package = env::var("CARGO_PKG_NAME").ok();
    if folder.ends_with("examples") {
        cargo_run(folder, &format!(" --example {}", quoted(&name)), flags)
    } else if package.is_some() && (folder.ends_with("debug") || folder.ends_with("release")) {
        let target = if package.as_deref() == Some(&name) {
            String::new()
        } else {
            format!(" --bin {}", quoted(&name))
        };
        cargo_run(folder, &target, flags)
    } else {
        direct(&as_typed(), flags)
    }
}

/// The command that runs the playground with `flags`, in the present folder.
pub(crate) fn command_for_playground(flags: &str) -> String {
    let program = env::current_exe().unwrap_or_default();
    let folder = program.parent().unwrap_or(&program);
    let file_name = format!("playground{}", env::consts::EXE_SUFFIX);
    let is_installed = folder.join(&file_name).is_file() && !folder.ends_with("examples");
    if is_installed {
        return direct(&as_typed().with_file_name("playground"), flags);
    }
    let repository = Path::new(env!("CARGO_MANIFEST_DIR"));
    if env::current_dir().is_ok_and(|here| here.starts_with(repository)) {
        return cargo_run(folder, " --example playground", flags);
    }
    let manifest = quoted(&repository.join("Cargo.toml").to_string_lossy());
    cargo_run(folder, &format!(" --manifest-path {manifest} --example playground"), flags)
}

fn cargo_run(folder: &Path, target: &str, flags: &str) -> String {
    let is_release = folder.ends_with("release") || folder.ends_with("release/examples");
    let profile = if is_release { " --release" } else { "" };
    let dashes = if flags.is_empty() { "" } else { " -- " };
    format!("cargo run{profile}{target}{dashes}{flags}")
}

/// The program's name or path, as the user typed it.
fn as_typed() -> PathBuf {
    env::args_os().next().unwrap_or_default().into()
}

fn direct(program: &Path, flags: &str) -> String {
    let program = quoted(&program.to_string_lossy());
    // PowerShell runs a quoted path only after `&`.
    let call = if cfg!(windows) && program.starts_with(['"', '\'']) { "& " } else { "" };
    format!("{call}{program} {flags}").trim_end().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_quoted_where_a_shell_would_change_it() {
        let values = ["maps/a.raw", "", "3,1.5", "Bob's map.png", "$5!.png"];
        assert_eq!(values.map(quoted), ["maps/a.raw", "\"\"", "\"3,1.5\"", "\"Bob's map.png\"", "'$5!.png'"]);
        assert_eq!(flag_with_value("model", "-a.obj"), "\"--model=-a.obj\"");
    }
}
