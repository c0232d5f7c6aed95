from pyprops.model.contract cimport Correlation, Equation
from pyprops.model.types cimport Phase

cdef enum:
    MAX_REGISTERS = 2048
    INPUT_COUNT = 9

cdef enum:
    ADD, SUBTRACT, MULTIPLY, DIVIDE, EXP, LOG, SQRT, SIN, ATAN, ABS, MAX, IF_POSITIVE
    STIFFNESS_AT, SECOND_VIRIAL, CONFORMAL_T, CONFORMAL_RHO

cdef double DILUTE

cdef struct Step:
    short operation, a, b, c

cdef class Program(Correlation):
    cdef Equation equation, reference
    cdef bint partial  # it is only a part, and may be negative
    cdef int fixed, count, result
    cdef double constants[MAX_REGISTERS]
    cdef Step steps[MAX_REGISTERS]

    cdef double from_equation(self, int operation, double T, double rho) noexcept nogil
    cdef bint _conform(self, Phase* phase, double* T, double* rho) noexcept nogil
    cdef bint conform(self, Phase* phase, double* T, double* rho) noexcept nogil

cdef inline void load_inputs(Phase* phase, double* r, int stride) noexcept nogil:
    """In the order of INPUTS."""
    r[0], r[stride], r[2 * stride], r[3 * stride], r[4 * stride] = phase.T, phase.rho, phase.r.a00, phase.r.a01, phase.r.a02
    r[5 * stride], r[6 * stride], r[7 * stride], r[8 * stride] = phase.r.a10, phase.r.a11, phase.r.a20, -phase.i.a2
