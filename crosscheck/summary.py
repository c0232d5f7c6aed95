"""Comparisons as a plain-text table."""

from collections import Counter
from collections.abc import Sequence

from pyprops.crosscheck.comparison import FAIL, Comparison
from tabulate import tabulate

HEADERS = [
    "fluid",
    "inputs",
    "property",
    "points",
    "AARD",
    "max",
    "tolerance",
    "explained",
    "refused us/them",
    "verdict",
]


def figure(value: float | None) -> str:
    return "-" if value is None else f"{value:.1e}"


def verdict(comparisons: Sequence[Comparison]) -> str:
    counts = Counter(each.verdict for each in comparisons)
    tally = ", ".join(f"{count} {name.lower()}" for name, count in counts.most_common())
    failing = sorted({each.subject.fluid for each in comparisons if each.verdict == FAIL})
    return f"FAILED for {', '.join(failing)} ({tally})" if failing else f"Passed ({tally})"


def as_text(comparisons: Sequence[Comparison]) -> str:
    blocks = []
    for kind in dict.fromkeys(each.subject.kind for each in comparisons):
        group = [each for each in comparisons if each.subject.kind == kind]
        rows = [
            [
                *(each.subject.fluid[:40], each.subject.inputs, each.quantity, each.points),
                *map(figure, (each.aard, each.maximum, each.tolerance)),
                *(each.explained, f"{each.refused_ours}/{each.refused_reference}", each.verdict),
            ]
            for each in group
        ]
        blocks.append(f"Reference: {kind}\n{tabulate(rows, HEADERS, disable_numparse=True)}")
    remarks = [
        f"{each.verdict}: {each.subject.fluid}, {each.quantity} from {each.subject.inputs} ({each.subject.source})"
        f"{f', worst at {each.where}' if each.verdict == FAIL else ''}. {each.note}"
        for each in comparisons
        if each.verdict not in ("pass", "information") or each.explained
    ]
    return "\n\n".join(filter(None, [*blocks, "\n".join(remarks), verdict(comparisons)]))
