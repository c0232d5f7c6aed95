from pyprops.flash.pure_fluid cimport Fluid
from pyprops.flash.starts.isobar_grid cimport Seeds
from pyprops.model.types cimport Inputs, Scratch, State

cdef int flash_isobar(Fluid fluid, Seeds seeds, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef int search_isobar(Fluid fluid, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef int _side(Fluid fluid, Inputs* inputs, State* state) noexcept nogil
cdef bint _clear_of_dome(Fluid fluid, Seeds seeds, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
