//! The first page of `--help`: the commands by job, each with its first example.

use std::fmt::Write;

use clap::Command;

const JOBS: [(&str, &[&str]); 5] = [
    ("The paper's solution", &["verify", "formulas", "audit"]),
    ("Lists of charges", &["generate", "invert", "check", "enumerate"]),
    ("Your model and your manuscript", &["model", "terms", "prove"]),
    ("Proofs for others to check", &["certify", "recheck"]),
    ("Your shell", &["completions"]),
];

/// clap has one list of commands, so ours takes its place in the template.
pub fn grouped(cli: Command) -> Command {
    let styles = cli.get_styles();
    let (heading, literal) = (styles.get_header(), styles.get_literal());
    let mut page = "{about-with-newline}\n{usage-heading} {usage}\n".to_owned();
    for (job, names) in JOBS {
        _ = writeln!(page, "\n{heading}{job}:{heading:#}");
        for command in names.iter().filter_map(|name| cli.find_subcommand(name)) {
            let (name, about) =
                (command.get_name(), command.get_about().cloned().unwrap_or_default());
            let more = command.get_after_help().map(ToString::to_string).unwrap_or_default();
            let example = more.lines().map(str::trim).find(|line| line.starts_with("u1anomaly"));
            _ = writeln!(page, "  {literal}{name:13}{literal:#}{about}");
            _ = writeln!(page, "{:17}{}", "", example.unwrap_or_default());
        }
    }
    _ = write!(page, "\n{heading}Options:{heading:#}\n{{options}}{{after-help}}");
    cli.help_template(page)
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;
    use crate::cli::Cli;

    #[test]
    fn every_command_has_a_job_and_an_example() {
        let page = grouped(Cli::command()).render_help().to_string();
        for command in Cli::command().get_subcommands() {
            let example = format!("\n{:17}u1anomaly {}", "", command.get_name());
            assert_eq!(page.matches(&example).count(), 1, "{example}\n{page}");
        }
    }
}
