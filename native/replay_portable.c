/* Replay for any 64-bit processor: products are summed in 128 bits and reduced by FLINT. */
#include "replay.h"

#define TARGET

__extension__ typedef unsigned __int128 wide;
typedef nmod_t context;

static context prepare(const ef_replayer *r) { return r->mod; }

static inline void dot(const context *c, const slot *s, slot *to, const slot *addend,
                       const int32_t *pairs, int n, int far)
{
    for (int i = 0; far && i < 2 * n; i++)
        foresee(s, pairs + i);
    for (int lane = 0; lane < LANES; lane++) {
        wide sum = addend->word[lane];
        for (int i = 0; i < n; i++)
            sum += (wide)s[pairs[2 * i]].word[lane] * s[pairs[2 * i + 1]].word[lane];
        /* At most 2^10 products leave the high word below p, as NMOD_RED2 needs. */
        const mp_limb_t high = (mp_limb_t)(sum >> 64), low = (mp_limb_t)sum;
        mp_limb_t rest;
        NMOD_RED2(rest, high, low, *c);
        to->word[lane] = rest;
    }
}

static inline void multiply(const context *c, slot *to, const slot *a, const slot *b)
{
    for (int lane = 0; lane < LANES; lane++)
        to->word[lane] = nmod_mul(a->word[lane], b->word[lane], *c);
}

#include "replay_loop.h"

static void keep(const ef_replayer *r, slot *s) { (void)r, (void)s; }

const kernel portable_kernel = {keep, keep, execute};
