cimport cython
from pyprops.backends.incompressible.fits cimport Fit
from pyprops.backends.incompressible.liquid cimport Liquid
from pyprops.model.contract cimport Correlation
from pyprops.numerics.taylor cimport Taylor

cdef Taylor _of_T(double value, double slope) noexcept nogil

@cython.final
cdef class Formula(Correlation):
    cdef Liquid liquid
    cdef int which

@cython.final
cdef class Transport(Correlation):
    cdef Liquid liquid
    cdef Fit fit, conductivity

@cython.final
cdef class Derivative(Correlation):
    cdef Liquid liquid
    cdef int of_, by, held
    cdef double _slope(self, int variable, double T, double p) noexcept nogil
