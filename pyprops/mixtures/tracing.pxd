from pyprops.mixtures.system cimport System
from pyprops.model.types cimport Inputs, Scratch, State

cdef enum:
    POINT_SIZE = 68  # 2 MAX_COMPONENTS + 3, and a spare

# The unknowns of two phases, then ln p; and their tangent, in the direction of travel.
cdef struct Point:
    double u[POINT_SIZE]
    double du[POINT_SIZE]

# The last step along a line of constant quality. `specified` is the variable that parametrises it.
cdef struct Trace:
    Point start, end
    Inputs inputs
    int specified
    double stride
    bint crossed  # the step passed a critical point

ctypedef Point* PointRef
ctypedef Trace* TraceRef

cdef double specified_value(System system, int specified, double* u) noexcept nogil
cdef void pack(System system, State* state, double* u) noexcept nogil
cdef void unpack(System system, double* u, State* state) noexcept nogil
cdef bint _correct(System system, Trace* trace, double* u, Scratch* scratch, State* state) noexcept nogil
cdef bint _describe(System system, Trace* trace, Scratch* scratch, State* state, Point* point) noexcept nogil
cdef bint begin_trace(System system, Inputs* inputs, Scratch* scratch, State* state, Trace* trace) noexcept nogil
cdef void turn_back(System system, Trace* trace) noexcept nogil
cdef double _plan(System system, Trace* trace, int attempt) noexcept nogil
cdef bint advance_trace(System system, Trace* trace, Scratch* scratch, State* state) noexcept nogil
cdef void interpolate(System system, Trace* trace, double t, double* u) noexcept nogil
cdef double critical_place(System system, Trace* trace) noexcept nogil
cdef bint visit(System system, Trace* trace, double t, Scratch* scratch, State* state) noexcept nogil
