// A 2 x 1 wall of two materials that meet at x = 1. Its top and bottom are in no group.
Point(1) = {0, 0, 0, 0.3};
Point(2) = {1, 0, 0, 0.3};
Point(3) = {2, 0, 0, 0.3};
Point(4) = {2, 1, 0, 0.3};
Point(5) = {1, 1, 0, 0.3};
Point(6) = {0, 1, 0, 0.3};
For k In {1:6}
  Line(k) = {k, k % 6 + 1};
EndFor
Line(7) = {2, 5};
Curve Loop(1) = {1, 7, 5, 6};
Curve Loop(2) = {2, 3, 4, -7};
Plane Surface(1) = {1};
Plane Surface(2) = {2};
Physical Curve("hot") = {6};
Physical Curve("cold side") = {3};
Physical Curve("interface") = {7};
Physical Surface("brick") = {1};
Physical Surface("foam") = {2};
Physical Surface("whole") = {1, 2};
