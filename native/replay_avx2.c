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

TARGET static inline void dot(const context *c, const slot *s, slot *to, const slot *addend,
                              const int32_t *pairs, int n)
{
    __m256d low[VECTORS], high[VECTORS];
    EACH low[v] = AT(addend);
    for (; n > 0; n -= TERMS) {
        EACH high[v] = c->anchor;
        for (int i = n < TERMS ? n : TERMS; i > 0; i--, pairs += 2) {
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

static void enter(const ef_replayer *r, slot *s)
{
    const int64_t p = (int64_t)r->mod.n;
    for (int lane = 0; lane < LANES; lane++) {
        const int64_t value = (int64_t)s->word[lane];
        s->real[lane] = (double)(value > p / 2 ? value - p : value);
    }
}

static void leave(const ef_replayer *r, slot *s)
{
    for (int lane = 0; lane < LANES; lane++) {
        const int64_t value = (int64_t)s->real[lane];
        s->word[lane] = (uint64_t)(value < 0 ? value + (int64_t)r->mod.n : value);
    }
}

const kernel avx2_kernel = {enter, leave, execute};
#endif
