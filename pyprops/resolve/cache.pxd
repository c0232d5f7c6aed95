cimport cython

@cython.final
cdef class Cache:
    cdef public dict entries
