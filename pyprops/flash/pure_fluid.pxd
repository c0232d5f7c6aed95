cimport cython
from pyprops.flash.domain cimport Domain
from pyprops.flash.saturation.polygon cimport DomePolygon
from pyprops.model.contract cimport Equation, Saturation
from pyprops.model.types cimport Phase, Scratch, State

@cython.final
cdef class PureFluid:
    cdef readonly Equation equation
    cdef readonly Saturation saturation
    cdef readonly Domain domain
    cdef DomePolygon polygon
    cdef double log_rho_critical, s_critical
    cdef bint has_dome(self, double T) noexcept nogil
    cdef void single(self, State* state) noexcept nogil
    cdef int checked_single(self, bint strict, State* state) noexcept nogil
    cdef double uncertainty(self, double T) noexcept nogil
    cdef double clearance(self, double T, double rho) noexcept nogil
    cdef bint is_clear_of_dome(self, double T, double rho) noexcept nogil
    cdef bint is_plain_root(self, Phase* phase) noexcept nogil
    cdef int accept(self, State* state) noexcept nogil
    cdef int accept_at_edge(self, State* state) noexcept nogil
    cdef void at_density(self, double T, double rho, Scratch* scratch, State* state) noexcept nogil
    cdef bint on_side(self, double T, double p, bint dense, double start, Scratch* scratch, State* state) noexcept nogil
    cdef bint from_dome(self, double T, double p, bint dense, double start, Scratch* scratch, State* state) noexcept nogil
