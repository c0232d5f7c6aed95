from pyprops.mixtures.any_pair.preference cimport Choice
from pyprops.mixtures.system cimport System
from pyprops.mixtures.workspace cimport MAX_UNKNOWNS
from pyprops.model.types cimport Inputs, Scratch, State

cdef enum:
    MAX_WALKED = 256

# The places that walks along lines of one quality have passed.
cdef struct Walked:
    int count
    double log_T[MAX_WALKED]
    double log_p[MAX_WALKED]

# Where a walk stands, and its tangent there. The tangent is scaled to a full step, in the direction of travel.
cdef struct Walker:
    State state
    double direction[MAX_UNKNOWNS]
    double by_T, by_p  # the changes of ln T and ln p along the tangent
    double by_input    # that of the residual of the input
    double residual

ctypedef Walked* WalkedRef
ctypedef Walker* WalkerRef

cdef bint was_walked(System system, Walked* walked, State* state) noexcept nogil
cdef bint was_walked_at(Walked* walked, double T) noexcept nogil
cdef void _note(Walked* walked, State* state) noexcept nogil
cdef double _merging_pace(System system, Walker* walker) noexcept nogil
cdef bint _orient(System system, Inputs* inputs, double by_T, double by_p, Scratch* scratch, Walker* walker) noexcept nogil
cdef void _scale(System system, double factor, Walker* walker) noexcept nogil
cdef void _predict(System system, Walker* walker, double length, State* state) noexcept nogil
cdef bint _step(System system, Inputs* inputs, Walker* walker, double length, Scratch* scratch, State* state) noexcept nogil
cdef bint _try_root(System system, Inputs* inputs, Walker* walker, double length, Scratch* scratch, Choice* choice) noexcept nogil
cdef bint _is_at_end(System system, Walker* walker) noexcept nogil
cdef bint _walk(System system, Inputs* inputs, Walker* walker, Scratch* scratch, Choice* choice, Walked* walked) noexcept nogil
cdef bint walk_stable_line(System system, Inputs* inputs, Scratch* scratch, State* state, Choice* choice, Walked* walked) noexcept nogil
