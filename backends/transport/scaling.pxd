cimport cython
from pyprops.model.contract cimport Correlation, Equation
from pyprops.model.mixture cimport Mixture
from pyprops.model.types cimport MAX_COMPONENTS, MAX_PAIRS, Phase, State

@cython.final
cdef class Scaling(Correlation):
    cdef Equation equation
    cdef Mixture mixture
    cdef tuple kept
    cdef int count, which, water
    cdef void* components[MAX_COMPONENTS]
    cdef double lighter[MAX_PAIRS]  # (M_j / M_i)^(1/4)
    cdef double weights[MAX_PAIRS]  # 1 / sqrt(8 (1 + M_i / M_j))

    cdef void _gases(self, double T, double* x, double* out) noexcept nogil
    cdef double _enhancement(self, Phase* phase, double* x, double viscosity) noexcept nogil

@cython.final
cdef class Joined(Correlation):
    cdef Scaling whole
    cdef tuple kept
    cdef void* references[MAX_COMPONENTS]
    cdef void* alone[MAX_COMPONENTS]

    cdef double _ratio(self, int i, Phase* phase) noexcept nogil
