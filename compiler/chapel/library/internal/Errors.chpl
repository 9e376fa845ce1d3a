// `Error`, and those of its subclasses that need no `use`.

class Error {
  var _msg: string;

  proc init() {}

  proc init(msg: string) {
    _msg = msg;
  }

  proc message(): string do return _msg;

  proc chpl_write(sink: chpl_sink) do chpl_put(sink, chpl_describeError(this));
}

proc chpl_describeError(error: borrowed Error): string {
  return __primitive("class name", error) + ": " + error.message();
}

class NilThrownError: Error {
  override proc message() do return "thrown error was nil";
}

class NilClassError: Error {
  override proc message() do return "cannot cast nil class to non-nilable type";
}

class ClassCastError: Error {
  proc init() do super.init("cannot cast class to type - runtime types not compatible");

  proc init(msg: string) do super.init(msg);
}

class DecodeError: Error {
  proc init() do super.init("Invalid UTF-8 character encountered.");
}

class IllegalArgumentError: Error {
  proc init() {}

  proc init(msg: string) do super.init(msg);

  proc init(arg: string, msg: string) do super.init("illegal argument '" + arg + "': " + msg);
}

class CodepointSplitError: Error {
  proc init(info: string) do super.init("Attempting to split a multi-byte codepoint. " + info);
}

class ArrayOomError: Error {
  override proc message() do return "out of memory allocating array elements";
}

class chpl_GatheredError {
  var error: owned Error?;
  var next: unmanaged chpl_GatheredError?;
}

// The errors of several tasks. Those of a nested parallel construct are flattened into it.
class TaskErrors: Error {
  var _first: unmanaged chpl_GatheredError?;
  var _last: unmanaged chpl_GatheredError?;

  proc init() {}

  proc init(in err: owned Error) {
    init this;
    append(owned.release(err));
  }

  proc append(err: unmanaged Error) {
    const entry = new unmanaged chpl_GatheredError(__primitive("take", __primitive("reinterpret", err, owned Error?)));
    if _last == nil then _first = entry;
    else _last!.next = entry;
    _last = entry;
  }

  iter these() ref {
    var entry = _first;
    while entry != nil {
      yield entry!.error;
      entry = entry!.next;
    }
  }

  proc first() ref do return _first!.error;

  iter filter(type t) ref {
    for error in these() do if chpl_isErrorOf(error, t) then yield error;
  }

  proc contains(type t): bool {
    for error in these() do if chpl_isErrorOf(error, t) then return true;
    return false;
  }

  // The least and the greatest message stand for all, so that the text does not depend on the schedule.
  override proc message(): string {
    var count = 0;
    var least, greatest: borrowed Error?;
    for error in these() {
      if error == nil then continue;
      count += 1;
      if least == nil || error!.message() < least!.message() then least = error;
      if greatest == nil || error!.message() > greatest!.message() then greatest = error;
    }
    var text = count: string + " errors: ";
    if least != nil then text += chpl_describeError(least!);
    if count > 1 then text += " ... " + chpl_describeError(greatest!);
    return text;
  }
}

proc chpl_isErrorOf(error: borrowed Error?, type t) do return (error: (t: borrowed class?)) != nil;

proc chpl_newTaskErrors() do return new unmanaged TaskErrors();

proc chpl_gatherError(gathered: unmanaged Error, error: unmanaged Error) {
  const all = __primitive("reinterpret", gathered, unmanaged TaskErrors);
  if const nested = error: unmanaged TaskErrors? {
    for inner in nested do if inner != nil then all.append(owned.release(inner)!);
  } else {
    all.append(error);
  }
}
