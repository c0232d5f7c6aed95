# Four numbers that are treated alike, in one vector register or two. Compilers find such groups in plain loops only
# now and then, so GCC and Clang are told; others get an ordinary structure.
cdef extern from *:
    """
    #if defined(__GNUC__)
    typedef double Quad __attribute__((vector_size(32), aligned(8), may_alias));
    #define quad_of(a, b, c, d) ((Quad){a, b, c, d})
    #define quad_lane(x, k) ((x)[k])
    #define quad_scaled(a, x) ((double)(a) * (x))
    #define quad_plus(y, a, x) ((y) + (double)(a) * (x))
    #else
    typedef struct { double v[4]; } Quad;
    static inline Quad quad_of(double a, double b, double c, double d) { Quad x = {{a, b, c, d}}; return x; }
    #define quad_lane(x, k) ((x).v[k])
    static inline Quad quad_scaled(double a, Quad x) { for (int k = 0; k < 4; k++) x.v[k] *= a; return x; }
    static inline Quad quad_plus(Quad y, double a, Quad x) { for (int k = 0; k < 4; k++) y.v[k] += a * x.v[k]; return y; }
    #endif
    """
    ctypedef struct Quad:
        pass

    Quad quad "quad_of"(double a, double b, double c, double d) noexcept nogil
    double lane "quad_lane"(Quad x, int k) noexcept nogil
    Quad scaled "quad_scaled"(double a, Quad x) noexcept nogil
    Quad plus "quad_plus"(Quad y, double a, Quad x) noexcept nogil  # y + a x

cdef inline void fill_powers(double x, int highest, double* powers) noexcept nogil:
    """x^0 to x^highest, eight at a time so that the multiplications do not wait for each other."""
    cdef double x2 = x * x, x4 = x2 * x2, scale = 1.0
    cdef Quad low = quad(1.0, x, x2, x2 * x)
    cdef Quad high = scaled(x4, low)
    cdef int block
    for block in range((highest >> 3) + 1):
        (<Quad*> powers)[2 * block], (<Quad*> powers)[2 * block + 1] = scaled(scale, low), scaled(scale, high)
        scale *= x4 * x4
