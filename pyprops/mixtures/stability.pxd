from pyprops.mixtures.system cimport System, Trial
from pyprops.model.types cimport Phase, Scratch

cdef double _distance(System system, Phase* feed, double* d, double* log_W, Scratch* scratch, Trial* trial, double* g) noexcept nogil
cdef double _minimise(System system, Phase* feed, double* d, double* log_W, Scratch* scratch, Trial* trial) noexcept nogil
cdef bint is_unstable(System system, Phase* feed, Scratch* scratch, Phase* rival) noexcept nogil
