from pyprops.flash.pure_fluid cimport Fluid
from pyprops.flash.starts.isotherm_grid cimport Isotherms
from pyprops.flash.starts.isobar_grid cimport Seeds
from pyprops.model.types cimport Inputs, Scratch, State

cdef int flash_pressure(Fluid fluid, Seeds seeds, double T, double p, Scratch* scratch, State* state) noexcept nogil
cdef int flash_density(Fluid fluid, double T, double rho, Scratch* scratch, State* state) noexcept nogil
cdef int _walk(Fluid fluid, double T, int variable, double value, Scratch* scratch, State* state) noexcept nogil
cdef bint _lowest_root(Fluid fluid, double T, int variable, double value, double lo, double hi, Scratch* scratch, State* state) noexcept nogil
cdef int flash_isotherm(Fluid fluid, Isotherms grid, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
