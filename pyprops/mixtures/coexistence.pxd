from pyprops.mixtures.system cimport System
from pyprops.model.mixture cimport Potentials
from pyprops.model.types cimport Ideal, Inputs, Phase, Scratch, State

cdef enum:
    MAX_UNKNOWNS = 66     # 2 MAX_COMPONENTS + 2
    MAX_ENTRIES = 4356

# What a mixture's flash works in. Its solvers are handed the first member.
cdef struct Room:
    Scratch scratch
    double matrix[MAX_ENTRIES]
    Potentials found[2]

cdef double _slope(Phase* phase, Potentials* found, Ideal* ideals, int variable, int j) noexcept nogil
cdef double _specify(System system, Inputs* inputs, bint second, Potentials* found, Ideal* ideals, State* state, double* row) noexcept nogil
cdef bint solve_split(System system, Inputs* inputs, Scratch* scratch, State* state) noexcept nogil
cdef bint order_phases(System system, State* state) noexcept nogil
