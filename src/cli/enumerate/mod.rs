//! `enumerate`: every solution up to a largest charge.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::charges::rows::read_file;
use crate::charges::ChargeSet;
use crate::charges::census::format::Layout;
use crate::charges::census::{Batch, Census, Goal, Listing, Scope, Shard, TooLarge};
use crate::cli::{Error, Output, progress, refuse, sizes};
use crate::family::Family;
use crate::text::counted;

/// List every primitive solution up to a largest charge, with parameters
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  u1anomaly enumerate --n 6 --max-charge 12
  u1anomaly enumerate --n 12 --max-charge 32 --count
  u1anomaly enumerate --n 9 --max-charge 32 --missing-from mine.json
  u1anomaly enumerate --n 14 --max-charge 32 --shard 3/20 --format csv --output part-3.csv")]
pub struct Args {
    /// The number of charges
    #[arg(short, long, value_parser = sizes::one, allow_negative_numbers = true)]
    n: Family,
    /// The largest absolute value of a charge
    #[arg(long, value_name = "Z", value_parser = max_charge, allow_negative_numbers = true)]
    max_charge: u32,
    /// Also list unions of smaller solutions
    #[arg(long)]
    include_composite: bool,
    /// Print only the number of sets
    #[arg(long)]
    count: bool,
    /// Do part I of M, counting from 1; the parts are disjoint and together complete
    #[arg(long, value_name = "I/M", value_parser = shard)]
    shard: Option<Shard>,
    /// List only the sets that this file lacks
    #[arg(long, value_name = "FILE")]
    missing_from: Option<PathBuf>,
    /// The column or key of that file that holds the charges
    #[arg(long, value_name = "NAME", requires = "missing_from")]
    column: Option<String>,
    /// How to print the sets
    #[arg(long, value_enum, default_value_t)]
    format: Layout,
}

fn max_charge(text: &str) -> Result<u32, &'static str> {
    match text.trim().parse() {
        Ok(max_charge @ 1..) => Ok(max_charge),
        // The census has the limit, and its message.
        Err(error) if *error.kind() == std::num::IntErrorKind::PosOverflow => Ok(u32::MAX),
        _ => Err("expected a positive whole number, such as 30"),
    }
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    let number = |part: &str| part.trim().parse().ok();
    text.split_once('/')
        .and_then(|(part, count)| Shard::new(number(part)?, number(count)?))
        .ok_or("expected I/M with I from 1 to M, such as 3/20")
}

pub(super) fn run(args: &Args, out: &mut Output) -> Result<(), Error> {
    let scope = Scope {
        family: args.n,
        max_charge: args.max_charge,
        include_composite: args.include_composite,
        shard: args.shard.unwrap_or(Shard::WHOLE),
    };
    let goal = if args.count { Goal::Count } else { Goal::List };
    let mut census = Census::new(scope, goal).map_err(|error| too_large(&error, scope, goal))?;
    if let Some(path) = &args.missing_from {
        exclude_file(&mut census, path, args)?;
    }
    let bar = progress::bar(census.steps(), "searching");
    if args.count {
        let count = census.count(|steps| bar.inc(steps));
        drop(bar);
        return Ok(writeln!(out, "{count}")?);
    }
    let listing = census.list(|steps| bar.inc(steps));
    drop(bar);
    out.write_all(args.format.opening(args.n, &args.title()).as_bytes())?;
    write_records(&listing, args.format, out)?;
    Ok(out.write_all(args.format.closing(listing.count()).as_bytes())?)
}

impl Args {
    /// What the list is, in words that are also safe in a LaTeX comment.
    fn title(&self) -> String {
        let kind = if self.include_composite { "Chiral, coprime" } else { "Primitive" };
        let (n, max_charge) = (self.n.n(), self.max_charge);
        let missing =
            if self.missing_from.is_some() { ", missing from the list given" } else { "" };
        let shard = self.shard.map(|shard| format!(", shard {shard}")).unwrap_or_default();
        format!("{kind} solutions for n = {n} with charges up to {max_charge}{missing}{shard}")
    }
}

fn too_large(error: &TooLarge, scope: Scope, goal: Goal) -> Error {
    let (shards, count) = match *error {
        TooLarge::OutOfRange => return refuse(error),
        TooLarge::Hopeless => (None, ""),
        TooLarge::Steps { shards, .. } => (shards, ""),
        TooLarge::Sets { shards, .. } => (shards, ", or ask only for --count"),
    };
    let split = shards.map(|m| format!(", or split it with --shard I/{m}")).unwrap_or_default();
    let smaller: Vec<_> = (1..scope.max_charge).collect();
    let fits = smaller
        .partition_point(|&max_charge| Census::new(Scope { max_charge, ..scope }, goal).is_ok());
    refuse(format!("{error}. Lower --max-charge to {fits}{split}{count}"))
}

fn exclude_file(census: &mut Census, path: &Path, args: &Args) -> Result<(), Error> {
    let (mut rows, mut unused, mut first_unused) = (0, 0, None);
    let spinner = (path != Path::new("-")).then(|| progress::spinner("reading"));
    let (name, _) = read_file(path, args.column.as_deref(), |row| {
        rows += 1;
        if !census.exclude(&ChargeSet::from_rationals(&row.charges)) {
            unused += 1;
            first_unused.get_or_insert(row.line);
        }
    })?;
    drop(spinner);
    if let Some(line) = first_unused {
        let (rows, n, max_charge) = (counted(rows, "row"), args.n.n(), args.max_charge);
        // A note that cannot be shown is no reason to stop.
        let _ = writeln!(
            io::stderr(),
            "note: {name}: ignored {unused} of {rows} (the first on line {line}), as not chiral \
             solutions for n = {n} with charges up to {max_charge}"
        );
    }
    Ok(())
}

/// Lays out a few batches at a time on all threads, and writes them in order.
fn write_records(listing: &Listing, layout: Layout, out: &mut Output) -> io::Result<()> {
    let bar = progress::bar(listing.count() as u64, "writing");
    let batches: Vec<_> = listing.batches().enumerate().collect();
    let lay_out = |((index, batch), text): (&(usize, Batch), &mut Vec<u8>)| {
        batch.for_each(|record| layout.record(&record, *index == 0 && text.is_empty(), text));
        bar.inc(batch.count() as u64);
    };
    let mut texts = vec![Vec::new(); 8 * rayon::current_num_threads()];
    for round in batches.chunks(texts.len()) {
        texts.iter_mut().for_each(Vec::clear);
        round.par_iter().zip(&mut texts).for_each(lay_out);
        bar.suspend(|| texts.iter().try_for_each(|text| out.write_all(text)).and(out.flush()))?;
    }
    Ok(())
}
