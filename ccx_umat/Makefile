# Builds the law library, CalculiX's own code, and the solver. `glareccx build` runs this in its cache.
# It finds the sources itself: a new file needs no line here.
#
#   make -f ccx_umat/Makefile library                           libglare.so and the laws' objects, here
#   make -f ccx_umat/Makefile fem LAWS=<the library's folder>   libglarefem.so: fem/ on the laws, without CalculiX
#   make -f ccx_umat/Makefile archive CCX=<patched source>      calculix.a, here
#   make -f ccx_umat/Makefile solver CCX=... BASE=<the archive's folder> LAWS=... BUILD=<name>
#
# PREFIX is where the libraries lie, and INSTRUCTIONS the processor that our own code is for.

OURS := $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))
FC = gfortran
CC = gcc
PREFIX = /usr
INSTRUCTIONS = native

# No fast-math: NaN must stay visible. Link-time inlining lets a law in one file vectorise in another's loop.
OPTIMISE = -O3 -march=$(INSTRUCTIONS) -fno-trapping-math -fno-math-errno -fopenmp -fPIC -fno-semantic-interposition -flto=auto \
	--param max-inline-insns-auto=200
WARN = -Wall -Wextra
FORTRAN = -std=f2008 -pedantic -fimplicit-none -fstack-arrays -finline-matmul-limit=8 -ffree-line-length-none
C = -std=gnu11 -I$(OURS)/api -I$(OURS)/fem -isystem $(PREFIX)/include/suitesparse
SEARCH = $(if $(filter /usr,$(PREFIX)),,-L$(PREFIX)/lib -Xlinker -rpath=$(PREFIX)/lib) -Wl,--as-needed
ifdef CHECKED
WARN += -Werror
FORTRAN += -fcheck=bounds,do,mem,pointer -g
endif

stems = $(basename $(notdir $(1)))
LAW_SOURCES := $(sort $(wildcard $(OURS)/*/*.f90))
LAW_OBJECTS := $(addsuffix .o,$(call stems,$(LAW_SOURCES)))
# The prefixes keep a file of ours from taking the place of CalculiX's object of the same name.
FEM_OBJECTS := $(patsubst %,fem_%.o,$(call stems,$(sort $(wildcard $(OURS)/fem/*.c))))
ADAPTER_OBJECTS := $(patsubst %,adapter_%.o,$(call stems,$(sort $(wildcard $(OURS)/calculix/*.c))))

.PHONY: library fem archive solver
library: libglare.so
fem: libglarefem.so
archive: calculix.a
solver: ccx_glare

libglare.so: $(LAW_OBJECTS)
	$(FC) $(OPTIMISE) $(WARN) $(SEARCH) -shared -o $@ $^

libglarefem.so: $(FEM_OBJECTS)
	$(CC) $(OPTIMISE) $(WARN) $(SEARCH) -shared -Wl,--no-undefined -o $@ $^ -L$(LAWS) -lglare -lcholmod -lopenblas -lm

fem_%.o: $(OURS)/fem/%.c
	$(CC) $(OPTIMISE) $(WARN) $(C) -c $< -o $@

ifndef CCX
# A Fortran file holds one module of its own name, so its `use` lines say what must be compiled before it.
used_by = $(filter $(LAW_OBJECTS),$(shell sed -nE 's/^\s*use[ :]+(\w+).*/\L\1.o/Ip' $(1)))
$(foreach source,$(LAW_SOURCES),$(eval $(call stems,$(source)).o: $(source) $(call used_by,$(source))))

$(LAW_OBJECTS):
	$(FC) $(OPTIMISE) $(WARN) $(FORTRAN) -c $(filter %.f90,$^)
else
include $(OURS)/calculix/archive.mk

WRAPPED = hgforce_ hgstiffness_ shape8hr_ linel_

ccx_glare: ccx_2.20.o mafillsmmain.o $(ADAPTER_OBJECTS) $(FEM_OBJECTS)
	$(FC) $(OPTIMISE) $(WARN) $(SEARCH) -o $@ $^ $(addprefix $(LAWS)/,$(LAW_OBJECTS)) $(BASE)/calculix.a \
		$(WRAPPED:%=-Wl,--wrap=%) -lumfpack -lcholmod -larpack -lopenblas -lpthread -lm

adapter_%.o: $(OURS)/calculix/%.c
	$(CC) $(OPTIMISE) $(WARN) $(C) -DGLARE_BUILD='"$(BUILD)"' -c $< -o $@
endif
