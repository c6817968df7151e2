/* Sparse elimination over FLINT's word-size modular arithmetic. FLINT has no sparse matrices, so
 * this part is ours. It takes the same steps as JavaEchelon.java. */
#include <gmp.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include <flint/flint.h>
#include <flint/nmod.h>
#include <flint/ulong_extras.h>

#include "epsfactor.h"

/* Equation `source` says: pivot = sum of values * columns. It is that equation, plus factors times
 * the rules of its parents, all times the scale. In memory the values are followed by the factors,
 * the columns and the parents. */
typedef struct {
    int32_t source, length, parents;
    uint64_t scale, values[];
} rule;

struct ef_echelon {
    nmod_t mod;
    int count, rank;
    size_t width;
    rule **rules;
    uint64_t *work;
    uint64_t *words, *summary; /* the columns in `work`, as a bitmap and one of its words */
    int32_t *used, *left, *found; /* `found` has the pivots, from the first */
    uint64_t *factors;            /* what each rule in `used` was multiplied by */
    int used_count, left_count;
    int32_t *indices; /* the result that ef_echelon_fetch hands over */
    uint64_t *values;
    size_t result_count, result_capacity;
};

static int32_t *columns_of(rule *r) { return (int32_t *)(r->values + r->length + r->parents); }

/* Grows an array and clears its new part. On failure the old one stays valid. */
#define GROW(array, from, to)                                                                      \
    do {                                                                                           \
        char *grown = realloc(array, (to) * sizeof *(array));                                      \
        if (!grown)                                                                                \
            return -1;                                                                             \
        memset(grown + (from) * sizeof *(array), 0, ((to) - (from)) * sizeof *(array));            \
        (array) = (void *)grown;                                                                   \
    } while (0)

static int reserve(ef_echelon *e, const int32_t *columns, int terms)
{
    size_t width = 0;
    for (int i = 0; i < terms; i++)
        width = (size_t)columns[i] >= width ? (size_t)columns[i] + 1 : width;
    if (width <= e->width)
        return 0;
    width = (width + e->width / 2 + 4095) / 4096 * 4096;
    GROW(e->rules, e->width, width);
    GROW(e->work, e->width, width);
    GROW(e->used, e->width, width);
    GROW(e->left, e->width, width);
    GROW(e->found, e->width, width);
    GROW(e->factors, e->width, width);
    GROW(e->words, e->width / 64, width / 64);
    GROW(e->summary, e->width / 4096, width / 4096);
    e->width = width;
    return 0;
}

static int emit(ef_echelon *e, int32_t index, uint64_t value)
{
    if (e->result_count == e->result_capacity) {
        const size_t capacity = 2 * e->result_capacity + 64;
        if (capacity > INT_MAX)
            return -1;
        GROW(e->indices, e->result_capacity, capacity);
        GROW(e->values, e->result_capacity, capacity);
        e->result_capacity = capacity;
    }
    e->indices[e->result_count] = index;
    e->values[e->result_count++] = value;
    return 0;
}

static inline void touch(ef_echelon *e, int32_t column)
{
    e->words[column >> 6] |= 1ULL << (column & 63);
    e->summary[column >> 12] |= 1ULL << (column >> 6 & 63);
}

static inline uint64_t take(ef_echelon *e, int32_t column)
{
    const uint64_t value = e->work[column];
    e->work[column] = 0;
    return value;
}

static inline void substitute(ef_echelon *e, rule *r, mp_limb_t factor)
{
    const nmod_t mod = e->mod;
    const mp_limb_t quotient = n_mulmod_precomp_shoup(factor, mod.n);
    const int32_t *columns = columns_of(r);
    uint64_t *const work = e->work;
    for (int i = 0, length = r->length; i < length; i++) {
        const int32_t column = columns[i];
        if (work[column] == 0)
            touch(e, column);
        work[column] = _nmod_add(work[column], n_mulmod_shoup(factor, r->values[i], quotient, mod.n), mod);
    }
}

/* Leaves the normal form of the given terms in `work`, at the columns `left`. */
static void reduce(ef_echelon *e, const int32_t *columns, const uint64_t *values, int from, int to)
{
    int top = -1;
    e->used_count = e->left_count = 0;
    for (int i = from; i < to; i++) {
        e->work[columns[i]] = nmod_add(e->work[columns[i]], values[i], e->mod);
        touch(e, columns[i]);
        top = columns[i] >> 12 > top ? columns[i] >> 12 : top;
    }
    while (top >= 0) {
        if (e->summary[top] == 0) {
            top--;
            continue;
        }
        const int word = top * 64 + 63 - __builtin_clzll(e->summary[top]);
        const int32_t column = word * 64 + 63 - __builtin_clzll(e->words[word]);
        if ((e->words[word] ^= 1ULL << (column & 63)) == 0)
            e->summary[top] ^= 1ULL << (word & 63);
        if (e->work[column] == 0)
            continue;
        if (e->rules[column]) {
            e->factors[e->used_count] = e->work[column];
            e->used[e->used_count++] = column;
            substitute(e, e->rules[column], take(e, column));
        } else {
            e->left[e->left_count++] = column;
        }
    }
}

ef_echelon *ef_echelon_new(uint64_t prime)
{
    ef_echelon *e = calloc(1, sizeof *e);
    if (e)
        nmod_init(&e->mod, prime);
    return e;
}

int ef_echelon_add(ef_echelon *e, int rows, const int32_t *starts, const int32_t *columns,
                   const uint64_t *values)
{
    if (reserve(e, columns, starts[rows]))
        return -1;
    for (int row = 0; row < rows; row++, e->count++) {
        reduce(e, columns, values, starts[row], starts[row + 1]);
        if (e->left_count == 0)
            continue;
        const int length = e->left_count - 1;
        rule *r = malloc(sizeof *r + ((size_t)length + (size_t)e->used_count) * 12);
        if (!r)
            return -1;
        const mp_limb_t scale = nmod_neg(n_invmod(take(e, e->left[0]), e->mod.n), e->mod);
        *r = (rule){e->count, length, e->used_count, scale};
        memcpy(r->values + length, e->factors, (size_t)e->used_count * 8);
        for (int i = 0; i < length; i++)
            r->values[i] = nmod_mul(scale, take(e, e->left[i + 1]), e->mod);
        memcpy(columns_of(r), e->left + 1, (size_t)length * 4);
        memcpy(columns_of(r) + length, e->used, (size_t)e->used_count * 4);
        e->rules[e->left[0]] = r;
        e->found[e->rank++] = e->left[0];
    }
    return 0;
}

int ef_echelon_reduce(ef_echelon *e, int rows, const int32_t *starts, const int32_t *columns,
                      const uint64_t *values, int32_t *result_starts)
{
    if (reserve(e, columns, starts[rows]))
        return -1;
    e->result_count = 0;
    for (int row = 0; row < rows; row++) {
        reduce(e, columns, values, starts[row], starts[row + 1]);
        for (int i = 0; i < e->left_count; i++)
            if (emit(e, e->left[i], take(e, e->left[i])))
                return -1;
        result_starts[row + 1] = (int32_t)e->result_count;
    }
    return (int)e->result_count;
}

/* Traces the weights of the rules back from the last. */
int ef_echelon_needed(ef_echelon *e, int rows, const int32_t *starts, const int32_t *columns,
                      const uint64_t *values)
{
    if (reserve(e, columns, starts[rows]))
        return -1;
    uint64_t *weights = calloc(e->width + 1, sizeof *weights);
    if (!weights)
        return -1;
    for (int row = 0; row < rows; row++) {
        reduce(e, columns, values, starts[row], starts[row + 1]);
        for (int i = 0; i < e->left_count; i++)
            take(e, e->left[i]);
        for (int i = 0; i < e->used_count; i++)
            weights[e->used[i]] = nmod_add(weights[e->used[i]], e->factors[i], e->mod);
    }
    int failed = 0;
    e->result_count = 0;
    for (int k = e->rank - 1; k >= 0 && !failed; k--) {
        rule *r = e->rules[e->found[k]];
        const mp_limb_t weight = nmod_mul(weights[e->found[k]], r->scale, e->mod);
        if (weight == 0)
            continue;
        const int32_t *parents = columns_of(r) + r->length;
        for (int i = 0; i < r->parents; i++)
            weights[parents[i]] = nmod_add(weights[parents[i]], nmod_mul(weight, r->values[r->length + i], e->mod), e->mod);
        failed = emit(e, r->source, 0);
    }
    free(weights);
    return failed ? -1 : (int)e->result_count;
}

int ef_echelon_renumber(ef_echelon *e, int count, const int32_t *places)
{
    if (reserve(e, places, count))
        return -1;
    for (int k = 0; k < e->rank; k++) {
        rule *r = e->rules[e->found[k]];
        int32_t *columns = columns_of(r);
        for (int i = 0; i < r->length + r->parents; i++)
            columns[i] = places[columns[i]];
        e->found[k] = places[e->found[k]];
    }
    /* No column moves down, so from the top each finds its place free. */
    for (int column = count - 1; column >= 0; column--) {
        rule *r = e->rules[column];
        e->rules[column] = NULL;
        e->rules[places[column]] = r;
    }
    return 0;
}

int ef_echelon_pivots(ef_echelon *e)
{
    e->result_count = 0;
    for (size_t column = 0; column < e->width; column++)
        if (e->rules[column] && emit(e, (int32_t)column, 0))
            return -1;
    return (int)e->result_count;
}

void ef_echelon_fetch(const ef_echelon *e, int32_t *indices, uint64_t *values)
{
    for (size_t i = 0; i < e->result_count; i++)
        indices[i] = e->indices[i], values[i] = e->values[i];
}

void ef_echelon_free(ef_echelon *e)
{
    for (size_t column = 0; column < e->width; column++)
        free(e->rules[column]);
    void *arrays[] = {e->rules, e->work, e->words, e->summary, e->used, e->left,
                      e->found, e->factors, e->indices, e->values, e};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        free(arrays[i]);
}
