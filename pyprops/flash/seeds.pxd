cimport cython
from pyprops.model.types cimport Phase
from pyprops.numerics.index cimport Index

cdef enum:
    LOW_ROWS = 40   # below the critical pressure
    ROWS = 80
    HALF = 16       # nodes on each side of the dome
    WIDTH = 32

cdef enum:
    AT_LOG_T, AT_LOG_RHO, AT_H, AT_S, AT_U, FIELDS

cdef struct Seed:
    double log_T, log_rho, s
    bint split  # the state is probably two-phase

cdef struct Place:
    int row
    double weight, thinner  # towards the next row; ln(p / p of the lowest row) where that is negative

ctypedef Place* PlaceRef

@cython.final
cdef class Seeds:
    cdef double R
    cdef double log_p[ROWS]
    cdef Index index
    cdef double nodes[ROWS][FIELDS][WIDTH]
    cdef void set_node(self, int row, int k, Phase* phase) noexcept nogil
    cdef void set_upper_rows(self, double p_critical, double p_top) noexcept nogil
    cdef double densest(self) noexcept nogil
    cdef Place _place(self, double log_p) noexcept nogil
    cdef double _at(self, Place* place, int field, int k) noexcept nogil
    cdef Seed _find(self, Place* place, int field, double value, int first, int count) noexcept nogil
    cdef double _along(self, int row, double s, int field) noexcept nogil
    cdef Seed on_isobar(self, double p, int variable, double value, int side) noexcept nogil
    cdef Seed _at_temperature(self, int row, double log_T) noexcept nogil
    cdef double on_isotherm(self, double T, double s) noexcept nogil
    cdef Seed on_isentrope(self, double s, int variable, double value) noexcept nogil

cdef int _field(int variable) noexcept nogil
cdef double past_critical(double T_critical, double p_reduced, double T_cold, double T_hot) noexcept nogil
cdef double node_temperature(int k, double T_cold, double T_liquid, double T_vapour, double T_hot) noexcept nogil
