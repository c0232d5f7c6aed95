cimport cython
from pyprops.model.call cimport Call

cdef enum:
    MOST_INPUTS = 3

# The first two derivatives along one direction, in units of its step.
cdef struct Along:
    double first, second
    double scale, roughness  # of the stencil that gave them
    bint rounding            # whether its roughness may be that

@cython.final
cdef class Differences(Call):
    cdef Call call
    cdef int order
    cdef double least[MOST_INPUTS]
    cdef double shares[MOST_INPUTS]
    cdef Along _stencil(self, double* values, double centre, double* step, double scale, int shift) noexcept nogil
    cdef Along _at_scale(self, double* values, double centre, double* step, double scale) noexcept nogil
    cdef Along _along(self, double* values, double centre, double* step) noexcept nogil
    cdef double _mixed(self, double* values, double centre, double* steps, int i, int j, Along* own) noexcept nogil

@cython.final
cdef class Joined(Call):
    cdef tuple parts
    cdef void** pointers
    cdef int size
