from pyprops.numerics.quad cimport Quad

cdef enum:
    MAX_TERMS = 128
    MAX_POWER = 24  # of delta
    BATCH = 132     # room for MAX_TERMS, in fours

# x^k d^k y / dx^k divided by y, for k = 1, 2, 3.
cdef struct Factors:
    double y1, y2, y3

cdef struct Point:
    double tau, delta
    double powers[MAX_POWER + 8]  # of delta, filled in eights

# A Jet by order in delta. The lanes are the orders in tau; those past the third order in all are not kept up.
cdef struct Rows:
    Quad d0, d1, d2, d3

ctypedef Point* PointRef
ctypedef Rows* RowsRef

cdef Factors exponential(double f1, double f2, double f3) noexcept nogil
cdef Factors with_power(double k, Factors e) noexcept nogil
cdef Factors decay(double f, double l) noexcept nogil
cdef Factors bell(double k, double x, double width, double centre) noexcept nogil
cdef void add_times_delta(Rows* out, double scale, Rows* a, Factors y) noexcept nogil
cdef void add_separable(Rows* out, double value, Factors t, Factors d) noexcept nogil

cdef class Terms:
    cdef readonly int count, scratch_size, highest_power
    cdef Terms following
    cdef double n[MAX_TERMS]
    cdef void prepare(self, double tau, double log_tau, double* kept) noexcept nogil  # dispatch
    cdef void add(self, Point* point, double* kept, Rows* out) noexcept nogil  # dispatch

cdef class PowerTerms(Terms):
    cdef int exponents, groups
    cdef double t[BATCH]
    cdef int t_index[MAX_TERMS]
    cdef int d[MAX_TERMS]
    cdef int group_end[MAX_TERMS]
    cdef int l[MAX_TERMS]
    cdef double c[MAX_TERMS]
    cdef Rows weights[MAX_TERMS]

cdef class GaussianTerms(Terms):
    cdef int d[MAX_TERMS]
    cdef double t[MAX_TERMS]
    cdef double eta[MAX_TERMS]
    cdef double epsilon[MAX_TERMS]
    cdef double beta[MAX_TERMS]
    cdef double gamma[MAX_TERMS]
    cdef double cutoff[MAX_TERMS]

cdef class AssociationTerms(GaussianTerms):
    cdef double b[MAX_TERMS]

cdef class DoubleExponentialTerms(Terms):
    cdef int d[MAX_TERMS]
    cdef int l[MAX_TERMS]
    cdef double t[MAX_TERMS]
    cdef double c[MAX_TERMS]
    cdef double g[MAX_TERMS]
    cdef double m[MAX_TERMS]

cdef class NonAnalyticTerms(Terms):
    cdef double a[MAX_TERMS]
    cdef double b[MAX_TERMS]
    cdef double beta[MAX_TERMS]
    cdef double A[MAX_TERMS]
    cdef double B[MAX_TERMS]
    cdef double C[MAX_TERMS]
    cdef double D[MAX_TERMS]
    cdef bint repeats[MAX_TERMS]

cdef class CubicTerms(Terms):
    cdef double b, m, d1, d2
