/* Included in CalculiX's mafillsmmain. The short way is for small-strain statics with point loads alone,
   and without contact, which changes the matrix's pattern within a step. */
if (*nmethod == 1 && iperturb[0] != 1 && iperturb[1] == 0 && *stiffness == 1 && *rhsi == 1 && !mass[0] && !mass[1] &&
    !*buckling && !*coriolis && !*intscheme && !*nasym && !*mortartrafoflag && !*nload && !*nbody && !*iprestr &&
    ithermal[0] == 0 && *mortar == -2 &&
    glare_assemble_bricks(&(ccx_model){
        .nk = *nk, .ne = *ne, .neq = neq[1], .nzs = nzs[1], .norien = *norien, .nmpc = *nmpc, .mi = mi, .kon = kon,
        .ipkon = ipkon, .ielmat = ielmat, .ielorien = ielorien, .nelcon = nelcon, .nactdof = nactdof,
        .ipompc = ipompc, .nodempc = nodempc, .icol = icol, .irow = irow, .co = co, .coefmpc = coefmpc, .lakon = lakon},
        xstiff, ad, au)) {
    for (*nzl = neq[1]; *nzl > 0 && icol[*nzl - 1] == 0;) --*nzl;
    for (i = 0; i < neq[1]; i++) fext[i] = 0;
    FORTRAN(mafillsmforc, (nforc, ndirforc, nodeforc, xforc, nactdof, fext, ipompc, nodempc, coefmpc, mi, rhsi, fnext,
                           nmethod, ntrans, inotr, trab, co));
    if (iperturb[0] > 1) glare_expect_iteration();
    return;
}
