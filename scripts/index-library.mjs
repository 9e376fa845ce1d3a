// The build bundles this and runs it from dist/.
import { saveIndex } from "../language-server/chapel/resolver/library-index.ts";
import { sourceFilesUnder } from "../language-server/source-files.ts";
import { libraryFolder, libraryLoader } from "../language-server/source-loader.ts";

const files = sourceFilesUnder(libraryFolder("chapel"), (folder) => {
  throw new Error(`${folder} cannot be read`);
});
saveIndex(files.map((file) => libraryLoader.read(file)));
