// How fast the checks are on Arkouda, and how many wrong counts and names they find when those are planted in real applications.
import fs from "node:fs";
import path from "node:path";
import { startEditor } from "../language-server/lsp/client.mjs";
import { copyOf } from "./corpora.mjs";
import { bestOfThree, homeplace, timed } from "./measure.mjs";

const EDITS = 30;
const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|"""[^]*?"""|"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'/g;
const CONVERSION = /(?<!%)%[-+<>^@]*\d*(?:\.\d+)?(?:[dx]?[riu]|l?d|[sfegn?])/;

const arkouda = copyOf("Bears-R-Us/arkouda", ["src"]);
const x10 = copyOf("x10-lang/x10", ["x10.dist/samples/GLB", "x10.dist/samples/resiliency", "x10.gml/src"]);

function sourcesUnder(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => /\.(chpl|x10)$/.test(name));
  return names.map((name) => path.join(folder, name)).map((file) => ({ file, text: fs.readFileSync(file, "utf8") }));
}

const lineAt = (text, offset) => text.slice(0, offset).split("\n").length;

/** The first literal with a conversion in each statement, found by its text and not by our parser. */
function formatsIn(text) {
  const code = text.replace(COMMENT_OR_STRING, (found) => found.replace(/./g, " "));
  const formats = new Map();
  for (const { 0: literal, index } of text.matchAll(COMMENT_OR_STRING)) {
    const conversion = literal[0] === "/" ? null : CONVERSION.exec(literal);
    const end = code.indexOf(";", index);
    if (!conversion || formats.has(end)) continue;
    const lines = [lineAt(text, index), lineAt(text, end)];
    formats.set(end, { at: index + conversion.index, conversion: conversion[0], lines });
  }
  return [...formats.values()];
}

function miscountsUnder(folder) {
  const { stdout } = timed(homeplace("check", "--format", "json", folder), { statuses: [0, 1] });
  const miscounts = JSON.parse(stdout).filter(({ code }) => code === "format-count");
  return (file, { lines: [first, last] }) =>
    miscounts.some((found) => found.file === file && first <= found.endLine && found.line <= last);
}

/** Rewrites one conversion of each format that was right, and counts the formats that are then marked. */
function plant(folder, rewrites) {
  const wasWrong = miscountsUnder(folder);
  const sources = sourcesUnder(folder).map(({ file, text }) => ({
    file,
    text,
    formats: formatsIn(text).filter((format) => !wasWrong(file, format)),
  }));
  return Object.entries(rewrites).map(([name, rewrite]) => {
    for (const { file, text, formats } of sources) {
      const planted = formats.reduceRight(
        (result, { at, conversion }) =>
          result.slice(0, at) + rewrite(conversion) + result.slice(at + conversion.length),
        text,
      );
      fs.writeFileSync(file, planted);
    }
    const isWrong = miscountsUnder(folder);
    const all = sources.flatMap(({ file, formats }) => formats.map((format) => ({ file, format })));
    const missed = all.filter(({ file, format }) => !isWrong(file, format));
    for (const { file, format } of process.argv.includes("--missed") ? missed : []) {
      console.log(`  ${path.relative(folder, file)}:${format.lines[0]}`);
    }
    const found = all.length - missed.length;
    return `${name} ${found} of ${all.length} (${((100 * found) / all.length).toFixed(1)}%)`;
  });
}

/** The mentions, in expressions, of the variables that a file declares. They too are found by their text. */
function mentionsIn(text) {
  const blank = (found) => found.replace(/./g, " ");
  const code = text.replace(COMMENT_OR_STRING, blank).replace(/\b(?:var|const|ref|forall|for) \([^=]*?\)/g, blank);
  const declared = new Set(Array.from(code.matchAll(/\b(?:var|const|ref) (\w{4,})/g), ([, name]) => name));
  const mentions = code.matchAll(/(?<=[-+*/=(,[] ?)\b[a-zA-Z]\w+\b(?! *[:=(])/g);
  return [...mentions].filter(([name]) => declared.has(name));
}

/** In each round, doubles the last letter of one mention in every file, and counts those that are then marked. */
function misspell(folder, sources) {
  let [planted, marked] = [0, 0];
  for (const share of [0.25, 0.75]) {
    const slips = sources.flatMap(({ file, text }) => {
      const mentions = mentionsIn(text);
      const mention = mentions[Math.floor(share * mentions.length)];
      if (!mention) return [];
      const end = mention.index + mention[0].length;
      fs.writeFileSync(file, text.slice(0, end) + text.slice(end - 1));
      return [{ file, line: lineAt(text, end), name: mention[0] + text[end - 1] }];
    });
    const marks = JSON.parse(timed(homeplace("check", "--format", "json", folder), { statuses: [0, 1] }).stdout);
    for (const { file, line, name } of slips) {
      const isMarked = marks.some((mark) => mark.file === file && mark.line === line && mark.message.includes(name));
      if (!isMarked && process.argv.includes("--missed"))
        console.log(`  ${path.relative(folder, file)}:${line} ${name}`);
      planted++;
      if (isMarked) marked++;
    }
  }
  for (const { file, text } of sources) fs.writeFileSync(file, text);
  return `${marked} of ${planted}`;
}

/** From sending a change to receiving the diagnostics that show its mistake, for edits all over the file. */
async function editTimes({ file, text }) {
  const editor = await startEditor(path.dirname(file));
  const times = [];
  async function time(answer) {
    const start = performance.now();
    const diagnostics = await answer();
    times.push(performance.now() - start);
    return diagnostics;
  }
  await time(() => editor.open(file));
  const formats = formatsIn(text);
  for (let edit = 0; edit < EDITS; edit++) {
    const { at } = formats[Math.floor((edit * formats.length) / EDITS)];
    const right = text.slice(at, at + 400);
    const diagnostics = await time(() => editor.replace(file, right, `%d ${right}`));
    if (!diagnostics.some(({ code }) => code === "format-c-style")) throw new Error("An edit went unmarked");
    await time(() => editor.replace(file, `%d ${right}`, right));
  }
  await editor.close();
  return { open: times.shift(), edits: times.sort((a, b) => a - b) };
}

const sources = sourcesUnder(arkouda);
const [whole] = bestOfThree([homeplace("check", arkouda)], { statuses: [1] });
const lines = sources.reduce((sum, { text }) => sum + lineAt(text, text.length) - 1, 0);
console.log(`Arkouda's src, ${lines} lines: ${whole.seconds.toFixed(2)} s, ${whole.megabytes.toFixed(0)} MB`);

const [largest] = sources.sort((a, b) => b.text.length - a.text.length);
const { open, edits } = await editTimes(largest);
const [median, most] = [0.5, 0.95].map((share) => edits[Math.floor(share * edits.length)].toFixed(0));
console.log(
  `${path.basename(largest.file)}: opened in ${open.toFixed(0)} ms; ${edits.length} edits answered in ${median} ms (median), ${most} ms (95th percentile)`,
);

console.log(`Misspelt names marked in Arkouda: ${misspell(arkouda, sources)}`);

const rewrites = { "a conversion too many": (conversion) => `${conversion} ${conversion}`, "one too few": () => "" };
console.log(`Planted counts found in Arkouda: ${plant(arkouda, rewrites).join(", ")}`);
console.log(`Planted counts found in the X10 applications: ${plant(x10, rewrites).join(", ")}`);
