// The failures of input and output, as the faults that `chpl_systemErrorFor` turns into Chapel's errors.
import { FileError } from "../../files/files";
import { Fault } from "../../machine/signals";
import { describeErrno } from "../c/errno";

export { describeErrno };

/** Those that the file layer never raises. */
const OTHER_CODES: Record<string, number | undefined> = { EILSEQ: 84, ERANGE: 34 };

function described(code: string): string {
  return OTHER_CODES[code] === undefined ? new FileError(code).description : describeErrno(OTHER_CODES[code]);
}

/** `kind` is the name of an error class, or an errno. */
function fault(kind: string, description: string, why: string | undefined, details: string): Fault {
  return new Fault(kind, `${description}${why ? `: ${why}` : ""}\0${details}`);
}

export function endOfFile(details: string, unexpected: boolean = false): Fault {
  return fault(
    unexpected ? "UnexpectedEofError" : "EofError",
    unexpected ? "unexpected EOF" : "end of file",
    "",
    details,
  );
}

export function badFormat(why: string, details: string): Fault {
  return fault("BadFormatError", "bad format", why, details);
}

/** `code` is the name of an errno. */
export function systemFault(code: string, details: string, why?: string): Fault {
  if (code === "EEOF") return endOfFile(details, true);
  return fault(String(new FileError(code).errno), described(code), why, details);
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
