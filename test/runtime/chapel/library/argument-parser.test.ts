import { expect, test } from "vitest";
import { runChapel } from "../../../run-program";
import { prints } from "../data/rules";

const PROGRAM = `
  use ArgumentParser;
  proc main(args: [] string) throws {
    var parser = new argumentParser();
    const input = parser.addArgument("input", help="What to read");
    const sizes = parser.addOption("sizes", opts=["-z", "--sizes"], numArgs=1..2, defaultValue=["8", "9"]);
    const check = parser.addFlag("check", defaultValue=true, flagInversion=true);
    const build = parser.addSubCommand("build", help="Make it");
    parser.parseArgs(args);
    writeln((input.value(), sizes.values(), check.valueAsBool(), build.values()));
  }`;

const HELP = `USAGE: test <INPUT> [-h, --help] [--[no]-check] [-z, --sizes <SIZES> ...] [SUBCOMMAND]

ARGUMENTS:
\tINPUT\tWhat to read

OPTIONS:
\t-h, --help\tDisplay this message and exit
\t--[no]-check
\t-z, --sizes <SIZES>

SUBCOMMANDS:
\tbuild\tMake it


`;

test.each([
  ["a.txt", "(a.txt, 8 9, true, )"],
  ["--sizes=1 --no-check a.txt", "(a.txt, 1, false, )"],
  ["-z 1 2 a.txt build --check=x -h", "(a.txt, 1 2, true, build --check=x -h)"],
])("the command line '%s' is understood", async (line, result) => {
  expect(await runChapel(PROGRAM, { args: line.split(" ") })).toMatchObject({ stdout: `${result}\n`, status: 0 });
});

test.each([
  ["--check", "input Required value missing"],
  ["a b c --check", "Found some unrecognizable arguments: b c"],
  ["a --sizes --check", "sizes Not enough values: expected 1..2 got 0"],
  ["a -z 1 2 -z 3", "sizes Too many values: expected 1..2 got 3"],
])("the command line '%s' gets an error and the help", async (line, message) => {
  const result = await runChapel(PROGRAM, { args: line.split(" ") });
  expect(result).toMatchObject({ stdout: HELP, stderr: `${message}\n`, status: 1 });
});

test("-h prints the help and ends the program", async () => {
  expect(await runChapel(PROGRAM, { args: ["-h"] })).toMatchObject({ stdout: HELP, stderr: "", status: 0 });
});

prints(
  "a parser can leave errors and help to the program, and pass arguments through",
  `
  use ArgumentParser;
  class Brief : HelpHandler { override proc printHelp() do writeln("brief"); }
  var parser = new argumentParser(exitOnError=false, exitAfterHelp=false, helpHandler=new Brief());
  const fast = parser.addFlag("fast", numArgs=0..1), rest = parser.addPassThrough("++");
  try { parser.addOption("quick", opts=["--fast"]); } catch error { writeln(error.message()); }  //> Option/flag --fast is previously defined
  try { parser.parseArgs(["p", "what"]); } catch error: ArgumentError { writeln("refused"); }  //> refused
  parser.parseArgs(["p", "--fast=no", "++", "-x=1"]);
  writeln(fast.valueAsBool(), " ", rest.value());  //> false -x=1
  parser.parseArgs(["p", "--help"]);  //> brief
  writeln(parser.helpFlagPresent());  //> (true, --help)`,
);
