// The errors that the library's natives raise. `kind` is the name of an error class or of a system error code.

proc chpl_errorFor(kind: string, message: string): owned Error {
  if kind == "IllegalArgumentError" then return new IllegalArgumentError(message);
  if kind == "DecodeError" then return new DecodeError();
  return chpl_inputOutputError(kind, message);
}

proc chpl_inputOutputError(kind: string, message: string): owned Error {
  use OS;
  return chpl_systemErrorFor(kind, message);
}
