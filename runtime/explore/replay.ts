// Ties a token to what its run depended on: source, settings, input and the time of day.
import path from "node:path";
import { parseKill } from "../kills";
import type { Host, Stream, Timing } from "../machine/host";
import { Refusal } from "../machine/signals";
import { LaunchError, type Program } from "../machine/program";
import type { Settings } from "../settings";
import { decodeToken, EMPTY_FINGERPRINT, encodeToken, fingerprintOf, type Token } from "./token";

const OTHER_INPUT = "the replay token was made with other standard input; give the program the same input again";

/** Independent of folders and line endings, so that a token works in a colleague's checkout. */
function sourceFingerprint(program: Program): number {
  const texts = program.sources.map(({ text }) => text.replace(/\r\n?/g, "\n")).sort();
  return fingerprintOf(Buffer.from(texts.join("\0"))) % 2 ** 28;
}

function argsFingerprint({ args: given, gpus, configs, kill }: Settings): number {
  const values = Object.entries(configs).map(([name, value]) => `${name}=${value}`);
  const kills = kill.map(parseKill).map(({ place, file, line }) => `${place}@${path.win32.basename(file)}:${line}`);
  const others = [...values.sort(), ...kills];
  const args = [...given, ...(gpus > 0 ? [gpus] : []), ...(others.length > 0 ? [others] : [])];
  return args.length === 0 ? 0 : 1 + (fingerprintOf(Buffer.from(JSON.stringify(args))) % (2 ** 21 - 1));
}

function fileModel(pageSize: number | undefined): string {
  return pageSize === undefined ? "the posix file system" : `the nfs file system with ${pageSize}-byte pages`;
}

function pageSizeOf({ filesystem, pageSize }: Settings): number | undefined {
  return filesystem === "nfs" ? pageSize : undefined;
}

function misfit(token: Token, program: Program, settings: Settings): string | undefined {
  const noun = program.language === "x10" ? "places" : "locales";
  if (token.locales !== settings.locales) return `with ${token.locales} ${noun}, and this run has ${settings.locales}`;
  if (token.args !== argsFingerprint(settings))
    return `with other program arguments${program.language === "x10" ? " or kills" : " or configs, or another number of GPUs"}`;
  if (token.source !== sourceFingerprint(program)) return "for other source; explore again after each edit";
  if (token.pageSize === pageSizeOf(settings)) return undefined;
  return `with ${fileModel(token.pageSize)}, and this run has ${fileModel(pageSizeOf(settings))}`;
}

/** Throws `LaunchError` with the reason, unless the token was made for this program and these settings. */
export function fittingToken(text: string, program: Program, settings: Settings): Token {
  const token = decodeToken(text);
  const why = misfit(token, program, settings);
  if (why) throw new LaunchError("bad-argument", `the replay token was made ${why}`);
  return token;
}

/** Notes what a run takes from its host, for tokens; and in a replay, holds it to what the token says. */
export class WitnessedHost implements Host {
  readonly timing: Timing;
  private usedEpoch: number | undefined = undefined;
  private input: Token["input"] = undefined;
  private unchecked: Token["input"];
  private ahead: Uint8Array[] = [];

  constructor(
    private readonly host: Host,
    private readonly token?: Token,
  ) {
    this.timing = { byTurns: token?.version === 1, consulted: false };
    this.unchecked = token?.input;
    if (this.readAhead() === "other") throw new LaunchError("bad-argument", OTHER_INPUT);
  }

  get cwd(): string {
    return this.host.cwd;
  }

  get environment(): Host["environment"] {
    return this.host.environment;
  }

  get epoch(): number {
    return (this.usedEpoch ??= this.token?.epoch ?? Math.round(this.host.epoch));
  }

  write(stream: Stream, data: string | Uint8Array): void {
    this.host.write(stream, data);
  }

  read(): ReturnType<Host["read"]> {
    const state = this.readAhead();
    if (state === "other") throw new Refusal(OTHER_INPUT);
    const chunk = state === "later" ? state : (this.ahead.shift() ?? this.host.read());
    if (typeof chunk === "string") return chunk;
    const { length, fingerprint } = this.input ?? { length: 0, fingerprint: EMPTY_FINGERPRINT };
    this.input = { length: length + chunk.length, fingerprint: fingerprintOf(chunk, fingerprint) };
    return chunk;
  }

  /** For a finding of the run that this host served. */
  tokenFor(
    program: Program,
    settings: Settings,
    run: Pick<Token, "finding" | "schedule" | "deaths" | "seed" | "races">,
  ): string {
    // The times of files come from the clock too, and ask for the epoch.
    const timed = this.timing.consulted || this.usedEpoch !== undefined;
    return encodeToken({
      ...run,
      version: this.token?.version ?? (timed || run.deaths ? 2 : 1),
      source: sourceFingerprint(program),
      args: argsFingerprint(settings),
      locales: settings.locales,
      pageSize: pageSizeOf(settings),
      input: this.input,
      epoch: this.usedEpoch,
    });
  }

  /** Reads as much input as the token knows of, to compare it before the program sees any. */
  private readAhead(): "same" | "other" | "later" {
    if (!this.unchecked) return "same";
    const { length, fingerprint } = this.unchecked;
    for (let held = this.ahead.reduce((sum, chunk) => sum + chunk.length, 0); held < length;) {
      const chunk = this.host.read();
      if (typeof chunk === "string") return chunk === "later" ? chunk : "other";
      this.ahead.push(chunk);
      held += chunk.length;
    }
    this.unchecked = undefined;
    return fingerprintOf(Buffer.concat(this.ahead, length)) === fingerprint ? "same" : "other";
  }
}
