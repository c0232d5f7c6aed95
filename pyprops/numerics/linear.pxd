cdef bint solve_linear(double* matrix, double* vector, int size) noexcept nogil
cdef bint descend(double* hessian, double* gradient, int size, double* step) noexcept nogil
cdef bint _factor(double* matrix, double shift, int size, double* lower) noexcept nogil
