//! The fermions left massless.

use u1anomaly::charges::massless;

use super::{Dice, terms};

/// Their number, and the fields named.
fn left(text: &str) -> (usize, String) {
    let massless = terms(text, 1).massless.unwrap();
    (massless.count, massless.fields.join(" "))
}

#[test]
fn a_pure_u1_has_the_count_of_check() {
    let dice = &mut Dice(3);
    for _ in 0..200 {
        let charges = Vec::from_iter((0..1 + dice.below(9)).map(|_| dice.charge(6)));
        let scalars = Vec::from_iter((0..1 + dice.below(2)).map(|_| 1 + dice.below(7) as i64));
        let mut text = format!(
            "gauge.X = 'U(1)'\nscalars.S = {{ copies = {}, X = {scalars:?}, vev = true }}\n",
            scalars.len()
        );
        for (position, charge) in charges.iter().enumerate() {
            let (sign, hand) = dice.pick(&[(1, "left"), (-1, "right")]);
            text +=
                &format!("fermions.f{position} = {{ X = {}, handed = '{hand}' }}\n", sign * charge);
        }
        assert_eq!(left(&text).0, massless(&charges, &scalars), "{text}");
    }
}

#[test]
fn what_is_chiral_under_the_unbroken_group_does_not_count() {
    let model = |charge: i32| {
        format!(
            "gauge = {{ W = 'SU(2)', Y = 'U(1)', X = 'U(1)' }}\n[fermions]
             L = {{ copies = 3, W = 2, Y = '-1/2', X = -1 }}
             e = {{ copies = 3, Y = 1, X = 1 }}
             N = {{ copies = 3, X = [4, 4, -5] }}
             up = {{ W = 2, Y = '1/2', X = 9 }}
             [scalars]\nH = {{ W = 2, Y = '1/2' }}\nS = {{ X = {charge}, vev = true }}"
        )
    };
    assert_eq!(left(&model(8)), (1, "N[3]".into()));
    assert_eq!(left(&model(1)), (3, "L N[1] N[2] up".into()));
    assert_eq!(terms(&model(8), 1).massless.unwrap().unbroken, ["W", "Y"]);
    assert_eq!(left(&model(0)), (0, String::new()));
}

#[test]
fn a_pseudo_real_mass_matrix_is_antisymmetric() {
    let model = |size: u32, charges: &[i64], scalars: &[i64]| {
        format!(
            "gauge = {{ W = 'SU(2)', X = 'U(1)' }}
             fermions.f = {{ copies = {}, W = {size}, X = {charges:?} }}
             scalars.S = {{ copies = {}, X = {scalars:?}, vev = true }}",
            charges.len(),
            scalars.len()
        )
    };
    for (charges, scalars, doublets, triplets) in [
        (&[1, 2][..], &[2, 4][..], 2, 0),
        (&[1, 1, 1], &[2], 0, 0),
        (&[1, 1, 1, 5, 5, 5], &[2, 10], 2, 0),
        (&[1, 1, 1, 5, 5, 5], &[2, 6, 10], 0, 0),
    ] {
        assert_eq!([2, 3].map(|size| left(&model(size, charges, scalars)).0), [doublets, triplets]);
    }
}

#[test]
fn global_symmetries_and_conditions_restrict_masses() {
    let parity = |charge: u8| {
        format!(
            "gauge.X = 'U(1)'\nglobal.P = 'Z(4)'\nfermions.N = {{ X = 1, P = 1 }}\nscalars.S = {{ X = 2, P = {charge}, vev = true }}"
        )
    };
    assert_eq!([0, 1, 2].map(|charge| left(&parity(charge)).0), [1, 1, 0]);
    let open = "gauge.X = 'U(1)'\nfermions.N.X = 1\nscalars.S = { X = '?', vev = true }";
    assert_eq!([left(open).0, left(&format!("couplings = ['N N S']\n{open}")).0], [1, 0]);
}
