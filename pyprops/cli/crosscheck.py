"""pyprops crosscheck"""

from pathlib import Path
from typing import Any

from pyprops import fluid_info
from pyprops.api.registry import backend_name
from pyprops.cli.common import command, progress, whole_number


def _crosscheck(arguments: Any) -> int:
    from pyprops.crosscheck import suites, summary
    from pyprops.crosscheck.comparison import FAIL

    options = suites.Options(
        fluids=tuple(fluid_info(name).name for name in arguments.fluid),
        models=tuple(map(backend_name, arguments.model)),
        points=arguments.points,
        seed=arguments.seed,
        measurements=arguments.measurements,
    )
    jobs = list(suites.jobs(options))
    if not jobs:
        raise ValueError("no comparison covers that choice of --fluid and --model")
    comparisons: list[Any] = []
    for number, job in enumerate(jobs, 1):
        progress(f"[{number}/{len(jobs)}] {job.title}")
        comparisons += job.run()
    progress("")
    print(summary.as_text(comparisons))
    return int(any(each.verdict == FAIL for each in comparisons))


def add_to(commands: Any) -> None:
    summary = "Compare with CoolProp and published values; exit with 1 if a tolerance is missed."
    parser = command(commands, "crosscheck", _crosscheck, summary, "--fluid CO2")
    parser.add_argument("--fluid", action="append", default=[], help="only this fluid; may be repeated")
    parser.add_argument("--model", action="append", default=[], help="only this backend; may be repeated")
    parser.add_argument("--points", type=whole_number(50, 10**6), default=1500, help="size of each sample")
    parser.add_argument("--seed", type=whole_number(0, 2**32), default=1)
    parser.add_argument(
        "--measurements",
        type=Path,
        default=Path("../shared/measurements"),
        metavar="DIR",
        help="measured data sets, which do not ship (default: %(default)s)",
    )
