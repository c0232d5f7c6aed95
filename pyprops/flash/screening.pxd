from pyprops.flash.pure_fluid cimport Fluid
from pyprops.model.lanes cimport Lanes

cdef bint _passes_closer_look(Fluid fluid, double T, double p, double rho) noexcept nogil
cdef void screen_lanes(Fluid fluid, Lanes* lanes) noexcept nogil  # lanes
