"""Time a point and peak memory, as an array call grows."""

import sys
from collections.abc import Iterator

from pyprops.crosscheck.bench.calls import in_new_process
from pyprops.crosscheck.bench.timing import Table

CODE = """
import time, numpy, pyprops
pyprops.set_threads({threads})
rng = numpy.random.default_rng(0)
T, p = rng.uniform(310, 1000, {count}), rng.uniform(1e5, 3e7, {count})
peak = lambda: 1024 * int(open("/proc/self/status").read().partition("VmHWM:")[2].split()[0])
before = peak()
pyprops.PropsSI("D", "T", T[:9], "P", p[:9], "CO2")
start = time.perf_counter()
out = pyprops.PropsSI("D", "T", T, "P", p, "CO2")
print(f"{{1e6 * (time.perf_counter() - start) / {count}:.3f}} {{max(peak() - before - out.nbytes, 0) / 1e6:.1f}}")
"""


def tables(points: int, repeats: int) -> Iterator[Table]:
    if not sys.platform.startswith("linux"):
        yield Table("Peak memory is measured on Linux only", [], [])
        return
    lines = []
    for count in (10**5, 10**6, 10**7):
        one, every = (in_new_process(CODE.format(count=count, threads=threads)).split() for threads in (1, None))
        lines.append([f"{count:.0e}", *one, *every])
    headers = ["points", "us a point", "MB", "all cores: us", "MB"]
    yield Table("CO2 at (T,P) in a new process; memory is the peak beyond inputs and outputs", headers, lines)
