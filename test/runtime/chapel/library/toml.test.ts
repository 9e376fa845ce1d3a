import { halts, prints } from "../data/rules";

prints(
  "a TOML document is read by paths, changed and written",
  `
  use TOML;
  const toml = parseToml("""steps = 9_007_199_254_740_993
    [mesh.size]
    sides = [1.5, 2.0]
    [root]
    name = "wing"
    made = 2024-02-29T07:30:00Z""");
  writeln(toml["steps"]!.i, " ", toml["mesh.size.sides"]!.arr[1]!.re, " ", toml["root"]!["made"]!.dt.hour);  //> 9007199254740993 2.0 7
  writeln(toml.pathExists("mesh.size"), " ", toml.pathExists("mesh.kind"), " ", toml["root.name"]!.tomlType);  //> true false string
  try { toml["grid.size"]; } catch error { writeln(error.message()); }  //> No index found for grid.size
  const copy = new Toml(toml["mesh"]!);
  copy.set("fine", true);
  copy.set("size.sides", 3);
  write(copy, toml["mesh.size.sides"]!.toString(), "\\n");
  //> fine = true
  //>
  //> [size]
  //> sides = 3
  //>
  //> [1.5, 2.0]`,
);

halts(
  "a document that is not TOML is refused with its line",
  `
  use TOML;
  parseToml("a = 1\\nb = ");  //!`,
  "on line 2",
);
