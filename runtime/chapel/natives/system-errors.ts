// The failures of input and output, as the faults that `chpl_systemErrorFor` turns into Chapel's errors.
import { constants } from "node:os";
import { FileError } from "../../files/files";
import { Fault } from "../../machine/signals";

/** For the codes that the file layer never raises. */
const DESCRIPTIONS: Record<string, string | undefined> = {
  EILSEQ: "Invalid or incomplete multibyte or wide character",
  ERANGE: "Numerical result out of range",
};

function described(code: string): string {
  return DESCRIPTIONS[code] ?? new FileError(code).description;
}

export function describeErrno(errno: number): string {
  const [code] = Object.entries(constants.errno).find(([, number]) => number === errno) ?? [];
  return code ? described(code) : `Unknown error ${errno}`;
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
