// What a search costs, and what race detection adds to each benchmark program.
import fs from "node:fs";
import path from "node:path";
import { benchFolder, bestOfThree, homeplace, root } from "./measure.mjs";

const [search] = bestOfThree([homeplace("explore", "--runs", "1000", path.join(root, "examples/race.chpl"))], {
  statuses: [1],
});
console.log(`1,000 schedules of race.chpl: ${search.seconds.toFixed(2)} s`);

for (const file of fs.readdirSync(path.join(benchFolder, "programs"))) {
  const program = path.join(benchFolder, "programs", file);
  const [plain, races] = bestOfThree([homeplace("run", program), homeplace("run", "--races", program)]);
  const ratio = (races.seconds / plain.seconds).toFixed(1);
  console.log(
    `${file.padEnd(14)} ${plain.seconds.toFixed(2)} s   with --races ${races.seconds.toFixed(2)} s   ${ratio}x`,
  );
}
