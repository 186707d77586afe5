"""Ctrl-C, forks, pickles and memory."""

import pickle
import signal
import subprocess
import sys
import textwrap
import threading
import time
from pathlib import Path

import pytest

import u1anomaly as u

HERE = Path(__file__).resolve().parent
MODELS = HERE.parents[1] / "tests/samples/models"
SIX = [5, -4, -4, 1, 1, 1]


def python(code):
    command = [sys.executable, "-c", textwrap.dedent(code)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, cwd=HERE)
    assert done.returncode == 0, done.stderr
    return done.stdout


def wait_for_threads(count, cpu_seconds):
    """Waits until only so many threads are left, which may take no more work than this."""
    start, deadline = time.process_time(), time.monotonic() + 60
    while len(list(Path("/proc/self/task").iterdir())) > count:
        assert time.process_time() - start < cpu_seconds, "the job went on"
        assert time.monotonic() < deadline, "idle threads are left"
        time.sleep(0.05)


@pytest.fixture
def ctrl_c():
    """A shell makes its background jobs ignore Ctrl-C, and these tests may be one."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


@pytest.mark.parametrize(
    "job",
    [
        lambda: u.census(6, 2000),
        lambda: u.verify(100001),
        lambda: u.model(MODELS / "sm-neutrinos.toml").census(11),
    ],
    ids=["census", "verify", "model"],
)
def test_ctrl_c_stops_long_work_while_other_threads_run(job, ctrl_c):
    threads = len(list(Path("/proc/self/task").iterdir()))
    # The signal can only be sent if the GIL is free.
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        job()
    wait_for_threads(threads, cpu_seconds=2)


def every_result():
    pure, model = u.census(7, 10), u.model(MODELS / "hypercharge.toml")
    results = [u.verify(6), u.formulas(9, "expanded"), u.prove("(a + b + c)^9 = (c + b + a)^9")]
    results += [u.generate([1, -2], [1, 2]), u.check(SIX, [3]), u.invert(SIX)]
    results += [model.subs(yQ=1), u.model(model.to_dict()), model.subs(yQ=1).terms(6)]
    return [
        *results,
        u.recheck(u.verify(5).certificate()),
        pure,
        model,
        model.solve(),
        model.census(6),
    ]


def use(result):
    """What a result shows, and what each of its methods gives."""
    methods = ["latex", "_repr_latex_", "to_toml", "to_numpy", "to_pandas", "to_sympy"]
    if not isinstance(result, u.Model) or result.anomaly_free:
        methods.append("certificate")
    answers = [getattr(result, name)() for name in methods if hasattr(result, name)]
    return [repr(result), *map(repr, answers)]


def test_results_come_from_a_forked_child_and_no_call_leaves_a_thread():
    # A thread that stays, such as one of rayon's global pool, would be missing in the child.
    python("""
        import multiprocessing, os
        os.environ.update(OPENBLAS_NUM_THREADS="1", RAYON_NUM_THREADS="2")
        from test_processes import *

        results = every_result()
        expected = list(map(use, results))
        u.massless(u.census(6, 10).to_numpy(), 3)
        wait_for_threads(1, cpu_seconds=10)
        with multiprocessing.get_context("fork").Pool(1) as pool:
            assert pool.map_async(use, results).get(120) == expected
            returned = pool.apply_async(every_result).get(120)
        assert returned == results and list(map(use, returned)) == expected
    """)


def test_a_pickled_model_outlives_its_file_and_keeps_its_notes(tmp_path):
    path = tmp_path / "model.m"
    path.write_bytes((MODELS / "neutrinos-445.m").read_bytes())
    model = u.model(path)
    stored = pickle.dumps(model)
    path.unlink()
    copy = pickle.loads(stored)
    assert copy == model and copy.solve().notes == model.notes != []
    assert copy.certificate() == model.certificate()


def test_an_array_too_large_for_memory_is_a_memory_error():
    printed = python("""
        import resource, numpy, u1anomaly
        sets = u1anomaly.census(8, 15)
        many = sets[list(range(len(sets))) * (2_000_000 // len(sets))]
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        _, hard = resource.getrlimit(resource.RLIMIT_AS)
        resource.setrlimit(resource.RLIMIT_AS, (used + 2**25, hard))
        try:
            many.to_numpy()
        except MemoryError:
            print(many[:2].to_numpy().shape)
    """)
    assert printed == "(2, 8)\n"
