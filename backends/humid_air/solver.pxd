from pyprops.backends.humid_air.bulbs cimport Wick
from pyprops.backends.humid_air.model cimport Air, HumidAir

cdef enum:
    SOLVED, UNMET, TOO_WET, NO_GAS, BOILS, DRY

cdef enum:
    AT_T, AT_Y, AT_R, AT_GOAL

# A key with its value. For the wet bulb, the wick's side of the balance is evaluated once.
cdef struct Goal:
    int key
    double value, scale
    Wick wick

# A line of states along which one input holds. Its parameter is y for AT_T and AT_GOAL, and T for the others.
cdef struct Path:
    int kind
    double held
    Goal* goal

ctypedef Goal* GoalRef
ctypedef Path* PathRef

cdef double _miss(HumidAir model, Path* path, Goal* goal, double t, Air* air) noexcept nogil
cdef bint _between(HumidAir model, Path* path, Goal* goal, double a, double f_a, double b, double f_b, Air* air) noexcept nogil
cdef bint _at_extremum(HumidAir model, Path* path, Goal* goal, double a, double f_a, double b, Air* air) noexcept nogil
cdef double _edge(HumidAir model, Path* path, Goal* goal, double inside, double outside, Air* air) noexcept nogil
cdef bint _first_root(HumidAir model, Path* path, Goal* goal, double start, double stop, int points, Air* air) noexcept nogil
cdef int _points(Goal* goal, Air* air) noexcept nogil
cdef int _at_temperature(HumidAir model, double T, Goal* goal, Air* air) noexcept nogil
cdef bint _unsaturated_at(HumidAir model, double y, Goal* goal, Air* air) noexcept nogil
cdef int _at_moisture(HumidAir model, double y, Goal* goal, Air* air) noexcept nogil
cdef int _at_humidity(HumidAir model, double R, Goal* goal, Air* air) noexcept nogil
cdef int _at_goal(HumidAir model, Goal* held, Goal* goal, Air* air) noexcept nogil
cdef int _direct(HumidAir model, double T, double y, Air* air) noexcept nogil
cdef double _moisture(HumidAir model, int key, double value, Air* air) noexcept nogil
cdef Goal _goal(HumidAir model, int key, double value, double p) noexcept nogil
cdef int solve(HumidAir model, int first, double a, int second, double b, Air* air) noexcept nogil
