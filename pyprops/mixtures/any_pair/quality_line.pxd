from pyprops.mixtures.system cimport System
from pyprops.mixtures.tracing cimport Trace
from pyprops.model.types cimport Inputs, Scratch, State

# A place in one step of a trace, from 0 to 1, and by how much the state there exceeds the input.
cdef struct Probe:
    double t, residual

cdef bint _try_start(System system, Inputs* inputs, double* T, double p_least, Scratch* scratch, State* state) noexcept nogil
cdef bint _is_stable_start(System system, Inputs* inputs, double* T, double p_least, Scratch* scratch, State* state) noexcept nogil
cdef void _approach_frost(System system, Inputs* inputs, double T_frozen, double p_least, Scratch* scratch, State* state) noexcept nogil
cdef bint find_lowest_state(System system, Inputs* inputs, double T_least, double p_least, Scratch* scratch, State* state) noexcept nogil
cdef bint _find_untested_state(System system, Inputs* inputs, double T_least, double p_least, Scratch* scratch, State* state) noexcept nogil
cdef bint begin_line(System system, Inputs* inputs, Scratch* scratch, State* state, Trace* trace) noexcept nogil
cdef double line_residual(Inputs* inputs, State* state) noexcept nogil
cdef bint _root_between(System system, Inputs* inputs, Trace* trace, Probe a, Probe b, Scratch* scratch, State* state) noexcept nogil
cdef Probe _beyond_extremum(System system, Inputs* inputs, Trace* trace, Probe lo, Probe hi, Scratch* scratch, State* state) noexcept nogil
cdef double _distance_to_guess(Inputs* inputs, State* state, double guess) noexcept nogil
cdef bint _find_state_below(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef bint _follow(System system, Inputs* inputs, double guess, State* first, Scratch* scratch, State* state) noexcept nogil
cdef bint flash_along(System system, Inputs* inputs, double guess, Scratch* scratch, State* state) noexcept nogil
cdef bint flash_from_near(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
