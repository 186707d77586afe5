//! The commands and environments of LaTeX and of its common packages that the reader understands,
//! beside those of formulas. Whatever is not listed may change a macro or hide a display.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::text::spellings::Meaning::{Accent, Frac, Sign};
use crate::text::spellings::{is_function, meaning, named_letter};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Known {
    /// It changes no macro, and hides nothing.
    Plain,
    /// A plain command whose short name invites a `\providecommand`, which then does nothing.
    Short,
    /// It keeps its arguments, to print them later or never.
    Storing,
    /// It runs each of its arguments at once, or not at all.
    Branching,
    /// It gives a meaning to the command that follows it.
    Definer,
    /// It makes an environment that prints its content.
    Theorem,
    /// An environment that prints its content.
    Printing,
    /// The same, and each cell is a group.
    Table,
    Display,
}

const LISTS: [(Known, &str); 9] = [
    (Known::Plain, PLAIN),
    (Known::Short, SHORT),
    (Known::Storing, STORING),
    (
        Known::Branching,
        "ifthenelse iftoggle nottoggle ifbool notbool ifboolexpr ifdef ifundef ifcsdef ifcsundef \
         ifdefempty ifdefvoid ifdefstring ifdefequal ifcsempty ifblank notblank ifstrempty \
         ifstrequal ifnumcomp ifnumequal ifnumless ifnumgreater ifnumodd ifdimcomp ifinlist \
         iflanguage @ifundefined @ifpackageloaded @ifclassloaded @ifpackagelater @ifpackagewith \
         @ifclasswith IfPackageLoadedTF phantom vphantom hphantom index hypersetup texorpdfstring \
         pdfbookmark addcontentsline addtocontents markboth markright",
    ),
    (
        Known::Definer,
        "def gdef edef xdef let newcommand renewcommand providecommand DeclareRobustCommand newif \
         newenvironment renewenvironment DeclareMathOperator",
    ),
    (
        Known::Theorem,
        "newtheorem spnewtheorem declaretheorem newmdtheoremenv newmdenv newtcolorbox \
         newtcbtheorem newlist newproof newdefinition",
    ),
    (
        Known::Printing,
        "document abstract center flushleft flushright quote quotation verse itemize enumerate \
         description list trivlist compactitem compactenum inparaenum figure table subfigure \
         subtable wrapfigure sidewaystable sidewaysfigure minipage widetext strip multicols \
         landscape appendices subappendices acknowledgments acknowledgements titlepage frontmatter \
         mainmatter thebibliography sloppypar samepage spacing singlespace onehalfspace \
         doublespace adjustwidth adjustbox linenomath fleqn ceqn subequations math theorem lemma \
         proposition corollary definition remark example exercise problem solution conjecture \
         claim note proof framed shaded mdframed tcolorbox frame block alertblock exampleblock \
         columns column algorithm algorithmic tikzpicture scope fmffile otherlanguage refsection \
         CJK ruledtabular threeparttable",
    ),
    (
        Known::Table,
        "tabular tabularx tabulary longtable array aligned alignedat gathered multlined \
         split cases dcases matrix pmatrix bmatrix vmatrix Bmatrix Vmatrix smallmatrix",
    ),
    (
        Known::Display,
        "equation align alignat flalign eqnarray gather multline displaymath dmath IEEEeqnarray",
    ),
];

const SHORT: &str = "\
    a b c d H i j k l L o O P r S t u v aa AA ae AE oe OE ss SS th TH ng dh dj dag ddag deg arg \
    ker hom inf sup lg Pr top bot hbar imath jmath wp aleph infty ast star circ bullet div cap \
    cup vee mid perp ni neg flat sharp natural angle surd triangle emptyset exists check grave \
    acute breve Re Im min max det dim exp log ln lim gcd sin cos tan";

const STORING: &str = "\
    title subtitle author date thanks affiliation address institute email emailAdd keywords pacs \
    preprint fancyhead fancyfoot fancyhf lhead chead rhead lfoot cfoot rfoot captionsetup \
    newcolumntype newtheoremstyle setlist crefname Crefname crefformat Crefformat \
    creflabelformat crefrangeformat Crefrangeformat crefmultiformat Crefmultiformat \
    crefrangelabelformat labelformat floatname titleformat";

const PLAIN: &str = "\
    par relax global long outer protected makeatletter makeatother bgroup egroup the number \
    string value arabic roman Roman alph Alph ignorespaces ignorespacesafterend unskip \
    leavevmode space input include includeonly endinput usepackage RequirePackage documentclass \
    LoadClass NeedsTeXFormat ProvidesPackage ProvidesClass ProvidesFile PassOptionsToPackage \
    pdfoutput maketitle and today tableofcontents listoffigures listoftables appendix backmatter \
    part chapter subsubsection paragraph subparagraph frametitle phantomsection thispagestyle \
    pagenumbering footnotemark footnotetext marginpar pageref autoref cref Cref vref nameref \
    hyperref hyperlink hypertarget href url citep citet citealp citeauthor textcite parencite \
    autocite nocite onlinecite bibitem bibliography bibliographystyle addbibresource \
    printbibliography externaldocument textsc textsf textsl texttt textup textmd textsuperscript \
    textsubscript underline uline bfseries mdseries itshape slshape scshape upshape rmfamily \
    sffamily ttfamily normalfont em sc sf sl tt tiny normalsize Large LARGE huge Huge boldmath \
    unboldmath fontsize selectfont MakeUppercase enquote alert LaTeX TeX indent newline \
    linebreak nolinebreak pagebreak nopagebreak cleardoublepage break nobreak goodbreak \
    smallskip medskip bigskip smallbreak medbreak bigbreak vskip hskip kern vfill hfil addvspace \
    hrule hrulefill dotfill null strut raggedright raggedleft raggedbottom flushbottom sloppy \
    onecolumn twocolumn onecolumngrid twocolumngrid FloatBarrier singlespacing onehalfspacing \
    doublespacing linespread setstretch makebox fbox framebox parbox vbox vtop raisebox \
    resizebox scalebox rotatebox colorbox fcolorbox centerline includegraphics graphicspath \
    subfloat subcaption captionof multicolumn cmidrule definecolor colorlet normalcolor geometry \
    newlength addtolength parindent parskip baselineskip textwidth linewidth columnwidth \
    textheight arraycolsep tabcolsep itemsep topsep jot abovedisplayskip belowdisplayskip \
    newcounter setcounter addtocounter stepcounter refstepcounter numberwithin counterwithin \
    counterwithout @addtoreset newaliascnt aliascntresetthe theoremstyle crefalias titlespacing \
    selectlanguage usetikzlibrary draw node path fill filldraw coordinate qed pushQED popQED \
    qedsymbol square blacksquare SI si qty unit mathsf mathit mathtt mathfrak mathscr binom \
    dbinom tbinom underset dv pdv fdv braket ketbra expval ev comm acomm commutator tensor \
    prescript sideset xrightarrow sfrac providecolor xdefinecolor linenomathAMS \
    linenomathNonumbers linenomathWithnumbers added";

/// What is known of a command, or of an environment with or without its star.
pub fn known(name: &str) -> Option<Known> {
    static TABLE: LazyLock<FxHashMap<&str, Known>> = LazyLock::new(|| {
        LISTS.iter().flat_map(|(kind, list)| list.split(' ').map(|name| (name, *kind))).collect()
    });
    let is_symbol = !name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '@');
    let is_plain = || is_symbol || is_read(name) || is_function(name);
    TABLE.get(name.trim_end_matches('*')).copied().or_else(|| is_plain().then_some(Known::Plain))
}

/// Whether the reader of formulas has a meaning for `\name`, if only to refuse it.
pub fn is_read(name: &str) -> bool {
    named_letter(name).is_some() || meaning(&format!("\\{name}")).is_some()
}

/// Whether `\name` is a letter, a sign, an accent or a fraction.
pub fn is_algebra(name: &str) -> bool {
    named_letter(name).is_some()
        || matches!(meaning(&format!("\\{name}")), Some(Sign(_) | Accent(_) | Frac))
}

/// Whether `\name` belongs to LaTeX, and only arranges the page.
pub fn is_layout(name: &str) -> bool {
    let is_listed =
        |name: &str| name.is_ascii() && known(name).is_some_and(|kind| kind != Known::Short);
    let is_shorthand =
        ["be", "ee", "beq", "eeq", "bea", "eea", "bear", "eear", "nn"].contains(&name);
    (is_listed(name) || name.strip_prefix("end").is_some_and(is_listed))
        && !(is_algebra(name) || is_function(name) || is_shorthand)
}
