/* Runs the recurrences of power series. Recurrence.java describes the arguments. */
#include <limits.h>
#include <string.h>

#include "epsfactor.h"
#include "pages.h"

#define BASE 0x1p22
#define ZERO INT_MIN /* the exponent of zero */
#define BLOCK 8      /* the digits that are summed at once */
#define HEAD 2       /* the digits that a carry can add in front */

/* Two digits of a complex number. */
typedef double lanes __attribute__((vector_size(32), aligned(8), may_alias));

/* The real or imaginary part of a factor, times a value. */
typedef struct {
    const double *factor, *value;
    int spacing, length, exponent;
} product;

typedef struct {
    int width;
    const int32_t *digits, *rules, *terms, *numbers, *rings;
    const double *table;
    int32_t *exponents; /* by slot; the first slot holds 1 */
    double *values, *sum, *other;
    product *real, *imaginary;
} machine;

static inline size_t slot_of(const machine *m, int stream, int n)
{
    return stream < 0 ? 0 : (size_t)(1 + m->rings[stream] + (n & (m->rings[stream + 1] - m->rings[stream] - 1)));
}

static inline double *value_of(const machine *m, size_t slot)
{
    return m->values + 2 * (BLOCK + slot * (size_t)(m->width + BLOCK));
}

#define TARGET
#define NAME(name) name##_portable
#include "recurrence_loop.h"

#ifdef __x86_64__
#undef TARGET
#undef NAME
#define TARGET __attribute__((target("avx2")))
#define NAME(name) name##_avx2
#include "recurrence_loop.h"
#endif

int ef_recurrence(int instruction_set, const int32_t *sizes, const int32_t *digits, const int32_t *rules,
                  const int32_t *terms, const int32_t *rings, const int32_t *numbers, const double *table,
                  const int32_t *outputs, double *results)
{
    const int width = sizes[0], length = sizes[1], streams = sizes[2], count = sizes[3], wanted = sizes[4];
    const size_t slots = (size_t)rings[streams] + 1, room = 2 * (size_t)(width + 2 * BLOCK);
    const size_t doubles = 2 * (BLOCK + slots * (size_t)(width + BLOCK)) + 2 * room;
    size_t longest = 1;
    for (int rule = 0; rule < count; rule++)
        if ((size_t)(rules[3 * rule + 5] - rules[3 * rule + 2]) >= longest)
            longest = (size_t)(rules[3 * rule + 5] - rules[3 * rule + 2]) + 1;
    machine m = {.width = width, .digits = digits, .rules = rules, .terms = terms,
                 .numbers = numbers, .rings = rings, .table = table};
    m.values = allocate(doubles * 8 + 2 * longest * sizeof(product) + slots * 4);
    if (!m.values)
        return -1;
    memset(m.values, 0, doubles * 8);
    m.sum = m.values + doubles - 2 * room, m.other = m.sum + room;
    m.real = (product *)(m.values + doubles), m.imaginary = m.real + longest;
    m.exponents = (int32_t *)(m.imaginary + longest);
    for (size_t slot = 0; slot < slots; slot++)
        m.exponents[slot] = slot == 0 ? 0 : ZERO;
    *value_of(&m, 0) = 1;

    void (*step)(const machine *, int, int) = step_portable;
#ifdef __x86_64__
    step = instruction_set == EF_PORTABLE ? step : step_avx2;
#else
    (void)instruction_set;
#endif
    for (int n = 0; n < length; n++) {
        for (int rule = 0; rule < count; rule++)
            step(&m, rule, n);
        for (int k = 0; k < wanted; k++) {
            const size_t slot = slot_of(&m, outputs[2 * k], n);
            if (outputs[2 * k + 1] == n && m.exponents[slot] != ZERO) {
                double *result = results + (size_t)k * (size_t)(2 * width + 1);
                result[0] = m.exponents[slot];
                memcpy(result + 1, value_of(&m, slot), (size_t)width * 16);
            }
        }
    }
    free(m.values);
    return 0;
}
