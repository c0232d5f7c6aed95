from pyprops.flash.pure_fluid cimport Fluid
from pyprops.flash.starts.isochore_grid cimport Isochores
from pyprops.flash.starts.tie_lines cimport TieLines
from pyprops.model.types cimport Scratch, State

cdef int flash_isochore(Fluid fluid, Isochores grid, TieLines ties, double rho, int variable, double value, Scratch* scratch, State* state) noexcept nogil
cdef int _search(Fluid fluid, double rho, int variable, double value, Scratch* scratch, State* state) noexcept nogil
cdef int _visit(Fluid fluid, double T, double rho, Scratch* scratch, State* state) noexcept nogil
