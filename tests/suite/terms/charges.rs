//! Textures, conditions on unknowns, and ignored factors.

use u1anomaly::model::terms::{Status, Terms};

use super::{Dice, count, find, ignoring, terms};

const LEPTONS: &str = "gauge = { W = 'SU(2)', Y = 'U(1)', X = 'U(1)' }
    [fermions]
    L = { copies = 3, W = 2, Y = '-1/2', X = [0, 1, -1] }
    e = { copies = 3, Y = 1, X = [0, -1, 1] }
    [scalars]
    H = { W = 2, Y = '1/2' }\n";

fn texture(found: &Terms, product: &str) -> (String, Option<usize>) {
    let texture = find(found, product).unwrap().texture.as_ref().unwrap();
    (Vec::from_iter(texture.entries.iter().map(|row| row.join(" "))).join(" / "), texture.rank)
}

#[test]
fn mu_minus_tau_has_its_textures() {
    let found = terms(LEPTONS, 5);
    assert_eq!(texture(&found, "L e H*"), ("x 0 0 / 0 x 0 / 0 0 x".into(), Some(3)));
    assert_eq!(texture(&found, "L L H H"), ("x 0 0 / 0 0 x / 0 x 0".into(), Some(3)));
    assert_eq!([count(&found, "L e H*"), count(&found, "L L H H")], [3, 2]);
}

#[test]
fn an_antisymmetric_texture_has_an_even_rank() {
    let found = terms(&format!("{LEPTONS}S = {{ copies = 3, Y = 1, X = [0, 1, -1] }}"), 4);
    assert_eq!(texture(&found, "L L S"), ("0 x x / x 0 x / x x 0".into(), Some(2)));
}

#[test]
fn an_ignored_factor_gives_charges_in_place_of_zeros() {
    let found = ignoring(LEPTONS, 4, &["X"]);
    assert_eq!(texture(&found, "L e H*"), ("x -1 +1 / +1 x +2 / -1 -2 x".into(), Some(3)));
    assert_eq!(count(&found, "L e H*"), 9);
    let text = "gauge.X = 'U(1)'\nglobal.P = 'Z(4)'\nfermions.N = { X = '1/3', P = -1 }";
    assert!(ignoring(text, 3, &["X"]).terms.is_empty());
    let mass = &ignoring(text, 3, &["P", "X"]).terms[0].neutrality;
    assert_eq!(mass.status, Status::Forbidden);
    assert_eq!(mass.charges, [("X".into(), "2/3".into()), ("P".into(), "2".into())]);
}

#[test]
fn unknown_charges_give_conditions() {
    let verdict = |head: &str, product| {
        let text = format!(
            "{head}\ngauge.X = 'U(1)'\nfermions = {{ f.X = 'a', g.X = 'b', h.X = '1 - a - c', k.X = 'a + c - 1' }}\nscalars.S.X = 's'"
        );
        let found = terms(&text, 4);
        let neutrality = &find(&found, product)?.neutrality;
        Some((neutrality.status, neutrality.conditions.join(", ")))
    };
    let is = |status, conditions: &str| Some((status, conditions.to_owned()));
    assert_eq!(verdict("", "h k"), is(Status::Allowed, ""));
    assert_eq!(verdict("", "f f S*"), is(Status::Conditional, "2*a - s"));
    assert_eq!(verdict("", "f g"), is(Status::AnomalyFree, "a + b"));
    assert_eq!(verdict("couplings = ['f f S*']", "f f S*"), is(Status::Implied, "2*a - s"));
    assert_eq!(verdict("assume = ['s = 1']", "f g S"), is(Status::Anomalous, "a + b + s"));
    assert_eq!(verdict("assume = ['s = 1']", "S S"), None);
    assert_eq!(verdict("forbidden = ['f f S*']", "f f S*"), None);
    assert_eq!(verdict("assume = ['a != 0']", "f f"), None);
    // A contradiction implies everything, which is of no use.
    assert_eq!(verdict("assume = ['s = 1', 's = 2']", "S S"), is(Status::Conditional, "s"));
}

#[test]
fn open_charges_share_one_condition_with_indices() {
    let text = "couplings = ['f[1] f[2] S']\ngauge.X = 'U(1)'
                fermions.f = { copies = 3, X = '?' }\nscalars.S.X = 's'";
    let printed = terms(text, 4).to_string();
    assert!(printed.contains("f[i] f[j] S   5  if s + X_f[i] + X_f[j] = 0"), "{printed}");
    assert!(printed.contains("f[1] f[2] S   1  always"), "{printed}");
}

#[test]
fn a_factor_allows_what_has_no_charge_when_it_is_ignored() {
    let dice = &mut Dice(2);
    for _ in 0..20 {
        let mut text =
            format!("gauge.W = 'SU(2)'\nglobal.P = '{}'\n", dice.pick(&["U(1)", "Z(2)", "Z(5)"]));
        for field in ["fermions.a", "fermions.b", "scalars.S", "scalars.T"] {
            let (copies, size, charge) = (1 + dice.below(2), 1 + dice.below(2), dice.charge(3));
            text += &format!("{field} = {{ copies = {copies}, W = {size}, P = {charge} }}\n");
        }
        let (all, allowed) = (ignoring(&text, 5, &["P"]), terms(&text, 5));
        let neutral = all.terms.iter().filter(|term| term.neutrality.charges.is_empty());
        assert!(
            neutral.map(|term| &term.fields).eq(allowed.terms.iter().map(|term| &term.fields)),
            "{text}"
        );
    }
}
