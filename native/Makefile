# Builds the shared library into the folder where JNA looks for it on the class path.
MACHINE := $(subst arm64,aarch64,$(subst x86_64,x86-64,$(shell uname -m)))
ifeq ($(shell uname -s),Darwin)
  LIBRARY := build/lib/darwin-$(MACHINE)/libepsfactor.dylib
else
  LIBRARY := build/lib/linux-$(MACHINE)/libepsfactor.so
  # The library leaves a destructor with each thread, so it must never be unloaded.
  KEEP := -Wl,-z,nodelete
endif

# FLINT is sought by pkg-config, and then under the prefixes of conda and Homebrew. FLINT_PREFIX goes before all.
ifeq ($(origin FLINT_PREFIX),undefined)
  has_flint = $(if $(wildcard $(1)/include/flint/flint.h),$(1))
  FLINT_PREFIX := $(firstword $(foreach prefix,$(shell pkg-config --variable=prefix flint 2>/dev/null) \
    $(CONDA_PREFIX) $(HOMEBREW_PREFIX) /opt/homebrew /home/linuxbrew/.linuxbrew /usr/local,$(call has_flint,$(prefix))))
endif
# FLINT's headers are system headers, since those of some versions have warnings.
OWN_PREFIX := $(filter-out /usr,$(FLINT_PREFIX))
INCLUDES := $(patsubst -I%,-isystem %,$(CPPFLAGS)) $(OWN_PREFIX:%=-isystem %/include)
LIBS := $(LDFLAGS) $(foreach prefix,$(OWN_PREFIX),-L$(prefix)/lib -Wl,-rpath,$(prefix)/lib) -lflint -lgmp

CFLAGS ?= -O2
# The AVX2 kernel counts on each rounding, so nothing may be fused behind its back.
REQUIRED := -std=gnu11 -Wall -Wextra -ffp-contract=off -pthread
SOURCES := $(filter-out check.c probe.c,$(wildcard *.c))

.PHONY: all check probe always
all: $(LIBRARY) build/flint-probe

# Changes with the compiler's options, so that another FLINT makes another build.
build/options: always
	@mkdir -p build
	@echo '$(CC) $(INCLUDES) $(CFLAGS) $(LIBS)' | cmp -s - $@ || echo '$(CC) $(INCLUDES) $(CFLAGS) $(LIBS)' > $@

$(LIBRARY): $(SOURCES) $(wildcard *.h) Makefile build/options
	@mkdir -p $(@D)
	$(CC) $(REQUIRED) $(INCLUDES) $(CFLAGS) -fPIC -fvisibility=hidden -shared -o $@ $(SOURCES) $(KEEP) $(LIBS)

build/flint-probe: probe.c build/options
	$(CC) $(INCLUDES) -o $@ probe.c $(LIBS)

# Runs all the C under AddressSanitizer and UBSan, with no warning allowed. For another processor, set CC,
# RUN to an emulator, and SANITIZE to nothing.
SANITIZE ?= -fsanitize=address,undefined -fno-sanitize-recover=all
check: build/check
	$(RUN) build/check

build/check: check.c $(SOURCES) $(wildcard *.h) build/options
	$(CC) $(REQUIRED) -Werror $(INCLUDES) -O1 -g $(SANITIZE) -o $@ check.c $(SOURCES) $(LIBS)

# Succeeds where a compiler and FLINT are installed.
probe: build/flint-probe
