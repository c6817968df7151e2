/* What the replay kernels share. */
#ifndef EPSFACTOR_REPLAY_H
#define EPSFACTOR_REPLAY_H

#include <gmp.h>

#include <flint/flint.h>
#include <flint/nmod.h>
#include <flint/ulong_extras.h>

#include "epsfactor.h"

#define LANES 16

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
    int32_t *code, *outputs;
    slot *slots;
    unsigned failed; /* a bit for each lane that divided by zero */
};

extern const kernel portable_kernel, avx2_kernel, ifma_kernel;

/* Replaces each lane of a slot, in the kernel's form, by its negated reciprocal. */
void invert_lanes(ef_replayer *r, slot *s);

#ifdef __x86_64__
/* Multiplies the first `length` slots, which hold residues, by a corner of a triangular matrix. */
void triangle_avx2(const ef_replayer *r, const double *matrix, int size, int lower, int length);
#endif

#endif
