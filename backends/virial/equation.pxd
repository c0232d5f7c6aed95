cimport cython
from pyprops.model.contract cimport Equation
from pyprops.model.curve cimport Curve
from pyprops.model.ideal_gas cimport IdealGas
from pyprops.model.mixture cimport Mixture
from pyprops.numerics.series cimport Series

@cython.final
cdef class Coefficient:
    cdef int count
    cdef double log_T
    cdef double c[8]
    cdef double m[8]
    cdef double k[8]

    cdef Series at(self, double log_T) noexcept nogil

@cython.final
cdef class IdealPart(Equation):
    cdef IdealGas ideal_gas

cdef Series _cube_root(Series C, bint smoothed) noexcept nogil

@cython.final
cdef class Virial(Mixture):
    cdef Coefficient B11, B12, B22, C111, C222
    cdef Curve carbon_dioxide, water
    cdef int kinds[2]
    cdef bint smoothed

    cdef double wetness(self, double* x) noexcept nogil
    cdef void _prepare(self, double T, double* x, Series* kept) noexcept nogil
