# Builds the kernel module: the C shim, linked with the static Rust library.

-include config.mk

CFLAGS ?= -O2
WARNINGS = -Wall -Wextra
LIBRARY = $(or $(CONGRUA_LIB),../target/release/libcongrua.a)
MODULE = bin/$(GAParch)/congrua.so
SOURCES = $(wildcard src/*.c)

ifeq ($(shell uname),Darwin)
LINK = -Wl,-dead_strip
else
LINK = -Wl,--exclude-libs,ALL -Wl,--gc-sections -lpthread -ldl -lm
endif

.PHONY: all clean always

all: config.mk $(MODULE)

config.mk:
	@echo "Run ./configure [GAPROOT] first." >&2; exit 1

# GAP's headers are system headers, so that warnings are about our code alone.
$(MODULE): $(SOURCES) src/shim.h ../include/congrua.h $(LIBRARY) config.mk
	mkdir -p $(@D)
	$(CC) $(CFLAGS) $(WARNINGS) $(GAC_CFLAGS) $(patsubst -I%,-isystem %,$(GAP_CPPFLAGS)) \
	    -I../include $(SOURCES) $(LIBRARY) $(GAC_LDFLAGS) $(LINK) -o $@.new
	mv $@.new $@

ifeq ($(CONGRUA_LIB),)
$(LIBRARY): config.mk always
	$(CARGO) build --release --lib --manifest-path ../Cargo.toml --target-dir ../target
endif

clean:
	rm -rf bin
