//! `enumerate`: every solution up to a largest charge.

use std::io::Write;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use crate::charges::census::{Format, Search, Shard, range};
use crate::cli::sizes::Sizes;
use crate::cli::{Output, input, note, one_of, progress, refuse, sizes};
use crate::model::{Model, census};
use crate::{Error, Family};

/// List every solution up to a largest charge, for a pure U(1) or for a model
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  u1anomaly enumerate --n 5..7 --max-charge 12 --smallest
  u1anomaly enumerate --n 9 --max-charge 32 --missing-from mine.json
  u1anomaly enumerate --n 14 --max-charge 32 --shard 3/20 --format csv --output part-3.csv
  u1anomaly enumerate --model sm.toml --max-charge 6 --count
  u1anomaly enumerate --model baryon.toml --max-charge 3 --denominator 2 --fewest --massive
  u1anomaly enumerate --model sm.toml --max-charge 2 --rows 1,4..6 --format latex
  u1anomaly enumerate --model sm.toml --max-charge 2 --rows 4 --format toml | u1anomaly model -")]
#[command(group = clap::ArgGroup::new("what").required(true))]
pub struct Args {
    /// The number of charges of a pure U(1), or a range such as 5..7
    #[arg(short, long, group = "what", value_parser = sizes::range, allow_hyphen_values = true)]
    n: Option<Sizes>,
    /// A model, to list the values of its unknown charges and the copies of its optional fields
    #[arg(long, group = "what", value_name = "FILE")]
    model: Option<PathBuf>,
    /// The largest absolute value of a charge
    #[arg(long, value_name = "Z", value_parser = positive, allow_negative_numbers = true)]
    max_charge: u32,
    /// Print only the number of solutions
    #[arg(long)]
    count: bool,
    /// Do part I of M, counting from 1; the parts are disjoint and together complete
    #[arg(long, value_name = "I/M", default_value = "1/1")]
    shard: Shard,
    /// How to print the solutions; the quoted forms have gcd as a string, for JavaScript and
    /// pandas, and toml is the model of one row
    #[arg(long, value_parser = one_of(FORMATS), default_value = "text")]
    format: Shown,

    /// Also list unions of smaller solutions
    #[arg(long, conflicts_with = "model", help_heading = PURE)]
    include_composite: bool,
    /// Give each set its smallest parameters, over all orders of its charges
    #[arg(long, conflicts_with = "model", help_heading = PURE)]
    smallest: bool,
    /// List only the sets that this file lacks
    #[arg(long, value_name = "FILE", conflicts_with = "model", help_heading = PURE)]
    missing_from: Option<PathBuf>,
    /// The column or key of that file that holds the charges
    #[arg(long, value_name = "NAME", requires = "missing_from", conflicts_with = "model", help_heading = PURE)]
    column: Option<String>,

    /// Try the multiples of 1/D, not only integers
    #[arg(long, value_name = "D", value_parser = positive, allow_negative_numbers = true)]
    #[arg(conflicts_with = "n", help_heading = MODEL)]
    denominator: Option<u32>,
    /// The largest absolute value of a scalar's charge, if it is not Z
    #[arg(long, value_name = "S", value_parser = positive, allow_negative_numbers = true)]
    #[arg(conflicts_with = "n", help_heading = MODEL)]
    max_scalar_charge: Option<u32>,
    /// Keep only the solutions with the fewest optional copies
    #[arg(long, conflicts_with = "n", help_heading = MODEL)]
    fewest: bool,
    /// Keep only the solutions in which the scalars with `vev` leave no fermion massless
    #[arg(long, conflicts_with = "n", help_heading = MODEL)]
    massive: bool,
    /// Stop after K solutions
    #[arg(long, value_name = "K", value_parser = positive, allow_negative_numbers = true)]
    #[arg(conflicts_with = "n", help_heading = MODEL)]
    limit: Option<u32>,
    /// Print only these solutions, counting from 1, such as 2 or 1,4..6
    #[arg(long, alias = "row", value_name = "LIST", value_parser = rows, value_delimiter = ',')]
    #[arg(conflicts_with_all = ["n", "count"], help_heading = MODEL)]
    rows: Vec<RangeInclusive<u32>>,
    /// Exit with 1 if there is a warning on the model
    #[arg(long, conflicts_with = "n", help_heading = MODEL)]
    strict: bool,
}

const PURE: &str = "With --n";
const MODEL: &str = "With --model";

#[derive(Clone, Copy)]
enum Shown {
    List(Format),
    Model,
}

const FORMATS: [(&str, Shown); 8] = [
    ("text", Shown::List(Format::Text)),
    ("csv", Shown::List(Format::Csv)),
    ("json", Shown::List(Format::Json)),
    ("jsonl", Shown::List(Format::Jsonl)),
    ("latex", Shown::List(Format::Latex)),
    ("json-quoted", Shown::List(Format::JsonQuoted)),
    ("jsonl-quoted", Shown::List(Format::JsonlQuoted)),
    ("toml", Shown::Model),
];

fn rows(text: &str) -> Result<RangeInclusive<u32>, &'static str> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    match (positive(first), positive(last)) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("expected numbers from 1, or rising ranges, such as 1,4..6"),
    }
}

fn positive(text: &str) -> Result<u32, &'static str> {
    match text.trim().parse() {
        Ok(number @ 1..) => Ok(number),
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
    let model = Model::read(input::open(path)?)?;
    let mut census = model.census(args.max_charge)?.denominator(args.denominator.unwrap_or(1))?;
    census = census.fewest(args.fewest).massive(args.massive)?.shard(args.shard);
    if let Some(max_charge) = args.max_scalar_charge {
        census = census.max_scalar_charge(max_charge)?;
    }
    if let Some(limit) = args.limit {
        census = census.limit(limit.into());
    }
    let warnings = census.warnings();
    for warning in &warnings {
        _ = writeln!(std::io::stderr(), "warning: {warning}");
    }
    census.notes().iter().filter(|text| !warnings.contains(text)).for_each(note);
    out.fails = args.strict && !warnings.is_empty();
    let notes = match args.format {
        _ if args.count => {
            let (count, notes) = progress::watch(|watcher| census.count_with_notes(watcher))?;
            writeln!(out, "{count}")?;
            notes
        }
        Shown::List(format) if args.rows.is_empty() => {
            progress::watch(|watcher| census.write_with_notes(format, out, watcher))?
        }
        _ => return selection(&model, census, args, out),
    };
    notes.iter().for_each(note);
    Ok(())
}

/// Prints some rows, or the model of one.
fn selection(
    model: &Model,
    mut census: census::Search,
    args: &Args,
    out: &mut Output,
) -> Result<(), Error> {
    // A second row shows that the first is not the only one.
    let last = args.rows.iter().map(|rows| *rows.end()).max().unwrap_or(2);
    if args.shard == Shard::WHOLE {
        census = census.limit(last.min(args.limit.unwrap_or(last)).into());
    }
    let mut listing = progress::watch(|watcher| census.list(watcher))?;
    listing.notes().iter().for_each(note);
    if !args.rows.is_empty() {
        if last as usize > listing.len() {
            return Err(refuse(format!("there is no row {last}; the list has {}", listing.len())));
        }
        let positions = args.rows.iter().cloned().flatten().map(|row| row as usize - 1);
        listing = listing.select(&Vec::from_iter(positions))?;
    }
    match (args.format, listing.records().next()) {
        (Shown::List(format), _) => listing.write(format, out),
        (Shown::Model, None) => Err(refuse("there is no solution to print as a model")),
        (Shown::Model, Some(record)) if listing.len() == 1 => {
            Ok(out.write_all(model.with_solution(&record)?.to_toml().as_bytes())?)
        }
        _ => Err(refuse("--format toml prints one solution; say which, as in --rows 1")),
    }
}

fn pure(sizes: Sizes, args: &Args, out: &mut Output) -> Result<(), Error> {
    let Shown::List(format) = args.format else {
        return Err(refuse("--format toml prints a solution as a model, so it needs --model"));
    };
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
        range::write_each(&searches, args.smallest, format, out, watcher)
    })?;
    notes.iter().for_each(note);
    Ok(())
}
