// Controller one chooses the mistake.
pause(0.04);
switch (readCtrlOne()) {
  case 1: note("H2");
  case 2: showAt([1], 0, 0);
  case 4: setTilePixels(0, [1, 2, 3]);
  case 8: arrayPoke(0, [1, "two"], 0, 2);
  case 16: memCardSave(null);
}
