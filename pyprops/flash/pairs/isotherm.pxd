from pyprops.flash.pure_fluid cimport PureFluid
from pyprops.flash.starts.isotherm_grid cimport IsothermGrid
from pyprops.flash.starts.isobar_grid cimport IsobarGrid
from pyprops.model.types cimport Inputs, Scratch, State

cdef int flash_pressure(PureFluid fluid, IsobarGrid isobar_grid, double T, double p, Scratch* scratch, State* state) noexcept nogil
cdef int flash_density(PureFluid fluid, double T, double rho, Scratch* scratch, State* state) noexcept nogil
cdef int _walk(PureFluid fluid, double T, int variable, double value, Scratch* scratch, State* state) noexcept nogil
cdef bint _lowest_root(PureFluid fluid, double T, int variable, double value, double lo, double hi, Scratch* scratch, State* state) noexcept nogil
cdef int flash_isotherm(PureFluid fluid, IsothermGrid grid, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
