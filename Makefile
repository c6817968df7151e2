# The targets are listed in docs/development.md.
NATIVE ?= 1
MVN ?= mvn -B -ntp
PREFIX ?= $(HOME)/.local
VERSION := $(shell sed -n 's|^  <version>\(.*\)</version>|\1|p' pom.xml)
CLI := java/cli/target
SOURCES := pom.xml $(shell find java bindings -name target -prune -o -type f -print)

.PHONY: build native archive run spark test test-all test-jdk test-spark coverage fuzz format \
  bench-build bench bench-processes bench-reductions bench-rotations bench-threads bench-sizes bench-peer census dist install install-maven clean

build: native
	@$(MAKE) --no-print-directory $(CLI)/built

# Maven packs whatever is in native/build/lib, so a library that is not wanted has to go.
native:
	@if [ "$(NATIVE)" != 0 ] && sh native/build.sh; then \
	  true; \
	elif [ -n "$$(ls native/build/lib/* 2>/dev/null)" ]; then \
	  rm -rf native/build bindings/target $(CLI); \
	else \
	  rm -rf native/build; \
	fi

$(CLI)/built: $(SOURCES) $(wildcard native/build/lib/*/*)
	$(MVN) -q package -Dmaven.test.skip -pl java/cli -am
	@$(MAKE) --no-print-directory archive

archive:
	@sh java/cli/class-archive.sh . $(CLI)
	@touch $(CLI)/built

run: build
	bin/epsfactor factorise examples/sector79.yaml --out out/sector79

spark: native
	$(MVN) -q package -Pspark -Dmaven.test.skip -pl java/spark -am
	@touch java/spark/target/home/RELEASE
	@$(MAKE) --no-print-directory archive

# The tests fail if a back end named here is missing. In CI that includes native.
BACKENDS = $(if $(or $(CI),$(shell ls native/build/lib 2>/dev/null)),native$(COMMA))vector,scalar
COMMA := ,

# Maven would not compile, and so not lint, classes that an earlier build left.
test: native
	@if [ -d native/build/lib ]; then $(MAKE) -s -C native check; fi
	@rm -rf java/*/target/*classes bindings/target/classes benchmarks/target/classes
	$(MVN) verify -Plint -Dtests.backends=$(BACKENDS) $(TEST_FLAGS)
	@$(MAKE) --no-print-directory archive

test-all: spark
	@$(MAKE) --no-print-directory test TEST_FLAGS="-Pspark,release -Dtests.excluded=none"

test-spark: spark
	@rm -rf java/spark/target/classes
	$(MVN) verify -Pspark,lint -Dtests.excluded=none -Dtest=SparkTest -Dsurefire.failIfNoSpecifiedTests=false
	@$(MAKE) --no-print-directory archive

# The lines of the library that make test runs, by package. It fails if one has under 80 %.
COVERAGE := $(CURDIR)/target/coverage
coverage:
	rm -rf "$(COVERAGE)"
	for jar in agent:0.8.13:jar:runtime cli:0.8.13:jar:nodeps; do \
	  $(MVN) -q dependency:copy -N -Dartifact=org.jacoco:org.jacoco.$$jar -Dmdep.stripVersion \
	    -Dmdep.stripClassifier -DoutputDirectory="$(COVERAGE)" || exit 1; \
	done
	@$(MAKE) --no-print-directory test TEST_FLAGS="$(TEST_FLAGS) \
	  -Dtests.agent=-javaagent:$(COVERAGE)/org.jacoco.agent.jar=destfile=$(COVERAGE)/run.exec,includes=org.epsfactor.*"
	java -jar "$(COVERAGE)/org.jacoco.cli.jar" report "$(COVERAGE)/run.exec" --quiet --csv "$(COVERAGE)/classes.csv" \
	  --html "$(COVERAGE)/html" --classfiles java/library/target/classes --sourcefiles java/library/src/main/java
	@awk -F, 'NR > 1 { missed[$$2] += $$8; run[$$2] += $$9 } END { \
	  for (p in run) { share = 100 * run[p] / (run[p] + missed[p]); low += share < 80; printf "%5.1f %% %s\n", share, p | "sort -n" } \
	  exit low > 0 }' "$(COVERAGE)/classes.csv"

# Coverage-guided fuzzing of the parsers, for this many seconds each.
FUZZ_SECONDS ?= 30
fuzz:
	$(MVN) -q test-compile -pl java/library
	$(MVN) -q dependency:copy -N -Dartifact=com.code-intelligence:jazzer:0.24.0 -DoutputDirectory=target/fuzz
	$(MVN) -q dependency:copy -N -Dartifact=com.code-intelligence:jazzer-api:0.24.0 -DoutputDirectory=target/fuzz
	$(MVN) -q dependency:copy-dependencies -pl java/library -DincludeScope=runtime -DoutputDirectory=$(CURDIR)/target/fuzz
	for target in expression list matrix; do \
	  java -cp 'target/fuzz/*:java/library/target/classes:java/library/target/test-classes' -Dfuzz.target=$$target \
	    com.code_intelligence.jazzer.Jazzer --target_class=org.epsfactor.io.ParserFuzzing \
	    '--instrumentation_includes=org.epsfactor.**' --reproducer_path=target/fuzz \
	    -artifact_prefix=target/fuzz/ -max_len=200 -timeout=20 -max_total_time=$(FUZZ_SECONDS) || exit 1; \
	done

# The same tests on another JDK: make test-jdk JDK=/path/to/jdk
test-jdk: native
	$(MVN) verify -Dtests.backends=$(BACKENDS) -Djvm=$(JDK)/bin/java
	@$(MAKE) --no-print-directory archive

format:
	$(MVN) -q -Pspark spotless:apply

BENCH := java @config/jvm/vector.args \
  -Drounds=$(or $(ROUNDS),3) -cp 'benchmarks/target/epsfactor-benchmarks.jar:benchmarks/target/lib/*'

bench-build: native
	$(MVN) -q package -Dmaven.test.skip -pl java/cli,benchmarks -am
	@$(MAKE) --no-print-directory archive

bench: bench-build
	@if [ -d native/build/lib ]; then \
	  $(CC) -O2 -Wall -Wextra -Werror -o benchmarks/target/limit benchmarks/limit.c && benchmarks/target/limit; \
	fi
	$(BENCH) org.openjdk.jmh.Main $(JMH)

bench-processes: bench-build
	$(if $(ARGS),$(BENCH) org.epsfactor.benchmarks.Processes $(ARGS),\
	  for group in twists families reductions values; do $(BENCH) org.epsfactor.benchmarks.Processes $$group || exit 1; done)

bench-reductions: bench-build
	$(BENCH) org.epsfactor.benchmarks.Reductions $(ARGS)

bench-rotations: bench-build
	for family in $(or $(FAMILIES),examples/families/top-pair); do $(BENCH) org.epsfactor.benchmarks.Rotations $$family || exit 1; done

bench-threads: bench-build
	$(subst java ,java -XX:+UseSerialGC ,$(BENCH)) org.epsfactor.benchmarks.ThreadScaling "$(SYSTEM)"

bench-sizes: bench-build
	$(BENCH) org.epsfactor.benchmarks.Sizes $(WHOLE)

bench-peer: bench-build
	$(BENCH) org.epsfactor.benchmarks.Peer "$(PEER)" "$(SYSTEMS)" docs/peer.svg

# Random families: make census SEED=7 COUNT=10 LIMIT=60
census: bench-build
	$(BENCH) org.epsfactor.benchmarks.Census $(or $(SEED),1) $(or $(COUNT),20) $(or $(LIMIT),120)

DIST ?= target
STAGE := $(DIST)/epsfactor-$(VERSION)

dist: build
	rm -rf $(STAGE)
	mkdir -p $(STAGE)/lib/epsfactor $(STAGE)/share/epsfactor $(STAGE)/share/bash-completion/completions
	cp -R bin $(STAGE)
	cp -R $(CLI)/epsfactor-cli.jar $(CLI)/lib config/jvm $(STAGE)/lib/epsfactor
	[ ! -f native/build/flint-probe ] || cp native/build/flint-probe $(STAGE)/lib/epsfactor
	cp -R README.md docs examples $(STAGE)/share/epsfactor
	sh java/cli/licences.sh $(STAGE)/lib/epsfactor/lib $(CLI)/licence-sources $(STAGE)/share/epsfactor/licences
	bin/epsfactor completion > $(STAGE)/share/bash-completion/completions/epsfactor
	tar -czf $(STAGE).tar.gz -C $(DIST) epsfactor-$(VERSION)

install: dist
	mkdir -p "$(DESTDIR)$(PREFIX)"
	rm -rf "$(DESTDIR)$(PREFIX)/lib/epsfactor" "$(DESTDIR)$(PREFIX)/share/epsfactor"
	cp -R $(STAGE)/. "$(DESTDIR)$(PREFIX)"
	@if [ -f java/spark/target/epsfactor-spark.jar ]; then \
	  mkdir "$(DESTDIR)$(PREFIX)/lib/epsfactor/spark"; \
	  cp -R java/spark/target/epsfactor-spark.jar java/spark/target/home "$(DESTDIR)$(PREFIX)/lib/epsfactor/spark"; \
	fi
	@sh java/cli/class-archive.sh "$(DESTDIR)$(PREFIX)" "$(DESTDIR)$(PREFIX)/lib/epsfactor"

# The artifacts, with sources and Javadoc, into the local Maven repository.
install-maven: native
	$(MVN) -q install -Prelease -Dmaven.test.skip -pl java/cli -am
	@$(MAKE) --no-print-directory archive

clean:
	rm -rf native/build target java/*/target bindings/target tests/target benchmarks/target
