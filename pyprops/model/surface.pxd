from pyprops.model.types cimport Phase, State
from pyprops.numerics.taylor cimport Taylor

cdef double stiffness(Phase* phase) noexcept nogil
cdef bint is_stable(Phase* phase) noexcept nogil
cdef double value_of(Phase* phase, int variable) noexcept nogil
cdef double bulk_value(State* state, int variable) noexcept nogil
cdef Taylor expand(Phase* phase, int variable) noexcept nogil
cdef void set_single(State* state, double T_critical, double p_critical, bint dense) noexcept nogil
cdef void set_split(State* state, double Q) noexcept nogil
cdef double quality_of(State* state, int variable, double value) noexcept nogil
cdef bint satisfies(State* state, int variable, double value) noexcept nogil
cdef double _select(int variable, double T, double p, double rho, double h, double s) noexcept nogil
cdef Taylor _times_T(double RT, double f, double t, double r, double tt, double tr, double rr) noexcept nogil
cdef bint split(int variable, double value, State* state) noexcept nogil
