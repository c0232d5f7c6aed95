"""Repeats the property calls that a script made on pyprops on CoolProp too, and times both. See compat/recorder.py."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pyprops.compat import CoolProp as own
from pyprops.compat.recorder import CUT
from pyprops.crosscheck.core import scales
from pyprops.crosscheck.core.coolprop import coolprop, coolprop_name
from pyprops.crosscheck.core.sampling import quiet
from pyprops.crosscheck.replay.player import Player
from pyprops.crosscheck.replay.tally import Tally, judge
from pyprops.crosscheck.report.document import Report


def _records(path: Path, refprop_as_heos: bool) -> Iterator[list[Any]]:
    with path.open(encoding="utf-8") as file:
        for line in file:
            if line.endswith("\n"):  # a process that was killed may leave half a line
                yield json.loads(re.sub(r'"REFPROP(::|")', r'"HEOS\1', line) if refprop_as_heos else line)


def replay(folder: str, script: str, tolerance: float, refprop_as_heos: bool = False) -> Report:
    report = Report(f"{script} on pyprops against {coolprop_name()}", remarks=[scales.NOTE])
    tally, calls, cut = Tally(), 0, False
    players = Player(own), Player(coolprop())
    with quiet():
        for path in sorted(Path(folder).glob("*.jsonl")):  # in the order in which the processes began
            for player in players:
                player.states.clear()
            for number, name, arguments, found in _records(path, refprop_as_heos):
                if name == CUT:
                    cut = True
                    continue
                expected = [player.call(number, name, arguments) for player in players][1]
                calls += 1
                if number:
                    tally.method(number, name, arguments, found, expected)
                else:
                    tally.function(name, arguments, found, expected)
        report.comparisons = [judge(group, points, tolerance) for group, points in tally.points.items()]
    report.comparisons.sort(key=lambda each: (not each.beyond, -(each.maximum or 0.0)))
    for name, player in zip(("pyprops", "CoolProp"), players, strict=True):
        report.seconds |= {name: player.seconds, f"{name} set-up": player.set_up}
    if calls:
        report.remarks.append(
            f"Repeated without the script, its {calls} calls took {players[0].seconds:.3g} s on pyprops and "
            f"{players[1].seconds:.3g} s on CoolProp. The first use of each fluid adds {players[0].set_up:.3g} s and "
            f"{players[1].set_up:.3g} s; the import is not counted."
        )
    else:
        report.remarks.append("The script made no property call through the module CoolProp.")
    if cut:
        report.remarks.append("A process made too many calls to record; only its first ones were repeated.")
    if refprop_as_heos:
        report.remarks.append("Calls for REFPROP were made on HEOS in both libraries.")
    return report
