# Needs Python 3.11 or later. Choose the interpreter with `make PYTHON=python3.12 ...`.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: demo test test-slow lint notebooks docs bench clean

demo: $(VENV)/.core
	mkdir -p build
	$(BIN)/pof-exact example binary_tutorial > build/tutorial.txt
	$(BIN)/pof-exact decompose build/tutorial.txt --certificate build/tutorial.json
	$(BIN)/pof-exact verify build/tutorial.json

test: $(VENV)/.dev
	$(BIN)/python -m pytest -q -n auto

test-slow: $(VENV)/.dev
	$(BIN)/python -m pytest -q -m slow

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

notebooks: $(VENV)/.dev
	$(BIN)/python -m pytest -q -n auto --nbmake --nbmake-timeout=60 notebooks

docs: $(VENV)/.dev
	NO_MKDOCS_2_WARNING=1 $(BIN)/mkdocs build --strict --config-file .mkdocs.yml

bench: $(VENV)/.bench
	$(BIN)/python -m tests.benchmarks $(ROWS)

clean:
	rm -rf $(VENV) build

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed; choose it with: make PYTHON=...")'
	$(PYTHON) -m venv $(VENV) || { rm -f $@; exit 1; }

$(VENV)/.core: pyproject.toml | $(BIN)/python
	$(INSTALL) --editable .
	touch $@

$(VENV)/.dev $(VENV)/.bench: $(VENV)/.%: pyproject.toml | $(BIN)/python
	$(INSTALL) --editable '.[$*]'
	touch $@ $(VENV)/.core
