PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint wheel-check

demo: .venv/.installed
	@sh .ci/system-packages pango
	@$(BIN)/construct handout offset-roller -o build/demo/handout.html
	@$(BIN)/construct handout offset-roller -o build/demo/handout.pdf

test: .venv/.installed-dev
	@sh .ci/system-packages pango chromium
	$(BIN)/pytest -n auto -q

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
