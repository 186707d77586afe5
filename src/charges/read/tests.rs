//! Each kind of file, with its right result or the message that it gets.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::job::unwatched;

const BOTH: &str = "5 -4 -4 1 1 1 | 9 -8 -7 5 1";
const FIRST: &str = "5 -4 -4 1 1 1";
const WITH_PARAMETERS: &str = "5 -4 -4 1 1 1 k 1 -2 l 1 2 | 9 -8 -7 5 1 k -2 -3 l -1";

fn show(row: &Row) -> String {
    let mut words: Vec<String> = row.numbers().iter().map(ToString::to_string).collect();
    for (name, values) in row.parameters.iter().flat_map(|it| [("k", &it.k), ("l", &it.l)]) {
        words.push(name.into());
        words.extend(values.iter().map(ToString::to_string));
    }
    words.join(" ")
}

fn rows(text: &str, column: Option<&str>) -> Result<Vec<Row>, Error> {
    let mut rows = Vec::new();
    let each = |row| {
        rows.push(row);
        Ok(())
    };
    read_file(Input::text("file", text), column, each, &unwatched).map(|_| rows)
}

fn read_list(text: &str) -> Result<Row, Error> {
    text.parse()
}

fn line_of(error: Error) -> Option<usize> {
    if let Error::Input { line, .. } = error { line } else { None }
}

/// Reads a file in which `A` and `B` in angle brackets stand for the two usual sets.
fn read(text: &str, column: Option<&str>) -> String {
    let text = text.replace("<A>", "5,-4,-4,1,1,1").replace("<B>", "9,-8,-7,5,1");
    match rows(&text, column) {
        Ok(rows) => rows.iter().map(show).collect::<Vec<_>>().join(" | "),
        Err(error) => format!("error: {error}"),
    }
}

#[track_caller]
fn all_give(expected: &str, files: &[&str]) {
    let results = files.iter().map(|file| (file, read(file, None)));
    let wrong: Vec<_> = results.filter(|(_, result)| result != expected).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn lines_of_text() {
    all_give(
        BOTH,
        &[
            "5 -4 -4 1 1 1\n\n9,-8,-7,5,1",
            "5\t-4\t-4\t1\t1\t1\n9,\t-8,\t-7,\t5,\t1\n",
            "U(1) sets for n = 5 or 6\nExported 2024-01-02 10:30\n\n{<A>},\n{<B>}.\n",
            "# it's (open\n<A> # one\n% two\n// three\n(* four\n*) {<B>}\n#<A>",
            "model A: 5 -4 -4 1 1 1\nz = 9, - 8, - 7, 5, 1;",
            "1. [<A>]\n2) (<B>) is the smallest",
            "A,<A>\nB,<B>,",
            "5.000e+00 -4.000e+00 -4e0 1. 1 1\n9.0 -8.0 -7.0 5.0 1.0 nan",
            "[ 5 -4 -4\n  1  1  1]\narray([ 9., -8., -7.,\n 5.,  1.], dtype=float32)",
            "[[ 5 -4 -4  1  1  1]\n [ 9 -8 -7  5  1]]",
            "[np.int64(5), np.int64(-4), np.float64(-4.0), 1, 1, Fraction(2, 2)]\nc(<B>)",
            "array([list([<A>]), list([<B>])], dtype=object)",
            "(* saved *)\nsets = {{<A>}, (* next *)\n {<B>}};",
            "List[List[<A>], List[<B>]]",
            "```text\n<A>\n<B>\n```",
        ],
    );
    all_give(
        FIRST,
        &[
            "5\n-4\n-4\n1\n1\n1\n\n",
            "5.0e+00\n-4.0e+00\n-4\n1\n1\n1",
            "charge\n5\n-4\n-4\n1\n1\n1",
            ",0\n0,5\n1,-4\n2,-4\n3,1\n4,1\n5,1",
            "[\n5,\n-4,\n-4,\n1,\n1,\n1\n]",
        ],
    );
}

#[test]
fn tables() {
    all_give(
        BOTH,
        &[
            "sep=;\nMy sets;;\n;;\nZ_1;Z_2;Z_3;Z_4;Z_5;Z_6;mass\n5,0;-4;-4;1;1;1;3\n;;\n9;-8;-7;5;1;;4",
            ",0,1,2,3,4,5\n0,<A>\n1,<B>,",
            "0,1,2,3,4,5\n<A>\n0,1,2,3,4,5\n<B>,NaN",
            "Unnamed: 0,q1,q2,q3,q4,q5,q6,note\n7,<A>,\"two\nlines\"\n8,<B>,,it's 5\" long",
            "z1,z2,z3,z4,z5,z6\n<A>\nz1,z2,z3,z4,z5\n<B>",
            "# n z1 z2 z3 z4 z5 z6\n6 5 -4 -4 1 1 1\n5 9 -8 -7 5 1",
            "   z1  z2  z3  z4  z5   z6\n0   5  -4  -4   1   1  1.0\n1   9  -8  -7   5   1  NaN",
            "| name | set |\n|---|:-:|\n| A | {<A>} |\n| B | {<B>} |",
            "who,what\nmodel #1,5 -4 -4 1 1 1\n\"say \"\"b\"\"\",\"<B>\"",
            "id\tvalues\n1\t<A>\n2\t<B>",
            "0,[<A>],a; b\n1,\"$\\{<B>\\}$\",c",
        ],
    );
    all_give(
        WITH_PARAMETERS,
        &[
            "# n = 6\n{<A>}  k = (1, -2)  l = (1, 2)  gcd = 1\n# n = 5\n{<B>}  k = (-2, -3)  l = (-1)",
            "z1,z2,z3,z4,z5,z6,k1,k2,l1,l2\n<A>,1,-2,1,2\n<B>,,-2,-3,-1,",
            "ℓ;K;Solution\n1,2;1,-2;<A>\n-1;-2,-3;<B>",
        ],
    );
}

#[test]
fn records() {
    all_give(
        BOTH,
        &[
            "[[<A>],[<B>,null]]",
            "[[<A>]]\n[]\n[[<B>],]",
            r#"{"z":[<A>],"note":"a \"]\" b"}{"z":"[<B>]","other":[1,2,3]}"#,
            r#"[["A",[<A>],1],["B",[<B>],2]]"#,
            r#"["[<A>]","[<B>]"]"#,
            r#"{"0":[<A>],"1":[<B>]}"#,
            r#"{"5":[[<A>]],"6":[[<B>]]}"#,
            r#"{"about":{"v":[1,2]},"n":[6,5],"sets":[{"x":[<A>]},{"x":[<B>]}]}"#,
            r#"{"schema":{"fields":[{"name":"z"}]},"data":[{"index":0,"z":[<A>]},{"z":[<B>]}]}"#,
            r#"{"A":{"charges":[<A>]},"B":{"charges":[<B>]}}"#,
            r#"[{"z":["10\/2","\u22124",-4,1,1,1]},{"z2":-8,"z1":9,"z3":-7,"z4":5,"z5":1,"z6":null}]"#,
        ],
    );
    all_give(
        WITH_PARAMETERS,
        &[
            r#"{"columns":["z","k","l"],"index":[0,1],"data":[[[<A>],[1,-2],[1,2]],[[<B>],[-2,-3],[-1]]]}"#,
            r#"{"0":{"x":[<A>],"k":[1,-2],"l":[1,2]},"1":{"x":[<B>],"k":[-2,-3],"l":[-1.0]}}"#,
            "{'z': [[<A>], [<B>]], 'k': [[1, -2], [-2, -3]], 'l': [[1, 2], [-1]]}",
            "{{z -> {<A>}, k -> {1, -2}, l -> {1, 2}}, {z -> {<B>}, k -> {-2, -3}, l -> {-1}}}",
        ],
    );
}

const TABLE: &str = r"\begin{table}[t] \renewcommand{\arraystretch}{1.5} % 1, 2, 3
\begin{tabular}{|c|c|c|}\hline
 \hspace*{1mm} Set $\{ \vec{z} \, \}$/gcd$(\vec{z} \, )$
 & \ \ $(k_1,k_2,\ell_1, \ell_2)$ \ & gcd$(\vec{z} \, )$
\\ \hline \hline
 $ \{ 5, -4, -4, 1, 1, 1 \} $ & $( 1, -2, 1,2 )$ & 1
\\ [1mm] \hline
 \ \ $\{ 9, -8, -7, 5, 1 \}$ \ & $(-2, -3, -1)$ & 2 \\
\end{tabular}
\caption{Sets such as $\{1, 2, -3\}$,
 for $z_1 \leq 12$. \\ [-9mm] } \label{t:1}
\end{table}
";

#[test]
fn latex() {
    all_give(
        WITH_PARAMETERS,
        &[TABLE, r"$\{<A>\}$ & $(1, -2, 1, 2)$ & 1 \\ $\{<B>\}$ & $(-2, -3, -1)$ & 2 \\"],
    );
    all_give(
        BOTH,
        &[
            "$\\{\\tfrac{10}2, -\\frac{8}{2}, \\frac{-4}{1},\\, 1, 1, 1\\}$\n\\[ \\vec z = (<B>) \\]",
            r"\begin{tabular}{l*6r} & $z_1$ & $z_2$ & $z_3$ & $z_4$ & $z_5$ & $z_{6}$ \\ \midrule
          A & \textbf{5} & $-4$ & --4 & 1 & 1 & 1 \\ B & 9 & $-$8 & {-7} & 5 & 1 & -- \end{tabular}",
            r"\left[\begin{matrix}5 & -4 & -4 & 1 & 1 & 1\\9 & -8 & -7 & 5 & 1\end{matrix}\right]",
            r"\begin{align} z &= \{<A>\} \\ z &= [<B>] \end{align}",
        ],
    );
}

#[test]
fn commands_of_latex_change_no_charge() {
    let plain = "left right big Big bigg Bigg bigl bigr Bigl Bigr hline toprule midrule bottomrule \
        endhead endfirsthead endfoot endlastfoot centering nonumber notag displaystyle textstyle \
        small footnotesize scriptsize large bf rm it text textrm textbf textit emph mathrm mathbf \
        boldsymbol bm mbox ensuremath num vec noindent item newpage clearpage ( ) [ ] ! , ; : quad \
        qquad enspace addlinespace[2pt] boxed textnormal Biggl thinspace";
    let one = "caption label tag cite ref footnote hspace vspace phantom hphantom cline color \
        textcolor rowcolor cellcolor documentclass usepackage section subsection noalign pagestyle";
    let two = "newcommand renewcommand setlength multirow rule";
    let file = |command: &str| format!("$\\lbrace\\{command}{{5}},-4,-4,1,1,1\\rbrace$ \\cr <B>");
    for (names, arguments) in [(plain, ""), (one, "{7}"), (two, "{7}{8}")] {
        for name in names.split(' ') {
            all_give(BOTH, &[&file(&format!("{name}{arguments}"))]);
        }
    }
    for name in ["pm", "bar", "sum", "cdot", "over", "underbrace", "dots", "vdots", "unknown"] {
        assert!(read(&file(name), None).starts_with("error"), "{name}");
    }
}

#[test]
fn a_gap_in_latex_joins_no_two_charges() {
    all_give(
        FIRST,
        &[
            r"$5\hspace{1em}-4\ -4\phantom{-}1\hspace*{2mm}\mathbf{1}$\hphantom{0}$1$",
            r"$\phantom{-}5\phantom{0}.0\ -\phantom{1}4\ -8\hspace{1pt}/2\ 1\ 1\ 1\phantom{.0}$",
        ],
    );
    assert_eq!(read(r"1\phantom{,}234 & -5\phantom{.0} \\", None), "1234 -5");
    assert_eq!(read(r"$1{\hspace{1em}2}\ \num{1 234}\ \num{-1\,237}$", None), "1 2 1234 -1237");
    assert!(read(r"$\{2\hspace{1pt}\frac12, 1\}$", None).contains("is not one number"));
}

#[test]
fn every_orient_of_pandas() {
    all_give(
        BOTH,
        &[
            r#"{"0":{"0":5,"1":9},"1":{"0":-4,"1":-8},"2":{"0":-4,"1":-7},"3":{"0":1,"1":5},"4":{"0":1,"1":1},"5":{"0":1.0,"1":null}}"#,
            r#"{"0":{"A":5,"B":9},"1":{"A":-4,"B":-8},"2":{"A":-4,"B":-7},"3":{"A":1,"B":5},"4":{"A":1,"B":1},"5":{"A":1.0,"B":null}}"#,
            r#"{"A":{"0":5,"1":-4,"2":-4,"3":1,"4":1,"5":1.0},"B":{"0":9,"1":-8,"2":-7,"3":5,"4":1,"5":null}}"#,
            r#"{"0":{"0":[<A>]},"1":{"0":[<B>]}}"#,
            r#"{"0":[<A>],"1":[<B>,null]}"#,
            "{0: [5, 9], 1: [-4, -8], 2: [-4, -7], 3: [1, 5], 4: [1, 1], 5: [1.0, nan]}",
            "0\n\"[<A>]\"\n\"[<B>]\"",
            "0,1\nA,\"[<A>]\"\nB,\"[<B>]\"",
        ],
    );
    all_give(
        FIRST,
        &[
            r#"{"0":{"0":5},"1":{"0":-4},"2":{"0":-4},"3":{"0":1},"4":{"0":1},"5":{"0":1}}"#,
            r#"{"schema":{"primaryKey":["index"]},"data":[{"index":0,"values":5},{"index":1,"values":-4},{"index":2,"values":-4},{"index":3,"values":1},{"index":4,"values":1},{"index":5,"values":1}]}"#,
            "[[5],[-4],[-4],[1],[1],[1]]",
        ],
    );
    assert!(read(r#"{"Q":5,"u":-4,"L":-4,"N":3}"#, None).contains("--column 'Q..N'"));
}

#[test]
fn a_comment_is_noted_only_if_it_may_be_a_row() {
    let notes = |text: &str| {
        read_file(Input::text("file", text), None, |_| Ok(()), &unwatched).unwrap().notes
    };
    for (text, line) in [
        ("name,z1,z2,z3\n#A,1,2,-3\nB,1,2,-3", 2),
        ("name,z1,z2,z3\n% A,1,2,-3", 2),
        ("name z1 z2 z3\nB 1 2 -3\n#A 1 2 -3", 3),
        ("name;z\nB;[1, -1]\n# of A;[1, -1]", 3),
        (",charge\nQ,1\n#u,-1", 3),
        ("#A,1,2,-3\nB,1,2,-3", 1),
        ("1 2 -3\n//A: [1, 2, -3]", 2),
    ] {
        let notes = notes(text);
        assert!(
            matches!(&notes[..], [note] if note.starts_with(&format!("line {line}: "))),
            "{text}: {notes:?}"
        );
    }
    for text in [
        "# n = 6, up to 32\n1 2 -3\n#\n# 1 set\n# ----\n# 2024-01-02",
        "# n z1 z2 z3\n3 1 2 -3\n# n z1 z2 z3\n3 1 2 -3",
        "name,z1,z2,z3\n# checked on 3 May, twice\nB,1,2,-3",
    ] {
        assert_eq!(notes(text), [""; 0], "{text}");
    }
    let many = notes(&("1 2 -3\n".to_owned() + &"#A 1 2 -3\n".repeat(100)));
    assert_eq!(many[10..], ["line 12: further notes, from here on, are left out"]);
}

#[test]
fn spacing_that_may_group_digits_is_noted() {
    let notes = |text: &str| {
        read_file(Input::text("file", text), None, |_| Ok(()), &unwatched).unwrap().notes
    };
    let note = "line 1: `1` and `234` are read as two numbers; if the spacing only groups digits, \
                write `1234`";
    for text in [
        r"$1\,234 \quad -5$",
        r"$1 \thinspace 234 \; -5$",
        r"$1{\,}234~-5$",
        r"$1~234\ -5$",
        r"$1\hspace{1pt}234\ -5$",
        r"$\{1,\!234,-5\}$",
        r"$\{1,\! 234, -5\}$",
        r#"A,"[1\,234\ -5]""#,
    ] {
        assert_eq!((&*read(text, None), notes(text)), ("1 234 -5", vec![note.into()]), "{text}");
    }
    for text in [r"$\{1,\,234,\ -5\}$", r"$1\quad 234\,5$", r"1\, & 234 & 1\!234 \\", r"$1\,2345$"]
    {
        assert_eq!(notes(text), [""; 0], "{text}");
    }
    assert!(read(r"$\{1\,234, -5\}$", None).contains("`1 234` is not one number"));
    assert!(read(r"1,\!234 & -5 \\", None).contains("`1,234` may be a decimal or thousands"));
}

#[test]
fn a_factor_beside_a_list_is_never_dropped_in_silence() {
    for text in [
        r"$\{5, 3\} \times 2$",
        r"$\{5, 3\}\times2$",
        r"$2 \times \{5, 3\}$",
        r"$z = \frac{1}{6} \cdot \left(5, 3\right)$",
        r"$\{5, 3\}/6$",
        r"$\{5, 3\}^{2}$",
        r"$\{5, 3\} \otimes 3$",
        r"A & $\{5, 3\}$ & $\times 2$ \\",
        "[5, 3] * 2",
        "2 * [5, 3]",
        "(1/6) * [5, 3]",
        "[5, 3] + 1",
        "{5, 3} x2",
        "2x {5, 3}",
        "z = {5, 3} × 2  k = (1, 2)",
        "{<A>}  k = (1, -2) * 2  l = (1, 2)",
        "name solution\nA [<A>]\nB [<B>] /6",
    ] {
        assert!(read(text, None).contains("stands beside a list"), "{text}: {}", read(text, None));
    }
    assert!(read("A [5, 3] * 2", Some("2")).contains("`* 2` stands beside a list"));
    let notes = |text: &str| {
        read_file(Input::text("file", text), None, |_| Ok(()), &unwatched).unwrap().notes
    };
    for (text, factor) in [
        (r"$\frac{1}{6}\,\{5, 3, 1\}$", "1/6"),
        (r"$2 \{5, 3, 1\}$", "2"),
        (r"$\{5, 3, 1\} \times N_f$", r"\times"),
        ("z = 2 [5, 3, 1]", "2"),
        ("(1/6) [5, 3, 1]", "(1/6)"),
        ("[5, 3, 1] 2", "2"),
        ("[5, 3, 1]²", "²"),
    ] {
        let start = format!("line 1: `{factor}` beside the list");
        assert!(matches!(&notes(text)[..], [note] if note.starts_with(&start)), "{text}");
    }
    for text in [
        "1 [5, 3, 1]\n2 [5, 3, 2]",
        "3 [5, 3, 1]",
        "7. [5, 3, 1] is new",
        "- [5, 3, 1] ✓",
        "7, [5, 3, 1], 2, x",
        "n = 3 {5, 3, 1} gcd = 2",
    ] {
        assert_eq!(notes(text), [""; 0], "{text}");
    }
}

#[test]
fn a_file_may_have_no_rows() {
    all_give("", &["", "# none\n", "[]\n[\n]\n", "n,solution,k,l,gcd\n", r#"{"solutions":[]}"#]);
}

#[test]
fn rows_know_their_lines() {
    let lines = |text| rows(text, None).unwrap().iter().map(|row| row.line).collect::<Vec<_>>();
    assert_eq!(lines(TABLE), [6, 8]);
    assert_eq!(lines("z,note\n\"1 2 3\",\"a\nb\"\n\n[1 2\n3],c\n[1 2],d"), [2, 5, 7]);
    assert_eq!(lines("[\n{\"n\": 2,\n\"z\": [1,\n2]},\n{\"z\": [1, 2]}]"), [3, 5]);
}

#[test]
fn the_column_flag_settles_doubt() {
    for (text, message, column, expected) in [
        ("a,b\n[<B>],[<A>]", "line 2: the columns `a`, `b` all hold lists", "B", FIRST),
        ("[<B>] [<A>]", "the columns `1`, `2` all hold lists", "2", FIRST),
        (r#"{"a":[<A>],"b":[<B>]}"#, "--column 'a'", "a", FIRST),
        (r#"{"a":[[<A>]],"b":[[<B>]]}"#, "--column 'a'", "a", FIRST),
        ("0,<A>\n1,<B>", "the first column counts the rows", "2..", BOTH),
        ("<A>,nice", "`nice` is not a number", "1..6", FIRST),
        ("no,Q,u,d,L,e1,e2\n7,<A>", "--column 'no..e2'", "Q..e2", FIRST),
        ("a1,a2,b1,b2\n1,2,3,4", "it is not clear", "b", "3 4"),
        ("field,Y\nQ,1/6\nu,-2/3", "--column 'Y' reads one set down", "Y", "1/6 -2/3"),
    ] {
        let unaided = read(text, None);
        assert!(unaided.contains(message), "{text}: {unaided}");
        assert_eq!(read(text, Some(column)), expected);
    }
    assert!(read("a,b\n1,2", Some("c")).contains("no column `c`; there are `a`, `b`"));
    assert_eq!(read("mine\n[<A>]", Some("mine")), FIRST);
}

#[test]
fn nothing_is_dropped_or_guessed() {
    let cases = [
        ("5x,-4,-4,1,1,1\n<B>", "line 1: `5x` is not a number"),
        ("S,-4,-4,1,1,1\n<B>", "line 1: `S` is not a number"),
        ("\u{fffd}4\n4", "save the file as UTF-8"),
        ("<A>\nTotal\n<B>", "line 2: `Total` is not a number"),
        ("<A>\n7\n", "line 2: `7` stands alone"),
        ("1\n-1\n\n2\n-2", "line 4: `2` follows a gap"),
        ("A,1,-1\nB,x,-2", "line 2: `x` is not a number"),
        ("5,1,-6\n,2,-2", "line 2: an empty cell is not a number"),
        ("id,z1,z2\nA,1,-1\nTotal,1,-1", "a row of totals"),
        ("{0: [5, 9], 1: [-4, -8]}", "rows or columns"),
        ("{0: [1, -1], 1: [-1, 1]}", "rows or columns"),
        ("0    5\n1   -5\ndtype: int64", "line 3: `dtype: int64` ends a Series"),
        ("   a  z\n0  1  [1, -1]  \\\n", "pandas wrapped"),
        ("[#1, 2]", "`#1` is not a number"),
        ("[-np.int64(5), 5]", "`-np.int64(5)` is not a number"),
        ("only words\n", "the file has none"),
        ("{a, -a}\n<A>", "`a` is not a number"),
        ("5,,-4", "number 2 of the list is missing"),
        ("z,note\n,lost\n[<A>],x", "line 2: this row has no charges"),
        ("z1,z2\n1,2,3", "`3` has no column"),
        ("id,charges\n1,<A>", "`-4` has no column"),
        ("z1,z2,z4\n1,2,3", "nor numbered in a row"),
        ("z1 z2 z3 gcd\n1 2 -3 1\n1 -1 1", "line 3: `1 -1 1` has fewer cells"),
        ("id,z1,z2\n#1,1,-1\n#2,2,-2\nx,3,-3", "line 2: `#1,1,-1` may be a row"),
        ("z1,z2,note\n1,-1,(a\n2,-2,b)", "line 2"),
        ("z,note\n\"[<A>]\",\"a\n\"[<B>]\",b", "line 2: `\"a…` has no closing quote"),
        ("[1 2 ... 8 9]", "left out"),
        ("[[1 2]\n ...\n [8 9]]", "line 2: `...` stands for"),
        ("[[<A>],\n[9,-8", "line 2: `[9,-8` has no closing `]`"),
        ("[1, 2}", "no closing `]`"),
        ("5 -4 (1, 1, 1)", "only part of its row"),
        ("0,5 -0,5", "`5 -0` is not one number"),
        ("[1 2; 3 4]", "not one number"),
        ("1,234, -1,234", "`1,234` may be one number or two"),
        ("1 000 -1 000", "the end of a longer number"),
        ("1\u{202f}234 -5", "not one number"),
        ("1.234;-1.234", "may be a decimal or thousands"),
        ("1,234\t-1,234", "may be a decimal or thousands"),
        ("5,(4),1", "`(4)` is not a number"),
        ("n=2 1 -1", "`n` names a value"),
        ("[1.2345678901234567e+20, 1]", "rounded"),
        (r#"[{"z":[<A>]},{"z":null,"x":[1,2]}]"#, "has no charges"),
        (r#"[{"z":[<A>]},{"z":[]}]"#, "no charges"),
        (r#"{"z":[<A>],"z":[<B>]}"#, "all hold lists"),
        (r#"{"z":[<A>],"k":[0.5],"l":[1]}"#, "must be integers"),
        (r#"{"z":{"0":[1,2],"1":[3,4]},"n":{"0":2}}"#, "`n` does not have the same rows"),
        (r#"{"0":{"0":1,"1":2},"1":{"0":3,"1":4}}"#, "rows or columns"),
        ("[[[<A>],[<B>]]]", "all hold lists"),
        (r"$\{2\frac{1}{2}, 1\}$", "is not a number"),
        (r"$\{2{\frac{1}{2}}, 1\}$", "is not a number"),
        (r"$\{\frac{1}{2}{3}, 1\}$", "is not a number"),
        (r"$\{\frac12\!\mathbf{3}, 1\}$", "is not a number"),
        (r"$\num{1,5}$ & 2 & 3 \\", "a decimal or thousands"),
        (r"$\{\pm 1, 2, 3\}$", "is not a number"),
        ("\\begin{tabular}{c}\n$\\{<A>\\}$ \\\\", "line 2: `$\\{5"),
    ];
    let results = cases.map(|(text, message)| (text, message, read(text, None)));
    let wrong: Vec<_> = results.iter().filter(|(_, message, got)| !got.contains(message)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn typed_lists_are_exact() {
    let typed = |text| read_list(text).map_or_else(|error| error.to_string(), |row| show(&row));
    for text in ["5 -4 +1", "5,-4,1,", "{5, −4, 1}.", "(5; –4; 1)", r"$\{5,-4,1\}$", " [5 -4 1] "]
    {
        assert_eq!(typed(text), "5 -4 1", "{text}");
    }
    assert_eq!(typed("1/6 0.5 1e3 -.25E-1 2.5*^2 0.0"), "1/6 1/2 1000 -1/40 250 0");
    assert_eq!(typed("200001999669992699961.0"), "200001999669992699961");
    assert!(read_list("0.333 1").unwrap().has_decimals);
    assert!(!read_list("1/3 2.0 1.5e1").unwrap().has_decimals);
    assert_eq!(typed("1 1/0"), "`1/0` divides by zero");
    assert_eq!(typed("{}"), "`{}` holds no numbers");
    assert!(typed("5 - 4").starts_with("`-` is not a number"));
}

#[test]
fn limits_are_stated() {
    let refuses = |text: &str, message| assert!(read(text, None).contains(message), "{message}");
    refuses(&"[".repeat(100_000), "more than 32 deep");
    refuses(&format!("${}", "{".repeat(100_000)), "more than 32 deep");
    refuses("1 1e1001", "limit of 1000");
    refuses("1 1e-99999999999999999999", "limit of 1000");
    let longest = format!("-{}", "7".repeat(100_000));
    assert!(read(&format!("1 {longest}"), None).contains(&longest));
    refuses(&format!("1 {}", "7".repeat(100_001)), "limit of 100000 digits");
    assert_eq!(read(&format!("{}<A>{}", "[".repeat(32), "]".repeat(32)), None), FIRST);
}

#[test]
fn long_lists_and_long_files_are_read_whole() {
    let charges = "7, ".repeat(100_000);
    for text in [&charges, &format!("[{charges}]"), &format!("{{\"z\": [{charges}]}}")] {
        assert_eq!(rows(text, None).unwrap()[0].numbers().len(), 100_000);
    }
    assert_eq!(rows(&format!("[{}]", "[7, 1],".repeat(50_000)), None).unwrap().len(), 50_000);
}

#[test]
fn a_file_of_many_blocks_reads_as_its_rows_do() {
    let note = "it's (long) ".repeat(20);
    for (top, row, between, bottom) in [
        ("", r#"{"z":[@,-1],"note":"NOTE"}"#, "\n", ""),
        ("Title\n[", r#"{"z":[@,-1],"note":"NOTE"}"#, ",", "]\n"),
        ("{\n", "{@,\n-1} (* NOTE *)", ",\n", "};"),
        ("note,z1,z2\n", "\"a\nNOTE\",@,-1", "\n", ""),
        (r#"{"data":["#, r#"{"z":[@,-1],"note":"NOTE"}"#, ",", "]}"),
        ("\\begin{tabular}{c}\n", "$\\{@,-1\\}$ \\\\ % NOTE", "\n", "\n\\end{tabular}"),
    ] {
        let (mut text, mut line, mut expected) =
            (top.to_owned(), 1 + top.matches('\n').count(), Vec::new());
        for i in 2..5000 {
            let written = row.replace('@', &i.to_string()).replace("NOTE", &note) + between;
            let offset = row[..row.find('@').unwrap()].matches('\n').count();
            expected.push((line + offset, format!("{i} -1")));
            line += written.matches('\n').count();
            text += &written;
        }
        let found = rows(&(text.clone() + bottom), None).unwrap();
        assert!(found.iter().map(|row| (row.line, show(row))).eq(expected), "{row}");
        if !bottom.is_empty() {
            assert!(read(&text, None).ends_with("is it cut short?"), "{row}");
        }
    }
}

#[test]
fn a_new_header_holds_at_once_in_a_long_file() {
    let text = "z1,z2,n\n".to_owned() + &"1,-1,2\n".repeat(5000) + "n,z1,z2\n2,3,-3\n2,4,-4";
    assert!(read(&text, None).ends_with("1 -1 | 3 -3 | 4 -4"));
}

/// Rows come before the stream ends, and an error from the callback or the watcher ends it.
#[test]
fn an_endless_stream_can_be_stopped() {
    struct Endless(&'static [u8]);
    impl std::io::Read for Endless {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            let length = buffer.len().min(self.0.len());
            buffer[..length].copy_from_slice(&self.0[..length]);
            self.0 =
                if length < self.0.len() { &self.0[length..] } else { b"[1, -1]                ," };
            Ok(length)
        }
    }
    let input = || Input::stream("pipe", Endless(b"["));
    let stopped = read_file(input(), None, |_| Err(Error::Limit("enough".into())), &unwatched);
    assert_eq!(stopped.unwrap_err().to_string(), "enough");
    let cancelled = read_file(input(), None, |_| Ok(()), &|_| std::ops::ControlFlow::Break(()));
    assert!(matches!(cancelled, Err(Error::Cancelled)));
}

#[test]
fn the_short_cut_reads_our_records_as_the_general_reader_does() {
    let record = r#"{"n":5,"solution":[9,-8,-7,0,999999999999999999],"k":[20,1],"l":[-3],"gcd":2}"#;
    let is_cut_short = |text: &str| shortcut::record(text, 1).is_some();
    assert!(is_cut_short(record) && !is_cut_short(&record.replace("99]", "999]")));
    for at in 0..record.len() {
        for (removed, added) in [
            (1, ""),
            (0, "0"),
            (0, "9"),
            (0, "-"),
            (0, ","),
            (1, "."),
            (1, "]"),
            (0, "\""),
            (0, "+"),
        ] {
            let text = [&record[..at], added, &record[at + removed..]].concat();
            if is_cut_short(&text) {
                let spaced = text.replacen('{', "{ ", 1);
                assert_eq!(
                    [shortcut::record(&text, 1).unwrap()],
                    *rows(&spaced, None).unwrap(),
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn the_general_reader_goes_on_where_the_short_cut_ends() {
    let ours = r#"{"n":2,"solution":[1,-1],"k":[2],"l":[3],"gcd":"12345678901234567890123"}"#;
    let top = format!("{ours}\n").repeat(stream::BLOCK / 50);
    let count = top.lines().count();
    let found = rows(&format!("{top}\n{ours}"), None).unwrap();
    let places = (1..=count).map(|line| (line, Some(line))).chain([(count + 2, Some(count + 1))]);
    assert!(found.iter().map(|row| (row.line, row.record)).eq(places));
    assert!(found.iter().all(|row| row.gcd == found[count].gcd && show(row) == "1 -1 k 2 l 3"));
    // What follows is no title, though it is the first that the general reader sees.
    let error = rows(&format!("{ours}\nKilled"), None).unwrap_err();
    assert!(error.to_string().contains("line 2: `Killed` is not a number"), "{error}");
    assert!(read(&format!("{ours}\n"), Some("z")).contains("no column `z`"));
}

const PIECES: &str = r#"5|-4|0|1|2|1/6|0.5|1e3|−|,|,|;| | |(|)|[|]|{|}|"|'|:|=|&|#|%|(*|*)|//|...|é|z|z1|z2|k|l|"z":|"data":|"columns":|array|nan|$|\\|\|\{|\}|\frac|\begin{tabular}|\end{tabular}|\caption|\multicolumn"#;

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_gives_rows_or_a_message_with_its_line(
        pieces in prop::collection::vec(
            prop::sample::select(PIECES.split('|').chain(["\n", "\n", "\t", "|"]).collect::<Vec<_>>()),
            0..16,
        ),
        column in prop::sample::select(vec![None, None, Some("z"), Some("2"), Some("1..")]),
    ) {
        let text = pieces.concat();
        let lines = 1..=text.matches('\n').count() + 1;
        match rows(&text, column) {
            Ok(rows) => prop_assert!(rows.iter().all(|row| lines.contains(&row.line) && !row.numbers().is_empty())),
            Err(error) => prop_assert!(line_of(error).is_some_and(|line| lines.contains(&line))),
        }
        prop_assert!(read_list(&text).map_or(true, |row| !row.numbers().is_empty()));
    }

    #[test]
    fn a_mistyped_charge_never_loses_its_row(
        sets in prop::collection::vec(prop::collection::vec(-30..30_i32, 5..8), 2..4),
        (open, between, close) in prop::sample::select(vec![
            ("", " ", ""), ("", ",", ""), ("", ";", ""), ("{", ", ", "}"), ("A,\"[", " ", "]\",x"),
            ("{\"z\":[", ",", "]}"), ("$", "$ & $", "$ \\\\"),
        ]),
        (row, place) in (0..2_usize, 0..5_usize),
        typo in prop::sample::select(vec!["x", "4x", "?", "1..2", "\u{fffd}4", "4-"]),
    ) {
        let mut words: Vec<Vec<String>> =
            sets.iter().map(|set| set.iter().map(|z| (3 * z + 2).to_string()).collect()).collect();
        let file = |words: &[Vec<String>]| -> String {
            words.iter().map(|set| format!("{open}{}{close}\n", set.join(between))).collect()
        };
        let expected: Vec<String> = words.iter().map(|set| set.join(" ")).collect();
        prop_assert_eq!(read(&file(&words), None), expected.join(" | "));
        words[row][place] = typo.into();
        prop_assert_eq!(rows(&file(&words), None).err().and_then(line_of), Some(row + 1));
    }
}
