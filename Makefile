# Targets: lib (the default), run, test, bench, fuzz, header, install, uninstall, dist, clean.
# GMP=0 takes big integers from num-bigint instead of GMP.
GMP ?= 1
PREFIX ?= /usr/local
CARGO_TARGET_DIR ?= target

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
MAJOR := $(firstword $(subst ., ,$(VERSION)))
BACKEND := $(if $(filter 0,$(GMP)),num-bigint,gmp)
# Each backend has its own folder, because cargo gives both libraries one name.
BUILD := $(CARGO_TARGET_DIR)/$(BACKEND)
TREE := $(BUILD)/tree
EXAMPLE := $(BUILD)/gcd
DIST := pgcd-$(VERSION)-$(shell uname -m)-$(BACKEND)

JULIA_FILES := $(wildcard bindings/julia/Project.toml bindings/julia/src/*.jl)
INSTALLED := lib/libpgcd.so.$(VERSION) lib/libpgcd.so.$(MAJOR) lib/libpgcd.so lib/libpgcd.a \
  include/pgcd.h include/pgcd.hpp include/pgcd.f90 lib/pkgconfig/pgcd.pc \
  lib/cmake/pgcd/pgcd-config.cmake lib/cmake/pgcd/pgcd-config-version.cmake \
  share/pgcd/LICENSE share/pgcd/licence.md share/pgcd/examples/gcd.c $(JULIA_FILES:bindings/%=share/pgcd/%)
OWN_FOLDERS := lib/cmake/pgcd share/pgcd/examples share/pgcd/julia/src share/pgcd/julia share/pgcd

.PHONY: lib test fuzz header install uninstall dist clean FORCE
.DELETE_ON_ERROR:
lib: $(addprefix $(TREE)/,$(INSTALLED))

include packaging/run.mk benches/bench.mk

# Cargo knows best what is stale. Without cargo, as under sudo, a finished build is taken as it is.
$(BUILD)/release/libpgcd.so: $(if $(shell command -v cargo),FORCE)
	@scripts/setup cc=gcc $(if $(filter gmp,$(BACKEND)),m4)
	@test -e $@ || echo "building libpgcd, which takes a few minutes the first time" >&2
	@PGCD_SONAME=1 cargo rustc --quiet --release --lib --crate-type cdylib,staticlib --target-dir $(BUILD) \
	  $(if $(filter gmp,$(BACKEND)),--features gmp)

$(TREE)/lib/libpgcd.so.$(VERSION): $(BUILD)/release/libpgcd.so
	@install -D $< $@
$(TREE)/lib/libpgcd.so $(TREE)/lib/libpgcd.so.$(MAJOR): $(TREE)/lib/libpgcd.so.$(VERSION)
	@ln -sf $(<F) $@
$(TREE)/lib/libpgcd.a: $(TREE)/lib/libpgcd.so.$(VERSION) scripts/hide-symbols
	@scripts/hide-symbols $(BUILD)/release/libpgcd.a $@
$(EXAMPLE): $(TREE)/include/pgcd.h $(TREE)/lib/libpgcd.so.$(MAJOR)

COPY = @install -D -m 644 $< $@
FILL = @mkdir -p $(@D) && sed 's/@VERSION@/$(VERSION)/; s/@MAJOR@/$(MAJOR)/' $< >$@
$(TREE)/include/%: include/% ; $(COPY)
$(TREE)/include/%: bindings/fortran/% ; $(COPY)
$(TREE)/share/pgcd/examples/%: bindings/c/% ; $(COPY)
$(TREE)/share/pgcd/julia/%: bindings/julia/% ; $(COPY)
$(TREE)/share/pgcd/LICENSE: LICENSE ; $(COPY)
$(TREE)/share/pgcd/licence.md: docs/licence.md ; $(COPY)
$(TREE)/lib/pkgconfig/%: packaging/%.in Cargo.toml ; $(FILL)
$(TREE)/lib/cmake/pgcd/%: packaging/%.in Cargo.toml ; $(FILL)

install: lib
	@for file in $(INSTALLED); do \
	  mkdir -p "$(DESTDIR)$(PREFIX)/$${file%/*}" && \
	  cp -P --preserve=mode --remove-destination $(TREE)/$$file "$(DESTDIR)$(PREFIX)/$$file" || exit; \
	done
	@if [ -z "$(DESTDIR)" ] && [ "$(PREFIX)" = /usr/local ] && [ -w /etc/ld.so.cache ]; then ldconfig; fi
	@echo "installed pgcd $(VERSION) in $(DESTDIR)$(PREFIX)"

uninstall:
	@for file in $(INSTALLED); do rm -f "$(DESTDIR)$(PREFIX)/$$file" || exit; done
	@for folder in $(OWN_FOLDERS); do rmdir "$(DESTDIR)$(PREFIX)/$$folder" 2>/dev/null; done; true

dist: lib
	@tar -czf $(CARGO_TARGET_DIR)/$(DIST).tar.gz --owner=0 --group=0 \
	  --transform='s,^run.mk,Makefile,;s,^,$(DIST)/,S' -C $(CURDIR)/packaging run.mk -C $(abspath $(TREE)) $(INSTALLED)
	@echo $(CARGO_TARGET_DIR)/$(DIST).tar.gz

# The tests of other languages run once, on the build that `make` gives.
test:
	@scripts/setup cc=gcc c++=g++ m4 gfortran cmake pkg-config valgrind git script=bsdutils gmp.h=libgmp-dev
	cargo test --test library
	cargo test --features gmp

fuzz:
	scripts/fuzz $(FUZZ_SECONDS)

header:
	PGCD_WRITE_HEADER=1 cargo test --test hosts the_committed_header

clean:
	cargo clean
