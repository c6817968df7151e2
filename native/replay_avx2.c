/* Replay on AVX2 with FMA. The arithmetic is that of VectorReplayer.java, which explains it. */
#include "replay.h"

#ifdef __x86_64__
#include <immintrin.h>

#define TARGET __attribute__((target("avx2,fma")))
#define VECTORS (LANES / 4)
#define EACH _Pragma("GCC unroll 4") for (int v = 0; v < VECTORS; v++)
#define AT(s) _mm256_load_pd((s)->real + 4 * v)
#define TERMS 7

typedef struct {
    __m256d prime, inverse, round, anchor;
} context;

TARGET static inline context prepare(const ef_replayer *r)
{
    const double p = (double)r->mod.n;
    return (context){_mm256_set1_pd(p), _mm256_set1_pd(1 / p), _mm256_set1_pd(0x1.8p52),
                     _mm256_set1_pd(0x1.8p102)};
}

TARGET static inline __m256d reduce(const context *c, __m256d x)
{
    return _mm256_fnmadd_pd(_mm256_fmadd_pd(x, c->inverse, c->round) - c->round, c->prime, x);
}

TARGET INLINE void dot(const context *c, const slot *s, slot *to, const slot *addend,
                       const int32_t *pairs, int n, int far)
{
    __m256d low[VECTORS], high[VECTORS];
    EACH low[v] = AT(addend);
    for (; n > 0; n -= TERMS) {
        EACH high[v] = c->anchor;
        for (int i = n < TERMS ? n : TERMS; i > 0; i--, pairs += 2) {
            if (far)
                foresee(s, pairs), foresee(s, pairs + 1);
            const slot *a = s + pairs[0], *b = s + pairs[1];
            EACH {
                const __m256d next = _mm256_fmadd_pd(AT(a), AT(b), high[v]);
                low[v] += _mm256_fmadd_pd(AT(a), AT(b), high[v] - next);
                high[v] = next;
            }
        }
        EACH low[v] = reduce(c, low[v] + reduce(c, high[v] - c->anchor));
    }
    EACH _mm256_store_pd(to->real + 4 * v, low[v]);
}

TARGET static inline void multiply(const context *c, slot *to, const slot *a, const slot *b)
{
    EACH {
        const __m256d next = _mm256_fmadd_pd(AT(a), AT(b), c->anchor);
        const __m256d low = _mm256_fmadd_pd(AT(a), AT(b), c->anchor - next);
        _mm256_store_pd(to->real + 4 * v, reduce(c, low + reduce(c, next - c->anchor)));
    }
}

#include "replay_loop.h"

/* An integer below 2^52 is the mantissa of its sum with 2^52, which converts it both ways. */
TARGET static void enter(const ef_replayer *r, slot *s)
{
    const __m256d p = _mm256_set1_pd((double)r->mod.n), shift = _mm256_set1_pd(0x1p52);
    EACH {
        const __m256d x = _mm256_or_pd(AT(s), shift) - shift;
        _mm256_store_pd(s->real + 4 * v, x - _mm256_and_pd(_mm256_cmp_pd(x + x, p, _CMP_GT_OQ), p));
    }
}

TARGET static void leave(const ef_replayer *r, slot *s)
{
    const __m256d p = _mm256_set1_pd((double)r->mod.n), shift = _mm256_set1_pd(0x1p52);
    EACH {
        const __m256d x = AT(s) + _mm256_and_pd(_mm256_cmp_pd(AT(s), _mm256_setzero_pd(), _CMP_LT_OQ), p);
        _mm256_store_pd(s->real + 4 * v, _mm256_xor_pd(x + shift, shift));
    }
}

TARGET void triangle_avx2(const ef_replayer *r, const double *matrix, int size, int lower, int length)
{
    const context c = prepare(r);
    slot *const s = r->slots;
    for (int k = 0; k < length; k++)
        enter(r, s + k);
    /* In this order no row needs one that is already done. */
    for (int step = 0; step < length; step++) {
        const int k = lower ? length - 1 - step : step, end = lower ? k + 1 : length;
        __m256d low[VECTORS], high[VECTORS];
        EACH low[v] = _mm256_setzero_pd();
        for (int from = lower ? 0 : k; from < end; from += TERMS) {
            EACH high[v] = c.anchor;
            for (int i = from; i < end && i < from + TERMS; i++) {
                const __m256d a = _mm256_set1_pd(matrix[(size_t)k * size + i]);
                EACH {
                    const __m256d next = _mm256_fmadd_pd(a, AT(s + i), high[v]);
                    low[v] += _mm256_fmadd_pd(a, AT(s + i), high[v] - next);
                    high[v] = next;
                }
            }
            EACH low[v] = reduce(&c, low[v] + reduce(&c, high[v] - c.anchor));
        }
        EACH _mm256_store_pd(s[k].real + 4 * v, low[v]);
        leave(r, s + k);
    }
}

const kernel avx2_kernel = {enter, leave, execute};
#endif
