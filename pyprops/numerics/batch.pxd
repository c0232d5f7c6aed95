cdef union Bits:
    double value
    unsigned long long pattern

cdef void exp_all(double* x, int count) noexcept nogil  # dispatch
cdef void log_all(double* x, int count) noexcept nogil  # dispatch
