// What the format check must and must not report in Chapel.
use IO;

record point { var x, y: real; }

param header = "%8s %10s\n";
const count = 3, mean = 2.5, name = "grid", corner = new point(1.0, 2.0);

proc title() do return name + "!";

writef("%i items, mean %.2dr, 100%% %s\n", count, mean, name);
writef("%? %*i %{###.##}\n", corner, 6, count, mean);
writef(header, "name", "value");
writef(header, "name");
writef("%i\n", count, count);
writeln("%s: %i".format(name));
writef("%i\n", title());
writef("%s\n", corner);
stderr.writef("%i\n", corner.x);
writef("%.6i\n", count);
writef("%d\n", count);
writef("%5.2f\n", mean);
writef("%t\n", corner);
writef("%{5i\n", count);
