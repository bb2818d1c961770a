PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test test-lowest lint wheel-check

demo: .venv/.installed
	@sh .ci/system-packages pango
	@$(BIN)/construct handout offset-roller -o build/demo/handout.html
	@$(BIN)/construct handout offset-roller -o build/demo/handout.pdf

test: .venv/.installed-dev
	@sh .ci/system-packages pango chromium
	$(BIN)/pytest -n auto -q

# The tests again, with each dependency at the lowest version that pyproject.toml allows. TESTS picks some of them.
test-lowest: build/lowest/.installed .venv/.installed
	@sh .ci/system-packages pango chromium
	build/lowest/bin/pytest -q $(or $(TESTS),-n auto)

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

wheel-check: .venv/.installed
	@sh .ci/system-packages pango
	$(BIN)/python tests/installation.py

.venv/.installed: pyproject.toml
	@PYTHON=$(PYTHON) sh .ci/system-packages venv
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -e .
	@touch $@

.venv/.installed-dev: .venv/.installed
	$(BIN)/python -m pip install --quiet -e '.[dev]'
	@touch $@

build/lowest/.installed: pyproject.toml .ci/lowest-versions.py
	@PYTHON=$(PYTHON) sh .ci/system-packages venv
	$(PYTHON) -m venv --clear build/lowest
	$(PYTHON) .ci/lowest-versions.py > build/lowest/versions.txt
	build/lowest/bin/python -m pip install --quiet -c build/lowest/versions.txt -e '.[dev]'
	@touch $@
