# All that a build from source needs, without root:
#   micromamba create -f environment.yml && micromamba activate glareccx && make run
name: glareccx
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12
  - make
  # The compilers. They link against glibc 2.28, so the wheel runs on RHEL 8 and all that is newer.
  - gcc=15
  - gfortran=15
  - binutils
  - sysroot_linux-64=2.28
  # The solver's libraries
  - suitesparse=7
  - arpack=*=nompi*
  - openblas=*=pthreads*
  - libblas=*=*openblas
  # Loaded by gmsh's wheel
  - libglu
  - libgl
  - fontconfig
  - freetype
  - xorg-libxcursor
  - xorg-libxft
  - xorg-libxinerama
  - xorg-libxrender
