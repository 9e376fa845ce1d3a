import { constants } from "node:os";

/** The wording of the C library, which both languages pass on. `EEOF` is the end of a channel's region. */
const DESCRIPTIONS: Readonly<Record<string, string>> = {
  EACCES: "Permission denied",
  EBADF: "Bad file descriptor",
  EBUSY: "Device or resource busy",
  EDQUOT: "Disk quota exceeded",
  EEOF: "End of file",
  EEXIST: "File exists",
  EFBIG: "File too large",
  EINVAL: "Invalid argument",
  EIO: "Input/output error",
  EISDIR: "Is a directory",
  ELOOP: "Too many levels of symbolic links",
  EMFILE: "Too many open files",
  ENAMETOOLONG: "File name too long",
  ENOENT: "No such file or directory",
  ENOEXEC: "Exec format error",
  ENOSPC: "No space left on device",
  ENOTDIR: "Not a directory",
  ENOTEMPTY: "Directory not empty",
  EPERM: "Operation not permitted",
  EPIPE: "Broken pipe",
  EROFS: "Read-only file system",
  ESPIPE: "Illegal seek",
  ESRCH: "No such process",
  EXDEV: "Invalid cross-device link",
};

const NUMBERS: Readonly<Record<string, number | undefined>> = { ...constants.errno };

/** What every file operation throws. Each language turns it into an error of its own. */
export class FileError {
  /** `code` is the name of an errno, such as `ENOENT`. */
  constructor(readonly code: string) {}

  get description(): string {
    return DESCRIPTIONS[this.code] ?? this.code;
  }

  get errno(): number {
    return NUMBERS[this.code] ?? constants.errno.EIO;
  }
}

/** Makes one of Node's file calls, and turns its failure into a `FileError`. */
export function systemCall<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    if (!(error instanceof Error && "code" in error && typeof error.code === "string")) throw error;
    // Node has codes of its own for arguments that it never passes on, such as a path with a NUL in it.
    throw new FileError(error.code.startsWith("ERR_") ? "EINVAL" : error.code);
  }
}

/** The result of `operation`, or its `FileError`. */
export function attempt<Result>(operation: () => Result): Result | FileError {
  try {
    return operation();
  } catch (error) {
    if (error instanceof FileError) return error;
    throw error;
  }
}
