// The build bundles this and runs it from dist/.
import { saveIndex } from "../compiler/chapel/resolve/names/library-index.ts";
import { sourceFilesUnder } from "../compiler/source/files.ts";
import { libraryFolder, libraryLoader } from "../compiler/source/loader.ts";

const files = sourceFilesUnder(libraryFolder("chapel"), (folder) => {
  throw new Error(`${folder} cannot be read`);
});
saveIndex(files.map((file) => libraryLoader.read(file)));
