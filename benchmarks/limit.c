/* The machine's limit for a multiply-add: independent instructions on registers, with no loads and
 * no reduction. A 50-bit product takes two IFMA instructions. */
#include <stdio.h>
#include <time.h>

#define STEPS 200000000L
#define TEN(op) op(0) op(1) op(2) op(3) op(4) op(5) op(6) op(7) op(8) op(9)
#define IFMA(r) "vpmadd52luq %%zmm14, %%zmm15, %%zmm" #r ";"
#define FMA(r) "vfmadd231pd %%ymm14, %%ymm15, %%ymm" #r ";"

static void report(const char *name, clock_t start, double products)
{
    printf("%s: %.4f ns a multiply-add\n", name,
           1e9 * (double)(clock() - start) / CLOCKS_PER_SEC / (10.0 * STEPS * products));
}

int main(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512ifma")) {
        const clock_t start = clock();
        for (long i = 0; i < STEPS; i++) __asm__ volatile(TEN(IFMA) : :);
        report("AVX-512 IFMA, 50 bits", start, 4);
    }
    if (__builtin_cpu_supports("fma")) {
        __asm__ volatile("vzeroall");
        const clock_t start = clock();
        for (long i = 0; i < STEPS; i++) __asm__ volatile(TEN(FMA) : :);
        report("AVX2 FMA, not modular", start, 4);
    }
#else
    report("not measured on this architecture", clock(), 1);
#endif
    return 0;
}
