// One quarter of a coupon around its hole. The load acts along x, and the ligament lies on x = 0.
// glareccx sets these numbers from the case; the values here are for opening the file in gmsh.
DefineConstant[ length = 60, width = 15, radius = 2, size = 0.3, far_size = 4, growth = 0.3 ];

// A band of even, square elements runs along the ligament, where cracks grow.
columns = 2 * Ceil((width - radius) / size / 2);
angle = Min(4 * size / radius, Pi / 5);
rows = 2 * Ceil(radius * angle / size / 2 - 1e-6);
band = radius * Sin(angle);

Point(1) = {0, 0, 0};
Point(2) = {0, radius, 0};
Point(3) = {0, width, 0};
Point(4) = {band, width, 0};
Point(5) = {band, radius * Cos(angle), 0};
Point(6) = {radius, 0, 0};
Point(7) = {length, 0, 0};
Point(8) = {length, width, 0};

Line(1) = {2, 3};
Line(2) = {3, 4};
Line(3) = {4, 5};
Circle(4) = {5, 1, 2};
Circle(5) = {5, 1, 6};
Line(6) = {6, 7};
Line(7) = {7, 8};
Line(8) = {8, 4};

Curve Loop(1) = {1, 2, 3, 4};
Plane Surface(1) = {1};
Curve Loop(2) = {3, 5, 6, 7, 8};
Plane Surface(2) = {2};

Transfinite Curve{1, 3} = columns + 1;
Transfinite Curve{2, 4} = rows + 1;
Transfinite Curve{5} = 2 * Ceil(radius * (Pi / 2 - angle) / size / 2) + 1;
Transfinite Surface{1};
Recombine Surface{1, 2};

// Beyond the band and the hole, elements grow with their distance from them.
Field[1] = MathEval;
Field[1].F = Sprintf("Min(%.9f, %.9f + %.9f * Max(0, Min(x - %.9f, Sqrt(x * x + y * y) - %.9f)))",
                     Max(far_size, size), size, growth, band, radius);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromPoints = 0;
