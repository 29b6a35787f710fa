# make run [CASE=cases/glare21-24kN.toml]   set everything up, and run a case into runs/<case name>/
# make test | lint | check-wheel            the tests, the linters, and a run from the installed wheel
# make wheel | check-install                a manylinux wheel in dist/; and that and the conda route, tried without root
# make docs | figures                       the manual as a site in site/, and the tutorial's pictures
# make validate | bench                     the long runs behind docs/validation.md and docs/performance.md
# make fuzz [SECONDS=60]                    fuzz each parser for so long

CASE ?= cases/glare21-24kN.toml
PYTHON ?= python3
SECONDS ?= 60
BIN = .venv/bin

.PHONY: run setup packages test lint check-wheel wheel check-install docs figures validate bench fuzz

run: setup
	$(BIN)/glareccx run "$(CASE)"

setup: .venv/installed
	$(BIN)/glareccx build

packages:
	@PYTHON="$(PYTHON)" sh scripts/install-packages.sh ccx_umat/debian-packages.txt

.venv/installed: pyproject.toml | packages
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable '.[dev]'
	@touch $@

# The tests use a build with warnings as errors and run-time checks, and compare it with Debian's stock solver if that is there.
test: export GLARECCX_CHECKED = 1
test: .venv/installed
	@sh scripts/install-packages.sh --optional calculix-ccx calculix-ccx-test
	$(BIN)/glareccx build
	$(BIN)/pytest -q -n auto --maxprocesses 4

check-wheel: .venv/installed
	sh scripts/check-wheel.sh

wheel:
	sh scripts/make-wheel.sh

# It needs root, to make a bare Debian 13. PARTS="wheel conda debian13" names some of its checks.
check-install:
	sh scripts/check-install.sh $(PARTS)

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# A broken link or anchor, a page that is not in mkdocs.yml, or a faulty formula fails the build.
docs: .venv/installed
	$(BIN)/python -m mkdocs build
	@echo "Open site/index.html"

# This prints the tutorial's output too, to copy into the page.
figures: setup
	$(BIN)/python -m manual.tutorial

# A stopped validation resumes. After a change to the code or the cases, delete runs/validation first.
validate: setup
	$(MAKE) --no-print-directory --keep-going $$($(BIN)/python -m validation list | sed 's|[^ ]*|runs/validation/&/result.json|g')
	$(BIN)/python -m validation write

runs/validation/%/result.json:
	@$(BIN)/python -m validation run $*

bench: setup
	@sh scripts/install-packages.sh --optional calculix-ccx calculix-ccx-test
	$(BIN)/pip install --quiet --editable '.[bench]'
	$(BIN)/python -m benchmarks $(PARTS)

fuzz: .venv/installed
	$(BIN)/pip install --quiet --editable '.[fuzz]'
	mkdir -p runs/fuzz
	for parser in fuzz/[!_]*.py; do $(BIN)/python $$parser -max_total_time=$(SECONDS) -artifact_prefix=runs/fuzz/ || exit; done
