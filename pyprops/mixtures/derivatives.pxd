from pyprops.mixtures.system cimport System
from pyprops.model.types cimport Scratch, State
from pyprops.numerics.taylor cimport Taylor

cdef bint _first(System system, int by, Scratch* scratch, State* state, double* direction, double* out) noexcept nogil
cdef bint _second(System system, int by, double* direction, Scratch* scratch, State* centre, double* out) noexcept nogil
cdef bint expand_split(System system, State* state, int order, Scratch* scratch, Taylor* basis) noexcept nogil
