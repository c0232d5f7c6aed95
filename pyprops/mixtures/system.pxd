cimport cython
from pyprops.model.mixture cimport Mixture, Potentials
from pyprops.model.types cimport MAX_COMPONENTS, MAX_PAIRS, Phase, Scratch

cdef enum:
    EITHER = -1  # beside LIQUID and GAS: the branch of lower Gibbs energy
    NEARBY = -2  # the branch of the phase that is already there, if its composition is close; otherwise EITHER

# A phase at given T and p.
cdef struct Trial:
    Phase phase
    double log_phi[MAX_COMPONENTS]
    double log_phi_n[MAX_PAIRS]  # n dlog_phi_i/dn_j at constant T and p

ctypedef Trial* TrialRef

@cython.final
cdef class System:
    cdef Mixture mixture
    cdef int count
    cdef double* z
    cdef double T_critical[MAX_COMPONENTS]
    cdef double p_critical[MAX_COMPONENTS]
    cdef double acentric[MAX_COMPONENTS]
    cdef double T_triple[MAX_COMPONENTS]
    cdef double p_triple[MAX_COMPONENTS]
    cdef double T_min, T_max, p_max, T_floor, p_ceiling

    cdef double wilson(self, int i, double T, double p) noexcept nogil
    cdef double delta(self, Phase* phase) noexcept nogil
    cdef double _walk(self, double T, double p, bint dense, double start, Scratch* scratch, Phase* phase) noexcept nogil
    cdef bint root(self, double T, double p, double* x, int branch, Scratch* scratch, Phase* phase) noexcept nogil
    cdef bint trial(self, double T, double p, double* x, int branch, Scratch* scratch, Trial* out) noexcept nogil
    cdef bint is_root(self, Phase* phase, int branch, Scratch* scratch) noexcept nogil
    cdef bint freezes(self, Phase* phase, Scratch* scratch) noexcept nogil
    cdef void complete(self, Phase* phase, Scratch* scratch, Potentials* out) noexcept nogil
