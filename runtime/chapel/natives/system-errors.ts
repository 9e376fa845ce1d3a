// The failures of input and output, as the faults that `chpl_systemErrorFor` turns into Chapel's errors.
import { FileError } from "../../files/files";
import { Fault } from "../../machine/signals";

/** `code` is the name of an errno. */
export function systemFault(code: string, details: string, why?: string): Fault {
  if (code === "EEOF") return new Fault("UnexpectedEofError", `unexpected EOF (${details})`);
  const error = new FileError(code);
  return new Fault(`errno ${error.errno}`, `${error.description}${why ? `: ${why}` : ""} (${details})`);
}

export function endOfFile(details: string): Fault {
  return new Fault("EofError", `end of file (${details})`);
}

export function badFormat(why: string, details: string): Fault {
  return new Fault("BadFormatError", `bad format${why && `: ${why}`} (${details})`);
}

/** What to throw for something caught from the file layer. */
export function translated(error: unknown, details: string): unknown {
  return error instanceof FileError ? systemFault(error.code, details) : error;
}

export function reporting<Result>(details: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    throw translated(error, details);
  }
}
