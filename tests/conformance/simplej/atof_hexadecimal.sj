print(atof("0x1.8p1"));
print(atof(" -0X.8P-1f "));
print(atof("0x1.00000000000008000000001p0"));
print(atof("0x1p1024"));
print(atof("0x1.8"));
