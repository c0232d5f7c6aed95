# Each target sets up all that it needs in $(VENV).
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
PIP = $(BIN)/python -m pip install --quiet --disable-pip-version-check
FOLDERS = pyprops backends compat crosscheck
COMPILED = $(shell grep -rlw cython --include='*.py' $(FOLDERS)) $(shell find $(FOLDERS) -name '*.pxd')

.PHONY: crosscheck test bench lint

crosscheck: $(VENV)/with-crosscheck
	$(BIN)/pyprops crosscheck --report report

test: $(VENV)/with-dev
	$(BIN)/pytest --numprocesses auto --maxprocesses 4

bench: $(VENV)/with-bench
	$(BIN)/pyprops bench

# mypy reads a copy that is laid out as the package is installed.
lint: $(VENV)/with-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	rm -rf build/typed && mkdir -p build/typed
	cp -R pyprops build/typed/ && cp -R backends compat crosscheck build/typed/pyprops/
	cd build/typed && $(abspath $(BIN))/mypy --config-file ../../pyproject.toml --cache-dir ../mypy pyprops ../../setup.py

# Builds the package, and installs it with one of its extras.
$(VENV)/with-%: pyproject.toml setup.py $(COMPILED)
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(PIP) --editable '.[$*]'
	test $* != dev || $(PIP) --no-deps pyfluids==4.0.0  # it pins another CoolProp
	touch $@
