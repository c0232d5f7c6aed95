from pyprops.mixtures.system cimport System
from pyprops.model.types cimport Inputs, Scratch, State

cdef enum:
    POINT_SIZE = 68  # 2 MAX_COMPONENTS + 3, and a spare

# A state of two phases: ln of each concentration in the first phase and in the second, then ln T, Q and ln p.
cdef struct Point:
    double u[POINT_SIZE]
    double du[POINT_SIZE]  # the tangent, in the direction of travel

# The last step along a line of constant quality.
cdef struct Trace:
    Point start, end
    Inputs inputs
    int specified  # the variable that parametrises the step
    double stride  # the next step, as a fraction of a full one
    bint crossed   # the step passed a critical point

ctypedef Point* PointRef
ctypedef Trace* TraceRef

cdef int point_size(System system) noexcept nogil
cdef double _value(System system, int variable, double* u) noexcept nogil
cdef void pack(System system, State* state, double* u) noexcept nogil
cdef void unpack(System system, double* u, State* state) noexcept nogil
cdef bint _correct(System system, Trace* trace, double* u, Scratch* scratch, State* state) noexcept nogil
cdef bint _describe(System system, Trace* trace, Scratch* scratch, State* state, Point* point) noexcept nogil
cdef bint begin_trace(System system, Inputs* inputs, Scratch* scratch, State* state, Trace* trace) noexcept nogil
cdef void turn_back(System system, Trace* trace) noexcept nogil
cdef double _plan(System system, Trace* trace, int attempt) noexcept nogil
cdef double _weighted_distance(System system, double* one, double* other) noexcept nogil
cdef bint advance_trace(System system, Trace* trace, Scratch* scratch, State* state) noexcept nogil
cdef void interpolate(System system, Trace* trace, double t, double* u) noexcept nogil
cdef double critical_place(System system, Trace* trace) noexcept nogil
cdef bint visit(System system, Trace* trace, double t, Scratch* scratch, State* state) noexcept nogil
