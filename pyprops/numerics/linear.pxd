cdef bint solve_linear(double* matrix, double* vector, int size) noexcept nogil  # dispatch
cdef bint descend(double* hessian, double* gradient, int size, double* step) noexcept nogil  # dispatch
cdef bint _factor(double* matrix, double shift, int size, double* lower) noexcept nogil
cdef bint exceeds(double* matrix, int size, double bound) noexcept nogil
