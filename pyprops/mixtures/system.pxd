cimport cython
from pyprops.model.mixture cimport Mixture, Potentials
from pyprops.model.types cimport MAX_COMPONENTS, MAX_PAIRS, Phase, Scratch, State

cdef enum:
    EITHER = -1  # beside LIQUID and GAS: the branch of lower Gibbs energy
    LOWER = -3   # the same, where a guide says that there is one phase
    NEARBY = -2  # the branch of the phase that is already there, if its composition is close; otherwise EITHER

cdef enum:
    MAX_UNKNOWNS = 100  # 3 MAX_COMPONENTS + 3, and a spare
    MAX_ENTRIES = 9801

# A phase at given T and p, without its energies.
cdef struct Trial:
    Phase phase
    double log_phi[MAX_COMPONENTS]
    double log_phi_n[MAX_PAIRS]  # n dlog_phi_i/dn_j at constant T and p

ctypedef Trial* TrialRef

# What a flash works in. It is on the heap, since a thread's stack may have only 128 kB.
# Solvers are handed its first member.
cdef struct Workspace:
    Scratch scratch
    double matrix[MAX_ENTRIES]
    Potentials found[3]
    double T_cold  # where searches end
    long budget    # of effort

cdef inline Workspace* workspace_of(Scratch* scratch) noexcept nogil:
    return <Workspace*> scratch

cdef inline bint is_over_budget(Scratch* scratch) noexcept nogil:
    return scratch.effort > workspace_of(scratch).budget

cdef class Guide:
    cdef int side(self, double T, double p, Scratch* scratch) noexcept nogil
    cdef bint confirms(self, Scratch* scratch, State* state) noexcept nogil

@cython.final
cdef class System:
    cdef Guide guide
    cdef bint guided
    cdef Mixture mixture
    cdef int count
    cdef double* z
    cdef double T_critical[MAX_COMPONENTS]
    cdef double p_critical[MAX_COMPONENTS]
    cdef double log_p_critical[MAX_COMPONENTS]
    cdef double acentric[MAX_COMPONENTS]
    cdef double T_triple[MAX_COMPONENTS]
    cdef double p_triple[MAX_COMPONENTS]
    cdef double latent[MAX_COMPONENTS]
    cdef double limits[3][MAX_COMPONENTS]
    cdef double T_min, T_max, p_max, T_floor, T_ceiling, p_ceiling
    cdef double T_thawed  # of a model with its own rule on freezing: above this, no liquid freezes
    cdef public bint thorough

    cdef void set_limits(self) noexcept nogil
    cdef Scratch* new_workspace(self) noexcept nogil
    cdef double wilson(self, int i, double T, double log_p) noexcept nogil
    cdef double delta(self, Phase* phase) noexcept nogil
    cdef double _walk(self, double T, double p, bint dense, double start, double* reducing, Scratch* scratch, Phase* phase) noexcept nogil
    cdef bint _place(self, double T, double p, double rho, Scratch* scratch, Phase* phase) noexcept nogil
    cdef bint _nearby(self, double* x, Phase* phase) noexcept nogil
    cdef bint _closed_form(self, double T, double p, int branch, double* rho, int count, Scratch* scratch, Phase* phase) noexcept nogil
    cdef bint density(self, double T, double p, double* x, int branch, Scratch* scratch, Phase* phase) noexcept nogil
    cdef bint root(self, double T, double p, double* x, int branch, Scratch* scratch, Phase* phase) noexcept nogil
    cdef bint fugacities(self, double T, double p, double* x, int branch, bint curved, Scratch* scratch, Trial* out) noexcept nogil
    cdef void add_fugacity_slopes(self, Scratch* scratch, Trial* out) noexcept nogil  # dispatch
    cdef bint is_root(self, Phase* phase, int branch, Scratch* scratch) noexcept nogil
    cdef void complete(self, Phase* phase, Scratch* scratch, Potentials* out) noexcept nogil
