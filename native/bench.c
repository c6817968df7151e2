/* One worker of a sparse elimination: it reduces rows by a book of rules.
 *
 * A rule is a normal form when it is made, but later rules eliminate some of its columns. Each use
 * would then go through those as well, and through theirs in turn. So a rule that is much used is
 * reduced again, and replaces itself. That changes no normal form. */
#include "bench.h"

#include <stdlib.h>
#include <string.h>

#include <flint/ulong_extras.h>

#include "pages.h"

typedef unsigned __int128 wide;

/* A rule is looked at after this many uses. */
enum { USES = 6 };

int bench_fit(bench *b, const rulebook *book)
{
    const size_t width = book->width + 4096;
    if (b->width >= width)
        return 0;
    free(b->sums);
    b->width = 0;
    /* For a column: a sum, two residues, three indices, a count, and less than a byte of the bitmaps. */
    if (!(b->sums = calloc(width, 16 + 2 * 8 + 3 * 4 + 1 + 1)))
        return -1;
    b->factors = (uint64_t *)(b->sums + width);
    b->values = b->factors + width;
    b->words = b->values + width;
    b->summary = b->words + width / 64;
    b->used = (int32_t *)(b->summary + width / 4096);
    b->left = b->used + width;
    b->due = b->left + width;
    b->uses = (uint8_t *)(b->due + width);
    b->width = width;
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

/* Adds the normal form of some terms to what is on the bench. The rules' uses may be counted. */
static void reduce(bench *b, const rulebook *book, const int32_t *columns, const uint64_t *values, int length,
                   int counts)
{
    const nmod_t mod = book->mod;
    const int narrow = mod.n >> 50 == 0 && book->width >> 27 == 0;
    int top = -1;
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
        rule *r = rule_of(book, column);
        if (!r) {
            b->values[b->left_count] = value;
            b->left[b->left_count++] = column;
            continue;
        }
        const mp_limb_t factor = nmod_mul(value, r->scale, mod);
        b->factors[b->used_count] = factor;
        b->used[b->used_count++] = r->step;
        if (counts && ++b->uses[column] == USES) {
            b->uses[column] = 0;
            b->due[b->due_count++] = column;
        }
        if (narrow)
            accumulate(b, mod.n, factor, columns_of(r) + 1, r->values + 1, r->length - 1, 1);
        else
            accumulate(b, mod.n, factor, columns_of(r) + 1, r->values + 1, r->length - 1, 0);
    }
}

void bench_reduce(bench *b, const rulebook *book, const int32_t *columns, const uint64_t *values, int length)
{
    b->used_count = b->left_count = b->due_count = 0;
    reduce(b, book, columns, values, length, 1);
}

/* Keeps the rules that were put in as a step. Its number is above theirs, as it is drawn later. */
static step *note_step(bench *b, rulebook *book, int source)
{
    const size_t parents = (size_t)b->used_count, room = (sizeof(step) + parents * 12 + 7) / 8 * 8;
    if (b->chunk_used + room > b->chunk_size) {
        const size_t size = (b->chunk_size >> 22 ? (size_t)1 << 23 : 2 * b->chunk_size + 4096) + room + 8;
        char *chunk = allocate(size);
        if (!chunk)
            return NULL;
        *(char **)chunk = b->chunk;
        b->chunk = chunk, b->chunk_size = size, b->chunk_used = 8;
    }
    step *s = (step *)(b->chunk + b->chunk_used);
    b->chunk_used += room;
    s->before = b->last, s->number = book->steps++, s->source = source, s->parents = b->used_count;
    memcpy(s->factors, b->factors, parents * 8);
    memcpy(parents_of(s), b->used, parents * 4);
    return b->last = s;
}

/* A scale of zero stands for one that is not known. */
static int make_rule(bench *b, rulebook *book, int source, uint64_t scale, rule **draft)
{
    const size_t length = (size_t)b->left_count;
    *draft = NULL;
    if (length == 0)
        return 0;
    const step *s = note_step(b, book, source);
    rule *r = s ? malloc(sizeof *r + length * 12) : NULL;
    if (!r)
        return -1;
    r->step = s->number, r->length = b->left_count;
    r->scale = scale ? scale : nmod_neg(n_invmod(b->values[0], book->mod.n), book->mod);
    memcpy(r->values, b->values, length * 8);
    memcpy(columns_of(r), b->left, length * 4);
    *draft = r;
    return 0;
}

int bench_draft(bench *b, rulebook *book, int source, rule **draft) { return make_rule(b, book, source, 0, draft); }

int is_stale(const rulebook *book, rule *r, int from)
{
    while (from < r->length && !rule_of(book, columns_of(r)[from]))
        from++;
    return from < r->length;
}

int bench_redraft(bench *b, rulebook *book, rule *r, int from, rule **draft)
{
    b->used[0] = r->step, b->factors[0] = 1, b->used_count = 1;
    memcpy(b->left, columns_of(r), (size_t)from * 4);
    memcpy(b->values, r->values, (size_t)from * 8);
    b->left_count = from;
    reduce(b, book, columns_of(r) + from, r->values + from, r->length - from, 0);
    return make_rule(b, book, -1, from > 0 ? r->scale : 0, draft);
}

int bench_refresh(bench *b, rulebook *book)
{
    /* From the lowest, since the higher ones go through those. */
    while (b->due_count > 0) {
        const int32_t pivot = b->due[--b->due_count];
        rule *r = rule_of(book, pivot), *fresh;
        if (!is_stale(book, r, 1))
            continue;
        if (bench_redraft(b, book, r, 1, &fresh))
            return -1;
        r = atomic_exchange(book->rules + pivot, fresh);
        r->retired_before = b->retired;
        b->retired = r;
    }
    return 0;
}

void bench_sweep(bench *b)
{
    for (rule *before; b->retired; b->retired = before) {
        before = b->retired->retired_before;
        free(b->retired);
    }
}

void bench_free(bench *b)
{
    bench_sweep(b);
    for (char *before; b->chunk; b->chunk = before) {
        before = *(char **)b->chunk;
        free(b->chunk);
    }
    free(b->sums);
}
