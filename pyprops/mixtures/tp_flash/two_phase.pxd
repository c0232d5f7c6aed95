from pyprops.mixtures.system cimport System, Trial
from pyprops.model.types cimport Phase, Scratch, State

cdef double rachford_rice(System system, double* log_K) noexcept nogil
cdef void distribute(System system, double* log_K, double Q, double* x, double* y) noexcept nogil
cdef double _gibbs(System system, double T, double p, double* ratios, Scratch* scratch, Trial* phases, double* g, double* Q) noexcept nogil
cdef void _descend(System system, double* ratios, Scratch* scratch, Trial* phases, State* state) noexcept nogil
cdef bint _polish(System system, double T, double p, Scratch* scratch, State* state) noexcept nogil
cdef bint _from_both_sides(System system, Phase* one, Phase* other, Scratch* scratch, State* state) noexcept nogil
cdef double minimise_gibbs(System system, Phase* one, Phase* other, Scratch* scratch, State* state) noexcept nogil
cdef bint wilson_split(System system, double T, double p, Scratch* scratch, Phase* liquid, Phase* vapour) noexcept nogil
