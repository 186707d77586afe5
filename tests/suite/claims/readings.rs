//! Notation that could be proved under a reading that its writer did not mean.

use std::fs;

use crate::common::{Run, run, run_with_input};
use serde_json::{Value, json};

fn prove(text: &str, flags: &str) -> Run {
    let args: Vec<&str> = ["prove", "-"].into_iter().chain(flags.split_whitespace()).collect();
    run_with_input(&args, text.as_bytes())
}

/// What became of the last claim: its verdict, `warned`, or the error.
fn outcome(text: &str, flags: &str) -> String {
    let run = prove(text, &format!("--format json {flags}"));
    if run.code == 2 {
        return run.stderr;
    }
    let report = run.json();
    let last: &Value = report["results"].as_array().unwrap().last().unwrap();
    let word = if last["warnings"] == json!([]) { &last["verdict"] } else { &json!("warned") };
    word.as_str().unwrap().into()
}

/// Each line is a claims file, with `¶` between its lines, then `→` and a part of its outcome.
#[track_caller]
fn check(flags: &str, cases: &str) {
    let mut wrong = String::new();
    for case in cases.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let (text, expected) = case.rsplit_once(" → ").unwrap();
        let found = outcome(&text.replace(" ¶ ", "\n"), flags);
        let is_error = !["proved", "refuted", "undecided", "warned"].contains(&expected);
        if found != expected && !(is_error && found.contains(expected)) {
            wrong += &format!("{case}\n{found}\n");
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn each_sample_has_its_right_result() {
    let sample =
        |name| fs::read_to_string(format!("tests/samples/readings/{name}.claims")).unwrap();
    for (name, cause) in [
        ("family-superscript", "add a line `family w`"),
        ("letters-spell-greek-false", "write `m u`"),
        ("letters-spell-greek-true", "write `m u`"),
        ("side-column", "another column"),
        ("subscript-arithmetic", "a label or arithmetic"),
        ("thousands-thin-space", "a comma in a number"),
    ] {
        prove(&sample(name), "").refuses(cause);
    }
    prove(&format!("family w\n{}", sample("family-superscript")), "").prints("1 refuted.");
    prove(&sample("mass-m-with-n6"), "--n 6").prints("m are numbers; n = 6\n").prints("1 refuted");
    prove(&sample("says-numbers"), "--strict").exits(0).prints("p, k are numbers\n");
    for (name, verdict) in [
        ("warn-component", "proved"),
        ("warn-ell-and-l", "proved"),
        ("warn-function", "proved"),
        ("warn-matrix-row", "refuted"),
        ("warn-uncertainty", "proved"),
    ] {
        prove(&sample(name), "").prints("warning: ").prints(&format!("\n1 {verdict}."));
        prove(&sample(name), "--strict").exits(1).prints("warning: ").prints("\n1 undecided.");
    }
    for path in crate::common::files("tests/samples/manuscripts", "claims") {
        let flags = if path.ends_with("paper.claims") { "--n 5..6" } else { "" };
        run(&format!("prove {} --strict {flags}", path.display())).exits(0);
    }
}

#[test]
fn every_verdict_names_its_variables_and_the_values_that_n_gave() {
    let text = "assume a = b\ns := a + c\ns = s; s = 0; x^2 = 2";
    let results = &prove(text, "--format json").json()["results"];
    assert_eq!(results[0]["variables"], json!(["a", "b", "c"]));
    assert_eq!(results[1]["variables"], json!(["a", "b", "c"]));
    assert_eq!(results[2]["variables"], json!(["a", "b", "x"]));
    prove("E = m E - E", "--n 6").exits(0).prints("E is a number; n = 6; m = 2\n");
    prove("z_1 = z_1", "--n 20").prints("k1, …, k9, l1, …, l9 are numbers");
}

#[test]
fn var_takes_a_letter_back_from_n() {
    check(
        "--n 6",
        r"var n ¶ n = 6 → refuted
        var m ¶ x_m = x_2 → refuted
        var z ¶ z_1 + ... + z_n = 0 → refuted
        var z ¶ assume z_1 + ... + z_n = 0 ¶ z_1 + ... + z_{n-1} = -z_n → proved
        var z ¶ z_Q = z_Q → proved
        assume Y_l = 0 ¶ Y_\ell = 0 → warned
        assume l_1 = 0 ¶ \ell_1 = 0 → proved
        var S ¶ z_1 = l_1 S_+ → refuted
        var Sp ¶ z_1 = l_1 Sp → refuted
        var S ¶ S_+ := k_1 + l_1 ¶ S_+ - k_1 = l_1 → proved",
    );
}

#[test]
fn a_superscript_is_a_power_only_where_it_can_be_nothing_else() {
    check(
        "",
        r"\sum_{i=0}^3 x^i = (x^4 - 1)/(x - 1) → proved
        \sum_{i=1}^2 x^i = x + x^2 → proved
        \sum_{i=1}^2 (x)^i (y + 1)^i = x (y + 1)(1 + x y + x) → proved
        var x ¶ \sum_{i=2}^2 \bar x^i = \bar x^2 → proved
        var x ¶ \sum_{i=2}^3 x^i = x^2 + x^3 → proved
        \sum_{a=1}^2 {w}^a = 0 → never stands bare
        \sum_{a=1}^2 w^a_L = 0 → `family w_L`
        \sum_{a,b=1}^2 T^{ab} = 0 → never stands bare
        w^a = w^a \quad (a = 1, 2) → never stands bare
        \sum_{a=1}^2 w^{a+1} = w^2 + w^3 → warned
        Q^1 + \cdots + Q^3 = Q^1 + Q^2 + Q^3 → warned
        assume w = \sum_{a=1}^3 w^a ¶ w^2 + w^3 = 0 → warned
        assume \sum_{i=0}^2 x^i = 0 ¶ x^3 = 1 + 0 x → proved
        w^{[2]} w^{[3]} = w^{[5]} → warned
        x^1 = x → proved
        assume Q^1 = Q^2 = Q^3 = Q ¶ (Q)^3 = (Q)^2 → warned
        p^0 p = p → warned
        Q = T^3 + Y → warned
        N := 2 ¶ x^{(N+1)} = x^3 → warned
        x^{(2)} = x x → refuted
        x^{\rm SM} = x^{(\text{SM})} → proved
        x^{\mathrm{2}} = x → text is not read
        (x + y)^{(2)} = 0 → a label or a power
        \sum_{i=1}^2 z^{(i)3} = (z^{(1)})^3 + {z^{(2)}}^3 → proved
        \sum_{i=9}^{10} z_q^{(i)} = z^{(9)}_q + z_q^{(10)} → proved
        family Q ¶ Q^2 = Q^1 Q^1 → refuted
        family Q ¶ \sum_{i=1}^2 Q^{i+1} = Q^{(2)} + Q^3 → proved
        family Q ¶ Q^2 = Q Q → warned
        family Q ¶ \sum_{i=1}^2 Q^{i\,2} = 0 → more digits
        family Q ¶ \sum_{i=1}^2 Q^{2i} = 0 → not one index
        family z_q ¶ z_H^2 = z_H z_H → proved
        family Q_i ¶ Q_1^2 = Q_1 Q_1 → warned
        family Q^i ¶ x = x → without their index
        family u ¶ u^c + u^c = 2 u^c → proved
        Y_{u^c} = Y_u → refuted
        Y_{H^+} = Y_{H^-} → refuted
        \sum_{i=1}^2 z_{q^i} = z_{q^1} + z_{q^2} → proved
        \sum_{i=1}^2 x_{i^2} = 2 x_{i^2} → a label or a power",
    );
}

#[test]
fn a_range_does_not_hide_where_a_sum_ends() {
    check(
        "",
        r"assume \sum_i 2Q_i + u_i = 0 for i = 1, 2, 3 ¶ u_1 = u_2 → outside this sum
        \sum_{i=1}^2 Q_i + u_i = 0, \quad i = 1, 2 → outside this sum
        define s_i = \sum_{i=1}^2 Q_i + u_i for i = 1, 2 ¶ s_1 = s_2 → outside this sum
        assume \sum_i (2Q_i + u_i) = 0 for i = 1, 2 ¶ u_1 + u_2 = -2 Q_1 - 2 Q_2 → proved
        \sum_i Q_i = 0 → `for i = 1, 2, 3`",
    );
}

#[test]
fn letters_and_digits_side_by_side_are_not_guessed_at() {
    check(
        "",
        r"$xi = \xi$ → TeX prints
        $L_{mu} = L_\mu$ → TeX prints
        \frac{mu}{2} = \frac{\mu}{2} → warned
        mu + m + u = m + u + μ → warned
        mu = μ → proved
        var mu ¶ $mu = \mu$ → proved
        assume l = 1 ¶ \ell = 1 → warned
        φ = ϕ → warned
        l1 = \ell_1 → proved
        x_{2+1} = x_3 → a label or arithmetic
        x_{1 \times 2} = x_2 → a label or arithmetic
        x_{(1)} = x_1 → warned
        \sum_{i=1}^2 x_{(i)} = x_{(1)} + x_{(2)} → proved
        $z_{\ell 1} = z_{l1}$ → warned
        F_{4/2} = F_2 → a label or arithmetic
        \sum_{i=0}^0 x_{i-1} = x_{-1} → proved
        x = 12,\!500 y = z → a comma in a number
        x = 12,\,500 = z → a comma in a number
        x = 12{,}500 → expected a number
        80379(12) = 964548 → warned
        2(3) = 6 → proved
        \sum_{i=1}^2 x_{2i} = x_2 + x_4 → proved
        \sum_{i,j=1}^2 a_{ij} = a_{11} + a_{12} + a_{21} + a_{22} → proved
        \sum_{i,j=1}^2 a_{ij} = \sum_{i,j=1}^2 a_{i,j} → warned
        \sum_{j=1}^2 (a_{1j} + a_{2j}) = a_{11} + a_{12} + a_2 + a_4 → warned
        \sum_{i,j=1}^{11} a_{ij} = 0 → several indices
        \sum_{i=1}^2 x_{min} = 0 → several indices
        \sum_{i=1}^2 Q_{Li} = Q_{L1} + Q_{L2} → proved
        g^2(\mu) = g^2 \mu → warned
        \Delta a + \Delta b = \Delta (a + b) → warned
        $dx + dy = d \cdot (x + y)$ → proved
        $dx + dy = d(x + y)$ → warned
        assume \Sigma_i z_i = 0 ¶ \Sigma_i z_i^3 = 0 → warned
        f := F(x + 1) ¶ f = f → warned
        f := F(x + 1) ¶ y = y → proved
        \dim R = 1 → not a polynomial
        {\cal A B} = {\cal A} B → changes the capitals
        {\cal A + B} = {\cal A} + B → changes the capitals
        {\cal A}_L B = {\cal A_L} B → proved
        \mathbf{p} = p → may be a vector
        \vec p^2 = 0 → vectors are not read
        \dot x = x → derivative",
    );
}

#[test]
fn dots_are_read_only_where_their_ends_fix_the_pattern() {
    check(
        "",
        r"x_1 + ... + x_4 = x_1 + x_2 + x_3 + x_4 → proved
        x_1 + ... + x_4 = x_1 + x_4 → refuted
        y - x_1^2 - \dots - x_3^2 = y - \sum_{i=1}^3 x_i^2 → proved
        a_1 a_2 \cdots a_4 = \prod_{i=1}^4 a_i → proved
        N := 3 ¶ x_1 y_N + ⋯ + x_N y_1 = x_1 y_3 + x_2 y_2 + x_3 y_1 → proved
        1 + 2 + \dots + 10 = 55 → proved
        1 + x + x^2 + ... + x^4 = (x^5 - 1)/(x - 1) → proved
        x_1 x_2 + x_2 x_3 + ... + x_4 x_5 = \sum_{i=1}^4 x_i x_{i+1} → proved
        x_1 x_2 + ... + x_3 x_4 = 0 → one more term
        a_{1,1} + ... + a_{3,3} = 0 → one more term
        a_{11} + ... + a_{33} = 0 → one more term
        2 + ... + 8 = 35 → one more term
        1 + 3 + ... + 9 = 0 → steps of 1
        1 + 2 + 4 + ... + 16 = 0 → steps of 1
        x_1 + x_3 + ... + x_7 = 0 → steps of 1
        x_1 + ... + x_5 + x_7 = 0 → steps of 1
        x_1 - x_2 + x_3 + ... + x_5 = 0 → steps of 1
        x_1 - x_2 + ... + x_5 = 0 → differ only in an index
        x_1 + ... + y_5 = 0 → differ only in an index
        x + ... + x = 2 x → differ only in an index
        N := 2 ¶ x_2 + ... + x_{2N} = 0 → differ only in an index
        x_1 y_1 + ... + x_3 y_4 = 0 → do not move together
        x_1 + ... + x_n = 0 → not both known
        x_1 + x_2 + ... = 0 → a term on each side
        x_1 + \cdots x_3 = 0 → a term on each side
        x_1 + ... + x_{100001} = 0 → 100000 terms",
    );
}

#[test]
fn lists_are_compared_entry_by_entry() {
    check(
        "--n 6",
        r"2 (a, b) - (b, a) = (2a - b, 2b - a) → proved
        \{a, b\} = \{b, a\} → refuted
        assume (x, y) = (1, 2) ¶ y = 2 → proved
        assume \{x, y\} = \{1, 2\} ¶ y = 2 → warned
        (a, b) = (a, b, c) → 2 and 3 entries
        \{a, b\} = a b + b a → one side is a list
        [a, b] = 0 → punctuation
        f(a, b) = (f a, f b) → no functions
        (a, b) (c, d) = (a c, b d) → only by a number
        (a, b) + 1 = (a + 1, b + 1) → lists of one length
        \vec z = \vec v_+ \oplus \vec v_- → proved
        \vec z = \vec v_- \oplus \vec v_+ → refuted
        \vec z = -\vec v_- \oplus \vec v_+ → proved
        \vec z = \{-\vec v_+\} \oplus \vec v_- → proved
        \vec z = 2 \vec v_+ \oplus \vec v_- → just two lists
        \vec z = \vec z \oplus \vec z \oplus \vec z → just two lists
        \vec u_+ = \vec u_+ → vectors are not read
        \vec z \cdot \vec z = 0 → only by a number
        a \oplus b = 0 → merges two lists",
    );
}

#[test]
fn ranges_and_conditions_limit_just_their_own_equations() {
    check(
        "",
        r"\sum_{1 \le i < j \le 3} x_i x_j = x_1 x_2 + x_1 x_3 + x_2 x_3 → proved
        n := 2 ¶ \sum_{i \neq j} x_i y_j = x_1 y_2 + x_2 y_1 → proved
        n := 2 ¶ \sum_{i \leq j} x_i y_j = x_1 y_1 + x_1 y_2 + x_2 y_2 → proved
        n := 3 ¶ \sum_j \sum_{i<j} x_i x_j = 0 → already has a value
        n := 3 ¶ \sum_i \sum_{j \neq i} x_i x_j = 0 → one index or over each
        n := 3 ¶ y_j = \sum_{i \neq j} x_i x_j → outside this sum
        n := 3 ¶ \sum_{i \neq j \neq k} x_i x_j x_k = 0 → or 2 with
        \sum_{i,j=1}^2 x_i x_j = 0 \quad (i \neq j) → outside this sum
        assume x_i = i, \quad 1 \leq i < 3 ¶ x_1 + x_2 = 3 → proved
        assume x_i = i, \quad 1 \leq i < 3 ¶ x_3 = 3 → refuted
        assume x_i = 0 for i = 1, ..., 3, i != 2 ¶ x_3 = 0 → proved
        assume x_i = 0 for i = 1, ..., 3, i != 2 ¶ x_2 = 0 → refuted
        x_i = x_i \quad (i = 1, 3, 5) → steps of 1
        x_i = x_i \quad (i = 1, 2, \dots) → expected a number
        x_i = 1, \quad 0 < i < 1 → no value of its index
        x^2 = x, \quad 0 \le x \le 1 → only an index can have a range
        assume y = a_i b_i, \quad i = 1, 2 ¶ y = a_1 b_1 → warned
        assume x y = 0 ¶ y = 0 \text{ for } x \neq 0 → proved
        assume x y = 0 ¶ y = 0 \quad (x \neq 0) ¶ y = 0 → refuted
        assume x y = 0 ¶ y = 0, \quad x \neq 0 → a condition or a claim
        assume x = 0 ¶ 1 = 2 \quad (x \neq 0) → undecided
        1 = 2 \quad (x \neq x) → never holds
        x = 1 \quad (y = 2) → an equation is no condition
        x = x \quad (x > 0) → only exact equations
        x = x \text{ for even } n → text is not read
        assume a = 1, b != 0, c = 2 ¶ a + c = 3 → proved
        3 + 1 \equiv 0 \pmod 2 → proved
        -1 \equiv 1 \pmod{3} → refuted
        x \equiv 1 \pmod 2 → known whole numbers
        assume 1 = 3 \pmod 2 ¶ x = x → only be claimed",
    );
}

#[test]
fn only_what_cannot_change_an_equation_is_passed_over() {
    check(
        "",
        r"U(1)^3: \quad a = a → proved
        \[ a = a \qquad (\text{gravity}) \] → proved
        \[ \text{gravity} \quad a = a \] → proved
        \[ a : b = b \] → unexpected `:`
        \[ a_{\rm L} : b = b \] → unexpected `:`
        \[ n = 2: \quad a = a \] → unexpected `:`
        \[ m \to 0: \quad a = a \] → a limit
        \[ \text{Re} \quad a = a \] → text is not read
        \[ a = a \quad (b_{\rm L}) \] → another column
        \[ a = a \quad (O(x)) \] → another column
        \[ 3 = 1 \quad (\text{mod } 2) \] → another column
        \[ a_i b_i = 0 \quad (\text{sum over } i) \] → another column
        \[ p^2 = m^2 \quad (\text{on shell}) \] → another column
        \[ y + y = 2y \hspace{1cm} (y - 1) \] → another column
        y + y = 2 y     (y - 1) → warned
        \[ y + y &= 2y && \cdot (y - 1) \] → warned
        \[ 2 a + 2 b = 2 & (a \\ & + b) \] → proved
        \[ c + \underbrace{a + b}_{x} = \overbrace{a}^{2} + b + c \] → proved
        \[ c - \underbrace{a + b}_{x} = c - a + b \] → does not print these braces
        \[ \boxed{a + b} c = a + b c \] → does not print these braces
        \[ \underbrace{a}_{3 \text{ times}} = a \] → how often to repeat
        \[ a \overset{!}{=} a \] → proved
        \[ a \overset{x \to 0}{=} a \] → may limit it
        \[ a + b \equiv b + a \] → proved
        \[ s \equiv a + b = b + a \] → proved
        x = x ¶ x \equiv 1 → refuted",
    );
}

#[test]
fn arrows_cases_and_columns_keep_their_equations_apart() {
    check(
        "",
        r"x + y = 0 \Rightarrow x = -y → undecided
        1 = 2 \iff 2 = 4 → undecided
        assume x = 1 \implies y = 2 ¶ y = 2 → one at a time
        a = a \to b = b → a limit
        a \neq 0 \Rightarrow a/a = 1 → can only be assumed
        assume \begin{cases} x + y = 3 \\ -x + y = 1 \end{cases} ¶ y = 2 → proved
        assume \left\{ \begin{array}{rcl} x &=& 1 \\ y &=& x \end{array} \right. ¶ y = 1 → proved
        assume \begin{cases} x = 1 & a = 0 \\ y = 2 & b = 0 \end{cases} ¶ x = 1 → one case
        a - b = \begin{cases} a \\ -b \end{cases} → one case
        a - b = \left( \begin{array}{c} a \\ -b \end{array} \right) → a matrix
        a - b = \begin{pmatrix} a \\ -b \end{pmatrix} → a matrix
        assume x = 1 \quad \text{or} \quad x = 2 ¶ x = 1 → a new equation may start here
        assume x = 1, 2 ¶ x = 1 → not an equation
        assume a &= 2 & b &= 3 ¶ a + b = 5 → proved
        assume a = 2 \qquad b = 3 ¶ a + b = 5 → proved
        assume \[ & a = 0 \\ & {-}b = 1 \] ¶ b = -1 → proved
        \[ & a = 1 \\ & {-}b = 1 \] → continue the equation above
        a &= 2 & -b &= 3 → a new equation may start here
        a &= 2 & b &= 3 \\ &+ c → any of the equations
        \begin{alignat}{2} a &= a &\quad b &= b \end{alignat} → proved",
    );
}

#[test]
fn ordinary_algebra_raises_no_warning() {
    for (file, flags) in [("paper", "--n 5..7"), ("hypercharge", ""), ("three-generations", "")] {
        run(&format!("prove proofs/claims/{file}.claims --strict {flags}")).exits(0);
    }
    check(
        "",
        r"x(y - z) = x y - x z → proved
        a(b - c) + b(c - a) + c(a - b) = 0 → proved
        a^2 (b + c) = a^2 b + a^2 c → proved
        (x^2 + y^2)^2 = x^4 + 2 x^2 y^2 + y^4 → proved
        3(1/6) + 0.5 (x + 1) = 1 + x/2 → proved
        \ell_1 \ell_2 = \ell_2 \ell_1 → proved
        (a x + b)(c x + d) = a c x^2 + (a d + b c) x + b d → proved
        \sum_{i=1}^2 (x_{2i} - x_{2i-1}) = x_2 - x_1 + x_4 - x_3 → proved",
    );
}
