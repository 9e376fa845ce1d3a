/** A request that cannot be met. The message is fit to show. */
export class RequestError extends Error {
  /** `code` is that of a `LaunchError`. */
  constructor(
    message: string,
    readonly code?: string,
  ) {
    super(message);
  }
}
