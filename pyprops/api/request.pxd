cimport cython
from pyprops.api.inputs cimport Pair
from pyprops.model.call cimport Call
from pyprops.model.types cimport State
from pyprops.properties.model cimport Model
from pyprops.properties.recipe cimport Recipe

cdef struct Step:
    Recipe recipe
    int echo  # 1 or 2 if the output is that input
    bint lacking  # in this model

@cython.final
cdef class Request(Call):
    cdef Model model
    cdef Pair pair
    cdef readonly tuple outputs
    cdef object lack  # the error for the first output that the model lacks
    cdef int imposed
    cdef bint needs_state
    cdef Step* steps
    cdef int solve(self, double* values, State* state) noexcept nogil
    cdef int read(self, double* values, State* state, double* out, double missing) noexcept nogil

cpdef Request find_request(object outputs, object name1, object name2, object fluid)
