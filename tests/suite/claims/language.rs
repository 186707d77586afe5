//! How `prove` reads claims: what each spelling means, and what it refuses to guess.

use crate::common::{Run, run_with_input};

fn prove(text: &str) -> Run {
    run_with_input(&["prove", "-"], text.as_bytes())
}

fn claims(text: &str) -> Vec<String> {
    let run = run_with_input(&["prove", "-", "--format", "json"], text.as_bytes());
    assert_ne!(run.code, 2, "{text}\n{}", run.stderr);
    let claim = |result: &serde_json::Value| result["claim"].as_str().unwrap().to_owned();
    run.json()["results"].as_array().unwrap().iter().map(claim).collect()
}

#[track_caller]
fn all_refused(cases: &[(&str, &str)]) {
    for (text, cause) in cases {
        let run = prove(text);
        assert!(run.stderr.contains(cause), "{text:.80}\n{}{}", run.stdout, run.stderr);
        run.refuses("--> standard input:");
    }
}

#[test]
fn true_claims_in_every_spelling_are_proved_and_fail_when_one_is_added() {
    for claim in [
        "-a**2 = -(a*a)",
        "-a^2 = -(a*a)",
        "c - (a + b) = c - a - b",
        "1 - x y = 1 - x*y",
        "x(y - z) = x y - x z",
        "x^2_2 = x_2 x_2",
        r"\ell_1^2 k_{2} = l1^2*k2",
        "ℓ₁²k₂ = l1^2*k2",
        "x − x = 0",
        r"\frac{6}{25} x = 0.24 x",
        "100^8 = 10000000000000000",
        r"\frac{x^2 - y^2}{x - y} = x + y",
        "2x^2 == 2*x*x",
        "x^23 = x^20 x^3",
        "x²³·y⁻¹ = x^23/y",
        "k_12 = k12",
        "a/b*c = a c/b",
        "a/b/c = a/(b c)",
        "a - -b = a + b",
        "x^-2 = 1/(x x)",
        "1/x^-2 = x x",
        "1/(2 x/y) = .5 y/x",
        "(-1)^3 = -1",
        "S_+-S_-+1 = 1 - S₋ + S₊",
        r"\frac12 + \tfrac ab = 0.5 + a/b",
        r"\Big[ a + b \Big] \times \left\{ a - b \right\} = a^2 - b^2",
        r"(a+b)^{2} = a^2 + 2ab + b^2",
        r"x_iy_i^2z = x_i \cdot y_i \cdot y_i \cdot z",
        r"\alpha \beta' L_\mu = α*beta^\prime*L_mu",
        r"S_{_-} Y_{\rm L} Y_{u_R} {\ell_1}^2 = S₋ Y_L Y_{u_{R}} l1 l1",
        r"\sum_{i=1}^3 i + 1 = 7",
        r"\sum_{i=1}^{2} 3 x_{2i} y_{i-1} = 3 x2 y0 + 3 x4 y1",
        r"\sum^2_{i=1} \sum_{j=1}^i (-1)^j a_{i,j} = -a_{1,1} - a_{2,1} + a_{2,2}",
        r"\sum_{i=1}^2 x_i \sum_{i=1}^2 y_i = (x1 + x2)(y1 + y2)",
        r"\sum_{i=1}^0 x_i = 0",
        r"2 \prod_{i=1}^2 (x - a_i) - \prod_{i=1}^0 y = 2 (x - a1)(x - a2) - 1",
        r"\prod_{i=1}^3 \prod_{j=i+1}^3 (x_i - x_j) = (x1 - x2)(x1 - x3)(x2 - x3)",
        r"\sum_{i=1}^2 \sum_{j=1}^2 \delta_{ij} x_i y_j = x1 y1 + x2 y2",
        r"\sum_{i=1}^3 (\delta_{2i} + 2 \delta_{i+1,2}) x_i = 2 x1 + x2",
        r"x {1 \over 2} + {a + b \over 2 c} = x/2 + (a + b)/(2 c)",
        r"g^{\prime 2} g_1^{\prime\prime} \overline{u} = g’ g' g1'' \bar u",
        r"\frac dd x = 2 (1/2) x",
        "x(x^2) = x^3",
        r"Q_{B - L} = Q_{\text{B-L}}",
        "assume: x = 1\nx^2 = 1",
        "N := 3\n\\sum_{i=1}^N x_i - x_{(N)} = x_{N-1} + x1",
        "var YQ\ntotal := YQ + 1\ntotal - 1 = YQ",
    ] {
        prove(claim).exits(0).prints("1 proved.");
        prove(&format!("{claim} + 1")).exits(1).prints("1 refuted.");
    }
}

#[test]
fn different_names_stay_different() {
    for claim in [
        "x_{1,2} = x_{12}",
        "x01 = x1",
        "x' = x",
        r"\bar x = x",
        r"\phi = \varphi",
        "S_+ = S_-",
        r"x_{m u} = x_\mu",
        r"\delta_{12} = 0",
        "B := 1; L := 1; Y_{B-L} = Y_0",
        "Y_{B-L} = Y_{B+L}",
        "Y_q = Y_Q",
        r"Q := x; L := x; Y_Q = Y_L",
    ] {
        prove(claim).exits(1).prints("1 refuted.");
    }
}

#[test]
fn equations_start_and_end_where_a_reader_sees_them() {
    let cases: [(&str, &[&str]); 17] = [
        ("assume x = 1\n\n-y\n= 0", &["-y = 0"]),
        ("a  = b\n# note\n  + c  - d\n  = e", &["a = b + c - d", "b + c - d = e"]),
        (r"a = b \quad \text{and} \quad c = d \nn \text{.}", &["a = b", "c = d"]),
        ("c - (a + b) = c - a - b", &["c - (a + b) = c - a - b"]),
        (r"\left( a + b \right)^2 \!=\! a^2 + 2 a b ~~,", &["(a + b)^2 = a^2 + 2*a*b"]),
        ("a = b = c.", &["a = b", "b = c"]),
        ("a = b\n  + c # note\n  - d\n-e = f", &["a = b + c - d", "-e = f"]),
        ("a = b +\nc\n= (d\ne)", &["a = b + c", "b + c = d*e"]),
        ("a = S_+\nb = S_-\n  - c", &["a = S_+", "b = S_- - c"]),
        (r"a = b, \qquad c = d; e = f", &["a = b", "c = d", "e = f"]),
        (r"$a = b$ $c = d$ \[ -e = f \]", &["a = b", "c = d", "-e = f"]),
        (r"\begin{align} a &= b \\ -c &= d \\ &= e \end{align}", &["a = b", "-c = d", "d = e"]),
        ("\\be a = b\nc % + d = e\n\\ee", &["a = b*c"]),
        (r"a &={} b \nonumber \\[2pt] &\quad + c \\ [x + y] &= d", &["a = b + c", "x + y = d"]),
        (r"a &= 2 \left( b \right. \\ & \left. + c \right) \\ & \times d", &["a = 2*(b + c)*d"]),
        (r"\begin{multline} a + b \\ - c = d \end{multline}", &["a + b - c = d"]),
        ("a = b % a remark\r-c = d # one\u{2028}e = f", &["a = b", "-c = d", "e = f"]),
    ];
    for (text, expected) in cases {
        assert_eq!(claims(text), expected, "{text}");
    }
}

#[test]
fn a_heading_covers_its_line_or_its_environment_and_no_more() {
    let block = "assume\n\\begin{align}\na &= 1 \\\\\nb &= 2\n\\end{align}\na + b = 3";
    assert_eq!(claims(block), ["a + b = 3"]);
    assert_eq!(claims("assume a = 1, b = 2 \\\\\nc = 3"), ["c = 3"]);
    prove("one: a = a\nb = b \\label{eq:two}\nc = c")
        .prints(" one: a = a\n")
        .prints(" eq:two: b = b\n")
        .prints("proved     c = c");
    prove("source term: a = a\nfamily sum: b = b").prints("2 proved.");
    prove(r"\be a = a ~. \label{one} \ee \be b \\ = b \label{two} \\ \label{no} \ee $c = c$")
        .prints(" one: a = a\n")
        .prints(" two: b = b\n")
        .prints("proved     c = c");
}

#[test]
fn errors_show_the_line_and_the_column() {
    prove("(3 - 9)(5 - 15 = 60").refuses(":1:8\n  |\n1 | (3 - 9)(5 - 15 = 60\n  |        ^\n");
    prove("a = a\nℓ₁@y = x").refuses(":2:3\n  |\n2 | ℓ₁@y = x\n  |   ^\n");
}

#[test]
fn what_has_two_readings_is_refused() {
    all_refused(&[
        ("xy = x y", "`xy` may be a name or a product"),
        (r"\frac{mass}{2} = 1", "`mass` may be a name"),
        (r"a = \mu and b = c", "`and` may be a name"),
        ("x_max = 1", "`x_{max}`"),
        ("2^3^2 = 512", "`a^(b^c)`"),
        ("a/b c = a c/b", "`a/(b c)`"),
        ("1/2x = x/2", "`a/(b c)`"),
        (r"\alpha^23 = 1", "only one digit"),
        ("$k_12 = 1$", "only one digit"),
        (r"x^-1 = \frac1x", "raises only the sign"),
        ("W^+ + 1 = W", "for a label"),
        ("0 = 1 +- 1", "stand for ±"),
        ("1e3 = 1000", "`1*10^3`"),
        ("2E-3 = 1", "`1*10^3`"),
        ("0x10 = 0", "base 10"),
        ("x = 1,000 = 0", "a comma in a number"),
        (r"1\,000 = 0", "more digits"),
        ("x_i2 = 2 x_i", "more digits"),
        ("1{2} = 2", "more digits"),
        (r"2\frac{1}{2} = 1", "mixed number"),
        (r"2{\frac12} = 1", "mixed number"),
        (r"2{1 \over 2} = 1", "mixed number"),
        ("x = 1. 5", "expected an operator"),
        ("z(1) + z(2) = z(3)", "no functions"),
        ("z(1)^3 + z(2)^3 = 9 z", "no functions"),
        ("f(x + y) = f(x) + f(y)", "no functions"),
        (r"Y\left( u_R \right) = Y u_R", "no functions"),
        ("assume a = 1  b = 2\na = 2", "a new equation may start here"),
        ("assume a = 1\tb = 2\na = 2", "a new equation may start here"),
        (r"\prod_{i=1}^2 x_i y = 0", "inside the product or after it"),
        (r"\prod_{i=1}^2 x_i / 2 = 0", "inside the product or after it"),
        (r"{dy \over dx} = y/x", "derivative"),
        (r"a \over b = 1", "braces of its own"),
        (r"\delta_{a,b} = 0", "two known whole numbers"),
        ("\\delta_{1,2} := 1\nx = x", "Kronecker"),
        ("f_i := x_i^2\n\\sum_{i=1}^2 f_i = 0", "not a rule for each index"),
        ("assume x_i = 0\n\\sum_{i=1}^2 x_i = 0", "not a rule for each index"),
        ("q[1] + q[2] = 3 q", "may be an index"),
        ("{a + b}^2 = (a + b)^2", "does not print these braces"),
        (r"\frac{a}{b}^2 = 1", "in brackets"),
        (r"\frac{d}{dx} x^2 = x", "derivative"),
        ("x = x % 2", "remainder"),
        ("6:3 = 3", "unexpected `:`"),
        (r"a = b \qquad -c = d", "a new equation may start here"),
        (r"a = S_+ \;\; \label{x} c = d", "a new equation may start here"),
        (r"a &= b \\ &- c = d", "continue the equation above"),
        ("a = b\n  - c = d", "continue the equation above"),
        ("a = b\n+ c = d", "continue the equation above"),
        ("a = b -\n- c", "already ends in a sign"),
        (r"\sum_{i=1}^2 x_i + y_i = 0", "outside this sum"),
        ("f := x_i\n\\sum_{i=1}^2 f = 2 f", "outside this sum"),
        ("Q := 1; L := 1; Y_Q = Y_L", "a label or its value"),
    ]);
}

#[test]
fn what_is_not_a_polynomial_equation_is_named() {
    all_refused(&[
        ("x^(1/2) = x", "`1/2` is not a polynomial"),
        ("2^x = 1", "`x` is not a polynomial"),
        (r"\sin x = x", r"`\sin` is not a polynomial"),
        ("sqrt(x) = x", "`sqrt` is not a polynomial"),
        ("Abs(-x_{1}) = -Abs(-x_{1})", "`Abs` is not a polynomial"),
        ("1/0 = 1", "division by zero"),
        ("0/(x - x) = 0", "division by zero"),
        ("1/(1/(x - x)) = 0", "division by zero"),
        ("(0^-1)^0 = 1", "division by zero"),
        ("f := 1/(1/x - 1/x)\nx = x", "division by zero"),
        ("assume 1/(y - y) = 1\nx = x", "division by zero"),
        ("x <= x", "only exact equations"),
        ("x != y", "can only be assumed"),
        (r"x \pm 1 = 0", "two equations"),
        ("f(x, y) = 0", "no functions"),
        (r"\foo = 1", r"unknown command `\foo`"),
        (r"\begin{tabular} a = b \end{tabular}", "environment"),
        (r"\begin{align} a = a", "never closed"),
        ("a = a\nb", "not an equation"),
        ("a =", "after this"),
        ("(a] = a", "another kind"),
        ("x_{i+1} = 0", "not a known whole number"),
        (r"\sum_i x_i = 0", "both limits"),
        (r"\sum_{i=3}^1 x_i = 0", "backward"),
    ]);
}

#[test]
fn a_file_must_claim_something_and_define_before_use() {
    all_refused(&[
        ("", "no claim"),
        ("# x = y", "no claim"),
        ("a := 1\nassume b = 1", "no claim"),
        ("x = x\nassume x = 1", "claims below it"),
        ("x = x\nname:", "no equation follows"),
        ("a := 1\na := 2\na = 2", "already has a value"),
        ("a = a\na := 2", "used before it is defined"),
        ("q_N = q_N\nN := 2", "used before it is defined"),
        ("a := a + 1\na = a", "cannot use itself"),
        ("f(x) := x\nx = x", "no functions"),
        ("2 f := x\nx = x", "only a name"),
        ("i := 2\n\\sum_{i=1}^2 i = 3", "already has a value"),
        ("for even n\nx = x", "add --n"),
        ("for some n\nx = x", "`for even n`"),
    ]);
}

#[test]
fn each_limit_is_refused_and_real_use_is_within_it() {
    let nested = |depth| format!("{}x{} = x", "(".repeat(depth), ")".repeat(depth));
    let doubling: String = (0..40).map(|i| format!("a{} := a{i} a{i}\n", i + 1)).collect();
    for claim in [&nested(200), "x^10000 = x x^9999", r"\sum_{i=1}^{1000} i = 500500"] {
        prove(claim).exits(0);
    }
    all_refused(&[
        (&nested(201), "nested deeper"),
        (&"(".repeat(100_000), "nested deeper"),
        (&r"\sum_{i=1}^1".repeat(5000), "nested deeper"),
        (&"x_{".repeat(5000), "nested deeper"),
        (&r"{1 \over".repeat(5000), "nested deeper"),
        (&r"\bar".repeat(5000), "nested deeper"),
        (&r"\frac{".repeat(5000), "nested deeper"),
        ("x^10001 = 1", "exponent or a degree"),
        ("(x^10000)^10000 = 1", "exponent or a degree"),
        ("(1/x^10000)^10000 = 1", "exponent or a degree"),
        (&format!("{doubling}a40 = 1"), "exponent or a degree"),
        ("(9^1000)^1000 = 1", "10000 digits"),
        (&format!("{} = 1", "9".repeat(10_001)), "10000 digits"),
        (r"\sum_{i=1}^{10^9} i = 1", "100000 terms"),
        ("x_{(10^{20})} = 1", "on an index"),
        ("(a + b + c + d + e + f + g + h)^100 = 1", "multiplying this out"),
        (r"\prod_{i=1}^{100} (a_i + b_i + c_i + d_i + e_i + f_i)^9 = 1", "multiplying this out"),
        ("(x + 1)^10000 = 1", "multiplying this out"),
        (&format!("x = x for {}", "x != 1, ".repeat(100)), "too long"),
        (&format!("x{} for {}", " = x".repeat(9000), "x != 1, ".repeat(40)), "share conditions"),
        (&format!("x{} = 1", "'".repeat(200)), "200 characters"),
        (&format!("{}: x = x", "a".repeat(201)), "200 characters"),
    ]);
    prove(&" ".repeat(2 << 20)).refuses("cannot read standard input");
}
