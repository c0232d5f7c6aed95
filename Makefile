# Each target sets up all that it needs in $(VENV).
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
FOLDERS = pyprops backends compat crosscheck
COMPILED = $(shell grep -rlw cython --include='*.py' $(FOLDERS)) $(shell find $(FOLDERS) -name '*.pxd')

.PHONY: crosscheck test bench lint

crosscheck: $(VENV)/installed
	$(BIN)/pyprops crosscheck --report report

test: $(VENV)/installed
	$(BIN)/pytest

bench: $(VENV)/installed
	$(BIN)/pyprops bench

# mypy reads a copy that is laid out as the package is installed.
lint: $(VENV)/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	rm -rf build/typed && mkdir -p build/typed
	cp -R pyprops build/typed/ && cp -R backends compat crosscheck build/typed/pyprops/
	cd build/typed && $(abspath $(BIN))/mypy --config-file ../../pyproject.toml --cache-dir ../mypy pyprops ../../setup.py

$(VENV)/installed: pyproject.toml setup.py $(COMPILED)
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps pyfluids==4.0.0  # it pins another CoolProp
	touch $@
