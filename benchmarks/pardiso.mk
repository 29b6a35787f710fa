# Run in CalculiX's unchanged source. MKL is its libmkl_rt, and HEADERS the folder of its headers.
include Makefile.inc

# dgesv.f holds reference BLAS routines, which would shadow MKL's.
ccx_pardiso: ccx_2.20.o calculix.a
	gfortran -o $@ $^ "$(MKL)" -Xlinker -rpath="$$(dirname "$(MKL)")" -larpack -lpthread -lm

calculix.a: $(filter-out dgesv.o,$(SCCXF:.f=.o) $(SCCXC:.c=.o))
	objcopy $(foreach name,daxpy dcopy ddot dnrm2,--localize-symbol=$(name)_) dgmres.o
	ar rcs $@ $^
	rm -f $^

%.o: %.f
	gfortran -O2 -w -fallow-argument-mismatch -c $<

%.o: %.c
	gcc -O2 -w -std=gnu11 -fpermissive -DARCH=Linux -DPARDISO -DARPACK -DMATRIXSTORAGE -DNETWORKOUT -I"$(HEADERS)" -c $<
