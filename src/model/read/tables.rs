//! The tables of a model file, into a builder. Only their shape is checked here.

use num_bigint::BigInt;

use crate::job::Error;
use crate::model::build::{
    BuildFault, Builder, Charge, Given, NewAssumption, NewCopies, NewCoupling, NewEntry, NewField,
    Path, copies_expected, listed,
};
use crate::model::data::Data;
use crate::model::fields::{FactorKind, Model, Spin};
use crate::poly::Poly;

type Result<T> = std::result::Result<T, BuildFault>;

const TABLES: [&str; 5] = ["gauge", "global", "fermions", "superfields", "scalars"];
const LISTS: [&str; 3] = ["couplings", "forbidden", "assume"];

const REPRESENTATION: &str =
    "a representation is a dimension such as 3, -3 or \"3bar\", or Dynkin labels such as [1, 0]";
pub const CHARGE: &str =
    "a charge is a number such as -2 or \"1/6\", a polynomial such as \"a - 2 b\", or \"?\"";

impl Model {
    /// The model that has these tables, as [`Model::to_data`] gives them.
    pub fn from_data(data: &Data) -> std::result::Result<Self, Error> {
        builder(data).map_err(BuildFault::into_error)?.build()
    }
}

pub fn builder(root: &Data) -> Result<Builder> {
    let keys = || TABLES.iter().chain(&LISTS);
    let Data::Table(root) = root else { return Path::default().refuse("a model is a table") };
    if let Some((key, _)) = root.iter().find(|(key, _)| keys().all(|known| known != key)) {
        let message = format!("unknown key `{key}`; a model has {}", listed(keys()));
        return Path::to(key).refuse_key(message);
    }
    let values = |key: &'static str| root.iter().filter(move |entry| entry.0 == key).map(|e| &e.1);
    let mut builder = Builder::default();
    for table in TABLES {
        let path = Path::to(table);
        for value in values(table) {
            for (name, value) in entries(value, &format!("[{table}]"), &path, &[])? {
                add(&mut builder, table, name, value, &path.join(name))?;
            }
        }
    }
    let texts = |list, example| -> Result<Vec<String>> {
        let each = values(list).map(|value| strings(value, example, &Path::to(list)));
        Ok(each.collect::<Result<Vec<_>>>()?.concat())
    };
    builder.couplings.extend(texts("couplings", "Q u H")?.into_iter().map(NewCoupling::Text));
    builder.forbidden.extend(texts("forbidden", "L N H")?.into_iter().map(NewCoupling::Text));
    builder.assumptions.extend(texts("assume", "a = 3 b")?.into_iter().map(NewAssumption::Text));
    Ok(builder)
}

fn add(builder: &mut Builder, table: &str, name: &str, value: &Data, path: &Path) -> Result<()> {
    let spin = match (table, value) {
        ("fermions", _) => Spin::LeftHanded,
        ("superfields", _) => Spin::Superfield,
        ("scalars", _) => Spin::Scalar,
        (_, Data::Text(group)) => {
            let factor = builder.factor(name, table == "global", group).factors.last();
            // What a field's entry means depends on the group, so this cannot wait.
            return factor
                .and_then(|f| f.kind.as_ref().err())
                .map_or(Ok(()), |why| path.refuse(why));
        }
        _ => return path.refuse("expected a group in quotes, such as \"SU(3)\""),
    };
    // Without a gauge group, the builder's word on that helps more than one on a key.
    let field = match builder.factors.is_empty() {
        true => NewField::new(name, spin),
        false => field(builder, NewField::new(name, spin), value, path)?,
    };
    builder.field(field);
    Ok(())
}

/// The entries of a table. Only a key among `names` can have the name of a list.
fn entries<'a>(
    value: &'a Data,
    example: &str,
    path: &Path,
    names: &[&str],
) -> Result<&'a [(String, Data)]> {
    let Data::Table(entries) = value else {
        return path.refuse(format!("expected a table such as `{example}`"));
    };
    // TOML puts a key that follows a heading into that table.
    let is_astray = |(key, value): &&(String, Data)| {
        LISTS.contains(&key.as_str())
            && !names.contains(&key.as_str())
            && matches!(value, Data::List(_))
    };
    match entries.iter().find(is_astray) {
        Some((key, _)) => {
            path.join(key).refuse_key(format!("move `{key}` to the top, above the first table"))
        }
        None => Ok(entries),
    }
}

fn strings(list: &Data, example: &str, path: &Path) -> Result<Vec<String>> {
    let expected = format!("expected a list of strings, such as [\"{example}\"]");
    let Data::List(items) = list else { return path.refuse(expected) };
    let text = |(position, item): (usize, &Data)| match item {
        Data::Text(text) => Ok(text.clone()),
        _ => path.join(position).refuse(&expected),
    };
    items.iter().enumerate().map(text).collect()
}

fn field(builder: &Builder, mut field: NewField, table: &Data, path: &Path) -> Result<NewField> {
    let factors = Vec::from_iter(builder.factors.iter().map(|factor| factor.name.as_str()));
    let keys: &[&str] = match field.spin {
        Spin::Scalar => &["copies", "real", "vev"],
        Spin::Superfield => &["copies"],
        _ => &["copies", "handed"],
    };
    for (key, value) in entries(table, "{ copies = 3, Y = 1 }", path, &factors)? {
        let path = path.join(key);
        // A factor's name wins over a key of ours.
        if let Some(factor) = builder.factors.iter().find(|factor| factor.name == *key) {
            let is_simple = matches!(factor.kind, Ok(FactorKind::Simple(_)));
            let entry =
                if is_simple { representation(value, &path) } else { charges(value, &path) };
            field = field.entry(key, entry?);
            continue;
        }
        if !keys.contains(&key.as_str()) {
            let known = listed(keys.iter().chain(&factors));
            return path.refuse_key(format!("unknown key `{key}`; this field takes {known}"));
        }
        match (key.as_str(), value) {
            ("copies", _) => {
                field.copies = copies(value).ok_or_else(|| path.fault(copies_expected()))?
            }
            ("handed", Data::Text(hand)) if hand == "left" => field.spin = Spin::LeftHanded,
            ("handed", Data::Text(hand)) if hand == "right" => field.spin = Spin::RightHanded,
            ("handed", _) => return path.refuse("`handed` is \"left\" or \"right\""),
            ("real", Data::Flag(flag)) => field.is_real = *flag,
            ("vev", Data::Flag(flag)) => field.has_vev = *flag,
            _ => return path.refuse(format!("`{key}` is true or false, without quotes")),
        }
    }
    Ok(field)
}

fn copies(value: &Data) -> Option<NewCopies> {
    match value {
        Data::Integer(copies) => copies.try_into().ok().map(NewCopies::Fixed),
        Data::Text(range) => {
            let (least, most) = range.split_once("..")?;
            Some(NewCopies::Optional(least.trim().parse().ok()?..=most.trim().parse().ok()?))
        }
        _ => None,
    }
}

/// `3`, `-3`, one of `"3"`, `"-3"` and `"3bar"`, or labels.
fn representation(value: &Data, path: &Path) -> Result<NewEntry> {
    let integer =
        |value: &Data| if let Data::Integer(whole) = value { Some(whole.clone()) } else { None };
    let signed = |text: &str| match text.strip_suffix("bar") {
        Some(size) => Some(-BigInt::from(size.parse::<u64>().ok()?)),
        None => Some(text.parse::<i64>().ok()?.into()),
    };
    let entry = match value {
        Data::List(labels) => {
            labels.iter().map(integer).collect::<Option<_>>().map(NewEntry::Labels)
        }
        Data::Text(text) => signed(text).map(NewEntry::Dimension),
        _ => integer(value).map(NewEntry::Dimension),
    };
    entry.ok_or_else(|| path.fault(REPRESENTATION))
}

fn charges(value: &Data, path: &Path) -> Result<NewEntry> {
    let charge = |value: &Data, path: &Path| match value {
        Data::Integer(whole) => Ok(Poly::from(whole.clone()).into()),
        Data::Text(text) if text.trim() == "?" => Ok(Charge::OPEN),
        Data::Text(text) => Ok(Charge(Given::Formula(text.clone()))),
        _ => path.refuse(CHARGE),
    };
    let Data::List(list) = value else { return charge(value, path).map(NewEntry::Shared) };
    let each = list.iter().enumerate().map(|(copy, value)| charge(value, &path.join(copy)));
    each.collect::<Result<_>>().map(NewEntry::Each)
}
