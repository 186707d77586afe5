//! Seeded manuscripts, against what TeX itself sets.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use crate::common::{Dice, run_args, typeset};

const MANUSCRIPTS: u64 = 100;
const MACROS: [&str; 6] = ["Na", "Nb", "Nc", "Nd", "Ne", "Nf"];

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{amsmath,color,ifthen,etoolbox,verbatim}
\newif\ifdraft \newtoggle{long} \newtheorem{thm}{Theorem}
\newcommand\hide[1]{} \newcommand\keep[1]{#1} \def\be{\begin{equation}} \def\ee{\end{equation}}
\newenvironment{aside}{\begin{quote}}{\end{quote}}
\newenvironment{dropped}{\setbox0\vbox\bgroup}{\egroup}
\renewcommand{\theequation}{} \pagestyle{empty} \showoutput
";

/// `M` and `O` stand for the names of two macros, and `V` for a value.
const CHANGES: [&str; 19] = [
    r"\def\M{V}",
    r"\def\M{V}",
    r"\renewcommand{\M}{V}",
    r"\renewcommand*\M{V}",
    r"\providecommand{\M}{V}",
    r"\let\M\O",
    r"\global\let\M=\O",
    r"\gdef\M{V}",
    r"\edef\M{\O}",
    r"\expandafter\def\csname M\endcsname{V}",
    r"\def\change{\def\M{V}}",
    r"\change",
    r"\ifnum\value{page}>9 \expandafter\change\fi",
    r"\csdef{M}{V}",
    r"\appto\M{V}",
    r"\csgdef{M}{V}",
    r"\drafttrue",
    r"\draftfalse",
    r"\toggletrue{long}",
];

/// Each `…` holds more of a manuscript, and `F` is a file that does. The first 15 may also
/// stand in the preamble.
const WRAPPERS: [&str; 22] = [
    "{…}",
    r"\begingroup … \endgroup",
    r"\ifdraft … \else … \fi",
    r"\unless\ifdraft … \fi",
    r"\iffalse … \else … \fi",
    r"\ifnum\value{page}>9 … \else … \fi",
    r"\ifx\M\O … \else … \fi",
    r"\ifdefined\M … \fi",
    r"\ifthenelse{1 > 2}{…}{…}",
    r"\ifthenelse{\boolean{draft}}{…}{…}",
    r"\def\level{2} … \ifthenelse{\level = 2}{\def\level{1} …}{…}",
    r"\def\kind{long} … \ifthenelse{\equal{\kind}{long}}{\def\kind{short} …}{…}",
    r"\iftoggle{long}{…}{…}",
    r"\hide{…}",
    r"\keep{…}",
    r"\begin{thm} … \end{thm}",
    r"\begin{aside} … \end{aside}",
    r"\begin{dropped} … \end{dropped}",
    r"\input{F}",
    r"\InputIfFileExists{F}{}{…}",
    r"\InputIfFileExists{absent}{…}{…}",
    r"\IfFileExists{F.tex}{…}{…}",
];

/// `W` marks the start of a display, and each `T` is a term.
const DISPLAYS: [&str; 11] = [
    r"\[ W + T = T - T \]",
    r"\be W - T = T + T \, . \ee",
    r"$$ W = T \left( T - T \right) $$",
    r"\begin{equation} \begin{aligned}[b] W &= T + T \end{aligned} \end{equation}",
    r"\begin{equation} \begin{gathered}[t] W = T \\[2pt] T = T \end{gathered} \end{equation}",
    r"\begin{align} W + T &= T \nonumber \\[.5\baselineskip] T &= T - T \end{align}",
    r"\begin{alignat}{2} W &= T & \qquad T &= T \end{alignat}",
    r"\begin{eqnarray} W &=& T \qquad \textit{(gravity)} \\*[1ex] T &=& T \end{eqnarray}",
    r"\begin{eqnarray} W &=& T \\ \noalign{\vskip 2mm} T \kern-1pt + T &=& T \end{eqnarray}",
    r"\begin{multline} W = T + T \\ + T \end{multline}",
    r"\begin{gather*} W = T - \textcolor{red}{T + T} \end{gather*}",
];

const TERMS: [&str; 8] = [
    "a",
    r"\M b",
    r"\frac{\M}{c}",
    r"\tfrac12 a^{2}",
    r"{\color{blue} \M} \, c",
    r"\keep{b} \hide{a}",
    r"\phantom{-} a",
    r"\ifdraft a \else b \fi",
];

struct Author<'a> {
    dice: Dice,
    folder: &'a Path,
    /// How many displays and files there are, which numbers the next.
    count: usize,
}

impl Author<'_> {
    /// Fills in one of these patterns.
    fn write(&mut self, patterns: &[&str], depth: usize, in_body: bool) -> String {
        let pattern = self.dice.pick(patterns);
        // The capitals of LaTeX's own names are no blanks to fill.
        let pattern = pattern.replace("File", "\0");
        let text = pattern.chars().map(|c| match c {
            'M' | 'O' => self.dice.pick(&MACROS).into(),
            'V' => (2 + self.dice.below(8)).to_string(),
            'T' => self.write(&TERMS, depth, in_body),
            'W' => format!("w_{{{}}}", self.number()),
            '…' => self.passage(2, depth + 1, in_body),
            'F' => {
                let (name, text) = (self.number(), self.passage(2, depth + 1, in_body));
                fs::write(self.folder.join(format!("part{name}.tex")), text).unwrap();
                format!("part{name}")
            }
            '\0' => "File".into(),
            _ => c.into(),
        });
        text.collect()
    }

    fn number(&mut self) -> usize {
        self.count += 1;
        self.count
    }

    fn passage(&mut self, length: usize, depth: usize, in_body: bool) -> String {
        let statement = |_| match self.dice.below(5) {
            0 | 1 if in_body => self.write(&DISPLAYS, depth, in_body),
            2 if depth < 2 => {
                self.write(&WRAPPERS[..if in_body { WRAPPERS.len() } else { 15 }], depth, in_body)
            }
            _ => self.write(&CHANGES, depth, in_body),
        };
        Vec::from_iter((0..length).map(statement)).join("\n") + "\n"
    }

    fn manuscript(&mut self) -> String {
        let values = MACROS.iter().zip(2..).map(|(name, value)| format!(r"\def\{name}{{{value}}}"));
        let package = values.collect::<String>() + r"\def\change{}" + &self.passage(1, 2, false);
        fs::write(self.folder.join("mine.sty"), package).unwrap();
        let (hook, before) = (self.passage(1, 2, false), self.passage(2, 0, false));
        let body = self.passage(25, 0, true);
        format!(
            "{PREAMBLE}\\usepackage{{mine}}\\AtBeginDocument{{{hook}}}\n{before}\
             \\begin{{document}}\nText.\n{body}\\end{{document}}\n"
        )
    }
}

/// The letters, digits and signs of each display, by its mark.
fn by_mark(glyphs: impl Iterator<Item = char>) -> BTreeMap<String, String> {
    let text =
        String::from_iter(glyphs.filter(|c| c.is_ascii_alphanumeric() || "+-=".contains(*c)));
    let split = |display: &str| {
        let (mark, rest) = display.split_at(display.find(['+', '-', '=']).unwrap());
        (mark.into(), rest.into())
    };
    text.split('w').skip(1).map(split).collect()
}

/// The characters of formulas, from the pages that `\showoutput` writes in the log.
fn glyphs(log: &str) -> impl Iterator<Item = char> {
    let mut formulas = 0;
    log.lines().filter_map(move |line| {
        let (font, glyph) = line.trim_start_matches('.').split_once(' ')?;
        formulas += usize::from(glyph == "w");
        match glyph {
            "^^@" if font.starts_with(r"\OMS/") => Some('-'),
            _ if formulas > 0
                && (font.starts_with(r"\OML/") || font.starts_with(r"\OT1/cmr/m/n")) =>
            {
                glyph.parse().ok()
            }
            _ => None,
        }
    })
}

#[test]
#[ignore = "needs pdflatex"]
fn each_display_that_is_read_is_what_tex_sets() {
    let (mut printed, mut read, mut hidden) = (0, 0, 0);
    for seed in 0..MANUSCRIPTS {
        let folder = tempfile::tempdir().unwrap();
        let text = Author { dice: Dice(seed), folder: folder.path(), count: 0 }.manuscript();
        let path = folder.path().join("paper.tex");
        fs::write(&path, &text).unwrap();
        let set = by_mark(glyphs(&typeset(folder.path(), "paper")));
        let list =
            run_args(&["prove", "--list", path.to_str().unwrap(), "--format", "json"]).json();
        let displays = list["displays"].as_array().unwrap();
        let readable = displays.iter().filter(|display| display["readable"] == true);
        let equations = readable.flat_map(|display| display["equations"].as_array().unwrap());
        for (mark, reading) in by_mark(equations.flat_map(|text| text.as_str().unwrap().chars())) {
            assert_eq!(set.get(&mark), Some(&reading), "w_{{{mark}}} with seed {seed}:\n{text}");
            read += 1;
        }
        printed += set.len();
        hidden += text.matches("w_{").count().saturating_sub(set.len());
    }
    println!("{printed} displays are printed, {read} of them are read, and {hidden} are hidden");
    assert!(4 * read > printed && hidden > 50, "{read} of {printed} are read, {hidden} are hidden");
}
