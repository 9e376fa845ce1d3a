// Starts other programs, which are real, and talks to them.

public use IO;

extern type chpl_child;
// Each word of `args` and `env` ends in a NUL.
extern proc chpl_spawnChild(file: string, args: string, env: string, stdin: string, stdout: string,
                            stderr: string): chpl_child;
extern proc chpl_childError(child: chpl_child): int;
extern proc chpl_childId(child: chpl_child): int;
extern proc chpl_childHasEnded(child: chpl_child): bool;
extern proc chpl_childStatus(child: chpl_child): int;
extern proc chpl_childPipe(child: chpl_child, stream: string): chpl_file;
extern proc chpl_pollChild(child: chpl_child);
extern proc chpl_awaitChild(child: chpl_child, gathers: bool);
extern proc chpl_signalChild(child: chpl_child, signal: int);

// What becomes of a child's stream. `bufferAll` is a pipe that holds its input back until `communicate`.
enum pipeStyle { forward, close, pipe, stdout, bufferAll }

// A child process. Its pipes close with the last copy of this record, and nothing waits for it then.
record subprocess {
  param locking: bool;
  var pid: int;
  // False once `poll`, `wait` or `communicate` has seen it end.
  var running: bool;
  // Minus the signal that ended it, if one did. 256 or more until it has ended, or if it never started.
  var exitCode: int;
  var _child: chpl_child;
  var _error: int;
  var _hasInput, _hasOutput, _hasErrors: bool;
  var _input: fileWriter(locking, defaultSerializer);
  var _output, _errors: fileReader(locking, defaultDeserializer);
}

proc subprocess._requireStarted() throws {
  if _error != 0 then throw createSystemError(_error, "encountered when launching subprocess");
}

proc subprocess._requirePipe(isThere: bool, name: string) throws {
  param invalidArgument = 22;
  _requireStarted();
  if !isThere then throw createSystemError(invalidArgument, "subprocess was not configured with a " + name + " pipe");
}

proc ref subprocess._noteStatus() {
  if !chpl_childHasEnded(_child) then return;
  running = false;
  exitCode = chpl_childStatus(_child);
}

proc subprocess.stdin throws {
  _requirePipe(_hasInput, "stdin");
  return _input;
}

proc subprocess.stdout throws {
  _requirePipe(_hasOutput, "stdout");
  return _output;
}

proc subprocess.stderr throws {
  _requirePipe(_hasErrors, "stderr");
  return _errors;
}

// Updates `running` and `exitCode`, without waiting.
proc ref subprocess.poll() throws {
  _requireStarted();
  chpl_pollChild(_child);
  _noteStatus();
}

proc ref subprocess._finish(gathers: bool) throws {
  _requireStarted();
  if !running then return;
  if _hasInput then _input.close();
  defer _noteStatus();
  chpl_awaitChild(_child, gathers);
  if !gathers then close();
}

// Ends its input, and waits for it to end. What it printed to pipes can be read afterwards.
proc ref subprocess.communicate() throws do _finish(gathers = true);

// The same as `communicate`. With `buffer = false` it reads no pipe meanwhile, and closes them afterwards.
proc ref subprocess.wait(buffer = true) throws do _finish(buffer);

// Closes its pipes, without waiting.
proc ref subprocess.close() throws {
  if _hasOutput then _output.close();
  if _hasErrors then _errors.close();
  if _hasInput then _input.close();
}

proc subprocess.sendPosixSignal(signal: int) throws {
  _requireStarted();
  chpl_signalChild(_child, signal);
}

// Sends SIGABRT.
proc subprocess.abort() throws do sendPosixSignal(6);

// Sends SIGALRM.
proc subprocess.alarm() throws do sendPosixSignal(14);

// Sends SIGKILL.
proc subprocess.kill() throws do sendPosixSignal(9);

// Sends SIGTERM.
proc subprocess.terminate() throws do sendPosixSignal(15);

proc chpl_childStyle(style, isErrors = false): string throws {
  if isIntegralType(style.type) then chpl_unsupported("a file descriptor as the stream of a subprocess");
  else if style.type != pipeStyle then compilerError("the stream of a subprocess must be a pipeStyle");
  else {
    if style == pipeStyle.stdout && !isErrors then
      throw new IllegalArgumentError("only stderr can be pipeStyle.stdout");
    return if style == pipeStyle.bufferAll then "pipe" else style: string;
  }
  return "";
}

proc chpl_childWords(words): string {
  var joined: string;
  for word in words do joined += word.partition("\x00")[0] + "\x00";
  return joined;
}

proc chpl_ownEnvironment() {
  var variables: [0..<0] string;
  return variables;
}

// Starts `args[0]`, or `executable` under that name. An empty `env` passes on the program's own. A failure to start is
// thrown by the result's methods.
proc spawn(args: [] string, env: [] string = chpl_ownEnvironment(), executable = "", stdin: ?t = pipeStyle.forward,
           stdout: ?u = pipeStyle.forward, stderr: ?v = pipeStyle.forward, param locking = true) throws {
  if args.size == 0 then throw new IllegalArgumentError("args cannot be an empty array");
  const (input, output, errors) = (chpl_childStyle(stdin), chpl_childStyle(stdout), chpl_childStyle(stderr, true));
  var made: subprocess(locking);
  made._child = chpl_spawnChild(if executable == "" then args.first else executable, chpl_childWords(args),
                                chpl_childWords(env), input, output, errors);
  made._error = chpl_childError(made._child);
  made.running = made._error == 0;
  made.pid = if made.running then chpl_childId(made._child) else -1;
  made.exitCode = if made.running then 256 else 257;
  if !made.running then return made;

  (made._hasInput, made._hasOutput, made._hasErrors) = (input == "pipe", output == "pipe", errors == "pipe");
  if made._hasInput {
    const pipe = new file(chpl_childPipe(made._child, "stdin"));
    made._input = pipe.writer(locking);
    if stdin == pipeStyle.bufferAll then chpl_mark(made._input._sink);
  }
  if made._hasOutput {
    const pipe = new file(chpl_childPipe(made._child, "stdout"));
    made._output = pipe.reader(locking);
  }
  if made._hasErrors {
    const pipe = new file(chpl_childPipe(made._child, "stderr"));
    made._errors = pipe.reader(locking);
  }
  return made;
}

// Has a shell run `command`.
proc spawnshell(command: string, env: [] string = chpl_ownEnvironment(), stdin: ?t = pipeStyle.forward,
                stdout: ?u = pipeStyle.forward, stderr: ?v = pipeStyle.forward, executable = "/bin/sh", shellarg = "-c",
                param locking = true) throws {
  if command == "" then throw new IllegalArgumentError("command cannot be an empty string");
  if shellarg == "" then return spawn([executable, command], env, executable, stdin, stdout, stderr, locking);
  return spawn([executable, shellarg, command], env, executable, stdin, stdout, stderr, locking);
}
