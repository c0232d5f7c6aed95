cimport cython
from pyprops.backends.humid_air.model cimport Air, HumidAir
from pyprops.model.call cimport Call

cdef enum:
    MAX_OUTPUTS = 1000

@cython.final
cdef class AirCall(Call):
    cdef HumidAir model
    cdef readonly tuple given, outputs
    cdef int keys[3]
    cdef int order[3]  # the places of the pressure and of the other two inputs, by rising key
    cdef double lowest[3]
    cdef double highest[3]
    cdef int wanted[MAX_OUTPUTS]
    cdef int echo[MAX_OUTPUTS]
    cdef bint needs_state, has_humidity

    cdef int _state(self, double* values, Air* air) noexcept nogil
    cdef double _output(self, int key, Air* air) noexcept nogil
    cdef int _flags(self, Air* air) noexcept nogil
