from pyprops.mixtures.system cimport System

cdef double distribute(System system, double* log_K, double Q, double* x, double* y) noexcept nogil
cdef double wilson_split(System system, double T, double p, double Q, double* x, double* y) noexcept nogil
cdef double wilson_estimate(System system, int variable, double value, double Q) noexcept nogil
