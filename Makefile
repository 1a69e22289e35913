PYTHON ?= python3
BIN := .venv/bin
FOR_BOOK := .venv/has-book
FOR_DEV := .venv/has-dev
COMPANION := $(BIN)/python -m memory_consensus.companion

# The install compiles nothing, so Python must keep what it compiles. Many containers forbid that.
unexport PYTHONDONTWRITEBYTECODE

# uv is far quicker, but does not read pip's configuration, so pip gets its turn if uv fails.
# The locks list everything.
install = { command -v uv >/dev/null && uv pip install --quiet --python $(BIN)/python --no-deps $(1); } \
	|| $(BIN)/python -m pip install --quiet --no-compile --no-deps $(1)

.PHONY: book proofs test lint lab figures faults bench lock

# To serve Python for the browser with the site: make book PYODIDE=folder
# For the build's other options: make book BUILD_FLAGS=--no-proofs
book: $(FOR_BOOK)
	$(COMPANION) build $(BUILD_FLAGS) $(if $(PYODIDE),--pyodide "$(PYODIDE)")

# Needs Coq, but no Python package.
proofs:
	@PYTHONPATH=lib $(PYTHON) -m book_builder.evidence.formal

# The book comes before pytest because the browser tests read it.
test: lint book
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -n auto --dist worksteal

lint: $(FOR_DEV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lab: $(FOR_DEV)
	JUPYTER_CONFIG_PATH="$(CURDIR)/.jupyter" $(BIN)/jupyter lab book/index.md \
		$(if $(filter 0,$(shell id -u)),--allow-root)

figures: $(FOR_BOOK)
	$(COMPANION) build $(BUILD_FLAGS) --accept-figures

# For another sample: make faults FAULTS="--seed 1"
faults: $(FOR_DEV)
	PYTHONPATH=tests $(BIN)/python -m faults $(FAULTS)

bench: $(FOR_BOOK)
	@$(call install,--require-hashes -r benchmarks/requirements.lock)
	$(BIN)/python benchmarks/run.py

# Needs uv. Existing pins stay, unless LOCK_FLAGS=--upgrade.
COMPILE = uv pip compile pyproject.toml --quiet --universal --python-version 3.11 \
	--generate-hashes --custom-compile-command "make lock" $(LOCK_FLAGS)
lock:
	$(COMPILE) --extra dev --group editable -o requirements.lock
	$(COMPILE) --extra book --group editable --constraint requirements.lock -o book/requirements.lock
	$(COMPILE) --extra bench --constraint requirements.lock -o benchmarks/requirements.lock

$(FOR_BOOK): book/requirements.lock pyproject.toml lib/memory_consensus/__init__.py
	@$(PYTHON) -c "import sys; sys.exit(0 if sys.version_info >= (3, 11) else \
		'Python 3.11 or later is needed; name one, as in: make book PYTHON=python3.12')"
	$(PYTHON) -m venv .venv
	@echo "Installing what the book needs"
	@$(call install,--require-hashes -r book/requirements.lock)
	@$(call install,--no-build-isolation -e .)
	@touch $@

$(FOR_DEV): requirements.lock $(FOR_BOOK)
	@echo "Installing the tools for development"
	@$(call install,--require-hashes -r requirements.lock)
	@touch $@
