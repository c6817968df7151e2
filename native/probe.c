/* Starts only where FLINT's shared library loads. The launcher asks it before it chooses Java's options. */
#include <gmp.h>

#include <flint/flint.h>

int main(void)
{
    flint_cleanup();
    return 0;
}
