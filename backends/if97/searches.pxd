from pyprops.backends.if97.isobar cimport Isobars
from pyprops.backends.if97.regions cimport Regions
from pyprops.model.types cimport State

cdef int flash_isotherm(Regions regions, double T, int variable, double value, State* state) noexcept nogil
cdef int flash_isochore(Regions regions, double rho, int variable, double value, State* state) noexcept nogil
cdef int flash_isentrope(Isobars by_entropy, double s, int variable, double value, State* state) noexcept nogil
cdef bint _scan(Regions regions, int region, double T, int variable, double value, double lo, double hi, State* state) noexcept nogil
