# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""A call without its numbers: parsed once, then run for any values, from any thread."""

from typing import Any

import cython
from cython import address, declare
from cython.cimports.pyprops.model.call import MAX_INPUTS, Columns, TallyRef


def count_point(tally: TallyRef, point: cython.Py_ssize_t, failures: cython.int, flags: cython.int) -> None:
    tally.failures += failures
    if failures and not 0 <= tally.failed < point:
        tally.failed = point
    if flags and not 0 <= tally.flagged < point:
        tally.flagged = point


class Call:
    """It takes `inputs` numbers and gives `count`."""

    def run(self, values: cython.p_double, out: cython.p_double, missing: float, flags: cython.p_int) -> cython.int:
        """Write the outputs, with `missing` for each that fails, and return how many did. A flag asks for a warning."""
        return self.count

    def run_block(
        self, columns: Columns, size: cython.Py_ssize_t, out: cython.p_double, missing: float, tally: TallyRef
    ) -> None:
        values, flags = declare(cython.double[MAX_INPUTS]), declare(cython.int)
        for k in range(size):
            for j in range(self.inputs):
                values[j] = columns[j][k]
            failures = self.run(values, out + k * self.count, missing, address(flags))
            if failures | flags:
                count_point(tally, k, failures, flags)

    def error(self, values: cython.p_double) -> Any:
        """The exception for values on which `run` fails."""

    def warning(self, values: cython.p_double) -> str:
        """The warning for values on which `run` sets a flag."""
        return ""

    def expect(self, points: int) -> None:
        """Told before so many points are run, so that a model can learn what will pay."""

    def for_one_thread(self) -> Any:
        """Itself, unless it has something that `run` changes."""
        return self
