// How long the editor's requests take just after an edit to Arkouda's largest file.
import fs from "node:fs";
import path from "node:path";
import { startEditor } from "../language-server/lsp/client.mjs";
import { copyOf } from "./corpora.mjs";

const ROUNDS = 15;
const FILE = "HDF5Msg.chpl";
const STATEMENT = "return new MsgTuple(repMsg";

const folder = path.join(copyOf("Bears-R-Us/arkouda", ["src"]), "src");
const lines = fs.readFileSync(path.join(folder, FILE), "utf8").split("\n").length;
const whole = { range: { start: { line: 0, character: 0 }, end: { line: lines, character: 0 } } };
const editor = await startEditor(folder);
await editor.open(FILE);
await editor.replace(FILE, STATEMENT, `st.tab;\n${STATEMENT}`);

const REQUESTS = {
  "completion of a member": ["completion", "st.‸tab;"],
  "completion of a name": ["completion", "s‸t.tab;"],
  "signature help": ["signatureHelp", "new MsgTuple(‸repMsg"],
  "go to definition": ["definition", "st.‸tab;"],
  hover: ["hover", "‸st.tab;"],
  "inlay hints of the whole file": ["inlayHint", "", whole],
  "colours of the whole file": ["semanticTokens/full"],
  "references in all of src": ["references", "new ‸MsgTuple", { context: { includeDeclaration: true } }],
};

console.log(`${FILE}, ${lines} lines; the median of ${ROUNDS} requests, each the first after an edit:`);
for (const [name, [method, ...rest]] of Object.entries(REQUESTS)) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    await editor.replace(FILE, "st.tab;", "st.tab; ");
    const start = performance.now();
    const answer = await editor.ask(method, FILE, ...rest);
    times.push(performance.now() - start);
    if (!answer || answer.length === 0) throw new Error(`No answer to ${name}`);
  }
  console.log(`  ${name}: ${times.sort((a, b) => a - b)[ROUNDS >> 1].toFixed(0)} ms`);
}

const at = (times, share) => `${times.toSorted((a, b) => a - b)[Math.floor(share * times.length)].toFixed(0)} ms`;
const [marks, errors] = [[], []];
for (let round = 0; round < 4 * ROUNDS; round++) {
  const start = performance.now();
  await editor.replace(FILE, "st.tab;", "st.tab; ");
  marks.push(performance.now() - start);
}
console.log(`  diagnostics, of ${marks.length}: ${at(marks, 0.5)}, and ${at(marks, 0.95)} at the 95th percentile`);
for (let round = 0; round < ROUNDS; round++) {
  const [start, slip] = [performance.now(), `repMsg${round}`];
  let diagnostics = await editor.replace(FILE, "st.tab;", `${slip}; st.tab;`);
  while (!diagnostics.some(({ message }) => message.includes(`'${slip}'`)))
    diagnostics = await editor.diagnostics(FILE);
  errors.push(performance.now() - start);
  await editor.replace(FILE, `${slip}; st.tab;`, "st.tab;");
}
console.log(`  the compile error of a misspelt name: ${at(errors, 0.5)}`);
await editor.close();
