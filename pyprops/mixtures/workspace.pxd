from pyprops.model.mixture cimport Potentials
from pyprops.model.types cimport MAX_PHASES, Scratch

# What one call of a mixture's flash works in. It is on the heap, since a thread's stack may have only 128 kB.
# Solvers are handed its first member, the scratch space, which they read and write.

cdef enum:
    MAX_UNKNOWNS = 200  # MAX_PHASES (MAX_COMPONENTS + 1) + 1, and a spare
    PHASES_BY_COMPONENTS = 192
    PHASES_BY_PHASES = 36

cdef struct Workspace:
    Scratch scratch
    Potentials potentials[MAX_PHASES]  # of the phases that were evaluated last
    double* matrix  # a Jacobian or a Hessian, by rows
    double* factor  # as large, for its Cholesky factor
    void* guide     # a Guide, or NULL
    bint forms_solids  # whether a solid that has a model becomes a phase, or is only noted as frost
    double T_cold   # where searches end
    long budget     # of effort, which counts evaluations of the equation
    long invested   # the part of the effort that went into a phase map

cdef inline Workspace* workspace_of(Scratch* scratch) noexcept nogil:
    return <Workspace*> scratch

cdef inline bint is_over_budget(Scratch* scratch) noexcept nogil:
    return scratch.effort > (<Workspace*> scratch).budget

cdef inline long share_budget(Scratch* scratch, double share) noexcept nogil:
    """Allow only this share of the effort that is left. Returns the whole budget, which the caller puts back."""
    cdef long whole = (<Workspace*> scratch).budget
    (<Workspace*> scratch).budget = scratch.effort + <long> (share * (whole - scratch.effort))
    return whole
