import fs from "node:fs";
import path from "node:path";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { isInside, pathKey, shownFrom } from "../../compiler/source/path-key";
import { Project } from "../../compiler/project";
import { filesUnder, workspaceAround } from "../../compiler/project/workspace-files";
import { languageOf, Source } from "../../compiler/source";
import { sourceFilesUnder } from "../../compiler/source/files";
import { DiskLoader, packageFolder, type SourceLoader } from "../../compiler/source/loader";
import { readSettings, type Settings } from "./settings";

const EXTENSIONS = new Map([
  ["chapel", ".chpl"],
  ["x10", ".x10"],
]);

/** All that another thread needs to have the same workspace. */
export interface Snapshot {
  readonly section: unknown;
  readonly folders: readonly string[];
  readonly added: readonly string[];
  readonly documents: readonly { uri: string; file: string; text: string; library: boolean }[];
  readonly fileChanges: number;
}

/** The open documents in front of the disk, with the user's settings. */
export class Workspace implements SourceLoader {
  settings: Settings = readSettings({}, []);
  private section: unknown;
  private folders: readonly string[] = [];
  private readonly disk = new DiskLoader();
  private open = new Map<string, Source>();
  private readonly versions = new Map<string, number>();
  private current: Project | undefined;
  /** What quick fixes have added to the source path, where the client keeps no settings for us. */
  private added: readonly string[] = [];
  /** The files of each workspace. It outlives edits, which add none. */
  private listing: { own?: readonly string[]; others?: (source: Source) => readonly string[] } = {};
  private fileChanges = 0;

  constructor(private readonly checkpoint?: () => void) {}

  get project(): Project {
    return (this.current ??= new Project(this, this.sourcePath, {
      configs: this.settings.configs,
      checkpoint: this.checkpoint,
      shown: (file) => shownFrom(this.folders, file),
      workspaceOf: (source) => this.filesAround(source),
    }));
  }

  get openUris(): string[] {
    return [...this.open.keys()];
  }

  configure(section: unknown): void {
    this.section = section;
    this.settings = readSettings(section, this.folders);
    this.filesChanged();
  }

  changeFolders(added: readonly string[], removed: readonly string[] = []): void {
    const pathsOf = (uris: readonly string[]): string[] => uris.map((uri) => URI.parse(uri).fsPath);
    this.folders = [...this.folders.filter((folder) => !pathsOf(removed).includes(folder)), ...pathsOf(added)];
    this.configure(this.section);
  }

  addToSourcePath(places: readonly string[]): void {
    this.added = [...this.added, ...places];
    this.filesChanged();
  }

  filesChanged(): void {
    this.current = undefined;
    this.listing = {};
    this.fileChanges++;
  }

  snapshot(): Snapshot {
    const { section, folders, added, fileChanges } = this;
    const documents = [...this.open].map(([uri, { path: file, text, library }]) => ({ uri, file, text, library }));
    return { section, folders, added, documents, fileChanges };
  }

  /** A document whose text is the same stays the same source, and so is not parsed again. */
  restore({ section, folders, added, documents, fileChanges }: Snapshot): void {
    [this.folders, this.added] = [folders, added];
    if (fileChanges !== this.fileChanges) this.configure(section);
    this.fileChanges = fileChanges;
    this.open = new Map(
      documents.map(({ uri, file, text, library }) => {
        const known = this.open.get(uri);
        return [uri, known?.text === text && known.path === file ? known : new Source(file, text, library)];
      }),
    );
    this.current = undefined;
  }

  /** Not every client watches files, and none tells of a change at once. Gives whether any has changed. */
  catchUp(): boolean {
    const isStale = this.current?.isFresh() === false;
    if (isStale) this.filesChanged();
    return isStale;
  }

  update(document: TextDocument): void {
    const file = pathOf(document);
    // Go to definition leads into our own library, which is not the user's to mend.
    const library = isInside(path.join(packageFolder(), "compiler"), file);
    if (!this.open.has(document.uri)) this.filesChanged();
    this.open.set(document.uri, new Source(file, document.getText(), library));
    this.versions.set(document.uri, document.version);
    this.current = undefined;
  }

  close(uri: string): void {
    this.open.delete(uri);
    this.versions.delete(uri);
    this.filesChanged();
  }

  showsChecksOnly(source: Source): boolean {
    return this.settings.chapelChecksOnly && languageOf(source.path) === "chapel";
  }

  sourceAt(uri: string): Source | undefined {
    return this.open.get(uri);
  }

  uriOf({ path: file }: Source): string {
    return (
      [...this.open].find(([, source]) => pathKey(source.path) === pathKey(file))?.[0] ?? URI.file(file).toString()
    );
  }

  versionOf(uri: string): number | undefined {
    return this.versions.get(uri);
  }

  read(file: string): Source | undefined {
    return [...this.open.values()].find((source) => pathKey(source.path) === pathKey(file)) ?? this.disk.read(file);
  }

  list(folder: string): string[] {
    const unsaved = [...this.open.values()].filter((source) => pathKey(path.dirname(source.path)) === pathKey(folder));
    return [...new Set([...this.disk.list(folder), ...unsaved.map(({ name }) => name)])];
  }

  /** Every file of the workspace folders and the source path, with the open files and their neighbours. */
  allSources(): Source[] {
    const { project } = this;
    const nested = [...this.folders, ...this.sourcePath].flatMap((root) => sourceFilesUnder(root, () => {}));
    const neighbours = [...this.open.values()]
      .filter(({ library }) => !library)
      .flatMap((source) => project.searchPath(source))
      .flatMap((folder) => project.list(folder).map((name) => path.join(folder, name)))
      .filter((file) => languageOf(file));
    return [...new Set([...nested, ...neighbours].flatMap((file) => project.read(file) ?? []))];
  }

  /** One of the sources, with another of the workspace that is the same file by way of a link. */
  linkedTo(sources: readonly Source[]): [Source, Source] | undefined {
    const given = new Map([...new Set(sources)].map((source) => [realPath(source.path), source]));
    for (const other of this.allSources()) {
      const source = given.get(realPath(other.path));
      if (source && pathKey(source.path) !== pathKey(other.path)) return [source, other];
    }
    return undefined;
  }

  private get sourcePath(): string[] {
    return [...this.settings.sourcePath, ...this.added];
  }

  private filesAround(source: Source): readonly string[] {
    const { listing, folders } = this;
    if (folders.some((folder) => isInside(folder, source.path))) return (listing.own ??= filesUnder(folders));
    return (listing.others ??= workspaceAround(path.dirname(source.path)))(source);
  }
}

/** The analysis knows a language by its extension, which an untitled document lacks. */
function pathOf({ uri, languageId }: TextDocument): string {
  const file = path.resolve(URI.parse(uri).fsPath);
  return languageOf(file) ? file : file + (EXTENSIONS.get(languageId) ?? "");
}

function realPath(file: string): string {
  try {
    return fs.realpathSync(file);
  } catch {
    return file;
  }
}
