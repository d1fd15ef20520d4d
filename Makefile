# The short way in. Every target first installs the Debian packages that it needs and that are missing.
JOBS ?= $(shell nproc)
BUILD = cmake --build build --parallel $(JOBS)

.PHONY: demo build test bench lint package clean

demo: build
	build/symprove prove examples/inhibitor.rules --no-smt --explain

build:
	@cmake/install-packages build
	cmake --preset default
	$(BUILD)

test:
	@cmake/install-packages build test
	cmake --preset tests
	$(BUILD)
	ctest --preset tests --parallel $(JOBS)

bench:
	@cmake/install-packages build test bench
	@cmake --preset tests >&2
	@$(BUILD) --target benchmarks >&2
	@tests/bench/run build

lint:
	@cmake/install-packages build test lint
	cmake --preset tests
	.ci/lint

package: build
	@cmake/install-packages package
	cd build && cpack -G DEB

clean:
	rm -rf build
