from pyprops.model.contract cimport Equation
from pyprops.model.types cimport Jet, Phase
from pyprops.numerics.series cimport Series

cdef enum:
    PRODUCTS = 4

# The Gibbs energy and its derivatives by T and p, in SI units per mole.
cdef struct Gibbs:
    double g, T, p, TT, Tp, pp, TTT, TTp, Tpp, ppp

ctypedef Gibbs* GibbsRef
ctypedef Series* SeriesRef

cdef class Solid:
    cdef readonly str name, citation
    cdef readonly double T_triple, T_min, T_max, p_max
    cdef readonly double p_sound_in_mixtures  # above it, the mixture models hold too much of its fluid
    cdef readonly double melting_enthalpy
    cdef readonly double melting_slope  # in K/Pa; a line this steep from the triple point stays above the melting line
    cdef Equation fluid
    cdef double g_offset, s_offset
    cdef void thermal(self, double T, Series* out) noexcept nogil
    cdef void baric(self, double p, Series* out) noexcept nogil
    cdef void _tied_thermal(self, double T, Series* out) noexcept nogil
    cdef Gibbs _gibbs(self, Series* thermal, double p) noexcept nogil
    cdef void _residual(self, double T, double p, Gibbs* gibbs, Jet* out) noexcept nogil
    cdef double log_fugacity(self, double T, double p) noexcept nogil
    cdef void at_pressure(self, double T, double p, double R, Phase* phase) noexcept nogil
    cdef void at_density(self, double R, Phase* phase) noexcept nogil
