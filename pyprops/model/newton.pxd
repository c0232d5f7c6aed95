from pyprops.model.contract cimport Equation
from pyprops.model.types cimport Inputs, Phase, Scratch

cdef void nudge(Equation equation, double dt, double dr, Scratch* scratch, Phase* phase) noexcept nogil
cdef bint refine(Equation equation, Inputs* inputs, double T, double rho, bint careful, Scratch* scratch, Phase* phase) noexcept nogil
cdef bint polish_density(Equation equation, double T, double p, double rho, Scratch* scratch, Phase* phase) noexcept nogil
cdef bint find_density(Equation equation, double T, double p, double lo, double hi, double start, Scratch* scratch, Phase* phase) noexcept nogil
