from pyprops.model.contract cimport Equation
from pyprops.model.types cimport Phase

cdef bint find_critical(Equation equation, Phase* out) noexcept nogil
cdef double _least_stiffness(Equation equation, double T, Phase* out) noexcept nogil
