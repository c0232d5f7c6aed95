"""Root finding in one variable. The caller evaluates the function, so nothing is called back:

    search = begin_search(lo, hi, guess, tolerance, reach)
    while not advance(address(search), f(search.x), slope(search.x)): pass

Both searches count their steps and stop by themselves.
"""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, copysign, fabs, isfinite, isnan
from cython.cimports.pyprops.numerics.roots import Scan, ScanRef, Search, SearchRef

# Bisection exhausts a double in about 60 steps, and takes at least every third step.
MAX_STEPS = declare(cython.int, 200)
# Halvings that locate an extremum; the function's value there is then exact to rounding.
EXTREMUM_STEPS = declare(cython.int, 32)
# A scan halves its step down to this fraction, which also bounds its length.
FINEST_STEP = declare(cython.double, 1.0 / 64.0)

FIRST = declare(cython.int, 0)
WALKING = declare(cython.int, 1)
AT_EXTREMUM = declare(cython.int, 2)
AT_ROOT = declare(cython.int, 3)


def begin_search(lo: float, hi: float, x: float, tolerance: float, reach: float) -> Search:
    """A search for the zero of a function that is negative below it and positive above."""
    search = declare(Search)
    search.lo = lo
    search.hi = hi
    search.tolerance = tolerance
    search.reach = reach
    search.x = 0.5 * (lo + hi) if isnan(x) else min(max(x, lo), hi)
    search.f_lo, search.f_hi = -INFINITY, INFINITY
    search.x_last = search.f_last = NAN
    search.step_last = search.step_older = INFINITY
    search.count = 0
    search.found = False
    return search


def advance(search: SearchRef, f: float, slope: float) -> bool:
    """Take a Newton step, or bisect where that is unsafe; true when the search is over.

    A NaN slope selects the secant. f = -inf or +inf says only on which side the root lies.
    """
    x = search.x
    search.count += 1
    if f == 0.0 or isnan(f):
        search.found = f == 0.0
        return True
    if f < 0.0:
        search.lo, search.f_lo = x, f
    else:
        search.hi, search.f_hi = x, f

    distant_secant: cython.bint = False
    if isnan(slope):
        slope = (f - search.f_last) / (x - search.x_last)
        distant_secant = fabs(x - search.x_last) > 1e7 * search.tolerance
    step = NAN
    if isfinite(f):
        search.x_last, search.f_last = x, f
        if 0.0 < slope < INFINITY:
            step = -f / slope
    if fabs(step) <= search.tolerance:
        if not distant_secant:
            search.x = x + step
            search.found = True
            return True
        step = copysign(search.tolerance * 1e3, step)

    width = search.hi - search.lo
    if width <= 1e-5 * search.tolerance + 4e-16 * fabs(x) or search.count >= MAX_STEPS:
        search.found = search.count < MAX_STEPS and isfinite(search.f_lo) and isfinite(search.f_hi)
        return True
    if not (search.lo < x + step < search.hi and fabs(step) <= 0.5 * search.step_older):
        step = 0.5 * (search.lo + search.hi) - x
    search.step_older = search.step_last
    search.step_last = fabs(step)
    search.x = x + min(max(step, -search.reach), search.reach)
    return False


def begin_scan(start: float, stop: float, points: cython.int, tolerance: float, touch: float) -> Scan:
    """A search for the lowest zero in [start, stop]. An extremum within `touch` of zero counts as one."""
    scan = declare(Scan)
    scan.x = start
    scan.stop = stop
    scan.tolerance = tolerance
    scan.touch = touch
    scan.step = scan.full_step = (stop - start) / points
    scan.stage, scan.count = FIRST, 0
    scan.found = False
    return scan


def _walk_on(scan: ScanRef, f: float, slope: float) -> bool:
    """Leave the current point behind; true if it was the last."""
    scan.x_left = scan.x
    scan.f_left = f
    scan.slope_left = slope
    scan.stage = WALKING
    scan.step = min(2.0 * scan.step, scan.full_step)
    scan.x = min(scan.x_left + scan.step, scan.stop)
    return not scan.x > scan.x_left


def _may_hide_zeros(scan: ScanRef, f: float, slope: float) -> bool:
    """Whether the last step came near zero and was too far from a parabola to rule out a wiggle."""
    width = scan.x - scan.x_left
    swing = width * (fabs(slope) + fabs(scan.slope_left))
    if min(fabs(f), fabs(scan.f_left)) > swing and f < 0.0:
        return False
    return fabs(f - scan.f_left - 0.5 * width * (slope + scan.slope_left)) > 0.1 * swing


def advance_scan(scan: ScanRef, f: float, slope: float) -> bool:
    """Take one step of a scan; true when it is over. It finds two close zeros by the extremum between them."""
    if scan.stage == FIRST:
        scan.sign = -1.0 if f > 0.0 else 1.0
    f *= scan.sign  # negative until the first zero
    slope *= scan.sign
    if scan.stage == AT_ROOT:
        over = advance(address(scan.search), f, slope)
        scan.x, scan.found = scan.search.x, scan.search.found
        return over
    if scan.stage == WALKING and scan.step > FINEST_STEP * scan.full_step and _may_hide_zeros(scan, f, slope):
        scan.step = 0.5 * (scan.x - scan.x_left)
        scan.x = scan.x_left + scan.step
        return False
    if f == 0.0 or isnan(f):
        scan.found = f == 0.0
        return True
    if f > 0.0:
        scan.stage = AT_ROOT
        guess = scan.x_left + (scan.x - scan.x_left) * scan.f_left / (scan.f_left - f)
        scan.search = begin_search(scan.x_left, scan.x, guess, scan.tolerance, INFINITY)
        scan.search.f_lo = scan.f_left
        scan.search.f_hi = f
        scan.x = scan.search.x
        return False

    if scan.stage == WALKING and scan.slope_left > 0.0 > slope:
        if min(-f, -scan.f_left) < (scan.x - scan.x_left) * (scan.slope_left - slope):
            scan.stage, scan.count = AT_EXTREMUM, 0
    if scan.stage != AT_EXTREMUM:
        return _walk_on(scan, f, slope)
    scan.count += 1
    if scan.count > EXTREMUM_STEPS:
        scan.found = -f <= scan.touch
        return scan.found or _walk_on(scan, f, 0.0)
    if slope > 0.0:
        scan.x_left = scan.x
        scan.f_left = f
    else:
        scan.x_right = scan.x
    scan.x = 0.5 * (scan.x_left + scan.x_right)
    return False
