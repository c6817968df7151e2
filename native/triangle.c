/* A triangular matrix times a block of vectors, some lanes at a time. */
#include "replay.h"

#include <stdlib.h>
#include <string.h>

__extension__ typedef unsigned __int128 wide;

static void portable(const ef_replayer *r, const uint64_t *matrix, int size, int lower, int length)
{
    for (int step = 0; step < length; step++) {
        const int k = lower ? length - 1 - step : step;
        for (int lane = 0; lane < LANES; lane++) {
            wide sum = 0;
            for (int i = lower ? 0 : k; i < (lower ? k + 1 : length); i++)
                sum += (wide)matrix[(size_t)k * size + i] * r->slots[i].word[lane];
            r->slots[k].word[lane] = n_ll_mod_preinv((mp_limb_t)(sum >> 64), (mp_limb_t)sum, r->mod.n, r->mod.ninv);
        }
    }
}

static int lanes_of(const int32_t *starts, int row, int first)
{
    const int left = starts[row + 1] - starts[row] - first;
    return left < LANES ? left : LANES;
}

int ef_triangle(int instruction_set, uint64_t prime, int size, const uint64_t *matrix, int lower,
                const int32_t *starts, uint64_t *values)
{
    const size_t entries = (size_t)size * size;
    ef_replayer r = {.slots = aligned_alloc(64, (size_t)size * sizeof(slot))};
    double *const real = malloc(entries * sizeof *real);
    const int failed = !r.slots || !real;
    nmod_init(&r.mod, prime);
    for (size_t i = 0; !failed && i < entries; i++)
        real[i] = (double)((int64_t)matrix[i] - (matrix[i] > prime / 2 ? (int64_t)prime : 0));
    for (int first = 0, length = size; !failed && lanes_of(starts, 0, first) > 0; first += LANES) {
        while (lanes_of(starts, length - 1, first) <= 0)
            length--;
        memset(r.slots, 0, (size_t)length * sizeof(slot));
        for (int k = 0; k < length; k++)
            memcpy(r.slots + k, values + starts[k] + first, (size_t)lanes_of(starts, k, first) * 8);
#ifdef __x86_64__
        /* Every processor with IFMA has AVX2. */
        if (instruction_set != EF_PORTABLE)
            triangle_avx2(&r, real, size, lower, length);
#endif
        if (instruction_set == EF_PORTABLE)
            portable(&r, matrix, size, lower, length);
        for (int k = 0; k < length; k++)
            memcpy(values + starts[k] + first, r.slots + k, (size_t)lanes_of(starts, k, first) * 8);
    }
    free(r.slots);
    free(real);
    return -failed;
}
