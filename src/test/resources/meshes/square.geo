// The unit square, with n edges a side: all triangles, or with mixed = 1 quadrilaterals in part.
// gmsh -2 square.geo -setnumber n 8 -setnumber mixed 1 -o square-mixed-8.msh
DefineConstant[n = 4, mixed = 0];
h = 1 / n;
Point(1) = {0, 0, 0, h};
Point(2) = {0.375, 0, 0, h};
Point(3) = {1, 0, 0, h};
Point(4) = {1, 1, 0, h};
Point(5) = {0.625, 1, 0, h};
Point(6) = {0, 1, 0, h};
For k In {1:6}
  Line(k) = {k, k % 6 + 1};
EndFor
If (mixed)
  Line(7) = {2, 5};
  Curve Loop(1) = {1, 7, 5, 6};
  // Clockwise, as surfaces drawn by hand often are.
  Curve Loop(2) = {7, -4, -3, -2};
  Plane Surface(1) = {1};
  Plane Surface(2) = {2};
  Recombine Surface{2};
Else
  Curve Loop(1) = {1:6};
  Plane Surface(1) = {1};
EndIf
Physical Curve("left") = {6};
Physical Curve("right") = {3};
Physical Curve("bottom") = {1, 2};
Physical Curve("top") = {4, 5};
Physical Surface("plate") = Surface{:};
