// Whatever comes over the socket gets an answer or a refusal, and never a crash.
import { once } from "node:events";
import fc from "fast-check";
import { expect, test } from "vitest";
import WebSocket from "ws";
import { PROTOCOL_VERSION, REQUESTS } from "../../../runtime/debug/model/protocol";
import { serveInspection } from "../../../runtime/debug/server";
import { inScratchFolder } from "../../run-program";

const PROGRAM = `public class Main {
  public static def main(Rail[String]) {
    val rail = new Rail[Byte](3);
    var n: Long = 0;
    while (true)
      finish async n++;
  }
}`;

async function connect() {
  let listening!: (address: string) => void;
  const address = new Promise<string>((resolve) => (listening = resolve));
  const outcome = serveInspection({ port: 0, onListening: listening });
  const socket = new WebSocket(await address);
  await once(socket, "open");
  return { socket, outcome };
}

/** Small numbers are often live handles, and the words are often the right ones. */
const value = fc.oneof(
  { weight: 4, arbitrary: fc.integer({ min: -1, max: 12 }) },
  {
    weight: 3,
    arbitrary: fc.constantFrom(
      "n",
      "rail",
      "rail(9)",
      "n = 1",
      "in",
      "over",
      "back",
      "watch",
      "console",
      "indexed",
      "__proto__",
    ),
  },
  { weight: 1, arbitrary: fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.maxSafeInteger()) },
);
const KEYS =
  "task frame container start count offset name text value purpose motion part path moment line data hitCondition condition".split(
    " ",
  );
const fields = fc.record(Object.fromEntries(KEYS.map((key) => [key, value])), {
  requiredKeys: ["task", "name", "text", "value"],
});
const request = fc.record({
  name: fc.constantFrom(...Object.keys(REQUESTS).filter((name) => name !== "leave"), "constructor", ""),
  args: fc
    .tuple(fields, fc.array(fields, { maxLength: 2 }))
    .map(([own, list]) => ({ ...own, breakpoints: list, filters: list })),
});

test("requests with odd arguments are refused in words", () =>
  inScratchFolder({ "Main.x10": PROGRAM }, async (cwd) => {
    const { socket, outcome } = await connect();
    const answers: { error?: string }[] = [];
    let answered = () => {};
    socket.on("message", (data) => {
      const message = JSON.parse(String(data));
      if (message.notice) answers.push({ error: message.notice.text });
      else {
        answers.push(message);
        answered();
      }
    });
    const send = (message: object) =>
      new Promise<void>((resolve) => {
        answered = resolve;
        socket.send(JSON.stringify({ id: 1, ...message }));
      });
    const requests = fc.sample(request, { seed: 9, numRuns: 1500 });
    for (const each of requests.slice(0, 100)) await send(each);
    await send({ name: "open", args: { version: PROTOCOL_VERSION, settings: { program: "Main.x10", cwd } } });
    await send({ name: "start", args: { stopOnEntry: true } });
    for (const each of requests) await send(each);
    await send({ name: "leave", args: { terminate: true } });
    socket.close();
    expect((await outcome).kind).toBe("terminated");
    expect(answers.filter(({ error }) => error?.includes("A fault in Homeplace"))).toEqual([]);
    expect(answers.filter((answer) => "answer" in answer).length).toBeGreaterThan(100);
  }));

test("what is not a request ends the connection", async () => {
  for (const message of fc.sample(fc.oneof(fc.string(), fc.json(), fc.uint8Array()), { seed: 9, numRuns: 20 })) {
    const { socket, outcome } = await connect();
    socket.send(message);
    expect((await once(socket, "close"))[0]).toBe(1008);
    expect((await outcome).kind).toBe("lost");
  }
});
