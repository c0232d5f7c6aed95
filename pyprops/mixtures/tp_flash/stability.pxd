from pyprops.mixtures.system cimport System, Trial
from pyprops.model.types cimport MAX_COMPONENTS, Phase, Scratch, State

# The tangent plane of a state, and the phases that lie furthest below it: a fluid one, and one that would be solid.
cdef struct Verdict:
    double T, p
    double plane[MAX_COMPONENTS]  # ln(f / p)
    double least, least_solid
    Phase rival, solid
    Phase* known                  # the state's own phases
    int count
    bint flat                     # near a critical point, where no search may stop early

ctypedef Verdict* VerdictRef

cdef double ON_PLANE

cdef double _distance(System system, Verdict* verdict, double* log_W, Scratch* scratch, Trial* trial, double* g) noexcept nogil
cdef bint _is_known(System system, Verdict* verdict, double* log_W, double* g, double distance, Phase* phase) noexcept nogil
cdef void _hold_back(System system, Verdict* verdict, Phase* phase, double* step) noexcept nogil
cdef void _descend(System system, Verdict* verdict, double* log_W, Scratch* scratch, Trial* trial) noexcept nogil
cdef void _from_phase(System system, Verdict* verdict, double* x, int branch, int rich, Scratch* scratch, Trial* trial) noexcept nogil
cdef unsigned int _candidates(System system, Verdict* verdict) noexcept nogil
cdef bint _is_flat(System system, Phase* feed, Scratch* scratch) noexcept nogil
cdef bint is_unstable(System system, State* state, Scratch* scratch, Verdict* verdict) noexcept nogil
