from pyprops.mixtures.system cimport System
from pyprops.model.types cimport MAX_COMPONENTS, MAX_PHASES

# The mass balance of phases whose fugacity coefficients are fixed.
cdef struct Balance:
    int count                                    # of phases
    double weights[MAX_PHASES][MAX_COMPONENTS]   # 1 / phi, with any common factor for each component
    double shares[MAX_PHASES]
    double spread[MAX_COMPONENTS]                # z_i / E_i, so that x_ik = spread_i weight_ki

ctypedef Balance* BalanceRef

cdef void _spread(System system, Balance* balance) noexcept nogil
cdef double _sum_of_fractions(System system, Balance* balance, int k) noexcept nogil
cdef double _curvature(System system, Balance* balance, int k, int m) noexcept nogil
cdef double _adjust_each(System system, Balance* balance) noexcept nogil
cdef void _move(System system, Balance* balance, double* step) noexcept nogil
cdef void _adjust_together(System system, Balance* balance) noexcept nogil
cdef void solve_balance(System system, Balance* balance) noexcept nogil
