//! Every public item of version 0.2, with its signature. This must compile as it stands.
#![allow(clippy::type_complexity, reason = "the signatures are the point")]

use std::collections::BTreeSet;
use std::convert::identity;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io::Write;
use std::iter::{Product, Sum};
use std::ops::{ControlFlow, Neg, RangeInclusive};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::{error, io};

use num_traits::{One, Zero};
use serde::Serialize;
use u1anomaly::*;

macro_rules! fields {
    ($type:ty { $($field:ident: $field_type:ty),+ $(,)? }) => {
        let _ = |value: $type| { $(let _: $field_type = value.$field;)+ };
    };
}

macro_rules! implements {
    ($type:ty: $($traits:tt)+) => {{
        fn require<T: $($traits)+>() {}
        require::<$type>();
    }};
}

/// The type has these traits, and threads can share it.
macro_rules! is_shared {
    ($type:ty: $($traits:tt)+) => { implements!($type: Send + Sync + $($traits)+) };
}

macro_rules! operator {
    ($sign:tt, $assign:tt) => {
        let _ = |x: &Poly, new: fn() -> Poly| -> [Poly; 8] {
            let mut sum = new();
            sum $assign new();
            sum $assign x;
            sum $assign 2;
            let [a, b, c, d] = [sum $sign new(), new() $sign x, x $sign new(), x $sign x];
            [a, b, c, d, new() $sign 2, x $sign 2, 2 $sign new(), 2 $sign x]
        };
    };
}

#[test]
fn the_items_of_charges_keep_their_signatures() {
    let _: fn(charges::Generated) -> Generated = identity;
    let _ = [charges::generate, generate];
    let _: fn(charges::Inversion) -> Inversion = identity;
    let _: fn(charges::InvertError) -> InvertError = identity;
    let _ = [charges::invert, invert];
    let _: fn(charges::ChargeSet) -> ChargeSet = identity;
    let _: fn(charges::Split) -> Split = identity;
    let _: fn(charges::Vectorlike) -> Vectorlike = identity;
    let _: fn(&[BigRational], &[BigRational]) -> Result<Parameters<BigInt>, Error> =
        charges::parameters;
    let _: fn(&[i64], &[i64]) -> usize = charges::massless;

    fields!(charges::Contents { sets: usize, is_list: bool, notes: Vec<String> });
    is_shared!(charges::Contents: Clone + Debug + Default + Eq);
    let _: fn(Input, Option<&str>, Watcher) -> Result<charges::Contents, Error> =
        |input, column, watcher| {
            charges::read_file(input, column, |_: charges::Row| Ok(()), watcher)
        };

    fields!(charges::CheckReport {
        line: usize,
        record: Option<usize>,
        canonical: ChargeSet,
        anomaly_free: bool,
        chiral: bool,
        coprime: bool,
        primitive: Option<bool>,
        split: Option<[ChargeSet; 2]>,
        parameters_agree: Option<bool>,
        gcd_agrees: Option<bool>,
        massless: Option<usize>,
        notes: Vec<String>,
    });
    let _: fn(charges::Row, &[BigRational]) -> charges::CheckReport = charges::CheckReport::new;
    let _: fn(&charges::CheckReport) -> bool = charges::CheckReport::holds;
    is_shared!(charges::CheckReport: Clone + Debug + Eq + Serialize + Display);

    fields!(charges::FileReport {
        column: Option<String>,
        json: bool,
        coloured: bool,
        quiet: bool,
        scalars: Vec<BigRational>,
    });
    let _: fn(&mut charges::FileReport, Input, &mut dyn Write, Watcher) -> Result<(), Error> =
        charges::FileReport::check;
    let _: fn(&mut charges::FileReport, Input, &mut dyn Write, Watcher) -> Result<(), Error> =
        charges::FileReport::invert;
    let _: fn(&charges::FileReport) -> usize = charges::FileReport::failures;
    is_shared!(charges::FileReport: Clone + Debug + Default);

    fields!(charges::GenerateReport {
        n: usize,
        k: Vec<BigInt>,
        l: Vec<BigInt>,
        s_plus: BigInt,
        s_minus: BigInt,
        charges: ChargeSet,
        gcd: BigInt,
        canonical: ChargeSet,
        chiral: bool,
        notes: Vec<String>,
    });
    let _: fn(Parameters<BigInt>) -> Result<charges::GenerateReport, Error> =
        charges::GenerateReport::new;
    is_shared!(charges::GenerateReport: Clone + Debug + Eq + Serialize + Display);

    fields!(charges::InvertReport { error: Option<String> });
    let _: fn(charges::Row) -> charges::InvertReport = charges::InvertReport::new;
    is_shared!(charges::InvertReport: Clone + Debug + Serialize + Display);

    fields!(charges::Row {
        line: usize,
        record: Option<usize>,
        charges: ChargeSet,
        parameters: Option<Parameters<BigInt>>,
    });
    let _: fn(&charges::Row, &[BigRational]) -> usize = charges::Row::massless;
    let _: fn(&[BigRational]) -> charges::Row = charges::Row::new;
    let _: fn(&charges::Row) -> Vec<BigRational> = charges::Row::numbers;
    is_shared!(charges::Row: FromStr<Err = Error> + Clone + Debug + Eq + From<ChargeSet>);
}

#[test]
fn the_items_of_paper_keep_their_signatures() {
    let _: fn(paper::Check) -> Check = identity;
    let _: fn(paper::LimitError) -> LimitError = identity;
    let _: fn(paper::Method) -> Method = identity;
    let _: fn(paper::Outcome) -> Outcome = identity;
    let _: fn(paper::Verdict) -> Verdict = identity;
    let _ = [paper::verify, verify];

    fields!(paper::Audit { claims: Vec<paper::Finding> });
    let _: fn(&paper::Audit) -> bool = paper::Audit::is_settled;
    let _: fn(&paper::Audit, bool) -> String = paper::Audit::latex;
    is_shared!(paper::Audit: Display + Serialize);

    fields!(paper::Finding { id: &'static str, source: &'static str });
    let _: fn(&paper::Finding) -> &'static str = paper::Finding::verdict;
    is_shared!(paper::Finding: Serialize);
    let _: fn(Watcher) -> Result<paper::Audit, Error> = paper::audit;

    let _ = [
        paper::System::Recheck,
        paper::System::Coq,
        paper::System::Singular,
        paper::System::Form,
        paper::System::Sympy,
    ];
    let _: fn(paper::System, Family, Option<&Path>) -> Vec<String> = paper::System::warnings;
    is_shared!(paper::System: Clone + Copy + Debug + Eq);
    let _: fn(Family, paper::System, Watcher) -> Result<String, Error> = paper::certify;

    let _ = [paper::Form::Compact, paper::Form::Expanded, paper::Form::Collected];
    is_shared!(paper::Form: Clone + Copy + Debug + Eq);

    let _: fn(&paper::Formulas, Option<paper::Width>, bool) -> String = paper::Formulas::latex;
    let _: fn(&paper::Formulas, Option<paper::Width>, bool) -> String = paper::Formulas::sympy;
    let _: fn(&paper::Formulas, Option<paper::Width>) -> String = paper::Formulas::mathematica;
    let _: fn(&paper::Formulas, Option<paper::Width>, bool) -> String = paper::Formulas::form;
    let _: fn(&paper::Formulas, Option<paper::Width>) -> String = paper::Formulas::text;
    let _: fn(&paper::Formulas) -> Vec<String> = paper::Formulas::charges;
    is_shared!(paper::Formulas: Display + Serialize);

    is_shared!(paper::Width: Clone + Copy + Debug + Eq + FromStr);
    let _: fn(Family, paper::Form) -> Result<paper::Formulas, Error> = paper::formulas;

    fields!(paper::Rechecked {
        file: String,
        valid: bool,
        paper_n: Option<usize>,
        reason: Option<String>,
        note: Option<&'static str>,
    });
    let _: fn(paper::Rechecked, bool) -> paper::Rechecked = paper::Rechecked::full;
    is_shared!(paper::Rechecked: Serialize + Display);
    let _: fn(Input, Watcher) -> Result<paper::Rechecked, Error> = paper::recheck;

    let _: fn(&paper::Verification) -> bool = paper::Verification::is_proved;
    let _: fn(&paper::Verification) -> Vec<(Family, Check, &Outcome)> =
        |report| report.outcomes().collect();
    let _: fn(paper::Verification, bool) -> paper::Verification = paper::Verification::quiet;
    is_shared!(paper::Verification: Clone + Debug + Serialize + Display);
    let _: fn(
        RangeInclusive<usize>,
        &[Check],
        Method,
        Watcher,
    ) -> Result<paper::Verification, Error> = paper::verify_range;
}

#[test]
fn the_items_of_the_root_keep_their_signatures() {
    let _: [ChargeSet; 2] = [ChargeSet::new([1, -1]), ChargeSet::new(vec![BigInt::ZERO])];
    let _: fn(&[BigRational]) -> ChargeSet = ChargeSet::from_rationals;
    let _: fn(&ChargeSet) -> &[BigInt] = ChargeSet::charges;
    let _: fn(&ChargeSet) -> BigInt = ChargeSet::linear_sum;
    let _: fn(&ChargeSet) -> BigInt = ChargeSet::cubic_sum;
    let _: fn(&ChargeSet) -> bool = ChargeSet::is_anomaly_free;
    let _: fn(&ChargeSet) -> Vectorlike = ChargeSet::vectorlike;
    let _: fn(&ChargeSet) -> bool = ChargeSet::is_chiral;
    let _: fn(&ChargeSet) -> BigInt = ChargeSet::gcd;
    let _: fn(&ChargeSet) -> bool = ChargeSet::is_coprime;
    let _: fn(&ChargeSet) -> ChargeSet = ChargeSet::reduced;
    let _: fn(&ChargeSet) -> ChargeSet = ChargeSet::canonical;
    let _: fn(&ChargeSet) -> Split = ChargeSet::split;
    let _: fn(&ChargeSet) -> Option<bool> = ChargeSet::is_primitive;
    is_shared!(ChargeSet: Serialize + Clone + Debug + Eq + Hash + Display);

    fields!(Generated { charges: ChargeSet, s_plus: BigInt, s_minus: BigInt });
    is_shared!(Generated: Clone + Debug + Eq);

    fields!(Inversion {
        order: ChargeSet,
        parameters: Parameters<BigInt>,
        scale: BigInt,
        swaps: Vec<(usize, usize)>,
    });
    is_shared!(Inversion: Clone + Debug + Eq);

    let _: fn(InvertError) -> Option<(BigInt, BigInt)> = |error| match error {
        InvertError::Anomalous { linear, cubic } => Some((linear, cubic)),
        _ => None,
    };
    let _: fn(Vectorlike) -> InvertError = InvertError::NotChiral;
    let _: fn(FamilyError) -> InvertError = InvertError::Family;
    is_shared!(InvertError: Clone + Debug + Eq + error::Error + Display + From<FamilyError>);

    let _: fn(ChargeSet, ChargeSet) -> Split = Split::Found;
    let _ = |(Split::None | Split::Found(..) | Split::Undecided): Split| ();
    is_shared!(Split: Clone + Debug + Eq);

    fields!(Vectorlike { zeros: Vec<usize>, pairs: Vec<(usize, usize)> });
    is_shared!(Vectorlike: Clone + Debug + Default + Eq + Display);
    let _: fn(&Parameters<BigInt>) -> Result<Generated, FamilyError> = generate;
    let _: fn(&ChargeSet) -> Result<Inversion, InvertError> = invert;

    let _: fn(usize) -> Result<Family, FamilyError> = Family::new;
    let _: fn(Family) -> usize = Family::n;
    let _: fn(Family) -> usize = Family::m;
    let _: fn(Family, &mut Symbols) -> Parameters<Poly> = Family::parameters;
    let _: fn(Family, &mut Symbols) -> Merger<Poly> = Family::derive;
    is_shared!(Family: Clone + Copy + Debug + Eq);

    let _: fn(usize) -> FamilyError = FamilyError::TooFewFermions;
    let _: fn(FamilyError) -> Option<(usize, usize)> = |error| match error {
        FamilyError::WrongLengths { k, l, .. } => Some((k, l)),
        _ => None,
    };
    is_shared!(FamilyError: Clone + Debug + Eq + error::Error + Display);

    fields!(Merger<BigInt> { s_plus: BigInt, s_minus: BigInt, charges: Vec<BigInt> });
    is_shared!(Merger<BigInt>: Clone + Debug + Eq);

    fields!(Parameters<BigInt> { k: Vec<BigInt>, l: Vec<BigInt> });
    let _ = |k: Vec<Poly>, l| Parameters { k, l };
    is_shared!(Parameters<BigInt>: Clone + Debug + Eq);

    let _: fn(Error) -> Option<(String, Option<usize>)> = |error| match error {
        Error::Input { message, line, .. } => Some((message, line)),
        _ => None,
    };
    let _: fn(String) -> Error = Error::Limit;
    let _: fn(io::Error) -> Error = Error::Write;
    let _ = [Error::Cancelled];
    is_shared!(Error: Debug + error::Error + Display + From<io::Error> + From<LimitError>);

    let _ = |path: &Path| -> [Result<Input, Error>; 2] { [Input::file(path), Input::file("a")] };
    let _: [Input; 2] = [Input::text("a", "b"), Input::text("a", String::new())];
    let _ = |bytes: &[u8]| {
        let _: Input = Input::stream("a", bytes);
    };
    implements!(Input: Send);

    fields!(Progress { task: &str, done: u64, total: Option<u64> });
    is_shared!(Progress: Clone + Copy + Debug);
    let _: Watcher = &unwatched as &(dyn Fn(Progress) -> ControlFlow<()> + Sync);
    let _: fn(Progress) -> ControlFlow<()> = unwatched;

    let _ = [
        Check::Vectorlike,
        Check::Homogeneous,
        Check::SPlus,
        Check::SMinus,
        Check::Charges,
        Check::Linear,
        Check::Cubic,
        Check::Ratios,
        Check::Inversion,
    ];
    let _: &[Check] = Check::ALL;
    let _: fn(Check) -> &'static str = Check::id;
    is_shared!(Check: Clone + Copy + Debug + Eq + Hash);

    is_shared!(LimitError: Clone + Debug + Eq + error::Error + Display);

    let _ = [Method::Auto, Method::Structured, Method::Expand];
    let _: fn(Method) -> &'static str = Method::id;
    is_shared!(Method: Clone + Copy + Debug + Default + Eq);

    fields!(Outcome { verdict: Verdict, details: Vec<String> });
    let _: fn(&Outcome) -> bool = Outcome::is_proved;
    is_shared!(Outcome: Clone + Debug);

    let _: fn(Proved) -> Verdict = Verdict::Proved;
    let _ = [Verdict::Refuted, Verdict::Undecided];
    let _: fn(Verdict) -> &'static str = Verdict::id;
    is_shared!(Verdict: Clone + Copy + Debug + Eq);
    let _: fn(Family, Check, Method) -> Result<Outcome, LimitError> = verify;

    fields!(Division { multiplier: BigInt, cofactors: Vec<Poly>, remainder: Poly });
    is_shared!(Division: Clone + Debug + Eq);

    let _: fn(&Monomial) -> u32 = Monomial::degree;
    let _: fn(&Monomial) -> Vec<(Var, u32)> = |monomial| monomial.powers().collect();
    let _: fn(&Monomial, Var) -> u32 = Monomial::exponent;
    is_shared!(Monomial: Clone + Debug + Eq + Ord + PartialOrd + Hash + From<Var>);

    let _: fn(&Poly, &[Poly]) -> Division = Poly::divide;
    let _: fn(&Poly) -> (usize, Option<(&Monomial, &BigInt)>) =
        |poly| (poly.terms().clone().len(), poly.terms().next_back());
    let _: fn(&Poly) -> usize = Poly::term_count;
    let _: fn(&Poly) -> bool = Poly::is_zero;
    let _: fn(&Poly) -> u32 = Poly::degree;
    let _: fn(&Poly) -> BTreeSet<Var> = Poly::variables;
    let _: fn(&Poly, u32) -> Poly = Poly::pow;
    let _: fn(&Poly, Var) -> Vec<(Monomial, Poly)> = |poly, x| poly.collect_by(|var| var == x);
    let _: fn(&Poly) -> [Poly; 2] =
        |x| [Poly::sum_of_products([[x, x]]), Poly::sum_of_products(vec![vec![x]])];
    let _: fn(&Poly, &Poly) -> Poly = |poly, value| poly.substitute(|_: Var| Some(value));
    let _: fn(&Poly) -> (BigInt, BigRational) =
        |poly| (poly.evaluate(|_: Var| BigInt::ZERO), poly.evaluate(|_| BigRational::default()));
    let _ = |poly: &Poly| -> Poly { -poly };
    operator!(+, +=);
    operator!(-, -=);
    operator!(*, *=);
    is_shared!(Poly: Neg + Sum + for<'a> Sum<&'a Poly> + Product + Zero + One + Clone
        + Debug + Default + Eq + Hash + From<Monomial> + From<Var> + From<BigInt> + From<i64>);

    let _: fn() -> Symbols = Symbols::new;
    let _: fn(&mut Symbols) -> [Var; 2] = |symbols| [symbols.var("x"), symbols.var(String::new())];
    let _: fn(&mut Symbols) -> [Poly; 2] =
        |symbols| [symbols.poly("x"), symbols.poly(String::new())];
    let _: fn(&Symbols, &str) -> Option<Var> = Symbols::get;
    let _: fn(&Symbols, Var) -> &str = Symbols::name;
    let _: fn(&Symbols, &Poly) -> String = Symbols::show;
    is_shared!(Symbols: Clone + Debug + Default);

    let _: fn(Var) -> usize = Var::index;
    is_shared!(Var: Clone + Copy + Debug + Eq + PartialOrd + Ord + Hash);

    is_shared!(Proved: Clone + Copy + Debug + Eq);
}

#[test]
fn the_items_of_claims_keep_their_signatures() {
    fields!(claims::Options {
        n: Option<RangeInclusive<usize>>,
        assume: Vec<String>,
        strict: bool,
        effort: u32,
        certificate: bool,
    });
    is_shared!(claims::Options: Clone + Debug + Default);
    let _: fn(Vec<Input>, &claims::Options, Watcher) -> Result<claims::Report, Error> =
        claims::prove;

    fields!(claims::Displayed {
        file: String,
        line: usize,
        label: Option<String>,
        labels: Vec<String>,
        readable: bool,
        reason: Option<String>,
        needs: BTreeSet<String>,
        equations: Vec<String>,
    });
    is_shared!(claims::Displayed: Clone + Debug + Serialize);

    fields!(claims::Listing {
        displays: Vec<claims::Displayed>,
        notes: Vec<String>,
        files: Vec<PathBuf>,
    });
    is_shared!(claims::Listing: Clone + Debug + Serialize + Display);
    let _: fn(Input, &claims::Options, Watcher) -> Result<claims::Listing, Error> = claims::list;

    fields!(claims::Claim { claim: String, label: Option<String>, line: usize });
    is_shared!(claims::Claim: Clone + Debug + Serialize);

    fields!(claims::Decision {
        claim: String,
        verdict: claims::Verdict,
        label: Option<String>,
        file: Option<String>,
        line: usize,
        n: Option<usize>,
        m: Option<usize>,
        variables: Vec<String>,
        warnings: Vec<String>,
        assumptions: Vec<String>,
        nonzero: Vec<String>,
        difference: Option<String>,
        counterexample: Option<Vec<(String, BigRational)>>,
        remainder: Option<String>,
        reason: Option<String>,
    });
    is_shared!(claims::Decision: Clone + Debug + Default + Serialize);

    fields!(claims::Report {
        results: Vec<claims::Decision>,
        skipped: Vec<claims::Claim>,
        certificate: Option<String>,
        files: Vec<PathBuf>,
    });
    let _: fn(&claims::Report) -> bool = claims::Report::is_proved;
    is_shared!(claims::Report: Clone + Debug + Default + Serialize + Display);

    let _ = |(claims::Verdict::Proved | claims::Verdict::Refuted | claims::Verdict::Undecided): claims::Verdict| ();
    let _: fn(claims::Verdict) -> &'static str = claims::Verdict::name;
    is_shared!(claims::Verdict: Clone + Copy + Debug + Default + Eq + Serialize);
}

#[test]
fn the_items_of_model_keep_their_signatures() {
    let _: fn(&model::Model, u32) -> Result<model::census::Search, Error> = model::Model::census;
    let _: fn(&model::Model) -> &str = model::Model::to_toml;
    let _: fn(Input) -> Result<model::Model, Error> = model::Model::read;
    let _: fn(&model::Model, Watcher) -> Result<model::Report, Error> = model::Model::anomalies;
    is_shared!(model::Model: Clone + Debug + Default);

    fields!(model::Anomaly {
        factors: Vec<String>,
        value: String,
        vanishes: bool,
        verdict: model::Verdict,
        contributions: Vec<model::Contribution>,
        remainder: Option<String>,
        counterexample: Vec<(String, String)>,
        reason: Option<String>,
    });
    is_shared!(model::Anomaly: Clone + Debug + Serialize);

    fields!(model::Contribution { field: String, value: String });
    is_shared!(model::Contribution: Clone + Debug + Serialize);

    fields!(model::Report {
        anomaly_free: bool,
        anomalies: Vec<model::Anomaly>,
        contradiction: Option<String>,
        notes: Vec<String>,
    });
    let _: fn(&model::Report) -> &model::Model = model::Report::model;
    let _: fn(&model::Report) -> Result<Option<String>, Error> = model::Report::certificate;
    let _: fn(&model::Report) -> String = model::Report::latex;
    let _: fn(&model::Report) -> String = model::Report::mathjax;
    let _: fn(&model::Report, Watcher) -> Result<model::Solution, Error> = model::Report::solve;
    is_shared!(model::Report: Clone + Debug + Serialize + Display);

    let _ = [model::Verdict::Proved, model::Verdict::Refuted, model::Verdict::Undecided];
    is_shared!(model::Verdict: Clone + Copy + Debug + Eq + Serialize);

    fields!(model::Branch {
        charges: Vec<(String, String)>,
        free: Vec<String>,
        conditions: Vec<String>,
        nonzero: Vec<String>,
    });
    is_shared!(model::Branch: Clone + Debug + Serialize);

    fields!(model::Solution { report: model::Report, branches: Vec<model::Branch> });
    let _: fn(&model::Solution) -> String = model::Solution::latex;
    let _: fn(&model::Solution) -> String = model::Solution::mathjax;
    let _: fn(&model::Solution) -> Result<String, Error> = model::Solution::certificate;
    is_shared!(model::Solution: Display + Clone + Debug + Serialize);
}

#[test]
fn the_items_of_charges_census_keep_their_signatures() {
    let _ = [
        charges::census::Format::Text,
        charges::census::Format::Csv,
        charges::census::Format::Json,
        charges::census::Format::Jsonl,
        charges::census::Format::Latex,
        charges::census::Format::JsonQuoted,
        charges::census::Format::JsonlQuoted,
    ];
    is_shared!(charges::census::Format: Clone + Copy + Debug + Eq);

    is_shared!(charges::census::Shard: Clone + Copy + Debug + Eq + FromStr);

    let _: fn(&charges::census::Listing) -> usize = charges::census::Listing::len;
    let _: fn(&charges::census::Listing) -> bool = charges::census::Listing::is_empty;
    let _: fn(&charges::census::Listing) -> Vec<i64> = charges::census::Listing::charges;
    let _: fn(
        &charges::census::Listing,
    ) -> Box<dyn Iterator<Item = charges::census::Record> + Send + Sync> =
        |listing| Box::new(listing.records());
    let _: fn(
        &charges::census::Listing,
        charges::census::Format,
        &mut dyn Write,
        Watcher,
    ) -> Result<Option<String>, Error> = charges::census::Listing::write;
    is_shared!(charges::census::Listing: Clone + Debug);

    fields!(charges::census::Record {
        n: usize,
        solution: Vec<i32>,
        k: Vec<i64>,
        l: Vec<i64>,
        gcd: i128,
    });
    is_shared!(charges::census::Record: Clone + Debug + Default + Eq + Serialize);

    let _: fn(Family, u32) -> Result<charges::census::Search, Error> = charges::census::Search::new;
    let _: fn(charges::census::Search, bool) -> charges::census::Search =
        charges::census::Search::include_composite;
    let _: fn(charges::census::Search, charges::census::Shard) -> charges::census::Search =
        charges::census::Search::shard;
    let _: fn(&mut charges::census::Search, &ChargeSet) -> bool = charges::census::Search::exclude;
    let _: fn(
        &mut charges::census::Search,
        Input,
        Option<&str>,
        Watcher,
    ) -> Result<Vec<String>, Error> = charges::census::Search::exclude_file;
    let _: fn(&charges::census::Search, Watcher) -> Result<u64, Error> =
        charges::census::Search::count;
    let _: fn(&charges::census::Search, Watcher) -> Result<charges::census::Listing, Error> =
        charges::census::Search::list;
    is_shared!(charges::census::Search: Clone + Debug);
}

#[test]
fn the_items_of_model_census_keep_their_signatures() {
    let _: fn(&model::census::Listing) -> usize = model::census::Listing::width;
    let _: fn(&model::census::Listing) -> usize = model::census::Listing::len;
    let _: fn(&model::census::Listing) -> bool = model::census::Listing::is_empty;
    let _: fn(&model::census::Listing) -> Vec<i64> = model::census::Listing::charges;
    let _: fn(
        &model::census::Listing,
    ) -> Box<dyn Iterator<Item = model::census::Record> + Send + Sync> =
        |listing| Box::new(listing.records());
    is_shared!(model::census::Listing: Clone + Debug);

    let _: for<'a> fn(&'a model::census::Record, &str) -> Option<&'a [i64]> =
        model::census::Record::get;
    is_shared!(model::census::Record: Clone + Debug + Eq + Serialize);

    let _: fn(model::census::Search, charges::census::Shard) -> model::census::Search =
        model::census::Search::shard;
    let _: fn(&model::census::Search) -> &[String] = model::census::Search::notes;
    let _: fn(&model::census::Search, Watcher) -> Result<u64, Error> = model::census::Search::count;
    let _: fn(&model::census::Search, Watcher) -> Result<model::census::Listing, Error> =
        model::census::Search::list;
    let _: fn(
        &model::census::Search,
        charges::census::Format,
        &mut dyn Write,
        Watcher,
    ) -> Result<(), Error> = model::census::Search::write;
    is_shared!(model::census::Search: Clone + Debug);
}
