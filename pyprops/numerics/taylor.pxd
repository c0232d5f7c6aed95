cdef struct Taylor:
    double v, t, r, tt, tr, rr  # a value and its derivatives in two coordinates, t and r

cdef Taylor constant(double v) noexcept nogil
cdef Taylor combine(double a, Taylor x, double b, Taylor y) noexcept nogil
cdef Taylor product(Taylor x, Taylor y) noexcept nogil
cdef Taylor compose(Taylor x, double f, double f1, double f2) noexcept nogil
cdef Taylor power(Taylor x, double n) noexcept nogil
cdef Taylor quotient(Taylor x, Taylor y) noexcept nogil
cdef Taylor partial(Taylor of, Taylor by, Taylor held) noexcept nogil
cdef Taylor _jacobian(Taylor x, Taylor y) noexcept nogil
