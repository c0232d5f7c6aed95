cimport cython
from pyprops.model.solid cimport Solid
from pyprops.numerics.series cimport Series

# One of the equation's two complex functions of T / T_triple, and its derivatives by that.
cdef struct Shape:
    double complex v, d1, d2, d3

@cython.final
cdef class Ice(Solid):
    cdef double M, p0, p_reducing, s0
    cdef double g0[5]
    cdef double complex t1, t2, r1, constant1, constant2
    cdef double complex r2[3]
    cdef Series _term(self, double complex r, Shape shape) noexcept nogil

cdef double complex _log(double complex z) noexcept nogil
cdef double complex _inverse(double complex z) noexcept nogil
cdef Shape _shape(double complex t, double complex constant, double theta) noexcept nogil
