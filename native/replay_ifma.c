/* Replay on AVX-512 IFMA. Residues are in Montgomery form, times 2^52, and lie in [0, 2p). A dot
 * product sums the low and the high 52 bits of its products apart, and reduces once. */
#include "replay.h"

#ifdef __x86_64__
#include <immintrin.h>

#define TARGET __attribute__((target("avx512f,avx512ifma")))
#define VECTORS (LANES / 8)
#define EACH _Pragma("GCC unroll 4") for (int v = 0; v < VECTORS; v++)
#define AT(s) _mm512_load_si512((s)->word + 8 * v)
#define BROADCAST(x) _mm512_set1_epi64((long long)(x))

typedef struct {
    __m512i prime, inverse, gap, mask;
} context;

TARGET static inline context prepare(const ef_replayer *r)
{
    return (context){BROADCAST(r->mod.n), BROADCAST(r->inverse52),
                     BROADCAST((1ULL << 50) - r->mod.n), BROADCAST((1ULL << 50) - 1)};
}

/* (high 2^52 + low) / 2^52 modulo p, where `high` already holds a p to keep the sum positive. */
TARGET static inline __m512i reduce(const context *c, __m512i high, __m512i low)
{
    const __m512i zero = _mm512_setzero_si512();
    const __m512i quotient = _mm512_madd52lo_epu64(zero, low, c->inverse);
    const __m512i sum = _mm512_sub_epi64(_mm512_add_epi64(high, _mm512_srli_epi64(low, 52)),
                                         _mm512_madd52hi_epu64(zero, quotient, c->prime));
    /* 2^50 is the small gap modulo p. */
    return _mm512_madd52lo_epu64(_mm512_and_si512(sum, c->mask), _mm512_srli_epi64(sum, 50), c->gap);
}

TARGET INLINE void dot(const context *c, const slot *s, slot *to, const slot *addend,
                       const int32_t *pairs, int n, int far)
{
    __m512i low[VECTORS], high[VECTORS];
    EACH low[v] = _mm512_setzero_si512(), high[v] = _mm512_add_epi64(AT(addend), c->prime);
    do {
        if (far)
            foresee(s, pairs), foresee(s, pairs + 1);
        const slot *a = s + pairs[0], *b = s + pairs[1];
        EACH {
            const __m512i x = AT(a), y = AT(b);
            low[v] = _mm512_madd52lo_epu64(low[v], x, y);
            high[v] = _mm512_madd52hi_epu64(high[v], x, y);
        }
        pairs += 2;
    } while (--n);
    EACH _mm512_store_si512(to->word + 8 * v, reduce(c, high[v], low[v]));
}

TARGET static inline void multiply(const context *c, slot *to, const slot *a, const slot *b)
{
    EACH {
        const __m512i low = _mm512_madd52lo_epu64(_mm512_setzero_si512(), AT(a), AT(b));
        const __m512i high = _mm512_madd52hi_epu64(c->prime, AT(a), AT(b));
        _mm512_store_si512(to->word + 8 * v, reduce(c, high, low));
    }
}

#include "replay_loop.h"

TARGET static void scale(const ef_replayer *r, slot *s, uint64_t factor)
{
    const context c = prepare(r);
    slot by;
    EACH _mm512_store_si512(by.word + 8 * v, BROADCAST(factor));
    multiply(&c, s, s, &by);
    EACH _mm512_store_si512(s->word + 8 * v,
                            _mm512_min_epu64(AT(s), _mm512_sub_epi64(AT(s), c.prime)));
}

static void enter(const ef_replayer *r, slot *s) { scale(r, s, r->square52); }

static void leave(const ef_replayer *r, slot *s) { scale(r, s, 1); }

const kernel ifma_kernel = {enter, leave, execute};
#endif
