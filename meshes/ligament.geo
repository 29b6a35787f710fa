// The outer part of a coupon's quarter, y > foot. glareccx sets these numbers from the case, and adds the rows of
// elements that run along the load, x, from the hole and just beside it.
DefineConstant[ length = 60, width = 15, foot = 2.6, rows = 42, band = 1.2, size = 0.3, far_size = 4, growth = 0.3 ];

Point(1) = {0, foot, 0};
Point(2) = {0, width, 0};
Point(3) = {band, width, 0};
Point(4) = {band, foot, 0};
Point(5) = {length, foot, 0};
Point(6) = {length, width, 0};

Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Line(5) = {4, 5};
Line(6) = {5, 6};
Line(7) = {6, 3};

Curve Loop(1) = {1, 2, 3, 4};
Plane Surface(1) = {1};
Curve Loop(2) = {3, 5, 6, 7};
Plane Surface(2) = {2};

// A band of even, square elements runs along the ligament, where cracks grow.
Transfinite Curve{1, 3} = rows + 1;
Transfinite Curve{2, 4} = 5;
Transfinite Surface{1};
Recombine Surface{1, 2};

// Beyond the band, elements grow with their distance from it.
Field[1] = MathEval;
Field[1].F = Sprintf("Min(%.9f, %.9f + %.9f * Max(0, x - %.9f))", Max(far_size, size), size, growth, band);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromPoints = 0;
