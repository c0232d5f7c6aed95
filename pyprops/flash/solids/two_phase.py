"""A solid with its vapour or its liquid, from any two inputs. The stops of a line show where to search."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, copysign, fabs, log
from cython.cimports.pyprops.flash.solids.line import SolidLine, additive
from cython.cimports.pyprops.flash.solids.two_phase import Quest, QuestRef
from cython.cimports.pyprops.model.surface import assemble, quality_of, satisfies, set_split, value_of
from cython.cimports.pyprops.model.types import (
    VAR_D,
    VAR_G,
    VAR_H,
    VAR_P,
    VAR_Q,
    VAR_S,
    VAR_T,
    InputsRef,
    StateRef,
    phase_of,
)
from cython.cimports.pyprops.numerics.roots import advance, advance_scan, begin_scan, begin_search

# Of the place, as a fraction of the line's length. The last secant step is taken too.
TOLERANCE = declare(cython.double, 1e-13)
# The rounding of the fits, as a fraction of a variable's scale, and so of a share.
ROUNDING = declare(cython.double, 2e-13)
# Between two stops, a share strays by less than this from its values at them.
STRAY = declare(cython.double, 0.05)
# The step for a slope along a line, as a fraction of the way between two stops.
SLOPE_STEP = declare(cython.double, 1e-4)
# The three lines meet to this fraction of RT in their Gibbs energies.
AT_TRIPLE_POINT = declare(cython.double, 3e-12)


def _side(state: StateRef, side: cython.int, variable: cython.int) -> float:
    return additive(variable, value_of(phase_of(state, side), variable))


def _share(quest: QuestRef, solid: float, fluid: float) -> float:
    return quest.lever_value if quest.lever == VAR_Q else (quest.lever_value - solid) / (fluid - solid)


def _miss(quest: QuestRef, share: float, solid: float, fluid: float) -> float:
    value = solid + share * (fluid - solid)
    miss = log(value / quest.target_value) if quest.target == VAR_D else value - quest.target_value
    return 0.0 if fabs(miss) < quest.rounding else miss


def _share_in(quest: QuestRef, state: StateRef) -> float:
    return _share(quest, _side(state, 0, quest.lever), _side(state, 1, quest.lever))


def _miss_in(quest: QuestRef, state: StateRef) -> float:
    return _miss(quest, _share_in(quest, state), _side(state, 0, quest.target), _side(state, 1, quest.target))


def _root(
    line: SolidLine, quest: QuestRef, of_share: bool, places: cython.p_double, values: cython.p_double, state: StateRef
) -> float:
    """The place at which the miss is zero, or else the share. The state gets the two phases there.

    places, values: in, [2], a bracket and what that function is at its ends.
    """
    slope = (values[1] - values[0]) / (places[1] - places[0])
    start = places[0] if values[0] == 0.0 else places[0] - values[0] / slope
    search = begin_search(places[0], places[1], start, TOLERANCE * (line.x_high - line.x_low), INFINITY)
    while True:  # the search counts its steps
        line.at(search.x, state)
        value = _share_in(quest, state) if of_share else _miss_in(quest, state)
        if advance(address(search), copysign(1.0, slope) * value, NAN if search.count else fabs(slope)):
            break
    if value != 0.0:
        line.at(search.x, state)
    return search.x


def _hidden_root(line: SolidLine, quest: QuestRef, places: cython.p_double, state: StateRef) -> bool:
    """The first of two roots that lie between the same two stops, on either side of an extremum.

    places: in, [2], those of the stops.
    """
    step = SLOPE_STEP * (places[1] - places[0])
    scan = begin_scan(places[0], places[1], 2, TOLERANCE * (line.x_high - line.x_low), quest.rounding)
    while True:  # the scan counts its steps
        line.at(scan.x + step, state)
        ahead = _miss_in(quest, state)
        line.at(scan.x - step, state)
        slope = (ahead - _miss_in(quest, state)) / (2.0 * step)
        line.at(scan.x, state)
        if advance_scan(address(scan), _miss_in(quest, state), slope):
            break
    line.at(scan.x, state)
    return scan.found


def _may_turn(line: SolidLine, quest: QuestRef) -> bool:
    """Whether the miss may have an extremum among the line's own states. Ice that melts can give it one in h."""
    return quest.target != VAR_T and (
        quest.lever == VAR_Q or (line.melts and quest.lever == VAR_D and quest.target == VAR_H)
    )


def mix(line: SolidLine, share: float, inputs: InputsRef, state: StateRef) -> bool:
    """Make the state this share of the fluid in state.second, if it then has the inputs."""
    if not -ROUNDING < share < 1.0 + ROUNDING:
        return False
    if inputs.first == VAR_T:
        state.first.T = state.second.T = inputs.a
    set_split(state, min(max(share, 0.0), 1.0))
    if line.melts:
        state.Q = 0.0
    return satisfies(state, inputs.first, inputs.a) and satisfies(state, inputs.second, inputs.b)


def _quest_for(line: SolidLine, inputs: InputsRef) -> Quest:
    """The lever is the variable in which the two phases differ most."""
    first_levers: cython.bint = inputs.second != VAR_Q and inputs.first != VAR_H
    lever = inputs.first if first_levers else inputs.second
    target = inputs.second if first_levers else inputs.first
    lever_value = additive(lever, inputs.a if first_levers else inputs.b)
    target_value = additive(target, inputs.b if first_levers else inputs.a)
    scale = 1.0 if target == VAR_D else line.solid.T_triple
    if target > VAR_D:
        scale = line.equation.R * (1.0 if target == VAR_S else scale)
    return Quest(lever, target, lever_value, target_value, 0.01 * ROUNDING * scale)


def find_at_T(line: SolidLine, T: float, state: StateRef) -> bool:
    """The two phases at a temperature, if the line has it."""
    quest = Quest(VAR_Q, VAR_T, 0.0, T, ROUNDING * T)
    return _find(line, address(quest), cython.NULL, state)


def _find(line: SolidLine, quest: QuestRef, inputs: InputsRef, state: StateRef) -> bool:
    """The first state from low pressure. Without inputs, only its phases."""
    places = declare(cython.double[2])
    shares = declare(cython.double[2])
    misses = declare(cython.double[2])
    misses[1] = NAN
    for k in range(line.stops):
        change_before = fabs(misses[1] - misses[0]) if k > 1 else INFINITY
        places[0], shares[0], misses[0] = places[1], shares[1], misses[1]
        places[1] = line.places[k]
        shares[1] = _share(quest, line.sides[quest.lever][0][k], line.sides[quest.lever][1][k])
        misses[1] = _miss(quest, shares[1], line.sides[quest.target][0][k], line.sides[quest.target][1][k])
        if k == 0 or max(shares[0], shares[1]) < -STRAY or min(shares[0], shares[1]) > 1.0 + STRAY:
            continue
        if misses[0] * misses[1] <= 0.0:
            _root(line, quest, False, places, misses, state)
        elif quest.lever == VAR_S and not line.melts and shares[0] >= 0.0 > shares[1]:
            # The tie lines touch the solid's own curve, so a second, false root lies just past the last of the vapour.
            places[1] = _root(line, quest, True, places, shares, state)
            misses[1] = _miss_in(quest, state)
            if misses[0] * misses[1] > 0.0:
                return False
            _root(line, quest, False, places, misses, state)
        elif not _may_turn(line, quest) or fabs(misses[0]) > change_before + fabs(misses[1] - misses[0]):
            continue
        elif not _hidden_root(line, quest, places, state):
            continue
        if not inputs or mix(line, _share_in(quest, state), inputs, state):
            return True
    return False


def find_on_line(line: SolidLine, inputs: InputsRef, state: StateRef) -> bool:
    """For any pair without the pressure."""
    if not (line.spans(inputs.first, inputs.a) and line.spans(inputs.second, inputs.b)):
        return False
    if inputs.first == VAR_T:
        return find_at_T(line, inputs.a, state) and mix(line, share_for(inputs, state), inputs, state)
    quest = _quest_for(line, inputs)
    return _find(line, address(quest), inputs, state)


def share_for(inputs: InputsRef, state: StateRef) -> float:
    """The share of state.second that gives the second input."""
    return inputs.b if inputs.second == VAR_Q else quality_of(state, inputs.second, inputs.b)


def _row(point: StateRef, variable: cython.int, value: float, out: cython.p_double) -> None:
    """out: out, [3], what the vapour and the liquid add to the solid's value, and what the input does."""
    if variable == VAR_Q:
        out[0], out[1], out[2] = 1.0, 0.0, value
        return
    solid = _side(point, 0, variable)
    out[0] = _side(point, 1, variable) - solid
    out[1] = _side(point, 2, variable) - solid
    out[2] = additive(variable, value) - solid


def is_on_triple_line(point: StateRef, inputs: InputsRef) -> bool:
    """For h and s. All three phases have one Gibbs energy, so all their states lie on one line, to rounding.

    point: in, the solid, the vapour and the liquid.
    """
    solid = address(point.first)
    if inputs.first != VAR_H or inputs.second != VAR_S or not solid.s <= inputs.b <= point.second.s:
        return False
    return fabs(inputs.a - solid.T * inputs.b - value_of(solid, VAR_G)) < AT_TRIPLE_POINT * solid.R * solid.T


def find_at_triple_point(point: StateRef, inputs: InputsRef, state: StateRef) -> bool:
    """A pair with T or p does not fix the shares there, and nor do h and s.

    point: in, the solid, the vapour and the liquid.
    """
    if inputs.first <= VAR_P or (inputs.first == VAR_H and inputs.second == VAR_S):
        return False
    one = declare(cython.double[3])
    other = declare(cython.double[3])
    _row(point, inputs.first, inputs.a, one)
    _row(point, inputs.second, inputs.b, other)
    determinant = one[0] * other[1] - one[1] * other[0]
    vapour = (one[2] * other[1] - one[1] * other[2]) / determinant
    liquid = (one[0] * other[2] - one[2] * other[0]) / determinant
    if not (min(vapour, liquid) > -ROUNDING and vapour + liquid < 1.0):
        return False
    state.count = 3
    state.shares[1] = max(vapour, 0.0)
    state.shares[2] = max(liquid, 0.0)
    state.shares[0] = 1.0 - state.shares[1] - state.shares[2]
    for k in range(3):
        phase_of(state, k)[0] = phase_of(point, k)[0]
    assemble(state)
    return satisfies(state, inputs.first, inputs.a) and satisfies(state, inputs.second, inputs.b)
