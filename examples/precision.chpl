// One precision, several meanings.
writef("%.6i\n", 35);
writef("%.6n\n", 35);
writef("%.6r\n", 2.13);
writef("%.6dr\n", 2.13);
