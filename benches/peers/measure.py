"""Times a program, and prints its row beside a peer's."""

import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
TOOLS = Path(sys.executable).parent
# A peer that takes longer is reported as such, and not tried on larger sizes.
PATIENCE_SECONDS = 120


@dataclass
class Run:
    name: str
    seconds: float
    megabytes: float
    answer: str


def run_once(name: str, command: list[str]) -> tuple[float, str]:
    """The time and the answer. A program that prints `seconds=` is timed without its start-up."""
    start = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - start
    if done.returncode == 124:
        raise TimeoutError(name)
    if done.returncode != 0:
        raise SystemExit(f"{name} failed:\n{done.stdout}{done.stderr}")
    fields = dict(word.split("=") for word in done.stdout.split() if "=" in word.strip("="))
    if "Verdict:" in done.stdout:
        fields["zero"] = "True"
    return float(fields.pop("seconds", seconds)), str(fields)


def best(name: str, command: list[str]) -> Run:
    """The fastest of up to 30 runs that fit in 5 seconds, and the peak memory of the first."""
    deadline = time.perf_counter() + 5
    watched = ["time", "--format=%M", "--output=memory", "timeout", str(PATIENCE_SECONDS)]
    runs = [run_once(name, watched + command)]
    while len(runs) < 30 and time.perf_counter() < deadline:
        runs.append(run_once(name, command))
    seconds, answer = min(runs)
    return Run(name, seconds, int(Path("memory").read_text()) / 1024, answer)


def python(script: str, *arguments: object) -> list[str]:
    return [sys.executable, str(HERE / script), *map(str, arguments)]


def script(name: str, command: list[str], text: str) -> Run:
    Path("job.frm").write_text(text)
    return best(name, [*command, "job.frm"])


def row(work: str, ours: Run, peer: Run, same_work: bool = True) -> None:
    if same_work and ours.answer != peer.answer:
        raise SystemExit(f"{work}: we say {ours.answer}, and {peer.name} says {peer.answer}")
    cells = [work, f"{ours.seconds:.3g} s, {ours.megabytes:.0f} MB", peer.name]
    cells += [f"{peer.seconds:.3g} s, {peer.megabytes:.0f} MB"]
    # Rounding first keeps a ratio past 1,000 out of scientific notation.
    cells += [f"{float(f'{peer.seconds / ours.seconds:.3g}'):g}"]
    cells += [f"{peer.megabytes / ours.megabytes:.2g}"]
    print("| " + " | ".join(cells) + " |", flush=True)
