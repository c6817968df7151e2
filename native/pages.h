#ifndef EPSFACTOR_PAGES_H
#define EPSFACTOR_PAGES_H

#include <stdlib.h>
#include <sys/mman.h>

/* Memory for `free`. Where much is read at random, most of the time goes to the page tables unless
 * the pages are huge. */
static inline void *allocate(size_t bytes)
{
    const size_t huge = (size_t)1 << 21, unit = bytes > huge / 4 ? huge : 64;
    const size_t size = (bytes + unit - 1) / unit * unit;
    void *memory = aligned_alloc(unit, size);
#ifdef MADV_HUGEPAGE
    if (memory && unit == huge)
        madvise(memory, size, MADV_HUGEPAGE);
#endif
    return memory;
}

#endif
