"""The state of humid air from its pressure and any two other keys.

One input gives a line of states, and the other is sought along it. Unsaturated air comes first. Of several states, the
warmest is taken, or the driest where the line is one of varying moisture.
"""

import cython
import cython.cimports.pyprops.backends.humid_air.ingredients as i
import cython.cimports.pyprops.backends.humid_air.model as k
import cython.cimports.pyprops.backends.humid_air.solver as s
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, asinh, fabs, isnan
from cython.cimports.pyprops.backends.humid_air.bulbs import dew_point, imbalance, wick_at
from cython.cimports.pyprops.backends.humid_air.model import T_HIGH, T_LOW, T_THAWED, Y_HIGH, AirRef, HumidAir
from cython.cimports.pyprops.backends.humid_air.solver import Goal, GoalRef, Path, PathRef
from cython.cimports.pyprops.numerics.roots import advance, begin_search

# A miss this small at the end of a line, such as dry or saturated air, is the rounding of the input.
AT_END = declare(cython.double, 2e-13)
# A result must give its input back to this, on the scale of `_miss`.
ACCEPTED = declare(cython.double, 1e-9)
# For a key that need not be monotonic along the line.
SCAN_POINTS = declare(cython.int, 32)
# Saturation steps down at the triple point, so air with a dew point this far above it (K) is unsaturated just below.
STEP_WIDTH = declare(cython.double, 0.3)
ROOM = declare(cython.double, 295.0)


def _miss(model: HumidAir, path: PathRef, goal: GoalRef, t: float, air: AirRef) -> float:
    """Move the air to a point of the path, and return by how much it exceeds the goal; NaN if there is no such gas."""
    y = t
    if path.kind == s.AT_GOAL:
        if not _unsaturated_at(model, t, path.goal, air):
            return NAN
    elif path.kind != s.AT_T:
        model.place(air, t)
        y = path.held if path.kind == s.AT_Y else path.held * model.saturated(air)
    if not model.moisten(air, y):
        return NAN
    if goal.key == k.KEY_B:
        return imbalance(address(goal.wick), model.value(air, k.KEY_H), model.value(air, k.KEY_W)) * (1.0 - y) / 1e7
    return asinh(model.value(air, goal.key) / goal.scale) - asinh(goal.value / goal.scale)  # straighter, for the secant


def _between(
    model: HumidAir, path: PathRef, goal: GoalRef, a: float, f_a: float, b: float, f_b: float, air: AirRef
) -> bool:
    """The root between two points whose misses differ in sign."""
    lo = min(a, b)
    hi = max(a, b)
    sign = 1.0 if (f_b > f_a) == (b > a) else -1.0
    start = a + (b - a) * f_a / (f_a - f_b)
    by_T: cython.bint = path.kind == s.AT_Y or path.kind == s.AT_R
    search = begin_search(lo, hi, ROOM if path.kind == s.AT_R and lo < ROOM < hi else start, 1e-9, INFINITY)
    search.f_lo = -fabs(f_a if a < b else f_b)
    search.f_hi = fabs(f_b if a < b else f_a)
    search.x_last, search.f_last = (lo, search.f_lo) if search.x - lo < hi - search.x else (hi, search.f_hi)
    for _ in range(100):
        search.tolerance = 1e-9 if by_T else 1e-11 * search.x
        f = sign * _miss(model, path, goal, search.x, air)
        if fabs(f) < 3e-16:
            return True
        if advance(address(search), f, NAN):
            break
    return fabs(_miss(model, path, goal, min(max(search.x, lo), hi), air)) < ACCEPTED


def _at_extremum(model: HumidAir, path: PathRef, goal: GoalRef, a: float, f_a: float, b: float, air: AirRef) -> bool:
    """Two roots may hide around an extremum between two points. A golden-section search looks for the other sign."""
    sign = 1.0 if f_a > 0.0 else -1.0
    near = a
    far = b
    best = a + 0.381966 * (b - a)
    least = sign * _miss(model, path, goal, best, air)
    for _ in range(45):
        if not least > 0.0:
            break
        towards_far: cython.bint = fabs(far - best) > fabs(best - near)
        t = best + 0.381966 * ((far if towards_far else near) - best)
        f = sign * _miss(model, path, goal, t, air)
        if f < least:
            near = best if towards_far else near
            far = far if towards_far else best
            best = t
            least = f
        else:
            near, far = near if towards_far else t, t if towards_far else far
    if least < 0.0:
        return _between(model, path, goal, a, f_a, best, sign * least, air)
    return fabs(_miss(model, path, goal, best, air)) < AT_END


def _edge(model: HumidAir, path: PathRef, goal: GoalRef, inside: float, outside: float, air: AirRef) -> float:
    """The last point of the path that is a gas."""
    for _ in range(50):
        middle = 0.5 * (inside + outside)
        if isnan(_miss(model, path, goal, middle, air)):
            outside = middle
        else:
            inside = middle
    return inside


def _first_root(
    model: HumidAir, path: PathRef, goal: GoalRef, start: float, stop: float, points: cython.int, air: AirRef
) -> bool:
    """One point is enough for a monotonic key. More are crowded at both ends."""
    a = start
    f_a = _miss(model, path, goal, start, air)
    older, f_older = a, f_a
    for n in range(1, points + 1):
        if fabs(f_a) < AT_END:
            return not isnan(_miss(model, path, goal, a, air))
        u = n / cython.cast(cython.double, points)
        b = stop if n == points else start + (stop - start) * u * u * (3.0 - 2.0 * u)
        f_b = _miss(model, path, goal, b, air)
        if isnan(f_a) and not isnan(f_b):
            a = older = _edge(model, path, goal, b, a, air)
            f_a = f_older = _miss(model, path, goal, a, air)
        elif isnan(f_b) and not isnan(f_a):
            b = _edge(model, path, goal, a, b, air)
            f_b = _miss(model, path, goal, b, air)
        if points > 1 and f_a * f_b > 0.0 and fabs(f_a) <= min(fabs(f_older), fabs(f_b)):
            if (n == 1 or fabs(f_a) < 4.0 * fabs(f_older + f_b - 2.0 * f_a)) and _at_extremum(
                model, path, goal, older, f_older, b, air
            ):
                return True
        if f_a * f_b < 0.0 and _between(model, path, goal, a, f_a, b, f_b, air):
            return True
        older, f_older, a, f_a = a, f_a, b, f_b
    if points > 1 and f_a * f_older > 0.0 and _at_extremum(model, path, goal, older, f_older, a, air):
        return True
    return fabs(f_a) < 10.0 * AT_END and not isnan(_miss(model, path, goal, a, air))


def _points(goal: GoalRef, air: AirRef) -> cython.int:
    """In compressed air, water can lower the volume and the entropy, and cold the entropy's slope."""
    return 1 if goal.key < k.KEY_V or (goal.key < k.KEY_CP and air.p < 3e5) else SCAN_POINTS


def _direct(model: HumidAir, T: float, y: float, air: AirRef) -> cython.int:
    if air.T != T:
        model.place(air, T)
    air.y = y
    return s.TOO_WET if y > Y_HIGH * (1.0 + 1e-12) else s.SOLVED if model.moisten(air, y) else s.NO_GAS


def _at_temperature(model: HumidAir, T: float, goal: GoalRef, air: AirRef) -> cython.int:
    model.place(air, T)
    path = Path(s.AT_T, T, cython.NULL)
    saturated = min(model.saturated(air), Y_HIGH)
    points = SCAN_POINTS if goal.key == k.KEY_S_HA else _points(goal, air)
    if _first_root(model, address(path), goal, 0.0, saturated, points, air):
        return s.SOLVED
    return s.SOLVED if _first_root(model, address(path), goal, saturated, Y_HIGH, 2 * SCAN_POINTS, air) else s.UNMET


def _unsaturated_at(model: HumidAir, y: float, goal: GoalRef, air: AirRef) -> bool:
    path = Path(s.AT_Y, y, cython.NULL)
    coldest = max(dew_point(model, air.p, y), T_LOW) if y > 0.0 else T_LOW
    if T_THAWED <= coldest < T_THAWED + STEP_WIDTH:
        coldest = T_THAWED - STEP_WIDTH
    return _first_root(model, address(path), goal, T_HIGH, coldest, 1 if goal.key < k.KEY_CP else SCAN_POINTS, air)


def _at_moisture(model: HumidAir, y: float, goal: GoalRef, air: AirRef) -> cython.int:
    if _unsaturated_at(model, y, goal, air):
        return s.SOLVED
    path = Path(s.AT_Y, y, cython.NULL)
    dew = dew_point(model, air.p, y) if y > 0.0 else -INFINITY
    return (
        s.SOLVED if dew > T_LOW and _first_root(model, address(path), goal, dew, T_LOW, SCAN_POINTS, air) else s.UNMET
    )


def _at_humidity(model: HumidAir, R: float, goal: GoalRef, air: AirRef) -> cython.int:
    path = Path(s.AT_R, R, cython.NULL)
    points = _points(goal, air)
    hottest = min(dew_point(model, air.p, Y_HIGH / R), T_HIGH) if R > 0.0 else T_HIGH
    if hottest >= T_THAWED and _first_root(model, address(path), goal, hottest, T_THAWED, points, air):
        return s.SOLVED
    return (
        s.SOLVED if _first_root(model, address(path), goal, min(hottest, i.T_TRIPLE), T_LOW, points, air) else s.UNMET
    )


def _at_goal(model: HumidAir, held: GoalRef, goal: GoalRef, air: AirRef) -> cython.int:
    """The line runs from dry air, or from the hottest, to saturation. Supersaturated air is not sought."""
    driest, wettest = 0.0, Y_HIGH
    if not _unsaturated_at(model, 0.0, held, air) and _at_temperature(model, T_HIGH, held, air) == s.SOLVED:
        driest = air.y
    if _at_humidity(model, 1.0, held, air) == s.SOLVED:
        wettest = air.y
    path = Path(s.AT_GOAL, NAN, held)
    winding: cython.bint = held.key == k.KEY_U_HA or goal.key == k.KEY_U_HA  # it may have three roots
    if not winding and _first_root(model, address(path), goal, driest, wettest, 1, air):
        return s.SOLVED
    if _first_root(model, address(path), goal, driest, wettest, SCAN_POINTS, air):
        return s.SOLVED
    if _first_root(model, address(path), goal, wettest, min(1.02 * wettest, Y_HIGH), 4, air):  # ice holds a little more
        return s.SOLVED
    if fabs(_miss(model, address(path), goal, wettest, air)) < 0.1 * ACCEPTED:  # air too cold to hold any water
        return s.SOLVED
    # In compressed air the line can leave saturation and meet it again.
    return s.SOLVED if _first_root(model, address(path), goal, 0.0, Y_HIGH, 4 * SCAN_POINTS, air) else s.UNMET


def _moisture(model: HumidAir, key: cython.int, value: float, air: AirRef) -> float:
    if key == k.KEY_D:
        model.place(air, value)
        return model.saturated(air)
    return value / (i.RATIO + value) if key == k.KEY_W else value if key == k.KEY_Y else value / air.p


def _goal(model: HumidAir, key: cython.int, value: float, p: float) -> Goal:
    goal = declare(Goal)
    goal.key, goal.value = key, value
    goal.scale = 1e5 if key < k.KEY_V else 1e3 if key == k.KEY_S or key == k.KEY_S_HA else fabs(value)
    goal.wick.dry = 1.0
    if key == k.KEY_B:
        goal.wick = wick_at(model, p, value)
    return goal


def solve(model: HumidAir, first: cython.int, a: float, second: cython.int, b: float, air: AirRef) -> cython.int:
    """`air` has its pressure. The keys are in rising order, and can fix a state."""
    air.T = NAN
    if second <= k.KEY_D:
        return _direct(model, a, _moisture(model, second, b, air), air)
    if first == k.KEY_T and second == k.KEY_R:
        model.place(air, a)
        return _direct(model, a, b * model.saturated(air), air)
    held, goal = _goal(model, first, a, air.p), _goal(model, second, b, air.p)
    if not (held.wick.dry > 0.0 and goal.wick.dry > 0.0):
        return s.BOILS
    if first == k.KEY_T:
        return _at_temperature(model, a, address(goal), air)
    if first >= k.KEY_R:
        return (
            _at_humidity(model, a, address(goal), air)
            if first == k.KEY_R
            else _at_goal(model, address(held), address(goal), air)
        )
    y = air.y = _moisture(model, first, a, air)
    if y > Y_HIGH * (1.0 + 1e-12):
        return s.TOO_WET
    if second != k.KEY_R:
        return _at_moisture(model, y, address(goal), air)
    if y == 0.0 or b == 0.0:
        return s.DRY
    T = dew_point(model, air.p, y / b)
    return _direct(model, T, y, air) if T_LOW <= T <= T_HIGH else s.UNMET
