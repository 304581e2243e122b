var frame = 0;
vbi() { print("vbi " + frame); }
sfi() { print("sfi " + frame++); }
print("end");
