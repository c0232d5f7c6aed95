from pyprops.model.contract cimport Correlation
from pyprops.model.types cimport MAX_COMPONENTS

cdef class Mixed(Correlation):
    cdef object rows
    cdef int count
    cdef bint logarithmic
    cdef int places[MAX_COMPONENTS]
    cdef void* equations[MAX_COMPONENTS]
    cdef void* parts[MAX_COMPONENTS]
