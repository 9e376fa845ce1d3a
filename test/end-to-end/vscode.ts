// Starts a real VS Code with the packaged extension installed: code-server, in a headless Chromium.
import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { root } from "../extension/cli/command-line";
import { newPage } from "./browser";
import { launchBrowser, missingBrowser } from "./chromium.mjs";
import { findCodeServer } from "./install-code-server.mjs";
import { Workbench } from "./workbench";

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.reduceMotion": "on",
  "workbench.layoutControl.enabled": false,
  "window.commandCenter": false,
  // The browser's colour scheme then picks the theme.
  "window.autoDetectColorScheme": true,
  "breadcrumbs.enabled": false,
  "chat.commandCenter.enabled": false,
  "editor.minimap.enabled": false,
  "editor.cursorBlinking": "solid",
  "editor.stickyScroll.enabled": false,
  "editor.fontFamily": "Liberation Mono, monospace",
  "editor.fontSize": 13,
  "files.autoSave": "off",
  "git.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "remote.autoForwardPorts": false,
  "terminal.integrated.gpuAcceleration": "off",
};

export interface VsCodeOptions {
  /** Files of the workspace, besides a copy of examples/. */
  readonly files?: Record<string, string>;
  /** Scripts to put on the PATH of the editor's tasks. */
  readonly tools?: Record<string, string>;
  readonly settings?: Record<string, unknown>;
  readonly size?: { width: number; height: number };
  /** Device pixels for each CSS pixel. */
  readonly scale?: number;
}

/** Why VS Code cannot be started on this machine, if it cannot. */
export function missingVsCode(): string | undefined {
  const advice = "code-server is not installed: run node test/end-to-end/install-code-server.mjs";
  return missingBrowser() ?? (findCodeServer() ? undefined : advice);
}

function writeFiles(folder: string, files: Record<string, string>, mode?: number) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text, { mode });
  }
}

function addressOf(server: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let log = "";
    const read = (chunk: Buffer) => {
      const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec((log += chunk.toString())) ?? [];
      if (address) resolve(address);
    };
    server.stdout!.on("data", read);
    server.stderr!.on("data", read);
    server.once("exit", () => reject(new Error(`code-server ended:\n${log}`)));
  });
}

/** Ends the server with its extension host, and whatever that has started. */
async function stop(server: ChildProcess) {
  if (server.exitCode !== null || server.signalCode !== null) return;
  process.kill(-server.pid!, "SIGKILL");
  await once(server, "exit");
}

/** It packs what is in dist/, so build first. */
export async function startVsCode({ files = {}, tools = {}, settings, size, scale }: VsCodeOptions = {}) {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "homeplace-vscode-")));
  const inHome = (name: string) => path.join(home, name);
  const undo: (() => unknown)[] = [() => fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 })];
  const close = async () => {
    for (const step of undo.splice(0).reverse()) await step();
  };
  try {
    const folder = inHome("examples");
    fs.cpSync(path.join(root, "examples"), folder, { recursive: true });
    writeFiles(folder, files);
    writeFiles(inHome("bin"), tools, 0o755);
    const toolsOnPath = { "terminal.integrated.env.linux": { PATH: `${inHome("bin")}:\${env:PATH}` } };
    const userSettings = JSON.stringify({ ...SETTINGS, ...toolsOnPath, ...settings });
    writeFiles(home, { "data/User/settings.json": userSettings, "config.yaml": "{}" });

    const env = { HOME: home, PATH: process.env.PATH, EXTENSIONS_GALLERY: "{}" };
    const codeServer = [
      findCodeServer()!,
      ...["--user-data-dir", inHome("data"), "--extensions-dir", inHome("extensions")],
      ...["--config", inHome("config.yaml")],
    ];
    const node = (...args: string[]) => promisify(execFile)(process.execPath, args, { env });
    await node(path.join(root, "scripts/package.mjs"), inHome("homeplace.vsix"));
    await node(...codeServer, "--install-extension", inHome("homeplace.vsix"));

    const disabled = ["telemetry", "update-check", "workspace-trust", "getting-started-override", "proxy"];
    const options = ["--auth", "none", "--bind-addr", "127.0.0.1:0", ...disabled.map((name) => `--disable-${name}`)];
    const server = spawn(process.execPath, [...codeServer, ...options], { env, detached: true });
    undo.push(() => stop(server));
    const address = await addressOf(server);
    const browser = await launchBrowser();
    undo.push(() => browser.close());
    const page = await newPage(browser, size, scale);
    await page.goto(`${address}?folder=${encodeURIComponent(folder)}`);
    await page.locator(".explorer-item").first().waitFor();
    return new Workbench(page, folder, close);
  } catch (error) {
    await close();
    throw error;
  }
}
