// Reads the arguments of `launch` and `attach`.
import path from "node:path";
import * as v from "valibot";
import { type Arguments, launchSettings, type LaunchSettings } from "../../runtime/debug/model/protocol";
import { RequestError } from "../../runtime/debug/model/request-error";
import { checked, flag, natural, optional, text } from "../../runtime/debug/model/shapes";
import type { Coordinates } from "./coordinates";

const LOOPBACK_HOSTS = ["127.0.0.1", "localhost", "[::1]"];

const common = v.object({
  stopOnEntry: optional(flag),
  noDebug: optional(flag),
  /** Set by our own extension, whose views need the run's events. */
  views: optional(flag),
  communication: optional(flag),
});

/** Set by our own extension: the id of the ended session whose run this one repeats. */
const revisiting = v.object({ revisit: optional(text) });

const attachment = v.object({
  url: optional(text),
  port: optional(natural),
  token: optional(text),
  localRoot: optional(text),
  remoteRoot: optional(text),
});

export type Configuration = Pick<Arguments<"open">, "noDebug" | "views"> & { readonly stopOnEntry?: boolean } & (
    | { readonly request: "launch"; readonly settings: LaunchSettings; readonly revisit?: string }
    | { readonly request: "attach"; readonly address: string; readonly roots: Coordinates["roots"] }
  );

function readCommon(args: unknown): Pick<Configuration, "stopOnEntry" | "noDebug" | "views"> {
  const { views, communication, ...rest } = checked(common, args);
  return { ...rest, views: views ? { communication: communication ?? !rest.noDebug } : undefined };
}

export function readLaunch(args: unknown): Configuration {
  const settings = checked(launchSettings, args);
  // An editor's own working folder means nothing to its user.
  const cwd = settings.cwd ?? (path.isAbsolute(settings.program) ? path.dirname(settings.program) : undefined);
  return { ...readCommon(args), ...checked(revisiting, args), request: "launch", settings: { ...settings, cwd } };
}

export function readAttach(args: unknown): Configuration {
  const { url = "ws://127.0.0.1", port, token, localRoot, remoteRoot } = checked(attachment, args);
  const address = URL.canParse(url.trim()) ? new URL(url.trim()) : undefined;
  if (address && port !== undefined) address.port = String(port);
  if (address && token !== undefined) address.pathname = token;
  if (address?.protocol !== "ws:" || address.port === "" || address.pathname === "/") {
    throw new RequestError(
      'To attach, give the "url" that homeplace run --inspect printed, or its "port" and "token".',
    );
  }
  if (!LOOPBACK_HOSTS.includes(address.hostname)) {
    throw new RequestError(
      "A program listens on loopback only. Reach another machine through ssh -L, and attach to 127.0.0.1.",
    );
  }
  const roots = localRoot && remoteRoot ? { local: localRoot, remote: remoteRoot } : undefined;
  return { ...readCommon(args), request: "attach", address: address.href, roots };
}
