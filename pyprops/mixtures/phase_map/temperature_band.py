# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The span of temperatures that the envelope encloses, for each thin slice of pressure, with a margin."""

import cython
from cython import address, cast, declare, sizeof
from cython.cimports.libc.math import INFINITY, floor, log
from cython.cimports.libc.string import memset
from cython.cimports.pyprops.mixtures.envelope.boundary import SAMPLES, Envelope, Sample
from cython.cimports.pyprops.mixtures.phase_map.temperature_band import BAND_EDGES, BAND_ROWS, SPARE_ROWS, Row

# In ln T. The cubics of the envelope are good to a fifth of it.
MARGIN = declare(cython.double, 5e-4)
# In ln p: the least span of the rows, and how far a line must have come down again to be closed.
LEAST_SPAN = declare(cython.double, 0.1)
CAME_DOWN = declare(cython.double, 0.02)


class TemperatureBand:
    def __init__(self, envelope: Envelope) -> None:
        crossings = declare(cython.int[BAND_EDGES])
        self._measure(envelope)
        self._enclose(envelope, crossings)
        self._open_untraced(envelope.sample(0), crossings)

    def _measure(self, envelope: Envelope) -> None:
        self.low, self.high = INFINITY, -INFINITY
        hottest = log(envelope.system.T_hottest)
        here = declare(Sample)
        for j in range(envelope.count * SAMPLES):
            here = envelope.sample(j)
            if here.log_p > self.high:
                self.high = here.log_p
                self.T_top = here.log_T
            self.low = min(self.low, here.log_p)
            hottest = max(hottest, here.log_T)
        self.scale = (BAND_ROWS - SPARE_ROWS) / max(self.high - self.low, LEAST_SPAN)
        self.closed = bool(envelope.critical) and here.log_p < self.high - CAME_DOWN and envelope.is_whole()
        # Above a line that ends on its way up, only what is hotter than every critical point is known.
        self.above = Row(INFINITY, -INFINITY, INFINITY) if self.closed else Row(-INFINITY, hottest, INFINITY)

    def _enclose(self, envelope: Envelope, crossings: cython.p_int) -> None:
        """crossings: out, [BAND_ROWS + 1], how often the line crosses the lower edge of each row."""
        memset(crossings, 0, (BAND_ROWS + 1) * sizeof(cython.int))
        for r in range(BAND_ROWS):
            self.rows[r] = Row(INFINITY, -INFINITY, INFINITY)
        here = envelope.sample(0)
        for j in range(1, envelope.count * SAMPLES):
            last = here
            here = envelope.sample(j)
            lowest = self._place(min(last.log_p, here.log_p))
            highest = self._place(max(last.log_p, here.log_p))
            for r in range(lowest + 1, highest + 1):
                crossings[r] += 1
            for r in range(max(lowest - 1, 0), min(highest + 2, BAND_ROWS)):
                row = address(self.rows[r])
                row.T_cold = min(row.T_cold, last.log_T - MARGIN, here.log_T - MARGIN)
                row.T_hot = max(row.T_hot, last.log_T + MARGIN, here.log_T + MARGIN)
                row.rho_hot = min(row.rho_hot, last.log_rho, here.log_rho)

    def _open_untraced(self, foot: Sample, crossings: cython.p_int) -> None:
        """Nothing is known of a side that the line did not reach.

        crossings: in, from `_enclose`.
        """
        foot_row = self._place(foot.log_p)
        for r in range(BAND_ROWS):
            row = address(self.rows[r])
            if row.T_hot == -INFINITY or (r >= BAND_ROWS - SPARE_ROWS and not self.closed):
                row[0] = self.above
            elif crossings[r] & 1 or crossings[r + 1] & 1 or r <= foot_row + 1:
                row.T_cold = -INFINITY
            if r < foot_row:  # where the dew point is colder than at the foot
                row.T_hot = max(row.T_hot, foot.log_T + MARGIN)
                row.rho_hot = foot.log_rho

    def _place(self, log_p: float) -> cython.int:
        return cast(cython.int, floor(min(max((log_p - self.low) * self.scale + 1.0, 0.0), BAND_ROWS)))

    def row(self, log_p: float) -> cython.pointer[Row]:
        """Above the envelope, T_cold is above T_hot."""
        r = self._place(log_p)
        return address(self.rows[r]) if r < BAND_ROWS else address(self.above)
