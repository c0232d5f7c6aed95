cimport cython
from pyprops.model.mixture cimport Mixture

# A function of x, with its first and second derivatives.
cdef struct Curve:
    double v, d1, d2

cdef Curve _bow(double x, double power) noexcept nogil
cdef Curve _mean(double x, double* pure, double k, double power) noexcept nogil
cpdef double triple_temperature(double x) noexcept nogil

@cython.final
cdef class AmmoniaWater(Mixture):
    cdef int ammonia
    cdef tuple sums
    cdef void* terms[5]
    cdef int offset[5]
    cdef double T_pure[2]
    cdef double v_pure[2]
    cdef double kT, kV, alpha, beta, gamma

    cdef void _weights(self, double x, Curve* out) noexcept nogil
