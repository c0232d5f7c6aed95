cimport cython
from pyprops.backends.helmholtz.equation cimport TermSum
from pyprops.model.mixture cimport Mixture
from pyprops.model.types cimport MAX_COMPONENTS, MAX_PAIRS, Jet

cdef enum:
    MAX_PARTS = 200  # components and departure functions

@cython.final
cdef class Reducing:
    cdef int count
    cdef double pure[MAX_COMPONENTS]
    cdef double* cross  # [count, count], 2 beta gamma Y_ij
    cdef double* beta2  # [count, count], in the same block of memory

    cdef double value(self, double* x) noexcept nogil  # dispatch
    cdef void differentiate(self, double* x, double value, double* first, double* second) noexcept nogil  # dispatch

@cython.final
cdef class MultiFluid(Mixture):
    cdef Reducing temperature, volume
    cdef int parts, parts_size
    cdef tuple sums
    cdef void* terms[MAX_PARTS]
    cdef int offset[MAX_PARTS]
    cdef int departure[MAX_PAIRS]
    cdef double F[MAX_PAIRS]
    cdef TermSum whole  # all parts as one sum, at the mixture's own composition
    cdef int whole_offset  # zero if there is none, or the composition has changed

    cdef void _prepare_parts(self, double tau, double* kept) noexcept nogil
    cdef void _evaluate_parts(self, double tau, double delta, double* kept) noexcept nogil

cdef void accumulate(Jet* total, double weight, Jet* part) noexcept nogil
# dispatch: residual, gradients
