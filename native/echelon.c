/* Sparse elimination over FLINT's word-size modular arithmetic. FLINT has no sparse matrices, so
 * this part is ours. It finds the same rules as JavaEchelon.java.
 *
 * Several workers can add one batch. Each reduces the next row by the rules that it sees, which
 * gives a draft. One at a time finishes the drafts in order, by the few rules that came meanwhile.
 * A normal form is unique, so the rules do not depend on the timing. */
#include <gmp.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include <flint/flint.h>
#include <flint/nmod.h>
#include <flint/ulong_extras.h>

#include "epsfactor.h"
#include "pages.h"

typedef unsigned __int128 wide;

/* Says that the sum of values * columns vanishes. It is the equation `source`, plus factors times
 * the rules of its parents. The first column is the pivot, and the scale is minus the reciprocal of
 * its value. In memory the values are followed by the factors, the columns and the parents. */
typedef struct {
    int32_t source, length, parents;
    uint64_t scale, values[];
} rule;

/* What one worker reduces a row in. Between rows `sums` and the bitmaps are zero. */
typedef struct {
    _Alignas(64) size_t width;
    wide *sums;
    uint64_t *words, *summary; /* the columns in `sums`, as a bitmap and one of its words */
    int32_t *used, *left;      /* the rules put in, and the columns of the normal form */
    uint64_t *factors, *values;
    int used_count, left_count;
} bench;

struct ef_echelon {
    bench benches[EF_WORKERS];
    nmod_t mod;
    size_t width;
    rule *_Atomic *rules;
    int32_t *found; /* the pivots, from the first */
    int32_t *indices; /* the result that ef_echelon_fetch hands over */
    uint64_t *values;
    size_t result_count, result_capacity;
    /* The batch, whose first row is the equation `count`. */
    int count, rows;
    int32_t *starts, *columns;
    uint64_t *terms;
    rule *_Atomic *drafts;
    _Alignas(64) atomic_int claimed, finished, finishing;
    int rank;
    /* The rules lie in chunks, each of which begins with a pointer to the one before. */
    char *chunk;
    size_t chunk_size, chunk_used;
};

/* The draft of a row that the rules imply. */
static rule implied;

static int32_t *columns_of(rule *r) { return (int32_t *)(r->values + r->length + r->parents); }

static rule *rule_of(const ef_echelon *e, int32_t column)
{
    return atomic_load_explicit(e->rules + column, memory_order_acquire);
}

/* Grows an array and clears its new part. On failure the old one stays valid. */
#define GROW(array, from, to)                                                                      \
    do {                                                                                           \
        char *grown = realloc((void *)(array), (to) * sizeof *(array));                            \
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
    GROW(e->found, e->width, width);
    e->width = width;
    return 0;
}

/* A worker's bench, wide enough for all columns, or NULL. */
static bench *bench_of(ef_echelon *e, int worker)
{
    bench *b = e->benches + worker;
    const size_t width = e->width + 4096;
    if (b->width >= width)
        return b;
    free(b->sums);
    b->width = 0;
    /* For a column: a sum, two residues, two indices, and less than a byte of the bitmaps. */
    if (!(b->sums = calloc(width, 16 + 2 * 8 + 2 * 4 + 1)))
        return NULL;
    b->factors = (uint64_t *)(b->sums + width);
    b->values = b->factors + width;
    b->words = b->values + width;
    b->summary = b->words + width / 64;
    b->used = (int32_t *)(b->summary + width / 4096);
    b->left = b->used + width;
    b->width = width;
    return b;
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

/* Adds a multiple of some terms. A sum is reduced modulo the prime only when it is read. A product
 * of two residues of 50 bits leaves room for more terms than there can be rules; for a larger prime
 * the high word is kept below it. */
static inline void accumulate(bench *b, uint64_t prime, uint64_t factor, const int32_t *columns,
                              const uint64_t *values, int length, int narrow)
{
    wide *const sums = b->sums;
    for (int i = 0; i < length; i++) {
        const int32_t column = columns[i];
        wide sum = sums[column];
        if ((uint64_t)sum == 0) {
            b->words[column >> 6] |= 1ULL << (column & 63);
            b->summary[column >> 12] |= 1ULL << (column >> 6 & 63);
        }
        sum += (wide)factor * values[i];
        if (!narrow && (uint64_t)(sum >> 64) >= prime)
            sum -= (wide)prime << 64;
        sums[column] = sum;
    }
}

/* Leaves the normal form of some terms on the bench, and adds to its list of used rules. */
static void reduce(const ef_echelon *e, bench *b, const int32_t *columns, const uint64_t *values, int length)
{
    const nmod_t mod = e->mod;
    const int narrow = mod.n >> 50 == 0 && e->width >> 27 == 0;
    int top = -1;
    b->left_count = 0;
    accumulate(b, mod.n, 1, columns, values, length, 0);
    for (int i = 0; i < length; i++)
        top = columns[i] >> 12 > top ? columns[i] >> 12 : top;
    while (top >= 0) {
        if (b->summary[top] == 0) {
            top--;
            continue;
        }
        const int word = top * 64 + 63 - __builtin_clzll(b->summary[top]);
        const int32_t column = word * 64 + 63 - __builtin_clzll(b->words[word]);
        if ((b->words[word] ^= 1ULL << (column & 63)) == 0)
            b->summary[top] ^= 1ULL << (word & 63);
        const mp_limb_t high = (mp_limb_t)(b->sums[column] >> 64), low = (mp_limb_t)b->sums[column];
        mp_limb_t value;
        NMOD2_RED2(value, high, low, mod);
        b->sums[column] = 0;
        if (value == 0)
            continue;
        rule *r = rule_of(e, column);
        if (!r) {
            b->values[b->left_count] = value;
            b->left[b->left_count++] = column;
            continue;
        }
        const mp_limb_t factor = nmod_mul(value, r->scale, mod);
        b->factors[b->used_count] = factor;
        b->used[b->used_count++] = column;
        if (narrow)
            accumulate(b, mod.n, factor, columns_of(r) + 1, r->values + 1, r->length - 1, 1);
        else
            accumulate(b, mod.n, factor, columns_of(r) + 1, r->values + 1, r->length - 1, 0);
    }
}

static void reduce_row(const ef_echelon *e, bench *b, const int32_t *starts, const int32_t *columns,
                       const uint64_t *values, int row)
{
    b->used_count = 0;
    reduce(e, b, columns + starts[row], values + starts[row], starts[row + 1] - starts[row]);
}

/* What is on the bench as a rule, or NULL where memory ran out. */
static rule *draft(const ef_echelon *e, const bench *b, int source)
{
    const size_t length = (size_t)b->left_count, parents = (size_t)b->used_count;
    if (length == 0)
        return &implied;
    rule *r = malloc(sizeof *r + (length + parents) * 12);
    if (!r)
        return NULL;
    *r = (rule){source, b->left_count, b->used_count, nmod_neg(n_invmod(b->values[0], e->mod.n), e->mod)};
    memcpy(r->values, b->values, length * 8);
    memcpy(r->values + length, b->factors, parents * 8);
    memcpy(columns_of(r), b->left, length * 4);
    memcpy(columns_of(r) + length, b->used, parents * 4);
    return r;
}

/* Moves a draft to its lasting place. NULL where memory ran out. */
static rule *keep(ef_echelon *e, rule *r)
{
    const size_t size = sizeof *r + ((size_t)r->length + (size_t)r->parents) * 12, room = (size + 7) / 8 * 8;
    if (e->chunk_used + room > e->chunk_size) {
        const size_t wanted = e->chunk_size >> 24 ? (size_t)1 << 25 : 2 * e->chunk_size + 4096;
        char *chunk = allocate(wanted + room + 8);
        if (!chunk) {
            free(r);
            return NULL;
        }
        *(char **)chunk = e->chunk;
        e->chunk = chunk, e->chunk_size = wanted + room + 8, e->chunk_used = 8;
    }
    rule *kept = memcpy(e->chunk + e->chunk_used, r, size);
    e->chunk_used += room;
    free(r);
    return kept;
}

/* Makes a draft a rule, once all rows before it are. */
static int finish(ef_echelon *e, bench *b, rule *r)
{
    int free_columns = 0;
    while (free_columns < r->length && !rule_of(e, columns_of(r)[free_columns]))
        free_columns++;
    if (free_columns < r->length) {
        const int source = r->source;
        b->used_count = r->parents;
        memcpy(b->factors, r->values + r->length, (size_t)r->parents * 8);
        memcpy(b->used, columns_of(r) + r->length, (size_t)r->parents * 4);
        reduce(e, b, columns_of(r), r->values, r->length);
        free(r);
        if (!(r = draft(e, b, source)))
            return -1;
    }
    if (r != &implied) {
        if (!(r = keep(e, r)))
            return -1;
        e->found[e->rank++] = columns_of(r)[0];
        atomic_store_explicit(e->rules + columns_of(r)[0], r, memory_order_release);
    }
    return 0;
}

static void drop_batch(ef_echelon *e)
{
    for (int row = 0; row < e->rows; row++)
        if (e->drafts[row] != &implied)
            free(e->drafts[row]);
    free((void *)e->drafts);
    e->drafts = NULL;
    e->count += e->rows;
    e->rows = 0;
}

ef_echelon *ef_echelon_new(uint64_t prime)
{
    ef_echelon *e = aligned_alloc(64, sizeof *e);
    if (e) {
        memset(e, 0, sizeof *e);
        nmod_init(&e->mod, prime);
    }
    return e;
}

int ef_echelon_begin(ef_echelon *e, int rows, const int32_t *starts, const int32_t *columns,
                     const uint64_t *values)
{
    const size_t count = (size_t)rows + 1, terms = (size_t)starts[rows];
    drop_batch(e);
    if (reserve(e, columns, starts[rows]) || !(e->drafts = calloc(count + terms, 12)))
        return -1;
    e->terms = (uint64_t *)(e->drafts + count);
    e->starts = (int32_t *)(e->terms + terms);
    e->columns = e->starts + count;
    memcpy(e->starts, starts, count * 4);
    if (terms > 0) {
        memcpy(e->terms, values, terms * 8);
        memcpy(e->columns, columns, terms * 4);
    }
    e->rows = rows;
    e->claimed = e->finished = e->finishing = 0;
    return 0;
}

int ef_echelon_work(ef_echelon *e, int worker)
{
    bench *b = bench_of(e, worker);
    if (!b)
        return -1;
    for (int row = e->claimed++; row < e->rows; row = e->claimed++) {
        reduce_row(e, b, e->starts, e->columns, e->terms, row);
        if (!(e->drafts[row] = draft(e, b, e->count + row)))
            return -1;
        /* Who finds another finishing goes on, as that one looks again after it has let go. The
         * draft after the last row is NULL. */
        while (e->drafts[e->finished] && !atomic_exchange(&e->finishing, 1)) {
            for (rule *r; (r = atomic_exchange(e->drafts + e->finished, NULL)); e->finished++)
                if (finish(e, b, r))
                    return -1;
            e->finishing = 0;
        }
    }
    return 0;
}

int ef_echelon_reduce(ef_echelon *e, int rows, const int32_t *starts, const int32_t *columns,
                      const uint64_t *values, int32_t *result_starts)
{
    bench *b = reserve(e, columns, starts[rows]) ? NULL : bench_of(e, 0);
    if (!b)
        return -1;
    e->result_count = 0;
    for (int row = 0; row < rows; row++) {
        reduce_row(e, b, starts, columns, values, row);
        for (int i = 0; i < b->left_count; i++)
            if (emit(e, b->left[i], b->values[i]))
                return -1;
        result_starts[row + 1] = (int32_t)e->result_count;
    }
    return (int)e->result_count;
}

/* Traces the weights of the rules back from the last. */
int ef_echelon_needed(ef_echelon *e, int rows, const int32_t *starts, const int32_t *columns,
                      const uint64_t *values)
{
    bench *b = reserve(e, columns, starts[rows]) ? NULL : bench_of(e, 0);
    uint64_t *weights = b ? calloc(e->width + 1, sizeof *weights) : NULL;
    if (!weights)
        return -1;
    for (int row = 0; row < rows; row++) {
        reduce_row(e, b, starts, columns, values, row);
        for (int i = 0; i < b->used_count; i++)
            weights[b->used[i]] = nmod_add(weights[b->used[i]], b->factors[i], e->mod);
    }
    int failed = 0;
    e->result_count = 0;
    for (int k = e->rank - 1; k >= 0 && !failed; k--) {
        rule *r = rule_of(e, e->found[k]);
        const mp_limb_t weight = weights[e->found[k]];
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

void ef_echelon_solve(const ef_echelon *e, int count, uint64_t *values)
{
    for (int column = 0; column < count && (size_t)column < e->width; column++) {
        rule *r = rule_of(e, column);
        mp_limb_t sum = 0;
        for (int i = 1; r && i < r->length; i++)
            sum = nmod_add(sum, nmod_mul(r->values[i], values[columns_of(r)[i]], e->mod), e->mod);
        if (r)
            values[column] = nmod_mul(sum, r->scale, e->mod);
    }
}

int ef_echelon_renumber(ef_echelon *e, int count, const int32_t *places)
{
    if (reserve(e, places, count))
        return -1;
    for (int k = 0; k < e->rank; k++) {
        rule *r = rule_of(e, e->found[k]);
        int32_t *columns = columns_of(r);
        for (int i = 0; i < r->length + r->parents; i++)
            columns[i] = places[columns[i]];
        e->found[k] = places[e->found[k]];
    }
    /* No column moves down, so from the top each finds its place free. */
    for (int column = count - 1; column >= 0; column--)
        e->rules[places[column]] = atomic_exchange(e->rules + column, NULL);
    return 0;
}

int ef_echelon_pivots(ef_echelon *e)
{
    e->result_count = 0;
    for (int32_t column = 0; (size_t)column < e->width; column++)
        if (rule_of(e, column) && emit(e, column, 0))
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
    drop_batch(e);
    for (char *before; e->chunk; e->chunk = before) {
        before = *(char **)e->chunk;
        free(e->chunk);
    }
    for (int worker = 0; worker < EF_WORKERS; worker++)
        free(e->benches[worker].sums);
    void *arrays[] = {(void *)e->rules, e->found, e->indices, e->values, e};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        free(arrays[i]);
}
