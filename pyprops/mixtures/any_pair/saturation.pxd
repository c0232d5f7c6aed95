from pyprops.mixtures.system cimport System
from pyprops.model.types cimport Inputs, Scratch, State

cdef bint from_wilson(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef bint follow_quality(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
