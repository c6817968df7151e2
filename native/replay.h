/* What the replay kernels share. */
#ifndef EPSFACTOR_REPLAY_H
#define EPSFACTOR_REPLAY_H

#include <gmp.h>

#include <flint/flint.h>
#include <flint/nmod.h>
#include <flint/ulong_extras.h>

#include "epsfactor.h"

#define LANES 16
#define INLINE static inline __attribute__((always_inline))

/* A slot holds one residue a lane, in the form that its kernel likes. */
typedef union {
    _Alignas(64) uint64_t word[LANES];
    double real[LANES];
} slot;

typedef struct {
    /* Residues in [0, p) to the kernel's form and back, in place. */
    void (*enter)(const ef_replayer *r, slot *s);
    void (*leave)(const ef_replayer *r, slot *s);
    void (*execute)(ef_replayer *r);
} kernel;

struct ef_replayer {
    const kernel *kernel;
    nmod_t mod;
    uint64_t inverse52; /* 1/p modulo 2^52 */
    uint64_t square52;  /* 2^104 modulo p */
    int inputs, code_length, output_count;
    int far; /* whether the slots outgrow the caches that are near */
    const int32_t *code;
    int32_t *outputs;
    slot *slots;
    unsigned failed; /* a bit for each lane that divided by zero */
};

extern const kernel portable_kernel, avx2_kernel, ifma_kernel;

/* The code is followed by this many zeros, so that it can be read ahead. */
#define AHEAD 64

/* Asks the memory for the slot that a word of the code names, well before it is needed. A word that
 * is a count does no harm, as a prefetch never faults. */
static inline void foresee(const slot *slots, const int32_t *word)
{
    const uintptr_t address = (uintptr_t)slots + (uintptr_t)word[AHEAD] * sizeof(slot);
    __builtin_prefetch((const void *)address);
    __builtin_prefetch((const void *)(address + 64));
}

/* Replaces each lane of a slot, in the kernel's form, by its negated reciprocal. */
void invert_lanes(ef_replayer *r, slot *s);

#ifdef __x86_64__
/* Multiplies the first `length` slots, which hold residues, by a corner of a triangular matrix. */
void triangle_avx2(const ef_replayer *r, const double *matrix, int size, int lower, int length);
#endif

#endif
