/* Sparse elimination over FLINT's word-size modular arithmetic. FLINT has no sparse matrices, so
 * this part is ours. It gives the same answers as JavaEchelon.java.
 *
 * Several workers can add one batch. Each reduces the next row by the rules that it sees, which
 * gives a draft. One at a time finishes the drafts in order, by the few rules that came meanwhile.
 * A normal form is unique, and so is its sum of the equations that gave rules. So no answer depends
 * on the timing. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "bench.h"
#include "epsfactor.h"

struct ef_echelon {
    bench benches[EF_WORKERS];
    rulebook book;
    int32_t *indices; /* the result that ef_echelon_fetch hands over */
    uint64_t *values;
    size_t result_count, result_capacity;
    /* The batch, whose first row is the equation `count`. */
    int count, rows;
    int32_t *starts, *columns;
    uint64_t *terms;
    rule *_Atomic *drafts;
    _Alignas(64) atomic_int claimed, finished, finishing;
};

/* The draft of a row that the rules imply. */
static rule implied;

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
    if (width <= e->book.width)
        return 0;
    width = (width + e->book.width / 2 + 4095) / 4096 * 4096;
    GROW(e->book.rules, e->book.width, width);
    e->book.width = width;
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

static void reduce_row(const ef_echelon *e, bench *b, const int32_t *starts, const int32_t *columns,
                       const uint64_t *values, int row)
{
    bench_reduce(b, &e->book, columns + starts[row], values + starts[row], starts[row + 1] - starts[row]);
}

/* Makes a draft a rule, once all rows before it are. */
static int finish(ef_echelon *e, bench *b, rule *r)
{
    if (r == &implied)
        return 0;
    if (is_stale(&e->book, r, 0)) {
        rule *stale = r;
        const int failed = bench_redraft(b, &e->book, stale, 0, &r);
        free(stale);
        if (failed)
            return -1;
    }
    if (r)
        atomic_store_explicit(e->book.rules + columns_of(r)[0], r, memory_order_release);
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
    for (int worker = 0; worker < EF_WORKERS; worker++)
        bench_sweep(e->benches + worker);
}

ef_echelon *ef_echelon_new(uint64_t prime)
{
    ef_echelon *e = aligned_alloc(64, sizeof *e);
    if (e) {
        memset(e, 0, sizeof *e);
        nmod_init(&e->book.mod, prime);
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
    bench *b = e->benches + worker;
    if (bench_fit(b, &e->book))
        return -1;
    for (int row = e->claimed++; row < e->rows; row = e->claimed++) {
        rule *r;
        reduce_row(e, b, e->starts, e->columns, e->terms, row);
        if (bench_draft(b, &e->book, e->count + row, &r))
            return -1;
        e->drafts[row] = r ? r : &implied;
        /* Who finds another finishing goes on, as that one looks again after it has let go. The
         * draft after the last row is NULL. GCC would read a subscript plainly. */
        while (atomic_load(e->drafts + atomic_load(&e->finished)) && !atomic_exchange(&e->finishing, 1)) {
            for (; (r = atomic_exchange(e->drafts + e->finished, NULL)); e->finished++)
                if (finish(e, b, r))
                    return -1;
            e->finishing = 0;
        }
        if (bench_refresh(b, &e->book))
            return -1;
    }
    return 0;
}

int ef_echelon_reduce(ef_echelon *e, int rows, const int32_t *starts, const int32_t *columns,
                      const uint64_t *values, int32_t *result_starts)
{
    bench *b = e->benches;
    if (reserve(e, columns, starts[rows]) || bench_fit(b, &e->book))
        return -1;
    e->result_count = 0;
    for (int row = 0; row < rows; row++) {
        reduce_row(e, b, starts, columns, values, row);
        for (int i = 0; i < b->left_count; i++)
            if (emit(e, b->left[i], b->values[i]))
                return -1;
        result_starts[row + 1] = (int32_t)e->result_count;
        if (bench_refresh(b, &e->book))
            return -1;
        bench_sweep(b);
    }
    return (int)e->result_count;
}

/* Traces the weights of the steps back from the last, and gives the equations that have one. */
static int trace_back(ef_echelon *e, uint64_t *weights)
{
    const nmod_t mod = e->book.mod;
    step *next[EF_WORKERS];
    for (int worker = 0; worker < EF_WORKERS; worker++)
        next[worker] = e->benches[worker].last;
    e->result_count = 0;
    for (int number = e->book.steps - 1; number >= 0; number--) {
        step **own = next;
        while (!*own || (*own)->number != number)
            own++;
        step *s = *own;
        *own = s->before;
        if (weights[number] == 0)
            continue;
        for (int i = 0; i < s->parents; i++) {
            uint64_t *weight = weights + parents_of(s)[i];
            *weight = nmod_add(*weight, nmod_mul(weights[number], s->factors[i], mod), mod);
        }
        if (s->source >= 0 && emit(e, s->source, 0))
            return -1;
    }
    return (int)e->result_count;
}

int ef_echelon_needed(ef_echelon *e, int rows, const int32_t *starts, const int32_t *columns,
                      const uint64_t *values)
{
    bench *b = e->benches;
    if (reserve(e, columns, starts[rows]) || bench_fit(b, &e->book))
        return -1;
    uint64_t *weights = calloc((size_t)e->book.steps + 1, sizeof *weights);
    if (!weights)
        return -1;
    for (int row = 0; row < rows; row++) {
        reduce_row(e, b, starts, columns, values, row);
        for (int i = 0; i < b->used_count; i++)
            weights[b->used[i]] = nmod_add(weights[b->used[i]], b->factors[i], e->book.mod);
    }
    const int count = trace_back(e, weights);
    free(weights);
    return count;
}

void ef_echelon_solve(const ef_echelon *e, int count, uint64_t *values)
{
    const nmod_t mod = e->book.mod;
    for (int column = 0; column < count && (size_t)column < e->book.width; column++) {
        rule *r = rule_of(&e->book, column);
        mp_limb_t sum = 0;
        for (int i = 1; r && i < r->length; i++)
            sum = nmod_add(sum, nmod_mul(r->values[i], values[columns_of(r)[i]], mod), mod);
        if (r)
            values[column] = nmod_mul(sum, r->scale, mod);
    }
}

int ef_echelon_renumber(ef_echelon *e, int count, const int32_t *places)
{
    if (reserve(e, places, count))
        return -1;
    /* No column moves down, so from the top each finds its place free. */
    for (int column = count - 1; column >= 0; column--) {
        rule *r = atomic_exchange(e->book.rules + column, NULL);
        for (int i = 0; r && i < r->length; i++)
            columns_of(r)[i] = places[columns_of(r)[i]];
        e->book.rules[places[column]] = r;
    }
    return 0;
}

int ef_echelon_pivots(ef_echelon *e)
{
    e->result_count = 0;
    for (int32_t column = 0; (size_t)column < e->book.width; column++)
        if (rule_of(&e->book, column) && emit(e, column, 0))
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
    const int steps = e->book.steps;
    drop_batch(e);
    for (int worker = 0; worker < EF_WORKERS; worker++)
        bench_free(e->benches + worker);
    for (size_t column = 0; column < e->book.width; column++)
        free(rule_of(&e->book, (int32_t)column));
    void *arrays[] = {(void *)e->book.rules, e->indices, e->values, e};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        free(arrays[i]);
#ifdef __GLIBC__
    /* It would keep the many small blocks of a large system, which the Java heap cannot use. */
    if (steps > 100000)
        malloc_trim(0);
#else
    (void)steps;
#endif
}
