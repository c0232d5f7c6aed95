# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The span of temperatures that the envelope encloses, for each thin slice of pressure, with a margin."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, floor, log
from cython.cimports.pyprops.mixtures.envelope.boundary import SAMPLES, Envelope, Sample
from cython.cimports.pyprops.mixtures.phase_map.temperature_band import BAND_EDGES, BAND_ROWS, Row

# In ln T. The cubics of the envelope are good to a fifth of it.
MARGIN = declare(cython.double, 5e-4)


class TemperatureBand:
    def __init__(self, envelope: Envelope) -> None:
        count = envelope.count * SAMPLES
        crossings = declare(cython.int[BAND_EDGES])
        self.low = INFINITY
        self.high = -INFINITY
        hottest = -INFINITY
        here = declare(Sample)
        for j in range(count):
            here = envelope.sample(j)
            self.T_top = here.log_T if here.log_p > self.high else self.T_top
            self.low = min(self.low, here.log_p)
            self.high = max(self.high, here.log_p)
            hottest = max(hottest, here.log_T)
        self.scale = (BAND_ROWS - 4) / max(self.high - self.low, 0.1)
        # Above a line that ends on its way up, only what is hotter than every critical point is known.
        for i in range(envelope.system.count):
            hottest = max(hottest, log(envelope.system.T_critical[i]))
        closed: cython.bint = bool(envelope.critical) and here.log_p < self.high - 0.02 and envelope.is_whole()
        self.above = Row(INFINITY, -INFINITY, INFINITY) if closed else Row(-INFINITY, hottest, INFINITY)
        for r in range(BAND_ROWS):
            self.rows[r] = Row(INFINITY, -INFINITY, INFINITY)
            crossings[r] = 0
        crossings[BAND_ROWS] = 0
        here = envelope.sample(0)
        for j in range(1, count):
            last = here
            here = envelope.sample(j)
            first = self._place(min(last.log_p, here.log_p))
            second = self._place(max(last.log_p, here.log_p))
            for r in range(first + 1, second + 1):
                crossings[r] += 1  # of the row's lower edge
            for r in range(max(first - 1, 0), min(second + 2, BAND_ROWS)):
                row = address(self.rows[r])
                row.T_cold = min(row.T_cold, last.log_T - MARGIN, here.log_T - MARGIN)
                row.T_hot = max(row.T_hot, last.log_T + MARGIN, here.log_T + MARGIN)
                row.rho_hot = min(row.rho_hot, last.log_rho, here.log_rho)
        foot = self._place(envelope.sample(0).log_p)
        for r in range(BAND_ROWS):
            row = address(self.rows[r])
            if row.T_hot == -INFINITY or (r >= BAND_ROWS - 4 and not closed):
                row[0] = self.above
            elif crossings[r] & 1 or crossings[r + 1] & 1 or r <= foot + 1:  # the cold side was not traced
                row.T_cold = -INFINITY
            if r < foot:  # where the dew point is colder than at the foot
                row.T_hot = max(row.T_hot, envelope.sample(0).log_T + MARGIN)
                row.rho_hot = envelope.sample(0).log_rho

    def _place(self, log_p: float) -> cython.int:
        return cython.cast(cython.int, floor(min(max((log_p - self.low) * self.scale + 1.0, 0.0), BAND_ROWS)))

    def row(self, log_p: float) -> cython.pointer[Row]:
        """Above the envelope, T_cold is above T_hot."""
        r = self._place(log_p)
        return address(self.rows[r]) if r < BAND_ROWS else address(self.above)
