/* What the sparse elimination of echelon.c and the workers of bench.c share. */
#ifndef EPSFACTOR_BENCH_H
#define EPSFACTOR_BENCH_H

#include <gmp.h>
#include <stdatomic.h>
#include <stdint.h>

#include <flint/flint.h>
#include <flint/nmod.h>

/* How a rule came about: the equation `source`, unless that is negative, plus factors times the
 * rules of earlier steps. The factors are followed by the numbers of those steps. */
typedef struct step {
    struct step *before;
    int32_t number, source, parents;
    uint64_t factors[];
} step;

/* Says that the sum of values * columns vanishes. The first column is the pivot, and the scale is
 * minus the reciprocal of its value. The values are followed by the columns. */
typedef struct rule {
    struct rule *retired_before;
    int32_t step, length;
    uint64_t scale, values[];
} rule;

/* The rules by their pivots, which all workers read and may replace. */
typedef struct {
    nmod_t mod;
    size_t width;
    rule *_Atomic *rules;
    _Alignas(64) atomic_int steps;
} rulebook;

/* What one worker reduces a row in. Between rows `sums` and the bitmaps are zero. */
typedef struct {
    _Alignas(64) size_t width;
    unsigned __int128 *sums;
    uint64_t *words, *summary; /* the columns in `sums`, as a bitmap and one of its words */
    int32_t *used, *left;      /* the steps of the rules put in, and the columns of the normal form */
    uint64_t *factors, *values;
    int used_count, left_count;
    uint8_t *uses; /* by pivot, since its rule was last looked at */
    int32_t *due;  /* the pivots whose rules are to be looked at, from the highest */
    int due_count;
    rule *retired; /* replaced rules, which another worker may still be reading */
    step *last;
    /* The steps lie in chunks, each of which begins with a pointer to the one before. */
    char *chunk;
    size_t chunk_size, chunk_used;
} bench;

static inline int32_t *columns_of(rule *r) { return (int32_t *)(r->values + r->length); }

static inline int32_t *parents_of(step *s) { return (int32_t *)(s->factors + s->parents); }

static inline rule *rule_of(const rulebook *book, int32_t column)
{
    return atomic_load_explicit(book->rules + column, memory_order_acquire);
}

/* Those that return an int give -1 where memory ran out. */

/* Makes the bench wide enough for all columns. */
int bench_fit(bench *b, const rulebook *book);

/* Leaves the normal form of some terms on the bench, with the rules that it took. */
void bench_reduce(bench *b, const rulebook *book, const int32_t *columns, const uint64_t *values, int length);

/* Gives what is on the bench as a rule, or NULL if it is zero. */
int bench_draft(bench *b, rulebook *book, int source, rule **draft);

/* Whether the book has a rule for one of the columns of another, from this term on. */
int is_stale(const rulebook *book, rule *r, int from);

/* Gives a rule with the book's rules put into its terms from this one on, or NULL if it is zero. */
int bench_redraft(bench *b, rulebook *book, rule *r, int from, rule **draft);

/* Brings the rules up to date that have been much used. It overwrites the normal form. */
int bench_refresh(bench *b, rulebook *book);

/* Frees the replaced rules. No other worker may be at work. */
void bench_sweep(bench *b);

void bench_free(bench *b);

#endif
