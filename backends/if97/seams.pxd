from pyprops.backends.if97.regions cimport Regions
from pyprops.model.types cimport Inputs, State

cdef enum:
    COLD_DOME = 6
    WARM_DOME = 7

cdef void settle(Regions regions, Inputs* inputs, State* state) noexcept nogil
cdef bint _in_gibbs(Regions regions, int region, Inputs* inputs, State* state) noexcept nogil
cdef bint _in_dome(Regions regions, bint cold, Inputs* inputs, State* state) noexcept nogil
cdef double _outside(Regions regions, int region, State* state) noexcept nogil
cdef bint _on_isotherm(int region, double T) noexcept nogil
