// One period of a channel whose ends are slanted, so that only $Periodic tells the period, which is 1.
h = 0.2;
Point(1) = {0, 0, 0, h};
Point(2) = {1, 0, 0, h};
Point(3) = {1.3, 1, 0, h};
Point(4) = {0.3, 1, 0, h};
For k In {1:4}
  Line(k) = {k, k % 4 + 1};
EndFor
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};
Periodic Curve{2} = {-4} Translate{1, 0, 0};
Physical Curve("floor") = {1};
Physical Curve("lid") = {3};
// Format 2.2 keeps $Periodic only for physical curves.
Physical Curve("ends") = {2, 4};
Physical Surface("fluid") = {1};
