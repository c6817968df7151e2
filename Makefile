# The targets are listed in docs/development.md.
NATIVE ?= 1
MVN ?= mvn -B -ntp
CLI := java/cli/target
SOURCES := pom.xml $(shell find java bindings -name target -prune -o -type f -print)

.PHONY: build native archive run test test-all test-jdk format bench clean

build: native
	@$(MAKE) --no-print-directory $(CLI)/built

# Maven packs whatever is in native/build/lib, so a library that is not wanted has to go.
native:
	@if [ "$(NATIVE)" != 0 ] && sh native/find-flint.sh; then \
	  $(MAKE) -s -C native; \
	elif [ -d native/build/lib ]; then \
	  rm -rf native/build bindings/target $(CLI); \
	fi

$(CLI)/built: $(SOURCES) $(wildcard native/build/lib/*/*)
	$(MVN) -q package -Dmaven.test.skip -pl java/cli -am
	@$(MAKE) --no-print-directory archive

# Class-data sharing halves the start-up time. The launcher works without the archive, too.
archive:
	@rm -f $(CLI)/epsfactor.jsa
	@ldd native/build/lib/*/* 2>/dev/null | awk '/libflint/ {print $$3}' > $(CLI)/flint-path
	@EPSFACTOR_JAVA_OPTS="-XX:ArchiveClassesAtExit=$(CLI)/epsfactor.jsa -Depsfactor.rehearse=examples" \
	  bin/epsfactor >/dev/null 2>&1 || true
	@touch $(CLI)/built

run: build
	bin/epsfactor factorise examples/sector79.yaml --out out/sector79

# The tests fail if a back end named here is missing. In CI that includes native.
BACKENDS = $(if $(or $(CI),$(shell ls native/build/lib 2>/dev/null)),native$(COMMA))vector,scalar
COMMA := ,

# Maven would not compile, and so not lint, classes that an earlier build left.
test: native
	@rm -rf java/*/target/classes bindings/target/classes benchmarks/target/classes
	$(MVN) verify -Plint -Dtests.backends=$(BACKENDS) $(TEST_FLAGS)
	@$(MAKE) --no-print-directory archive

test-all:
	@$(MAKE) --no-print-directory test TEST_FLAGS=-Dtests.excluded=none

# The same tests on another JDK: make test-jdk JDK=/path/to/jdk
test-jdk: native
	$(MVN) verify -Dtests.backends=$(BACKENDS) -Djvm=$(JDK)/bin/java
	@$(MAKE) --no-print-directory archive

format:
	$(MVN) -q spotless:apply

bench: native
	$(MVN) -q package -Dmaven.test.skip -pl java/cli,benchmarks -am
	@$(MAKE) --no-print-directory archive
	java --add-modules jdk.incubator.vector -cp 'benchmarks/target/epsfactor-benchmarks.jar:benchmarks/target/lib/*' \
	  org.openjdk.jmh.Main $(JMH)
	$(if $(JMH),,sh benchmarks/processes.sh)

clean:
	rm -rf native/build target java/*/target bindings/target tests/target benchmarks/target
