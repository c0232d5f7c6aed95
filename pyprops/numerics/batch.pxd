cdef void exp_all(double* x, int count) noexcept nogil  # dispatch
cdef void log_all(double* x, int count) noexcept nogil  # dispatch
