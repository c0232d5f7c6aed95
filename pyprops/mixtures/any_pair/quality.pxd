from pyprops.mixtures.any_pair.preference cimport Choice
from pyprops.mixtures.any_pair.stable_line cimport Walked
from pyprops.mixtures.system cimport System
from pyprops.model.types cimport Inputs, Scratch, State

cdef void _at_T_or_p(System system, Inputs* inputs, Scratch* scratch, State* state, Choice* choice) noexcept nogil
cdef double _temperature_at(System system, int place) noexcept nogil
cdef double _grid_temperature(System system, int k) noexcept nogil
cdef bint _along_boiling_lines(System system, Inputs* inputs, Scratch* scratch, State* state, Choice* choice, Walked* walked) noexcept nogil
cdef bint _across_lines(System system, Inputs* inputs, Scratch* scratch, State* state, Choice* choice) noexcept nogil
cdef void _along_scanned_lines(System system, Inputs* inputs, Scratch* scratch, State* state, Choice* choice, Walked* walked) noexcept nogil
cdef void _with_bulk_property(System system, Inputs* inputs, Scratch* scratch, State* state, Choice* choice) noexcept nogil
cdef int at_quality(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
