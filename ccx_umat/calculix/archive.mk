# CalculiX's own code. Its archive is keyed on this file and patches.toml, so a change to either costs two minutes.

include $(CCX)/Makefile.inc

CCX_DEFINES = -DARCH=Linux -DSPOOLES -DARPACK -DMATRIXSTORAGE -DNETWORKOUT

# dgesv.f holds reference BLAS routines that would shadow OpenBLAS, and make a factorisation seven times slower.
calculix.a: $(filter-out dgesv.o umat_user.o mafillsmmain.o spooles.o,$(SCCXF:.f=.o) $(SCCXC:.c=.o))
	objcopy $(foreach name,daxpy dcopy ddot dnrm2,--localize-symbol=$(name)_) dgmres.o
	ar rcs $@ $^
	rm -f $^

%.o: $(CCX)/%.f
	$(FC) -O2 -w -fallow-argument-mismatch -c $<

%.o: $(CCX)/%.c
	$(CC) -O2 -w -std=gnu11 -fpermissive $(CCX_DEFINES) -I$(OURS)/calculix -c $<
