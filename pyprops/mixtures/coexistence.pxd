from pyprops.mixtures.system cimport System
from pyprops.model.mixture cimport Potentials
from pyprops.model.types cimport Ideal, Inputs, Phase, Scratch, State

cdef enum:
    VAR_GAP = 100  # plus a component: ln of its concentration in the first phase over that in the second

cdef double ON_BOUNDARY

cdef inline int count_phases(State* state) noexcept nogil:
    """Of a state that has several. A third phase that is being solved for may have any share but zero."""
    return 3 if state.third_share != 0.0 else 2

cdef inline double share_of(State* state, int k) noexcept nogil:
    return 1.0 - state.Q - state.third_share if k == 0 else state.Q if k == 1 else state.third_share

cdef inline Phase* phase_of(State* state, int k) noexcept nogil:
    return &state.first + k

cdef double _slope(Phase* phase, Potentials* found, Ideal* ideals, int variable, int j) noexcept nogil
cdef double _extensive_row(System system, int variable, double value, Scratch* scratch, State* state, double* row) noexcept nogil
cdef int _thinner(State* state) noexcept nogil
cdef double specify(System system, int variable, double value, bint by_mass, Scratch* scratch, State* state, double* row) noexcept nogil
cdef double _conditions(System system, Scratch* scratch, State* state, double* residual) noexcept nogil  # dispatch
cdef double linearise(System system, Inputs* inputs, Scratch* scratch, State* state, double* residual) noexcept nogil
cdef double step_back(System system, double* step, State* state) noexcept nogil
cdef void assemble(State* state, double Q, double third_share) noexcept nogil
cdef void evaluate_split(System system, double Q, Scratch* scratch, State* state) noexcept nogil
cdef bint solve_split(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef bint tangent(System system, Inputs* inputs, int which, Scratch* scratch, State* state, double* out) noexcept nogil
cdef double slope_along(System system, int variable, double* direction, Scratch* scratch, State* state) noexcept nogil
cdef bint order_phases(System system, State* state) noexcept nogil
cdef bint has_shares(State* state) noexcept nogil
