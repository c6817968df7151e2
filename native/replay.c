/* Chooses a replay kernel at run time, and moves probes in and out of its lanes. */
#include "replay.h"

#include <stdlib.h>
#include <string.h>

#include "pages.h"

static const kernel *find(int instruction_set)
{
#ifdef __x86_64__
    if (instruction_set == EF_IFMA && __builtin_cpu_supports("avx512ifma"))
        return &ifma_kernel;
    if (instruction_set == EF_AVX2 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return &avx2_kernel;
#endif
    return instruction_set == EF_PORTABLE ? &portable_kernel : NULL;
}

int ef_abi(void) { return EF_ABI; }

const char *ef_flint_version(void) { return FLINT_VERSION; }

int ef_supports(int instruction_set) { return find(instruction_set) != NULL; }

void invert_lanes(ef_replayer *r, slot *s)
{
    r->kernel->leave(r, s);
    mp_limb_t before[LANES], product = 1;
    for (int lane = 0; lane < LANES; lane++) {
        /* n_invmod aborts on zero, so the lane goes on with a one, and fails. */
        if (s->word[lane] == 0) {
            r->failed |= 1U << lane;
            s->word[lane] = 1;
        }
        before[lane] = product;
        product = nmod_mul(product, s->word[lane], r->mod);
    }
    product = nmod_neg(n_invmod(product, r->mod.n), r->mod);
    for (int lane = LANES - 1; lane >= 0; lane--) {
        const mp_limb_t value = s->word[lane];
        s->word[lane] = nmod_mul(product, before[lane], r->mod);
        product = nmod_mul(product, value, r->mod);
    }
    r->kernel->enter(r, s);
}

int32_t *ef_code_new(int length)
{
    int32_t *code = allocate(((size_t)length + AHEAD) * sizeof *code);
    if (code)
        memset(code + length, 0, AHEAD * sizeof *code);
    return code;
}

ef_replayer *ef_replayer_new(int instruction_set, uint64_t prime, int inputs, int slots,
                             const int32_t *code, int code_length, const int32_t *outputs,
                             int output_count, const uint64_t *constants, int constant_count)
{
    ef_replayer *r = calloc(1, sizeof *r);
    if (!r)
        return NULL;
    r->kernel = find(instruction_set);
    r->code = code;
    r->outputs = malloc(((size_t)output_count + 1) * sizeof *outputs);
    r->slots = allocate(((size_t)slots + 1) * sizeof(slot));
    if (!r->kernel || !r->outputs || !r->slots) {
        ef_replayer_free(r);
        return NULL;
    }
    for (int k = 0; k < output_count; k++)
        r->outputs[k] = outputs[k];
    r->inputs = inputs, r->code_length = code_length, r->output_count = output_count;
    r->far = (size_t)slots * sizeof(slot) > (size_t)1 << 21;
    nmod_init(&r->mod, prime);
    r->inverse52 = n_invmod(prime, UWORD(1) << 52);
    r->square52 = nmod_pow_ui(2, 104, r->mod);
    for (int i = 0; i < constant_count; i++) {
        for (int lane = 0; lane < LANES; lane++)
            r->slots[inputs + i].word[lane] = constants[i];
        r->kernel->enter(r, r->slots + inputs + i);
    }
    return r;
}

void ef_replayer_run(ef_replayer *r, const uint64_t *inputs, int64_t *outputs, int count)
{
    for (int first = 0; first < count; first += LANES) {
        const int lanes = count - first < LANES ? count - first : LANES;
        for (int i = 0; i < r->inputs; i++) {
            for (int lane = 0; lane < LANES; lane++)
                r->slots[i].word[lane] = inputs[(size_t)(first + (lane < lanes ? lane : 0)) * r->inputs + i];
            r->kernel->enter(r, r->slots + i);
        }
        r->failed = 0;
        r->kernel->execute(r);
        for (int k = 0; k < r->output_count; k++) {
            slot result = r->slots[r->outputs[k]];
            r->kernel->leave(r, &result);
            for (int lane = 0; lane < lanes; lane++)
                outputs[(size_t)(first + lane) * r->output_count + k] =
                    (r->failed >> lane & 1) ? -1 : (int64_t)result.word[lane];
        }
    }
}

void ef_replayer_free(ef_replayer *r)
{
    free(r->outputs);
    free(r->slots);
    free(r);
}
