from pyprops.model.contract cimport Equation
from pyprops.model.solid cimport Solid
from pyprops.model.types cimport Inputs, Phase, Scratch

cdef void _linearise(Phase* phase, int variable, double value, double* out) noexcept nogil
cdef void solve_solid(Equation equation, Solid solid, Inputs* inputs, double T, Scratch* scratch, Phase* phase) noexcept nogil
