from pyprops.mixtures.system cimport System, Trial
from pyprops.model.types cimport MAX_COMPONENTS, Phase, Scratch, State

# The tangent plane of a state, and the phases that lie furthest below it: a fluid one, and one that would be solid.
cdef struct TangentPlaneTest:
    double T, p
    double plane[MAX_COMPONENTS]  # ln(f / p)
    double least, least_solid
    Phase trial_phase, solid
    Phase* known                  # the state's own phases
    int count
    bint near_critical                     # near a critical point, where no search may stop early

ctypedef TangentPlaneTest* TangentPlaneTestRef

cdef double ON_PLANE

cdef double _tangent_plane_distance(System system, TangentPlaneTest* test, double* log_W, Scratch* scratch, Trial* trial, double* g) noexcept nogil
cdef bint _is_trivial(System system, TangentPlaneTest* test, double* log_W, double* g, double distance, Phase* phase) noexcept nogil
cdef void _limit_step(System system, TangentPlaneTest* test, Phase* phase, double* step) noexcept nogil
cdef void _descend(System system, TangentPlaneTest* test, double* log_W, Scratch* scratch, Trial* trial) noexcept nogil
cdef void _from_phase(System system, TangentPlaneTest* test, double* x, int branch, int rich, Scratch* scratch, Trial* trial) noexcept nogil
cdef unsigned int _candidates(System system, TangentPlaneTest* test) noexcept nogil
cdef bint _is_near_critical(System system, Phase* feed, Scratch* scratch) noexcept nogil
cdef bint is_unstable(System system, State* state, Scratch* scratch, TangentPlaneTest* test) noexcept nogil
