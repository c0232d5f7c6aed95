from pyprops.mixtures.system cimport System
from pyprops.mixtures.tracing cimport Trace
from pyprops.model.types cimport Inputs, Scratch, State

cdef double _balance(System system, double* log_K, double Q) noexcept nogil
cdef double wilson_estimate(System system, Inputs* inputs) noexcept nogil
cdef bint from_wilson(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef bint follow(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef bint accept_split(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef bint is_retrograde(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef bint find_lowest_state(System system, Inputs* inputs, double T_least, double p_least, Scratch* scratch, State* state) noexcept nogil
cdef bint begin_line(System system, Inputs* inputs, double T_least, double p_least, Scratch* scratch, State* state, Trace* trace) noexcept nogil
cdef double _residual(Inputs* inputs, State* state) noexcept nogil
cdef bint _cross(System system, Inputs* inputs, Trace* trace, double a, double f_a, double b, double f_b, Scratch* scratch, State* state) noexcept nogil
cdef double _turning_place(double f_a, double f_middle, double f_b) noexcept nogil
cdef bint _is_nearer(Inputs* inputs, State* state, State* other) noexcept nogil
cdef bint flash_along(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil

cdef double REMOTE
