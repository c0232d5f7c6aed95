from pyprops.flash.pure_fluid cimport PureFluid
from pyprops.flash.starts.isobar_grid cimport IsobarGrid
from pyprops.model.types cimport Inputs, Scratch, State

cdef int flash_isobar(PureFluid fluid, IsobarGrid isobar_grid, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef int search_isobar(PureFluid fluid, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef int _side(PureFluid fluid, Inputs* inputs, State* state) noexcept nogil
cdef bint _one_phase_of_blend(PureFluid fluid, IsobarGrid isobar_grid, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
