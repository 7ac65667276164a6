# `make run` and `make test` do their own set-up, under .local/ and nowhere else.
#
# They use the `sage` on the PATH, or the one named by SAGE=..., and leave it unchanged.
# With none, or with SAGE= left empty, they install passagemath.

PYTHON ?= python3
SAGE ?= $(shell command -v sage)
LOCAL ?= $(CURDIR)/.local
ARGS ?=
# SLOW=1 adds the long sweeps to the tests, and JOBS is the number of processes that run them.
SLOW ?=
JOBS ?= 2
QUICK := $(if $(SLOW),,-m "not slow")

ifeq ($(SAGE),)
ENV := $(LOCAL)/passagemath
RUN_SAGE := $(ENV)/bin/sage
else
# One environment for each Sage, named after its path.
ENV := $(LOCAL)/sage$(subst /,-,$(SAGE))
RUN_SAGE := $(SAGE)
endif

IN_SAGE := PYTHONPATH="$(CURDIR):$(ENV)/packages"
SAGE_PYTHON := $(IN_SAGE) $(if $(SAGE),"$(SAGE)" -python,"$(ENV)/bin/python")
INSTALL := $(if $(SAGE),"$(SAGE)" -python,$(PYTHON)) tools/environment.py "$(ENV)" $(if $(SAGE),--beside-sage)
LINT := $(LOCAL)/lint

.PHONY: run sage test pytest doctest sanitize bench docs dist-check lint environment build clean

run: build
	@$(SAGE_PYTHON) -m sage_cyclicqec table $(ARGS)

sage: build
	@$(IN_SAGE) "$(RUN_SAGE)" $(ARGS)

test: pytest doctest

pytest: build
	@$(INSTALL) test $(if $(SAGE),,neighbours cluster)
	OPENBLAS_NUM_THREADS=1 $(SAGE_PYTHON) -m pytest -q -n $(JOBS) $(QUICK) $(ARGS)

doctest: build
	@$(INSTALL) test $(if $(SAGE),,neighbours cluster)
	$(IN_SAGE) $(PYTHON) tools/run_doctests.py "$(RUN_SAGE)" $(ARGS)

sanitize: build
	@$(INSTALL) test
	"$(ENV)/bin/python" tests/kernels/sanitize.py $(ARGS) $(QUICK)

bench: build
	@$(INSTALL) bench
	@for script in $(or $(ARGS),$(filter-out benchmarks/_%,$(wildcard benchmarks/*.py))); do \
		$(SAGE_PYTHON) $$script || exit 1; \
	done

docs: build
	@$(INSTALL) docs
	$(SAGE_PYTHON) -m sphinx -W --keep-going -q docs build/manual

dist-check:
	PYTHON=$(PYTHON) tools/dist_check.sh

lint:
	@$(PYTHON) tools/environment.py "$(LINT)" lint
	"$(LINT)/bin/ruff" check .
	"$(LINT)/bin/ruff" format --check .
	"$(LINT)/bin/mypy"
	PYTHONPATH="$(CURDIR)" "$(LINT)/bin/lint-imports"

# setuptools recompiles only what changed, but takes a moment to find that out.
KERNEL_SOURCES := setup.py $(shell find sage_cyclicqec/kernels -name '*.pyx' -o -name '*.pxi' -o -name '*.[ch]')
BUILT := build/$(notdir $(ENV)).built

environment:
	@$(INSTALL) build $(if $(SAGE),,passagemath)

build: environment
	@$(MAKE) --no-print-directory --silent $(BUILT)

$(BUILT): $(KERNEL_SOURCES)
	@echo "Compiling the kernels" >&2
	"$(ENV)/bin/python" setup.py --quiet build_ext --inplace --parallel 2 >&2
	touch $@

clean:
	rm -rf build dist *.egg-info sage_cyclicqec/kernels/*.so
