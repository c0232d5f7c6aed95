import multiprocessing
import os
import subprocess
import sys
import threading
import warnings

import numpy as np
import pytest

import pyprops as pp
from pyprops.engine import threads
from pyprops.resolve import building

RNG = np.random.default_rng(1)
T, P = RNG.uniform(200, 900, 60_000), np.exp(RNG.uniform(9, 18, 60_000))


@pytest.fixture(autouse=True)
def default_threads(monkeypatch):
    for name in (threads.VARIABLE, "OMP_NUM_THREADS"):
        monkeypatch.delenv(name, raising=False)
    yield
    pp.set_threads(None)


def table(count, fluid="CO2", size=None):
    pp.set_threads(count)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", pp.RangeWarning)
        h = pp.PropsSI("H", "T", T[:size], "P", P[:size], fluid)
        return pp.PropsSI(["T", "D", "S", "C"], "P", P[:size], "H", h, fluid).tobytes()


@pytest.mark.parametrize("fluid, size", [("CO2", None), ("IF97::Water", None), ("R407C", 8000)])
def test_results_are_the_same_to_the_bit(fluid, size):
    assert table(1, fluid, size) == table(2, fluid, size) == table(7, fluid, size)


def test_a_mixtures_results_are_the_same_to_the_bit_unless_it_learns():
    model = building.find_model("CO2[0.9]&Water[0.1]")
    model.flash.stay_fresh()
    assert table(1, model, 400) == table(2, model, 400) == table(7, model, 400)


def test_the_first_failure_is_the_one_named():
    pp.set_threads(4)
    hot = np.full(60_000, 400.0)
    hot[[31_000, 31_500, 59_000]] = -1
    with pytest.raises(ValueError, match="At index 31000"):
        pp.PropsSI("D", "T", hot, "P", P, "CO2", errors="raise")
    assert np.flatnonzero(np.isinf(pp.PropsSI("D", "T", hot, "P", P, "CO2"))).tolist() == [31_000, 31_500, 59_000]


@pytest.mark.parametrize("count", [1, 3])
def test_blocks_cover_the_points_once_on_no_more_threads_than_allowed(count):
    blocks, meeting = [], threading.Barrier(count, timeout=60)

    def work(start, stop):
        if start and threading.get_ident() not in {each[2] for each in blocks[1:]}:
            meeting.wait()
        blocks.append((start, stop, threading.get_ident()))
        return True

    pp.set_threads(count)
    threads.run_in_blocks(work, 10**7)
    edges = sorted(blocks)
    assert [each[0] for each in edges] + [10**7] == [0] + [each[1] for each in edges]
    assert len({each[2] for each in blocks}) == count


@pytest.mark.parametrize("in_helper", [False, True])
def test_an_exception_stops_every_thread(in_helper):
    both, before = threading.Barrier(2, timeout=60), threading.active_count()
    met = set()

    def work(start, stop):
        if start and threading.get_ident() not in met:
            met.add(threading.get_ident())
            both.wait()
            if (threading.current_thread() is not threading.main_thread()) == in_helper:
                raise KeyboardInterrupt
        return True

    pp.set_threads(2)
    with pytest.raises(KeyboardInterrupt):
        threads.run_in_blocks(work, 10**15)
    assert threading.active_count() == before


def test_the_setting_goes_before_the_environment(monkeypatch):
    assert 1 <= pp.get_threads() <= os.cpu_count()
    monkeypatch.setenv("OMP_NUM_THREADS", "5")
    assert pp.get_threads() == 5
    monkeypatch.setenv(threads.VARIABLE, "3")
    assert pp.get_threads() == 3
    monkeypatch.setenv(threads.VARIABLE, "many")
    with pytest.raises(pp.InputError, match=threads.VARIABLE):
        pp.get_threads()
    pp.set_threads(2)
    with pytest.raises(pp.InputError):
        pp.set_threads(0)
    assert pp.get_threads() == 2


@pytest.mark.skipif(not hasattr(os, "fork"), reason="this system has no fork")
def test_a_child_forked_during_a_call_can_use_threads():
    expected, context = table(2), multiprocessing.get_context("fork")
    busy = threading.Thread(target=pp.PropsSI, args=("D", "T", np.full(10**6, 400.0), "P", 1e6, "CO2"))
    busy.start()
    child = context.Process(target=lambda: os._exit(table(2) != expected))
    child.start()
    child.join(60)
    busy.join()
    child.kill()
    assert child.exitcode == 0


SMALL_STACK = """
import threading, warnings, pyprops
warnings.simplefilter("ignore")

def work():
    for fluid in ("Amarillo.mix", "PR::CO2[0.9]&Water[0.1]", "R407C", "R32[0.5]&R125[0.5]", "R143a", "IF97::Water"):
        for inputs in (("T", 300, "P", 3e6), ("P", 2e6, "Q", 0.5), ("P", 2e6, "H", 4e5), ("H", 4e5, "S", 1800)):
            print(pyprops.PropsSI(["D", "V", "L", "Bvirial", "d(D)/d(P)|H"], *inputs, fluid, errors="nan")[0])

threading.stack_size(128 * 1024)
thread = threading.Thread(target=work)
thread.start()
thread.join()
"""


def test_a_stack_of_128_kb_is_enough():
    done = subprocess.run([sys.executable, "-P", "-c", SMALL_STACK], capture_output=True, text=True, timeout=100)
    assert (done.returncode, len(done.stdout.split())) == (0, 24), done.stderr
