// The errors of system calls and of input and output.

extern proc chpl_describeErrno(code: int): string;

type errorCode = int;

class SystemError : Error {
  var err: errorCode;
  var details: string;
  var _description: string;

  proc init(err: errorCode, details: string = "") {
    this.err = err;
    this.details = details;
    this._description = chpl_describeErrno(err);
  }

  override proc message() do return chpl_withDetails(_description, details);
}

proc chpl_withDetails(description: string, details: string): string {
  return if details == "" then description else description + " (" + details + ")";
}

class BlockingIoError : SystemError {
  proc init(details: string = "", err: errorCode = 11) do super.init(err, details);
}

class ChildProcessError : SystemError {
  proc init(details: string = "", err: errorCode = 10) do super.init(err, details);
}

class BrokenPipeError : SystemError {
  proc init(details: string = "", err: errorCode = 32) do super.init(err, details);
}

class FileExistsError : SystemError {
  proc init(details: string = "", err: errorCode = 17) do super.init(err, details);
}

class FileNotFoundError : SystemError {
  proc init(details: string = "", err: errorCode = 2) do super.init(err, details);
}

class InterruptedError : SystemError {
  proc init(details: string = "", err: errorCode = 4) do super.init(err, details);
}

class IsADirectoryError : SystemError {
  proc init(details: string = "", err: errorCode = 21) do super.init(err, details);
}

class NotADirectoryError : SystemError {
  proc init(details: string = "", err: errorCode = 20) do super.init(err, details);
}

class PermissionError : SystemError {
  proc init(details: string = "", err: errorCode = 1) do super.init(err, details);
}

class ProcessLookupError : SystemError {
  proc init(details: string = "", err: errorCode = 3) do super.init(err, details);
}

class TimeoutError : SystemError {
  proc init(details: string = "", err: errorCode = 110) do super.init(err, details);
}

class IoError : SystemError {
  proc init(details: string = "", err: errorCode = 5) do super.init(err, details);
}

class EofError : Error {
  var details: string;
  var _description: string = "end of file";

  override proc message() do return chpl_withDetails(_description, details);
}

class UnexpectedEofError : Error {
  var details: string;
  var _description: string = "unexpected EOF";

  override proc message() do return chpl_withDetails(_description, details);
}

class BadFormatError : Error {
  var details: string;
  var _description: string = "bad format";

  override proc message() do return chpl_withDetails(_description, details);
}

class InsufficientCapacityError : Error {
  var details: string;

  override proc message() do return details;
}

proc createSystemError(err: errorCode, details: string = ""): owned SystemError {
  if err == 11 then return new BlockingIoError(details, err);
  if err == 10 then return new ChildProcessError(details, err);
  if err == 32 then return new BrokenPipeError(details, err);
  if err == 17 then return new FileExistsError(details, err);
  if err == 2 then return new FileNotFoundError(details, err);
  if err == 4 then return new InterruptedError(details, err);
  if err == 21 then return new IsADirectoryError(details, err);
  if err == 20 then return new NotADirectoryError(details, err);
  if err == 1 || err == 13 then return new PermissionError(details, err);
  if err == 3 then return new ProcessLookupError(details, err);
  if err == 110 then return new TimeoutError(details, err);
  if err == 5 then return new IoError(details, err);
  return new SystemError(err, details);
}

// `message` is a description and its details, with a NUL between them.
proc chpl_systemErrorFor(kind: string, message: string): owned Error {
  const parts = chpl_split(message, "\x00", 1, false);
  const description = chpl_resultAt(parts, 0, string), details = chpl_resultAt(parts, 1, string);
  if kind == "EofError" then return new EofError(details, description);
  if kind == "UnexpectedEofError" then return new UnexpectedEofError(details, description);
  if kind == "BadFormatError" then return new BadFormatError(details, description);
  var error = createSystemError(try! kind: int, details);
  error._description = description;
  return error;
}

// A nested module is parsed whole, and most programs that use this one need none of it.
module POSIX {
  public use CTypes, chpl_POSIX, chpl_POSIXNumbers;
}
