use proptest::prelude::*;

use super::{Manuscript, Stated, expand_macros};
use crate::job::{Input, Source};

fn read(text: &str) -> Manuscript {
    Manuscript::read(Input::text("m.tex", text), &Stated::default()).unwrap()
}

/// Each display without its spaces, or its doubt or error.
fn shown(manuscript: &Manuscript) -> Vec<String> {
    let text = |display: &super::Display| match display.fault.clone() {
        _ if display.doubt.is_some() => format!("error: {:?}", display.doubt),
        None => display.source.text.split_whitespace().collect(),
        Some((place, why)) => format!("error: {}", display.source.error(place, why)),
    };
    manuscript.displays.iter().map(text).collect()
}

#[track_caller]
fn expands(preamble: &str, formula: &str, expected: &str) {
    assert_eq!(
        shown(&read(&format!("{preamble}\n\\[{formula}\\]"))),
        [format!("\\[{expected}\\]")]
    );
}

#[track_caller]
fn refuses(preamble: &str, formula: &str, cause: &str) {
    let shown = shown(&read(&format!("{preamble}\n\\[{formula}\\] \\[x\\]")));
    assert!(shown[0].starts_with("error") && shown[0].contains(cause), "{shown:?}");
    assert_eq!(shown[1], r"\[x\]");
}

#[test]
fn macros_expand_as_in_tex() {
    expands(r"\newcommand{\s}{a+b}", r"\s^2", "a+b^2");
    expands(r"\newcommand*\sq[1]{(#1)^2}", r"\sq{a+b}\sq x", "(a+b)^2(x)^2");
    expands(r"\newcommand{\p}[2][2]{#2^#1}", r"\p{x}\p[3]{y}", "x^2y^3");
    expands(r"\def\f#1,#2;{#2/#1}", r"\f a+b,{c;d};", "c;d/a+b");
    expands(r"\def\a{\b}\def\b{1}\def\b{2}", r"\a", "2");
    expands(r"\def\b{1}\let\a=\b\def\b{2}", r"\a\b", "12");
    expands(r"\let\old\phi\let\phi\varphi\let\varphi\old", r"\phi\varphi", r"\varphi\phi");
    expands(
        r"\def\a{1}\providecommand\a{2}\providecommand\e{3}\providecommand\S{4}",
        r"\a\e\S",
        r"13\S",
    );
    expands(r"\providecommand\ell{2}", r"\ell", r"\ell");
    expands(r"\def\a{1}\expandafter\let\expandafter\a\csname b\endcsname", r"\a", r"\b");
    expands(
        r"\def\t{ab}\def\u{c+d}",
        r"\frac\t\u\frac1\u\bar\t",
        r"\frac{ab}{c+d}\frac1{c+d}\bar{ab}",
    );
    expands(r"\let\f\frac\def\t{ab}", r"\f\t\t", r"\frac{ab}{ab}");
    expands(r"\newcommand{\Y}{\ensuremath{Y_Q}\xspace}", r"\Y", "Y_Q");
    expands("\\def\\a{1% }2\n3}%\\def\\a{4}", "\\a % 5\n", "13");
    expands(r"\def\a{1}\iffalse\def\a{2}\ifx a\fi\[y\]\fi", r"\a", "1");
    expands(r"\def\a{1}\expandafter\def\csname a\endcsname{2}", r"\a", "2");
    expands(r"\def\a{1}\makeatletter\def\a@b{2}\let\a@c\a@b\makeatother", r"\a", "1");
    expands(r"\def\a{1}\makeatletter\@namedef{a}{2}", r"\a", "2");
    expands(r"\def\a#1 {(#1)}", "\\a  x\n y", "(x)y");
    let glued = read(r"\def\m#1{\mu#1}\[\m x\]");
    assert_eq!(glued.displays[0].source.text, r"\[\mu x\]");
}

#[test]
fn a_meaning_that_is_not_certain_is_refused_where_it_is_used() {
    refuses(r"\def\a{1}\ifdraft\def\a{2}\fi", r"\a", "under the condition");
    refuses(r"\ifdraft\def\a{1}\else\def\a{2}\fi", r"\a", "under the condition");
    refuses(r"\AtBeginDocument{\renewcommand\ell{2}}", r"\ell", "in an argument");
    refuses(r"\RenewDocumentCommand{\ell}{m}{#1}", r"\ell", "not known");
    refuses(r"\def\a{1}\edef\a{2}", r"\a", "not followed");
    refuses(r"\def\a{1}\csdef{a}{2}", r"\a", "not known");
    refuses(r"\def\a{1}\appto\a{+1}", r"\a", "not known");
    refuses(r"\def\a{1}\makeatletter\g@addto@macro\a{+1}", r"\a", "not known");
    refuses(r"\def\a(#1){#1}", r"\a(x)", "not followed");
    refuses(r"\def\a{#1}", r"\a + b", "`#`");
    refuses(r"\def\a{\a\a}", r"\a", "limit");
    refuses(r"\def\a{\ifx ab\a\else\a\fi} \a", r"\a", "condition");
    refuses("", r"\input{terms}", "not a file");
}

#[test]
fn a_definition_does_not_outlast_its_group() {
    let last = |text: &str| shown(&read(&format!(r"\def\a{{1}} {text}"))).pop().unwrap();
    for text in [
        r"\[ \def\a{2} \] \[\a\]",
        r"$$ \def\a{2} $$ \[\a\]",
        r"$\def\a{2}$ \[\a\]",
        r"\(\def\a{2}\) \[\a\]",
        r"\begin{align} \def\a{2} x &= \a \end{align}",
        r"\begin{gather} \def\a{2} x \\ \a \end{gather}",
        r"\newenvironment{own}{\def\a{2}}{} \begin{own}\end{own} \[\a\]",
        r"{\def\a{2} \iftoggle{long}{}{}} \[\a\]",
        r"\ifcase\level \def\a{2} \or \[\a\] \fi",
    ] {
        assert!(last(text).contains("1\\") || last(text).starts_with("error"), "{text}");
    }
    for text in [
        r"\[ \def\a{2} \begin{aligned} x &= 1 \\ y &= \a \end{aligned} \]",
        r"\newenvironment{own}{\def\a{2}}{} \begin{own} $x$ \\ \[x\] \[y &= \a\] \end{own}",
        r"\iffalse \iftoggle{long}{}{} \fi $x$ \def\a{2} $x$ \[x\] \[y &= \a\]",
    ] {
        assert!(last(text).contains("y&=2"), "{text}");
    }
}

#[test]
fn limits_hold_at_their_edges() {
    let name = |i: usize| format!("\\m{}", "x".repeat(i));
    let nested = |depth: usize| {
        let links = (1..depth).map(|i| format!("\\def{}{{{}}}", name(i - 1), name(i)));
        links.collect::<String>() + &format!("\\def{}{{1}}", name(depth - 1))
    };
    expands(&nested(100), r"\m", "1");
    refuses(&nested(101), r"\m", "limit of 100");
    let wide = format!(r"\def\d#1{{{}}}\def\e#1{{}}\def\f#1{{\e{{#1}}}}", r"\f{#1}".repeat(100));
    let is_read =
        |text: String| Manuscript::read(Input::text("m.tex", text), &Stated::default()).is_ok();
    assert!(!is_read(format!(r"{wide} \d{{{}}} \[x\]", "a".repeat(60_000))));
    assert_eq!([1000, 1001].map(|count| is_read("{".repeat(count))), [true, false]);
    let argument = |length| format!(r"\def\a#1{{}}\a{{{}}}", "a".repeat(length));
    assert_eq!([500_000, 500_001].map(|length| is_read(argument(length))), [true, false]);
    assert!(shown(&read(&format!(r"{} \m \[x\]", nested(101))))[0].contains("limit of 100"));
    assert!(
        Manuscript::read(Input::text("m.tex", " ".repeat((4 << 20) + 1)), &Stated::default())
            .is_err()
    );
}

#[test]
fn displays_are_found_and_nothing_else_is() {
    let text = r"\def\be{\begin{equation}}\def\ee{\end{equation}}
        \def\al#1\la{\begin{align}#1\end{align}} \newenvironment{eq}{\[}{\]}
        $a$$b$ costs \$5 \\[2mm] \verb|$$| % $$ x $$
        \begin{verbatim} \[ y \] \end{verbatim}
        \be 1 \ee $$2$$ \al 3 \la \begin{eq}4\end{eq}
        \end{document} \[5\]";
    let expected =
        [r"\begin{equation}1\end{equation}", "$$2$$", r"\begin{align}3\end{align}", r"\[4\]"];
    assert_eq!(shown(&read(text)), expected);
    assert!(shown(&read(r"\[ a = b"))[0].contains("never closed"));
}

#[test]
fn every_token_stays_on_its_line() {
    let text = "\\def\\w#1{(\n#1\n)}\n\n\\[ \\w{a +\nb} % c\n= d\n\\]";
    let source = read(text).displays.remove(0).source;
    let lines = ['a', 'b', 'd'].map(|letter| source.line(source.text.find(letter).unwrap()));
    assert_eq!(lines, [5, 6, 7]);
}

#[test]
fn a_label_covers_what_its_number_does() {
    let manuscript = read(
        r"\begin{align} a \nonumber \\ b \label{ab} \\ c \\ {d \\ e} \label{de} \end{align}
        \begin{align} f \label{fg} \\ g \end{align}
        \begin{subequations}\label{hi} \[h\] \[i\] \end{subequations}
        \[j \label{twice}\]
        \section{k}\label{twice}
        \begin{subequations} \[l\] \label{lm} \[m\] \end{subequations}
        \begin{subequations} \[n\] \[o\] \label{no} \end{subequations}
        \begin{align} p \nn \\ q \label{pq} \\ r \label{r} \end{align}",
    );
    let covered = |label| {
        let parts = manuscript.labelled(label).unwrap().into_iter();
        let text: String = parts.map(|(display, place)| &display.source.text[place]).collect();
        let words = text.split([' ', '{', '}', '[', ']', '\\']);
        words.filter(|word| word.len() == 1).collect::<String>()
    };
    for label in ["ab", "de", "fg", "hi", "lm", "no", "pq"] {
        assert_eq!(covered(label), label);
    }
    assert!(manuscript.labelled("twice").unwrap_err().contains("m.tex:4 and at m.tex:5"));
    assert!(manuscript.labelled("none").unwrap_err().contains("no display"));
}

#[test]
fn the_labels_that_a_subequations_shares_are_limited() {
    let labels = ["a".repeat(201), "b".repeat(200), "c".into(), "d".into(), "e".into(), "f".into()];
    let written = labels.each_ref().map(|label| format!(r"\label{{{label}}}")).concat();
    let manuscript =
        read(&format!(r"\begin{{subequations}}{written}\[x\]\[y\]\end{{subequations}}"));
    let counts = labels.map(|label| manuscript.labelled(&label).map_or(0, |found| found.len()));
    assert_eq!(counts, [0, 2, 2, 2, 2, 0]);
}

#[test]
fn a_claims_file_keeps_its_lines_and_comments() {
    let expanded = |text| {
        expand_macros(&Source::new("c", text), &mut Stated::default()).map(|source| source.text)
    };
    let text = "\\newcommand{\\w}[1]{w_{#1}\n}\n# \\def\\w{0}\n#1 \\def\\w{0}\n\\w1  = b % \\w";
    assert_eq!(expanded(text).unwrap(), "\n\n# \\def\\w{0}\n#1\nw_{1}   = b % \\w");
    let plain = "\\frac {a} \\b \\begin  {x";
    assert_eq!(expanded(plain).unwrap(), plain);
    assert!(expanded("\\def\\a{\\a}\n\\a = 1").unwrap_err().to_string().contains("c:2"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_jumble_keeps_its_displays_within_the_file(
        words in prop::collection::vec(prop::sample::select(
            r"\def \a \b #1 # { } [ ] $ $$ \[ \] \begin \end {align} \label \\ \let \frac \newcommand \iffalse \fi \verb % é \"
                .split(' ').chain(["\n", " "]).collect::<Vec<_>>()
        ), 0..40)
    ) {
        let text = words.concat();
        for display in read(&text).displays {
            let source = &display.source;
            prop_assert!(source.line(source.text.len()) <= text.split('\n').count());
            prop_assert!(display.labels.iter().all(|label| source.text.get(label.1.clone()).is_some()));
            _ = display.fault.map(|(place, why)| source.error(place, why));
        }
        _ = expand_macros(&Source::new("c", text), &mut Stated::default());
    }
}
