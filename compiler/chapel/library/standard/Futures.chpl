// Results that other tasks are still computing. The copies of a future share one result.

class chpl_Promise {
  type retType;
  var value: retType;
  var isKept: sync bool;

  proc keep(in result: retType) {
    value = result;
    isKept.writeEF(true);
  }
}

record Future {
  type retType;
  var _promise: shared chpl_Promise(retType)?;

  proc isValid(): bool do return _promise != nil;

  proc _promised(param method: string) {
    if !isValid() then halt(method + "() called on invalid future");
    return _promise!;
  }

  proc get(): retType {
    _promised("get").isKept.readFF();
    return _promise!.value;
  }

  proc isReady(): bool do return _promised("isReady").isKept.isFull;

  proc andThen(in taskFn) {
    _promised("andThen");
    return async(new chpl_Continuation(this, taskFn));
  }
}

record chpl_Continuation {
  const earlier, taskFn;

  proc this() do return taskFn(earlier.get());
}

record chpl_Application {
  const taskFn, args;

  proc this() do return taskFn((...args));
}

record chpl_Gathering {
  const futures;

  proc this() do return chpl_results((...futures));
}

proc chpl_results(const first) do return (first.get(),);

proc chpl_results(const first, const rest...) do return (first.get(), (...chpl_results((...rest))));

proc async(in taskFn) {
  if !__primitive("resolves", taskFn()) then
    compilerError("async() task function (expecting arguments) provided without arguments");
  type retType = taskFn().type;
  const promise = new shared chpl_Promise(retType);
  begin with (in promise, in taskFn) promise.keep(taskFn());
  return new Future(retType, promise);
}

proc async(in taskFn, in args...) {
  if !__primitive("resolves", taskFn((...args))) then
    compilerError("async() task function provided with mismatching arguments");
  return async(new chpl_Application(taskFn, args));
}

proc waitAll(in futures...) do return async(new chpl_Gathering(futures));
