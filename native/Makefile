# Builds the shared library into the folder where JNA looks for it on the class path.
MACHINE := $(subst arm64,aarch64,$(subst x86_64,x86-64,$(shell uname -m)))
ifeq ($(shell uname -s),Darwin)
  LIBRARY := build/lib/darwin-$(MACHINE)/libepsfactor.dylib
else
  LIBRARY := build/lib/linux-$(MACHINE)/libepsfactor.so
  # The library leaves a destructor with each thread, so it must never be unloaded.
  KEEP := -Wl,-z,nodelete
endif

CFLAGS ?= -O2
# The AVX2 kernel counts on each rounding, so nothing may be fused behind its back.
REQUIRED := -std=gnu11 -Wall -Wextra -Werror -ffp-contract=off -pthread
SOURCES := $(filter-out check.c,$(wildcard *.c))
LIBS := -lflint -lgmp

$(LIBRARY): $(SOURCES) $(wildcard *.h) Makefile
	@mkdir -p $(@D)
	$(CC) $(REQUIRED) $(CPPFLAGS) $(CFLAGS) -fPIC -fvisibility=hidden -shared -o $@ $(SOURCES) $(KEEP) $(LDFLAGS) $(LIBS)

# Runs all the C under AddressSanitizer and UBSan.
.PHONY: check
check: build/check
	build/check

build/check: check.c $(SOURCES) $(wildcard *.h)
	$(CC) $(REQUIRED) $(CPPFLAGS) -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -o $@ check.c $(SOURCES) $(LDFLAGS) $(LIBS)

# Succeeds where a compiler and FLINT are installed.
.PHONY: probe
probe:
	@mkdir -p build
	@printf '\043include <gmp.h>\n\043include <flint/fmpz_mpoly_factor.h>\nint main(void){flint_cleanup();}' \
	  | $(CC) $(CPPFLAGS) -x c -o build/probe - $(LDFLAGS) $(LIBS) 2>/dev/null
