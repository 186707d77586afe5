"""Large manuscripts, each beside a quarter of itself: a ratio of 0.25 is linear growth."""

import sys
from collections.abc import Callable
from pathlib import Path

from measure import Run, best, row

PARAGRAPH = r"""Each family adds $\Nc q_%d$ to the anomaly, \emph{whatever} its mass~\cite{cdf}.
\begin{equation} (a + \Nc b)^2 = a^2 + 6 a b + 9 b^2 \label{eq:%d} \end{equation}

"""


def prose(size: int) -> str:
    paragraphs = (PARAGRAPH % (i % 10, i) for i in range(size // (len(PARAGRAPH) + 2)))
    return "\\def\\Nc{3}\n" + "".join(paragraphs)


def one_display(terms: int) -> str:
    left = " + ".join(f"a_{{{i}}}" for i in range(terms // 2))
    right = " + ".join(f"a_{{{i}}}" for i in reversed(range(terms // 2)))
    return f"\\[ {left} = {right} \\label{{eq:0}} \\]"


def proved(make: Callable[[int], str], size: int) -> Run:
    Path("paper.tex").write_text(make(size))
    Path("paper.claims").write_text("source paper.tex\n\\eqref{eq:0}\n")
    job = "prove paper.claims --output report"
    return best("ourselves, on a quarter", [sys.argv[1], *job.split()])


def manuscripts() -> None:
    """The targets are 100 MB for the manuscript, and 200 MB for the display."""
    for work, make, size in [
        ("A manuscript of 4 MiB", prose, 4 << 20),
        ("A display of 100,000 terms", one_display, 100_000),
    ]:
        row(work, proved(make, size), proved(make, size // 4))
