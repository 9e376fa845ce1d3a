// Runs each procedure that takes a `borrowed Test`, and reports as a test program does when run without Mason.

use List;
public use TestError;

config const filter = "";

module TestError {
  class TestError : Error {
    var details: string;

    override proc message() do return details;
  }

  class AssertionError : TestError {}

  class TestSkipped : TestError {}

  class DependencyFound : TestError {}

  class TestIncorrectNumLocales : TestError {}
}

class Test {
  // The names of the tests that have passed, and of those that must before this one can go on.
  var _passed, _awaited: list(string);

  proc skip(reason: string = "") throws do throw new TestSkipped(reason);

  proc skipIf(condition: bool, reason: string = "") throws {
    if condition then skip(reason);
  }

  proc _demand(const holds, const parts...) throws {
    if !chpl_holds(holds) then throw new AssertionError(chpl_stringify((...parts)));
  }

  proc assertTrue(test: bool) throws do _demand(test, "assertTrue failed. Given expression is False");

  proc assertFalse(test: bool) throws do _demand(!test, "assertFalse failed. Given expression is True");

  proc assertEqual(const first, const second) throws {
    _demand(chpl_areAlike(first, second), "assert failed - '", first, "' != '", second, "'");
  }

  proc assertNotEqual(const first, const second) throws {
    _demand(!chpl_areAlike(first, second), "assert failed - '", first, "' == '", second, "'");
  }

  proc assertGreaterThan(const first, const second) throws {
    _demand(first > second, "assert failed - '", first, "' <= '", second, "'");
  }

  proc assertLessThan(const first, const second) throws {
    _demand(first < second, "assert failed - '", first, "' >= '", second, "'");
  }

  proc assertClose(const actual, const expected, relTol: real = 1e-5, absTol: real = 0.0,
                   equalNan: bool = true) throws {
    const close = abs(actual - expected) <= absTol + relTol * abs(expected) || actual == expected ||
                  (equalNan && actual != actual && expected != expected);
    _demand(close, "assert failed - '", actual, "' is not close to '", expected, "'");
  }

  proc assertRegexMatch(const x, const pattern) throws {
    use Regex;
    const compiled = pattern: regex(x.type);
    _demand(compiled.search(x).matched, "assert failed - '", x, "' doesn't match the regular expression '", pattern,
            "'");
  }

  proc assertThrows(func, type errorType, const args = none, match: string = "") throws {
    try {
      if args.type == nothing then func();
      else func((...args));
    } catch error {
      _demand(chpl_isErrorOf(error, errorType) && error.message().contains(match), "assert failed - it threw ", error);
      return;
    }
    _demand(false, "assert failed - it did not throw ", errorType: string);
  }

  proc _needLocales(met: bool, count: string) throws {
    if !met then throw new TestIncorrectNumLocales("Required Locales = " + count);
  }

  proc minLocales(value: int) throws do _needLocales(numLocales >= value, value: string);

  proc maxLocales(value: int) throws do _needLocales(numLocales <= value, value: string);

  proc addNumLocales(locales: int...) throws {
    var met = false;
    for count in locales do met ||= count == numLocales;
    _needLocales(met, ",".join(for count in locales do count: string));
  }

  proc dependsOn(tests...?count) throws {
    for param i in 0..<count do if !_passed.contains(tests(i): string) then _awaited.pushBack(tests(i): string);
    if !_awaited.isEmpty() then throw new DependencyFound();
  }
}

proc chpl_areAlike(const a, const b): bool {
  if isArrayValue(a) != isArrayValue(b) then return false;
  else if isArrayValue(a) then return a.rank == b.rank && a.size == b.size && chpl_equal(a, b) && a.shape == b.shape;
  else if __primitive("resolves", a == b) then return chpl_holds(a == b);
  else return false;
}

proc chpl_report(flavour: string, details: string = "") {
  writeln("Flavour: ", flavour, "\n", "=" * 70, "\n", if details == "" then "" else details + "\n", "-" * 70);
}

// A test that depends on others is stopped, and starts again after them.
proc chpl_runTest(name: string, test: borrowed Test, ref started: list(string)) {
  if started.contains(name) then return;
  started.pushBack(name);
  for 1..2 {
    writeln(name);
    try {
      for param i in 0..<__primitive("test count", borrowed Test) {
        const body = __primitive("test", borrowed Test, i);
        if body: string == name then body(test);
      }
      test._passed.pushBack(name);
      chpl_report("OK");
    } catch error: DependencyFound {
      const awaited = test._awaited;
      test._awaited.clear();
      if awaited.size > 0 && !started.contains(awaited[0]) {
        chpl_report("Dependence");
        for other in awaited do chpl_runTest(other, test, started);
        continue;
      }
      chpl_report("SKIPPED", name + " skipped because " + awaited[0] + " did not pass");
    } catch error: AssertionError {
      chpl_report("FAIL", chpl_describeError(error));
    } catch error: TestSkipped {
      chpl_report("SKIPPED", chpl_describeError(error));
    } catch error: TestIncorrectNumLocales {
      chpl_report("IncorrectNumLocales", chpl_describeError(error));
    } catch error {
      chpl_report("ERROR", chpl_describeError(error));
    }
    return;
  }
}

proc main() throws {
  const test = new Test();
  var started: list(string);
  for param i in 0..<__primitive("test count", borrowed Test) {
    const name = __primitive("test", borrowed Test, i): string;
    if name.contains(filter) then chpl_runTest(name, test, started);
  }
}
