// Halting, assertions and messages at compile time.

extern proc chpl_halt(message: string);
extern proc chpl_exit(status: int);
extern proc chpl_warn(message: string);
extern proc chpl_keepStatus(status: int);

param boundsChecking = true;

enum iterKind { leader, follower, standalone };

class RootClass {}

@chpl.renamed("RootClass")
type object = RootClass;

proc halt() do chpl_halt("halt reached");

proc halt(const args...) do chpl_halt("halt reached - " + chpl_stringify((...args)));

proc warning(const args...) do chpl_warn(chpl_stringify((...args)));

proc assert(test) {
  if !chpl_holds(test) then chpl_halt("assert failed");
}

proc assert(test, const args...) {
  if !chpl_holds(test) then chpl_halt("assert failed - " + chpl_stringify((...args)));
}

inline proc chpl_holds(test) {
  if isArrayValue(test) || __primitive("kind", test.type) == "iterator" then return && reduce test;
  else return if test then true else false;
}

proc chpl_badModulus() do chpl_halt("halt reached - Attempt to compute a modulus by zero");

proc chpl_badShift(value, amount: int) {
  chpl_halt("halt reached - Cannot bitshift " + value: string + " by " + amount: string + " because " + amount: string +
            (if amount < 0 then " is less than 0" else " is >= the bitwidth of " + value.type: string));
}

proc exit(status: int = 0) do chpl_exit(status);

proc chpl_setStatus(status: integral) do chpl_keepStatus(status: int);

// These are `param` procedures so that each takes effect where it is called.
proc compilerError(param parts...) param do __primitive("error", (...parts));

proc compilerError(param parts: string..., param errorDepth: int) param do __primitive("error", (...parts));

proc compilerWarning(param parts...) param do __primitive("warning", (...parts));

proc compilerWarning(param parts: string..., param errorDepth: int) param do __primitive("warning", (...parts));

proc compilerAssert(param test: bool) param {
  if !test then compilerError("assert failed");
}

proc compilerAssert(param test: bool, param parts...) param {
  if !test then compilerError("assert failed - ", (...parts));
}

proc chpl_unsupported(param what) param do __primitive("unsupported", what);
