cimport cython
from pyprops.model.call cimport Call

cdef enum:
    ORDERS = 3

cdef int enter(void* kernel, int order, const double* inputs, double* outputs) noexcept nogil

@cython.final
cdef class Kernel:
    cdef readonly object plan
    cdef list calls
    cdef void* pointers[ORDERS]
    cpdef Call call(self, int order)
