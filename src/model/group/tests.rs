use super::*;

fn group(name: &str) -> Group {
    Group::named(name).unwrap().unwrap()
}

/// The dimension, each 2T, and A.
fn numbers(representation: &Representation) -> String {
    format!(
        "{} {:?} {}",
        representation.dimension, representation.twice_index, representation.cubic
    )
}

#[test]
fn labels_give_the_known_numbers() {
    for (name, labels, expected) in [
        ("SU(2)", &[1][..], "2 [1] 0"),
        ("SU(2)", &[2], "3 [4] 0"),
        ("SU(2)", &[3], "4 [10] 0"),
        ("SU(2)", &[5], "6 [35] 0"),
        ("SU(3)", &[2, 0], "6 [5] 7"),
        ("SU(3)", &[1, 1], "8 [6] 0"),
        ("SU(3)", &[2, 1], "15 [20] 14"),
        ("SU(3)", &[4, 0], "15 [35] 77"),
        ("SU(4)", &[0, 1, 0], "6 [2] 0"),
        ("SU(4)", &[2, 0, 0], "10 [6] 8"),
        ("SU(5)", &[0, 1, 0, 0], "10 [3] 1"),
        ("SU(5)", &[0, 1, 0, 1], "45 [24] -6"),
        ("SU(5)", &[2, 0, 0, 0], "15 [7] 9"),
        ("SU(5)", &[1, 0, 0, 1], "24 [10] 0"),
        ("SU(6)", &[0, 1, 0, 0, 0], "15 [4] 2"),
        ("SU(6)", &[0, 0, 1, 0, 0], "20 [6] 0"),
        ("SO(3)", &[2], "3 [4] 0"),
        ("Sp(2)", &[1], "2 [1] 0"),
        ("SO(4)", &[1, 1], "4 [2, 2] 0"),
        ("SO(4)", &[2, 1], "6 [8, 3] 0"),
        ("SO(5)", &[0, 1], "4 [1] 0"),
        ("SO(5)", &[1, 0], "5 [2] 0"),
        ("Sp(4)", &[1, 0], "4 [1] 0"),
        ("Sp(4)", &[0, 1], "5 [2] 0"),
        ("SO(6)", &[0, 0, 2], "10 [6] 8"),
        ("SO(6)", &[0, 1, 0], "4 [1] -1"),
        ("SO(10)", &[1, 0, 0, 0, 0], "10 [2] 0"),
        ("SO(10)", &[0, 1, 0, 0, 0], "45 [16] 0"),
        ("SO(10)", &[0, 0, 0, 0, 2], "126 [70] 0"),
        ("G2", &[1, 0], "7 [2] 0"),
        ("F4", &[0, 0, 0, 1], "26 [6] 0"),
        ("E6", &[1, 0, 0, 0, 0, 0], "27 [6] 0"),
        ("E7", &[0, 0, 0, 0, 0, 0, 1], "56 [12] 0"),
        ("E8", &[0, 0, 0, 0, 0, 0, 0, 1], "248 [60] 0"),
    ] {
        let labels: Vec<BigInt> = labels.iter().map(|label| BigInt::from(*label)).collect();
        assert_eq!(
            numbers(&group(name).with_labels(&labels).unwrap()),
            expected,
            "{name} {labels:?}"
        );
    }
}

#[test]
fn a_dimension_is_taken_only_where_it_is_safe() {
    for (name, dimension, expected) in [
        ("SU(3)", 6, Some("6 [5] 7")),
        ("SU(3)", 10, Some("10 [15] 27")),
        ("SU(3)", 15, None),
        ("SU(3)", 24, None),
        ("SU(3)", 27, Some("27 [54] 0")),
        ("SU(4)", 20, None),
        ("SU(5)", 10, Some("10 [3] 1")),
        ("SU(5)", 45, None),
        ("SU(7)", 35, Some("35 [10] 2")),
        ("SO(4)", 2, None),
        ("SO(4)", 4, Some("4 [2, 2] 0")),
        ("SO(4)", 6, None),
        ("SO(6)", 4, Some("4 [1] 1")),
        ("SO(8)", 8, Some("8 [2] 0")),
        ("SO(10)", 16, Some("16 [4] 0")),
        ("Sp(6)", 14, None),
        ("G2", 77, None),
        ("E6", 351, None),
    ] {
        let group = group(name);
        let candidates = group.candidates(&dimension.into()).unwrap();
        assert_eq!(
            group.choose(&candidates).map(numbers).as_deref(),
            expected,
            "{name} {dimension}"
        );
    }
    assert!(group("SU(3)").candidates(&4.into()).is_err());
}

#[test]
fn conjugation_agrees_with_the_labels() {
    for (name, dimension) in
        [("SU(4)", 20), ("SO(6)", 20), ("SO(10)", 144), ("E6", 351), ("SO(4)", 6)]
    {
        let group = group(name);
        for representation in group.candidates(&dimension.into()).unwrap() {
            let conjugate = group.conjugate(&representation);
            assert_eq!(conjugate, group.representation(conjugate.labels.clone()), "{name}");
        }
    }
}
