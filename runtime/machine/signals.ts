// What primitives throw. None extends Error: the program's own stack is what matters, and JavaScript's is costly.

/** An error value of the program's language. `again` passes on one that was caught. */
export class Thrown {
  constructor(
    readonly value: unknown,
    readonly again: boolean = false,
  ) {}
}

/** A failure that the language names in its own way, through `Program.errorFor`. */
export class Fault {
  constructor(
    readonly kind: string,
    readonly message: string = "",
  ) {}
}

/** Ends the run with status 1. Nothing catches it. */
export class Halt {
  constructor(readonly message: string) {}
}

/** Ends the run at once, with the program's own status. */
export class Exit {
  constructor(readonly status: number) {}
}

/** Ends the run because of a limit of ours, or a construct that we lack. The message names it. */
export class Refusal {
  constructor(readonly message: string) {}
}
