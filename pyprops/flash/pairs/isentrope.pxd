from pyprops.flash.pure_fluid cimport Fluid
from pyprops.flash.starts.isentrope_grid cimport Isentropes
from pyprops.flash.starts.tie_lines cimport TieLines
from pyprops.model.types cimport Inputs, Scratch, State

cdef int flash_isentrope(Fluid fluid, Isentropes grid, TieLines ties, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef bint _in_dome(Fluid fluid, double s, int variable, double value, double T, State* state) noexcept nogil
cdef int _search(Fluid fluid, Inputs* inputs, double s, int variable, double value, double p_lowest, Scratch* scratch, State* state) noexcept nogil
cdef bint _from_edge(Fluid fluid, Inputs* inputs, double s, double T, Scratch* scratch, State* state) noexcept nogil
cdef bint _on_bubble_line(Fluid fluid, double s, double T, State* state) noexcept nogil
