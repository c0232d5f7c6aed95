from pyprops.model.types cimport Scratch, State

cdef enum:
    ONE_PHASE = -3  # beside the branches: there is one phase, on the branch of lower Gibbs energy

cdef class Guide:
    cdef int branch_at(self, double T, double p, Scratch* scratch) noexcept nogil
    cdef bint confirms(self, Scratch* scratch, State* state) noexcept nogil
