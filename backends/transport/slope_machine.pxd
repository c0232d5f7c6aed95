from pyprops.backends.transport.machine cimport Program
from pyprops.model.types cimport Phase

# A number with its derivatives by ln T and ln rho.
cdef struct Dual:
    double v, t, r

ctypedef Dual* DualRef

cdef Dual _chain(double v, double by_a, Dual a, double by_b, Dual b) noexcept nogil
cdef Dual _compute(int operation, Dual a, Dual b, Dual c) noexcept nogil
cdef void _load(Phase* phase, Dual* r) noexcept nogil

cdef class SlopeProgram(Program):
    cdef Dual _of_equation(self, int operation, Dual T, Dual rho) noexcept nogil
    cdef void _conformal(self, Phase* phase, Dual* inputs, Dual* T, Dual* rho) noexcept nogil
