# Finds the interval of a number among up to 256 rising edges. An even grid over them gives a start that is nearly
# always right, which is several times quicker than bisection.
cdef enum:
    INDEX_CELLS = 1024

cdef struct Index:
    double origin, per_unit
    int last
    unsigned char first[INDEX_CELLS]

cdef inline void build_index(Index* index, double* edges, int intervals) noexcept nogil:
    cdef int cell, k = 0
    index.origin, index.per_unit, index.last = edges[0], INDEX_CELLS / (edges[intervals] - edges[0]), intervals - 1
    for cell in range(INDEX_CELLS):
        while k < index.last and edges[k + 1] < edges[0] + (cell - 1e-6) / index.per_unit:
            k += 1
        index.first[cell] = k

cdef inline int locate(Index* index, double* edges, double x) noexcept nogil:
    """The end intervals reach on for ever, and NaN is in the first."""
    cdef double place = (x - index.origin) * index.per_unit
    cdef int k = index.first[<int> min(place, INDEX_CELLS - 1.0) if place > 0.0 else 0]
    while k < index.last and x >= edges[k + 1]:
        k += 1
    return k
