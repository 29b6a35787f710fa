// One quarter of a waisted coupon with a central hole. The load acts along x.
// There is no size field, so glareccx sizes the elements from the case's [mesh] table.
SetFactory("OpenCASCADE");

Rectangle(1) = {0, 0, 0, 60, 20};  // the blank: 120 mm long and 40 mm wide in all
Disk(2) = {0, 65, 0, 50};          // the waist, 30 mm wide
Disk(3) = {0, 0, 0, 3};            // the hole
BooleanDifference{ Surface{1}; Delete; }{ Surface{2, 3}; Delete; }
