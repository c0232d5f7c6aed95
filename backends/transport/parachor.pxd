cimport cython
from pyprops.model.contract cimport Correlation
from pyprops.model.types cimport MAX_COMPONENTS

@cython.final
cdef class Parachors(Correlation):
    cdef tuple kept
    cdef int count, water
    cdef void* flashes[MAX_COMPONENTS]
    cdef void* tensions[MAX_COMPONENTS]
    cdef double limits[MAX_COMPONENTS][2]
