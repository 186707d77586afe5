//! `enumerate`: every solution up to a largest charge.

use std::io::Write;
use std::path::{Path, PathBuf};

use crate::charges::census::{Format, Search, Shard, range};
use crate::cli::sizes::Sizes;
use crate::cli::{Output, input, note, one_of, progress, sizes};
use crate::model::Model;
use crate::{Error, Family};

/// List every solution up to a largest charge, for a pure U(1) or for a model
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  u1anomaly enumerate --n 5..7 --max-charge 12 --smallest
  u1anomaly enumerate --n 12 --max-charge 32 --count
  u1anomaly enumerate --n 9 --max-charge 32 --missing-from mine.json
  u1anomaly enumerate --n 14 --max-charge 32 --shard 3/20 --format csv --output part-3.csv
  u1anomaly enumerate --model sm.toml --max-charge 6 --format jsonl")]
#[command(group = clap::ArgGroup::new("what").required(true))]
pub struct Args {
    /// The number of charges of a pure U(1), or a range such as 5..7
    #[arg(short, long, group = "what", value_parser = sizes::range, allow_hyphen_values = true)]
    n: Option<Sizes>,
    /// A model, to list every integer value of its unknown charges
    #[arg(long, group = "what", value_name = "FILE")]
    model: Option<PathBuf>,
    /// The largest absolute value of a charge
    #[arg(long, value_name = "Z", value_parser = max_charge, allow_negative_numbers = true)]
    max_charge: u32,
    /// Also list unions of smaller solutions
    #[arg(long, conflicts_with = "model")]
    include_composite: bool,
    /// Give each set its smallest parameters, over all orders of its charges
    #[arg(long, conflicts_with_all = ["model", "count"])]
    smallest: bool,
    /// Print only the number of sets
    #[arg(long)]
    count: bool,
    /// Do part I of M, counting from 1; the parts are disjoint and together complete
    #[arg(long, value_name = "I/M", default_value = "1/1")]
    shard: Shard,
    /// List only the sets that this file lacks
    #[arg(long, value_name = "FILE", conflicts_with = "model")]
    missing_from: Option<PathBuf>,
    /// The column or key of that file that holds the charges
    #[arg(long, value_name = "NAME", requires = "missing_from", conflicts_with = "model")]
    column: Option<String>,
    /// How to print the sets; the quoted forms have gcd as a string, for JavaScript and pandas
    #[arg(long, value_parser = one_of(FORMATS), default_value = "text")]
    format: Format,
}

const FORMATS: [(&str, Format); 7] = [
    ("text", Format::Text),
    ("csv", Format::Csv),
    ("json", Format::Json),
    ("jsonl", Format::Jsonl),
    ("latex", Format::Latex),
    ("json-quoted", Format::JsonQuoted),
    ("jsonl-quoted", Format::JsonlQuoted),
];

fn max_charge(text: &str) -> Result<u32, &'static str> {
    match text.trim().parse() {
        Ok(max_charge @ 1..) => Ok(max_charge),
        // The census has the limit, and its message.
        Err(error) if *error.kind() == std::num::IntErrorKind::PosOverflow => Ok(u32::MAX),
        _ => Err("expected a positive whole number, such as 30"),
    }
}

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    match (&args.n, &args.model) {
        (Some(sizes), _) => pure(sizes.clone(), args, out),
        (None, path) => model(path.as_ref().expect("clap requires one of the two"), args, out),
    }
}

fn model(path: &Path, args: &Args, out: &mut Output) -> Result<(), Error> {
    let census = Model::read(input::open(path)?)?.census(args.max_charge)?.shard(args.shard);
    census.notes().iter().for_each(note);
    if args.count {
        let count = progress::watch(|watcher| census.count(watcher))?;
        return Ok(writeln!(out, "{count}")?);
    }
    progress::watch(|watcher| census.write(args.format, out, watcher))
}

fn pure(sizes: Sizes, args: &Args, out: &mut Output) -> Result<(), Error> {
    let search = |n| {
        let family = Family::new(n).expect("the flag takes n from 5");
        let search = Search::new(family, args.max_charge)?;
        Ok(search.include_composite(args.include_composite).shard(args.shard))
    };
    let mut searches = sizes.clone().map(search).collect::<Result<Vec<_>, Error>>()?;
    if let Some(path) = &args.missing_from {
        let (input, column) = (input::open(path)?, args.column.as_deref());
        let notes =
            progress::watch(|watcher| range::exclude_file(&mut searches, input, column, watcher))?;
        notes.iter().for_each(note);
    }
    if args.count {
        let counts = progress::watch(|watcher| range::count_each(&searches, watcher))?;
        if counts.len() > 1 {
            let parts = sizes.zip(&counts).map(|(n, count)| format!("{count} for n = {n}"));
            note(Vec::from_iter(parts).join(", "));
        }
        return Ok(writeln!(out, "{}", counts.iter().sum::<u64>())?);
    }
    let notes = progress::watch(|watcher| {
        range::write_each(&searches, args.smallest, args.format, out, watcher)
    })?;
    notes.iter().for_each(note);
    Ok(())
}
