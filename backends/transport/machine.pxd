cimport cython
from pyprops.model.contract cimport Correlation, Equation
from pyprops.model.types cimport Phase

cdef enum:
    MAX_REGISTERS = 2048

cdef enum:
    ADD, SUBTRACT, MULTIPLY, DIVIDE, EXP, LOG, SQRT, SIN, ATAN, ABS, MAX, IF_POSITIVE
    STIFFNESS_AT, SECOND_VIRIAL, CONFORMAL_T, CONFORMAL_RHO

cdef struct Step:
    short operation, a, b, c

@cython.final
cdef class Program(Correlation):
    cdef Equation equation, reference
    cdef bint partial  # it is only a part, and may be negative
    cdef int fixed, count, result
    cdef double constants[MAX_REGISTERS]
    cdef Step steps[MAX_REGISTERS]

    cdef double _from_equation(self, int operation, double T, double rho) noexcept nogil
    cdef bint _conform(self, Phase* phase, double* T, double* rho) noexcept nogil
