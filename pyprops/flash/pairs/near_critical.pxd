from pyprops.model.contract cimport Saturation
from pyprops.model.types cimport Inputs, Phase, State

cdef double _residual(Saturation saturation, Inputs* inputs, double T, State* state) noexcept nogil
cdef void _move(Phase* phase, Phase* other, double weight) noexcept nogil
cdef bint _close_in(Saturation saturation, Inputs* inputs, double lo, double hi, State* state) noexcept nogil
cdef double _temperature(Saturation saturation, double depth) noexcept nogil
cdef bint flash_near_critical(Saturation saturation, Inputs* inputs, State* state) noexcept nogil
