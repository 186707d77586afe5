//! A verdict is on what TeX prints, or there is none.

use std::fs;
use std::path::Path;

use crate::common::{Run, binary, capture, run};

/// Runs a command among files. The first is `m.tex`, and each other starts with `§name§`.
fn run_among(files: &str, claims: &str, line: &str) -> Run {
    let outer = tempfile::tempdir().unwrap();
    let folder = outer.path().join("paper");
    let text = format!("c§source m.tex\n{claims}§m.tex§{files}").replace(" ¶ ", "\n");
    for file in Vec::from_iter(text.split('§')).chunks(2) {
        let path = folder.join(file[0]);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, file[1]).unwrap();
    }
    capture(binary().current_dir(folder).args(line.split_whitespace()), b"")
}

/// Each line is a manuscript, any claims after `⊢` in place of `\eqref{x}`, and after `→` the last
/// verdict or a part of what is said. `¶` ends a line, and `EQ` is the display `a + a = \Nc a`.
#[track_caller]
fn check(cases: &str) {
    let mut wrong = String::new();
    for case in cases.lines().map(str::trim) {
        let (text, expected) = case.rsplit_once(" → ").unwrap();
        let (files, claims) = text.split_once(" ⊢ ").unwrap_or((text, r"\eqref{x}"));
        let files = files.replace("EQ", r"\begin{equation} a + a = \Nc a \label{x} \end{equation}");
        let run = run_among(&files, claims, "prove c");
        let said = run.stdout + &run.stderr;
        let is_right = match expected {
            "proved" => run.code == 0,
            "refuted" | "undecided" => run.code == 1 && said.ends_with(&format!(" {expected}.\n")),
            _ => run.code != 0 && said.contains(expected),
        };
        if !is_right {
            wrong += &format!("{case}\n{said}\n");
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn each_true_sample_is_proved_and_no_false_one_is() {
    for (kind, count) in [("true", 17), ("false", 23)] {
        let folders = fs::read_dir(Path::new("tests/samples/tex").join(kind)).unwrap();
        let claims = folders.map(|folder| folder.unwrap().path().join("paper.claims"));
        let claims = Vec::from_iter(claims.filter(|path| path.exists()));
        assert_eq!(claims.len(), count);
        for path in claims {
            let run = run(&format!("prove {} --strict", path.display()));
            let is_right = if kind == "true" { run.code == 0 } else { [1, 2].contains(&run.code) };
            assert!(is_right, "{}\n{}{}", path.display(), run.stdout, run.stderr);
        }
    }
}

#[test]
fn a_macro_is_certain_only_if_all_that_could_change_it_is_understood() {
    check(
        r"\def\Nc{2} \pgfmathsetmacro{\Nc}{3} EQ → is handed to `\pgfmathsetmacro` at m.tex:1
        \def\Nc{2} \pgfmathsetmacro{\Nc}{3} EQ → state it in the claims file
        \def\Nc{2} \pgfmathsetmacro\Nc{3} EQ → undecided
        \def\Nc{2} \pgfmathsetmacro% ¶ \Nc{3} EQ → undecided
        \def\Nc{2} \linenumbers ¶ \Nc\ colours EQ → proved
        \def\Nc{2} \foreach \i [count=\Nc] in {a,b,c} {} EQ → undecided
        \def\Nc{2} \title{\gdef\Nc{3}} \def\Nc{2} \maketitle EQ → undecided
        \def\Nc{2} \title{\Nc} \Nc\ colours \date\today \maketitle EQ → proved
        \def\Nc{2} \globaldefs=1 \begingroup \def\Nc{3} \endgroup EQ → undecided
        \providecommand\top{2} \[ a + a = \top a \label{x} \] → unknown command
        \providecommand\Box{2} \[ a + a = \Box a \label{x} \] → a derivative
        \pgfmathsetmacro{\Nc}{2} EQ → undecided
        \pgfmathsetmacro{\Nc}{2} EQ ⊢ \def\Nc{2} ¶ \eqref{x} → proved
        \pgfmathsetmacro{\Nc}{3} \providecommand\Nc{2} EQ → undecided
        \pgfmathsetmacro{\Nc}{3} \renewcommand\Nc{2} EQ → proved
        \def\Nc{3} EQ ⊢ \def\Nc{2} ¶ \eqref{x} → refuted
        \def\Nc{2} \StrLeft{34}{1}[\Nc] EQ → undecided
        \def\Nc{2} \tikzmath{int \Nc; \Nc = 3;} EQ → undecided
        \def\Nc{2} \FPeval{Nc}{3} EQ → undecided
        \def\Nc{2} \ExplSyntaxOn \tl_set:Nn \Nc {3} \ExplSyntaxOff EQ → undecided
        \def\Nc{2} \read1 to \Nc EQ → undecided
        \pgfkeys{/n/.store in=\Nc} \def\Nc{2} \pgfkeys{/n=3} EQ → undecided
        \def\Nc{2} $\csgdef{Nc}{3}$ EQ → undecided
        \def\Nc{2} \edef\Nc{3} EQ → undecided
        \def\Nc{2} \RenewDocumentCommand{\Nc}{}{3} EQ → undecided
        \def\Nc{2} \NewDocumentCommand{\set}{m}{\def\Nc{#1}} \def\Nc{2} \set3 EQ → undecided
        \def\set{\def\Nc{3}} \AtBeginDocument{\set} \def\Nc{2} EQ → undecided
        \AtBeginDocument{\set} \def\set{\def\Nc{3}} \def\Nc{2} EQ → undecided
        \def\Nc{2} \ifx\a\b \def\set{\def\Nc{3}} \else \def\set{} \fi \set EQ → undecided
        \def\Nc{2} \ifthenelse{\boolean{x}}{\def\Nc{3}}{} EQ → undecided
        \def\Nc{2} \def\n{3} \appto\n{0} \begingroup \global\let\Nc\n \endgroup EQ → undecided
        \def\Nc{2} \expandafter\def\csname N\romannumeral100\endcsname{3} EQ → undecided
        \def\Nc{2} \def\n{Nc} \expandafter\def\csname\n\endcsname{3} EQ → refuted
        \def\Nc{3} \newcommand\Nc{2} EQ → undecided
        \def\Nc{2} {\global\def\Nc{3}} EQ → undecided
        \def\Nc{2} $\gdef\Nc{3}$ EQ → undecided
        \def\Nc{2} \begin{center} \def\Nc{3} \end{center} EQ → proved
        \def\Nc{3} \begingroup \def\Nc{2} \endgroup EQ → refuted
        \def\Nc{3} \begin{tabular}{c} \def\Nc{2} \\ EQ \end{tabular} → refuted
        \def\Nc{3} \begin{tabbing} \def\Nc{2} \> \end{tabbing} EQ → undecided
        \def\Nc{3} \[ \left( \def\Nc{2} \Nc a \right) = \Nc a \label{x} \] → refuted
        \[ \def\Nc{2} \left( a + a \right) = \Nc a \label{x} \] → proved
        \def\Nc{3} \def\set{\def\Nc{2}} \ifx ab \expandafter\set\fi EQ → undecided
        \def\Nc{3} \def\set{\def\Nc{2}} \iftrue \expandafter\set\fi EQ → proved
        \let\Nc\undefined \providecommand\Nc{2} EQ → proved
        \def\make#1{\def\Nc##1{#1}} \make2 \[ a + a = \Nc3 a \label{x} \] → proved
        \def\Nc{2} \textbf{\Nc} \todo{the \Nc\ case} $\ket{\Nc}$ \SI{\Nc}{m} EQ → proved
        \def\Nc{2} \tikz \foreach \Nc in {1,3} {\draw (\Nc,0);} EQ → proved
        \def\Nc{2} \pdfstringdefDisableCommands{\def\Nc{two}} EQ → proved
        \DeclareMathOperator*{\Tr}{Tr} \[ \Tr Y^3 = q - q = 0 \label{x} \] → proved
        \DeclareMathOperator{\Nc}{rank} EQ → not a polynomial
        \def\Nc{3} \string\def\Nc{2} \meaning\def\Nc{2} EQ → refuted
        \def\Nc{2} ^^5cdef\N^^63{3} EQ → refuted
        \def\Nc{3} \def\N^^#{2} \typeout{^^J} EQ → proved
        \pgfmathsetmacro\n{3} \[ N = \n \label{x} \] ⊢ define \eqref{x} ¶ N = 3 → undecided
        \ifx ab\def\n{3}\fi \[ n = \n \label{x} \] ⊢ define \eqref{x} ¶ x_n = x_3 → undecided",
    );
}

#[test]
fn the_files_of_a_manuscript_are_read_as_tex_reads_them() {
    check(
        r"\usepackage[x]{amsmath,mine} EQ §mine.sty§ \RequirePackage{more} §more.sty§ \def\Nc{2} → proved
        \documentclass{mine} \providecommand\Nc{2} EQ §mine.cls§ \def\Nc{3} → refuted
        \usepackage{mine} EQ §mine.sty§ \def\Nc{2} \csdef{Nc}{3} → undecided
        \usepackage{mine} EQ §mine.sty§ \DeclareOption{x}{\def\Nc{3}} \def\Nc{2} → undecided
        \usepackage{mine} EQ §mine.sty§ \def\Nc{2} \def\label{\@x} \def\equation{\@y} → proved
        \import{p/}{a} EQ §p/a.tex§ \input{b} \subimport{q/}{c} §p/b.tex§ \def\n{2} §p/q/c.tex§ \let\Nc\n → proved
        \def\dir{p} \input{\dir/a} EQ §p/a.tex§ \def\Nc{2} → proved
        \input{\jobname-defs} EQ §m-defs.tex§ \def\Nc{2} → proved
        \def\Nc{2} \@@input a.tex EQ §a.tex§ \def\Nc{3} → refuted
        \def\Nc{2} \bibliography{refs} EQ §m.bbl§ \gdef\Nc{3} → undecided
        \def\Nc{2} \bibliography{refs} EQ §m.bbl§ \bibitem{a} On $\Nc$ colours → proved
        \def\Nc{2} \input{\unknown} EQ → undecided
        \input{../a} EQ §../a.tex§ \def\Nc{2} → proved
        \def\Nc{2} \includeonly{a} \include{a} \include{b} EQ §a.tex§ §b.tex§ \def\Nc{3} → proved
        \def\Nc{2} \includeonly{a} \include{b} §b.tex§ EQ → leaves it out
        \InputIfFileExists{a}{}{\def\Nc{2}} EQ → proved
        \IfFileExists{a.tex}{\def\Nc{3}}{\def\Nc{2}} EQ §a.tex§ → refuted
        \input{a} EQ §a.tex§ \endinput \def\Nc{2} ¶ \def\Nc{3} → proved
        \def\Nc{2} \input{a} EQ §a.tex§ \ifdefined\x \expandafter\endinput\fi ¶ \def\Nc{3} → undecided
        \def\Nc{2} \input{a} EQ §a.tex§ \end{document} → no display
        \def\Nc{2} \includestandalone{a} EQ §a.tex§ \def\Nc{3} → undecided
        \def\Nc{2} \begin{document} \subfile{a} §a.tex§ \documentclass[m]{subfiles} \def\Nc{3} \begin{document} EQ \end{document} → proved
        \documentclass[a]{subfiles} \begin{document} EQ §a.tex§ \def\Nc{2} \begin{document} \def\Nc{3} → proved
        \def\Nc{2} \input{m} EQ → 200 files",
    );
    let missing = run_among(r"\input{plot} \[ a = a \label{x} \]", r"\eqref{x}", "prove c");
    missing.exits(0).prints("note: m.tex:1: `plot` is not read");
    let inputs =
        |count| format!("{} \\[ a = a \\label{{x}} \\] §a.tex§", r"\input{a}".repeat(count));
    run_among(&inputs(200), r"\eqref{x}", "prove c").exits(0);
    run_among(&inputs(201), r"\eqref{x}", "prove c").refuses("200 files");
    run_among(&(inputs(5) + &"%".repeat(1 << 20)), r"\eqref{x}", "prove c").refuses("4 MiB");
}

#[test]
fn what_changes_a_display_from_outside_is_followed_or_doubted() {
    check(
        r#"\def\Nc{2} \catcode`a=\active EQ → undecided
        \def\Nc{2} \DeclareMathSymbol{+}{\mathbin}{symbols}{"00} EQ → `+` is defined by
        \def\Nc{2} \DeclareMathSymbol{z}{\mathord}{letters}{`z} EQ → proved
        \newunicodechar{α}{\ensuremath{\alpha}} \[ α + \alpha = 2 α \label{x} \] → proved
        \newunicodechar{α}{3} \[ α = \alpha \label{x} \] → refuted
        \DeclareUnicodeCharacter{2212}{\textminus} \[ a − a = 0 \label{x} \] → proved
        \DeclareUnicodeCharacter{2212}{} \[ a − a = 0 \label{x} \] → refuted
        \ifx ab \newunicodechar{α}{3} \fi \[ α = 3 \label{x} \] → undecided
        \usepackage{mine} \[ α = \alpha \label{x} \] §mine.sty§ \ifx ab \newunicodechar{α}{3} \fi → undecided
        \ifx ab \@namedef{quad}{+1} \fi \[ a \quad = a \label{x} \] → undecided
        \def\Nc{2} \everymath{\displaystyle} \everydisplay={\textstyle} EQ → proved
        \def\Nc{2} \everydisplay{\dagger} EQ → undecided
        \def\Nc{2} \AtBeginEnvironment{equation}{\small\setlength{\jot}{1pt}} EQ → proved
        \def\Nc{2} \AtBeginEnvironment{equation}{\small\color{white}} EQ → undecided
        \def\Nc{2} \def\small{\def\Nc{3}} \AtBeginEnvironment{equation}{\small} EQ → undecided
        \def\Nc{2} \BeforeBeginEnvironment{equation}{\begin{linenomath}} EQ → proved
        \def\Nc{2} \BeforeBeginEnvironment{equation}{\begin{old}} EQ → undecided
        \def\Nc{2} \cspreto{equation}{\linenomath} \csappto{endequation}{\endlinenomath} EQ → proved
        \def\Nc{2} \csappto{Nc}{\relax} \csappto{Nc}{0} EQ → undecided
        \def\Nc{2} \let\b\equation \let\e\endequation \renewenvironment{equation}{\linenomath\b}{\e} \begin{document} EQ → proved
        \def\Nc{2} \let\b\equation \let\e\endequation \renewenvironment{equation}{\b}{+ a\e} \begin{document} EQ → refuted
        \def\Nc{2} \everydisplay{1+} EQ → `\everydisplay` at m.tex:1 is not followed
        \def\Nc{2} \directlua{token.set_macro("Nc", "3")} EQ → undecided
        \def\Nc{2} \afterassignment\def\count0=1 \Nc{3} EQ → undecided
        \def\Nc{2} \def\endequation{+1$$} EQ → `\endequation` is defined anew
        \def\Nc{2} \texorpdfstring{a}{EQ} → undecided
        \def\Nc{2} \section{\texorpdfstring{$\Nc$}{\Nc}} \index{\Nc} EQ → proved"#,
    );
}

#[test]
fn a_display_that_may_not_be_printed_is_not_proved() {
    let cases = r"\ifnum\value{page}>1 EQ \fi → may not be printed
        \ifnum\value{page}>1 \fi EQ → proved
        \newif\ifdraft \drafttrue \ifdraft EQ \fi → proved
        \newif\ifdraft \ifdraft \else EQ \fi → proved
        \newif\ifdraft \unless\ifdraft EQ \fi → proved
        \newif\ifdraft \drafttrue \ifdraft \else EQ \fi → no display
        \newif\ifdraft \ifx ab \drafttrue \fi \ifdraft EQ \fi → undecided
        \newif\ifdraft \drafttrue \setboolean{draft}{false} \ifdraft EQ \fi → undecided
        \ifdraft EQ \fi ⊢ \newif\ifdraft \drafttrue ¶ \eqref{x} → proved
        \let\hide\iffalse \hide EQ \fi → no display
        \iftoggle{long}{EQ}{} → undecided
        \def\hide{0} \ifthenelse{\hide = 1}{}{EQ} → proved
        \def\hide{1} \ifthenelse{\hide = 1}{}{EQ} → no display
        \def\hide{1} \ifthenelse{\hide 0 > 9}{EQ}{\def\Nc{3}} → proved
        \def\hide{0} \ifx ab \def\hide{1} \fi \ifthenelse{\hide < 2}{EQ}{} → undecided
        \def\v{long} \ifthenelse{\equal{\v}{long}}{EQ}{} → proved
        \def\v{short} \ifthenelse{\equal{\v}{long}}{EQ}{} → no display
        \def\v{long } \ifthenelse{\equal{\v}{long}}{EQ}{} → undecided
        \ifthenelse{\equal{\jobname}{long}}{}{EQ} → undecided
        \ifthenelse{\equal{a}{a} \AND \equal{a}{b}}{EQ}{} → undecided
        \let\old\frac \renewcommand\frac[3][d]{\ifthenelse{\equal{#1}{d}}{\old{#2}{#3}}{0}} \[ \frac{4}{2} = 2 \label{x} \] → proved
        \ifx ab \def\m{\begin{old}} \def\n{\end{old}} \else \def\m{} \def\n{} \fi \m EQ \n → undecided
        \ifx ab \def\m{\begin{old}} \def\n{\end{old}} \else \def\m{} \def\n{} \fi \m \n EQ → proved
        \ifx ab \def\m{\begin{old}} \else \def\m{\def\Nc{3}} \fi \m \end{old} EQ → undecided
        \def\m#1\n{} \ifx ab \def\m{} \def\n{} \fi \m EQ \n → no display
        \let\m\iffalse \let\n\fi \ifx ab \let\m\relax \let\n\relax \fi \m EQ \n → undecided
        \ifthenelse{1 = 1 \AND 1 = 2}{EQ}{} → undecided
        \ifthenelse{\value{page} = 1}{EQ}{} → undecided
        \todo[inline]{EQ} → in an argument of `\todo`
        \todo{EQ} ⊢ \def\todo#1{#1} ¶ \eqref{x} → proved
        \setbox0=\vbox{EQ} → undecided
        \setbox0=\vbox to 3cm{EQ} → undecided
        \setbox0\vbox\bgroup EQ \egroup → undecided
        \setbox0\vbox\bgroup text \egroup EQ → proved
        \thanks{EQ} → in an argument of `\thanks`
        \enddocument EQ → no display
        \providecolor{paper}{gray}{1} \color{paper!50} EQ → undecided
        \phantom{\parbox{5cm}{EQ}} → undecided
        \footnote{EQ} → proved
        \def\hide#1\par{} \hide EQ ¶  ¶ text → no display
        \begin{old} EQ \end{old} → the environment `old`
        \begin{old} \begin{center} EQ \end{center} \end{old} → state `\newenvironment{old}{}{}`
        \begin{old} \end{old} EQ → proved
        \begin{old} EQ \end{old} ⊢ \newenvironment{old}{}{} ¶ \eqref{x} → proved
        \newenvironment{old}{\setbox0\vbox\bgroup}{\egroup} \begin{old} EQ \end{old} → undecided
        \newenvironment{aside}{\par\itshape\begin{quote}}{\end{quote}} \begin{aside} EQ \end{aside} → proved
        \newenvironment{eg}{\pushQED{\qed}\begin{example}}{\popQED\end{example}} \begin{eg} EQ \end{eg} → proved
        \newtheorem{thm}{Theorem} \begin{thm}[Name] EQ \end{thm} → proved
        \excludecomment{proof} \begin{proof} EQ \end{proof} → undecided
        \RenewEnviron{equation}{} EQ → `equation` is handed to
        \numberwithin{equation}{section} \creflabelformat{equation}{#2#1#3} EQ → proved
        \comment EQ \endcomment → undecided
        \ifx ab \end{document} \fi EQ → undecided
        \def\be{\begin{equation}} \FloatBarrierX \be a = a \label{x} \end{equation} → proved
        {\color{white} EQ} → undecided
        {\color{white} text} EQ → proved
        \[ a \ifx ab + a \fi = 2a \label{x} \] → undecided
        \def\m{\ifmmode a \else $a$ \fi} \[ \m = a \label{x} \] → proved";
    check(&Vec::from_iter(cases.lines().map(|case| format!(r"\def\Nc{{2}} {case}"))).join("\n"));
}

#[test]
fn a_citation_covers_all_that_has_its_number() {
    check(
        r"\begin{eqnarray} a &=& a \label{x} \nonumber \\ b &=& 2b \\ c &=& c \label{y} \end{eqnarray} → refuted
        \begin{align} a &= a \label{x} \notag \\ b &= b \\ c &= 2c \label{y} \end{align} → proved
        \begin{eqnarray} a &=& a \\ b &=& b \label{x} \nonumber \end{eqnarray} → after the last row
        \begin{multline} a = a, \label{x} \\ b = 2b \label{y} \end{multline} → refuted
        \begin{align*} a &= a \label{x} \\ b &= 2b \tag{1} \\ c &= c \tag{2} \label{y} \end{align*} → refuted
        \begin{subequations} \label{x} \[ a = a \] \eqn{b = 2b} \end{subequations} → one by one
        \begin{subequations} \label{x} \[ a = a \] \input{more} \end{subequations} → one by one
        $$ a + a = 2 a \label{x} \eqno(3) $$ → proved
        \begin{numcases}{} a = a \label{x} \end{numcases} → in none that is read",
    );
}

#[test]
fn layout_is_never_algebra() {
    let cases = r"\begin{aligned}[b] a &= a b \end{aligned} → refuted
        \begin{gathered} [t] a = a \end{gathered} → proved
        \begin{alignedat}[b]{1} a &= a \end{alignedat} → proved
        a &= a \\[.5\baselineskip] b &= b \\*[2pt plus 1pt] c &= c \\[\medskipamount] d &= d → proved
        a &= a \\ [2mm] b &= b → TeX prints this length
        a &= a \\ [a + b] c &= a c + b c → proved
        a &= a \\[b] a &= a b → the gap between two rows
        \begin{array}{c} a = a \\ [b] a = a b \end{array} → the gap between two rows
        (1) \quad -q + q = 0 → proved
        (ii) \quad q = q \qquad (2) → proved
        (2) \; q = 2 q → the row's number
        6 = 2 \;\; (3) → the row's number
        (2) (3) = 6 → proved
        \textbf{Cubic:} \quad & q = q \qquad \textit{(gravity)} → proved
        \textbf{AB} = \textbf{AB} → not read
        Y \qquad -Y = 0 → the row's name
        Y \quad - \quad Y = 0 → proved
        \begin{array}{ll} 2 Y & -Y - Y = 0 \end{array} → the row's name
        \begin{array}{lll} Y & -Y & = 0 \end{array} → proved
        0 = Y \qquad -Y → undecided
        SU(3)^2 U(1) & -q + q = 0 → proved
        [\text{grav}]^2 U(1)_X = q - q = 0 → proved
        \mathrm{Tr}\, Y^3 &= q - q \\ &= 0 → proved
        0 = \mathrm{Tr}\, Y^3 = q - q → proved
        0 = \mathrm{Tr}\, Y^3 = q → refuted
        \text{grav}^2 \times X & \quad q - q = 0 → proved
        \mathcal{A}[\text{grav}^2 \times X] = q - q = 0 → proved
        \mathcal{A}[Y^2 X] = q - q = 0 → proved
        \mathcal{A}(Y + X) = q = q → undecided
        Y^2 X &: -q + q = 0 → proved
        q - q &= 0 && SU(2)^2 U(1) → proved
        q &= q && + U(1) → no functions
        q = q \quad \text{\ding{51}} → proved
        a &= a \\ \noalign{\vskip 2mm} b &= b \\ \addlinespace[1ex] \hline c &= c → proved
        a &= a \\ \noalign{or else} b &= b → sets a page
        a u = a \hskip 1cm u = u a → refuted
        a \mkern2mu b \kern-1pt + b a = 2 a b → proved
        a \hskip\parindent b = a b → needs a length
        q &= q && g_{SU(2)} → another column
        V_{\rm gravity} = q = q → refuted
        SU(2)^2 \times U(1) \to q - q = 0 → proved
        SU(2)^2 \times U(1) \quad \Rightarrow \quad q = 0 → refuted
        q \to q = q → a limit or a map
        \mathrm{Tr}\, Y^3 + 1 = q - q = 0 → text is not read
        a u = a \; u = u a → may part two equations
        a u = a \: u = u a → may part two equations
        a u = a \rule{1cm}{0pt} u = u a → refuted
        a u = {a \quad} u = u a → refuted
        a u = a {\quad u} = u a → refuted
        a \not= 0 ⊢ assume \eqref{x} ¶ assume a b = 0 ¶ b = 0 → proved
        a = a \quad \text{, with} \quad b = 2 b → refuted
        a \; u = u \; a = a u → proved
        a u = a \, u = u a → proved
        a = a \quad \checkmark . → proved
        a = a \text{ where } b = 2 b → refuted
        a = a \text{ if } b = c → an equation is no condition
        c - \textcolor{red}{a + b} = c - a + b → proved
        2 {\color[rgb]{0,0,1} a b} \textcolor{red}{= 2 a} b → proved
        \frac{a}{\color{red} b + c} = \frac{a}{b + c} → proved
        x^{\color{red} 1 + 1} = x^2 → proved
        a - a = a \textcolor[gray]{1}{- a} → may not be seen
        a - a = a {\color{red!2} - a} → may not be seen
        a - a = a \textcolor{paper}{- a} → may not be seen
        a \rule{5pt}{1pt} b = a b → may be a sign
        a \rule[-1mm]{0pt}{1cm} b = a b → proved
        x**2 = x x → prints both
        x^2.0 = x x → only one digit
        {\cal A}_1 + {\cal A_1} = 2 \mathcal{A}_1 → proved
        M^{\rm T} = M^{\rm T} → undecided
        \sum_{i=1}^2 Q^{\rm i} = 2 Q^{\rm i} → undecided
        \sum_{i=1}^2 x_{\rm min} = 2 x_{\rm min} → proved
        d^3 p \, x = x \, d^3 p → undecided
        d u + d = d (u + 1) → proved
        \sum_{f = u, d} Y_f^3 = Y_u^3 + Y_d^3 → proved
        \sum_{f \in \{Q_L, u^c\}} Y_f = Y_{Q_L} + Y_{u^c} → proved
        \sum_{\alpha = e, \mu} L_\alpha + R_\alpha = 0 → outside this sum
        \sum_{\alpha = e, \mu} L_\alpha = L_e + L_\tau → refuted
        \sum_{i = 1, 2, 3} x_i = x_1 + x_2 + x_3 → proved
        \sum_{i = 1, 3} x_i = x_1 + x_3 → steps of 1
        L_\alpha = 0, \quad \alpha = e, \mu ⊢ assume \eqref{x} ¶ L_e + L_\mu = 0 → proved
        \sum_\alpha L_\alpha = 0 ⊢ assume \eqref{x} for \alpha = e, \mu ¶ L_e = -L_\mu → proved
        X(u) + X(d) = X(u + d) ⊢ var X(u) ¶ \eqref{x} → one field
        X(1) + X(2) = X(3) ⊢ var X(u) ¶ \eqref{x} → refuted
        \sum_{f = u, d} Q_X^3(f) = Q_X(u)^3 + Q_X(d)^3 ⊢ var Q_X(u) ¶ \eqref{x} → proved
        y = f(x + 1) ⊢ assume \eqref{x} ¶ assume f != 0 ¶ y = y → undecided";
    let in_display = |case: &str| {
        let (formula, rest) = case.split_at(case.find(" ⊢ ").or(case.rfind(" → ")).unwrap());
        format!(
            r"\definecolor{{paper}}{{HTML}}{{FFFFFF}} \begin{{align}} {formula} \label{{x}} \end{{align}}{rest}"
        )
    };
    check(&Vec::from_iter(cases.lines().map(in_display)).join("\n"));
}
