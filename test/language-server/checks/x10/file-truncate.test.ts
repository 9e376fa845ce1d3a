import { test } from "vitest";
import { expectX10 } from "../../snippets";

test("one file, opened for writing by every place", () => {
  expectX10(`
    def save(path:String) {
      finish for (p in Place.places()) at (p) async {
        val out = new File(path).openWrite();
        //        ^^^^^^^^^^^^^^^^^^^^^^^^^^ warning file-truncate
        new FileWriter(new File(path), true);
        new File(path + here.id).printer();
        if (here.id == 0) new File(path).printer();
      }
      for (i in 1..3) new File(path).printer();
    }`);
});
