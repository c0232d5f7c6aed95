"""Spreads the points of one call over threads, in blocks short enough for Ctrl-C to be heard.

The threads end with the call, so there is no pool for `fork` to break.
"""

import operator
import os
import time
from collections.abc import Callable
from importlib import import_module

from pyprops.errors import InputError, quote

VARIABLE = "PYPROPS_NUM_THREADS"
MAX_THREADS = 1024
FIRST_BLOCK = 64
# Seconds for a block: far above the cost of taking the GIL, and below what a person notices.
BLOCK_TIME = 0.01
# The seconds of work that pay for starting a thread several times over.
WORTH_A_THREAD = 0.0005
MAX_BLOCK = 32768

_setting: int | None = None


def set_threads(count: int | None) -> None:
    """Limit the threads of array calls, for the whole process. None restores the default; see `get_threads`."""
    if count is not None and not 1 <= operator.index(count) <= MAX_THREADS:
        raise InputError(f"The number of threads must be from 1 to {MAX_THREADS}, not {count}")
    global _setting
    _setting = None if count is None else operator.index(count)


def get_threads() -> int:
    """The most threads that an array call uses.

    That is the setting, else PYPROPS_NUM_THREADS, else OMP_NUM_THREADS (which Dask and joblib set in their workers),
    else the number of cores that this process may use.

    >>> set_threads(1)
    >>> get_threads()
    1
    >>> set_threads(None)
    """
    if _setting is not None:
        return _setting
    for name in (VARIABLE, "OMP_NUM_THREADS"):
        text = os.environ.get(name, "").strip()
        if text.isdecimal() and len(text) < 9 and 1 <= int(text) <= MAX_THREADS:
            return int(text)
        if text and name == VARIABLE:
            raise InputError(f"{VARIABLE} must be a whole number from 1 to {MAX_THREADS}, not {quote(text)}")
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Blocks:
    """Hands out the points in order, so that when one block calls a halt, all before it have been taken."""

    def __init__(self, work: Callable[[int, int], bool], done: int, size: int, threads: int, pace: float) -> None:
        self.work = work
        self.next = done
        self.size = size
        self.threads = threads
        self.pace = pace
        self.lock = import_module("threading").Lock()
        self.errors: list[BaseException] = []

    def halt(self) -> None:
        with self.lock:
            self.next = self.size

    def run(self) -> None:
        length = FIRST_BLOCK
        while True:  # each turn takes at least one point
            with self.lock:
                start = self.next
                share = (
                    self.size
                    if self.threads == 1
                    else max((self.size - start) // (2 * self.threads), 0.2 * WORTH_A_THREAD / self.pace)
                )
                length = max(int(min(BLOCK_TIME / self.pace, share, 8 * length, MAX_BLOCK)), 1)
                stop = self.next = min(start + length, self.size)
            if start == stop:
                return
            began = time.perf_counter()
            if not self.work(start, stop):
                self.halt()
            self.pace = max((time.perf_counter() - began) / (stop - start), 1e-9)

    def assist(self) -> None:
        try:
            self.run()
        except BaseException as error:  # raised again in the calling thread
            self.errors.append(error)
            self.halt()


def run_in_blocks(work: Callable[[int, int], bool], size: int) -> None:
    """Call work(start, stop) for blocks that cover range(size), until one returns false. It must release the GIL."""
    began = time.perf_counter()
    done = min(size, FIRST_BLOCK)
    if not work(0, done) or done == size:
        return
    pace = max((time.perf_counter() - began) / done, 1e-9)
    threads = int(pace * (size - done) / WORTH_A_THREAD)
    if threads < 2 and size <= MAX_BLOCK // 8:
        work(done, size)
        return
    blocks = _Blocks(work, done, size, max(min(threads, get_threads()), 1), pace)
    helpers = []
    try:
        for _ in range(blocks.threads - 1):
            helper = import_module("threading").Thread(target=blocks.assist, name="pyprops", daemon=True)
            try:
                helper.start()
            except RuntimeError:  # the system has no more threads, or Python is shutting down
                break
            helpers.append(helper)
        blocks.run()
    finally:
        blocks.halt()
        for helper in helpers:
            helper.join()
    if blocks.errors:
        raise blocks.errors[0]
