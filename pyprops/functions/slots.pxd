# C has no closures, so a pointer that needs no context is one of a fixed stock of functions, each with a slot of its own.
cdef extern from *:
    """
    typedef int (*Enter)(void*, int, const double*, double*);
    static struct { Enter enter; void* kernel; int order; } slots[01000];
    #define SLOT_DEFINE(k) \\
        static int slot_##k(const double* x, double* y) { return slots[k].enter(slots[k].kernel, slots[k].order, x, y); }
    #define SLOT_NAME(k) slot_##k,
    #define SLOTS_8(F, k) F(k##0) F(k##1) F(k##2) F(k##3) F(k##4) F(k##5) F(k##6) F(k##7)
    #define SLOTS_64(F, k) SLOTS_8(F, k##0) SLOTS_8(F, k##1) SLOTS_8(F, k##2) SLOTS_8(F, k##3) \\
        SLOTS_8(F, k##4) SLOTS_8(F, k##5) SLOTS_8(F, k##6) SLOTS_8(F, k##7)
    #define SLOTS_512(F) SLOTS_64(F, 00) SLOTS_64(F, 01) SLOTS_64(F, 02) SLOTS_64(F, 03) \\
        SLOTS_64(F, 04) SLOTS_64(F, 05) SLOTS_64(F, 06) SLOTS_64(F, 07)
    SLOTS_512(SLOT_DEFINE) /* the slots are counted in octal */
    static int (*const slot_functions[])(const double*, double*) = {SLOTS_512(SLOT_NAME)};
    static size_t fill_slot(int k, void* enter, void* kernel, int order) {
        slots[k].enter = (Enter) enter, slots[k].kernel = kernel, slots[k].order = order;
        return (size_t) slot_functions[k];
    }
    enum { SLOTS = 01000 };
    """
    int SLOTS
    size_t fill_slot(int k, void* enter, void* kernel, int order) noexcept nogil
