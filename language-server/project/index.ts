import path from "node:path";
import { pathKey } from "../path-key";
import { languageOf, type Source } from "../source";
import { type SourceLoader, UnreadableSource } from "../source-loader";

/**
 * The user's files as they stand at one moment. What is learnt about them is cached by project, so any change to a
 * file calls for a new one. A neighbour that cannot be read counts as missing.
 */
export class Project implements SourceLoader {
  private readonly sources = new Map<string, { file: string; source: Source | undefined }>();
  private readonly folders = new Map<string, string[]>();

  constructor(
    private readonly files: SourceLoader,
    private readonly sourcePath: readonly string[] = [],
  ) {}

  read(file: string): Source | undefined {
    const key = pathKey(file);
    const known = this.sources.get(key) ?? { file, source: this.readIfPossible(file) };
    this.sources.set(key, known);
    return known.source;
  }

  list(folder: string): string[] {
    const names = this.folders.get(folder) ?? this.files.list(folder);
    this.folders.set(folder, names);
    return names;
  }

  /** Whether all that it has read would still read the same. */
  isFresh(): boolean {
    return (
      [...this.sources.values()].every(({ file, source }) => this.readIfPossible(file) === source) &&
      [...this.folders].every(([folder, names]) => this.files.list(folder).join("/") === names.join("/"))
    );
  }

  /** The same project with other files. */
  over(files: SourceLoader): Project {
    return new Project(files, this.sourcePath);
  }

  /** Where the modules or classes that `source` uses are sought, in order. */
  searchPath(source: Source): string[] {
    const folder = path.dirname(source.path);
    const mason = languageOf(source.path) === "chapel" ? this.masonSources(folder) : [];
    return [...new Set([folder, ...this.sourcePath, ...mason])];
  }

  private masonSources(folder: string): string[] {
    if (this.list(folder).includes("Mason.toml")) return [path.join(folder, "src")];
    const parent = path.dirname(folder);
    return parent === folder ? [] : this.masonSources(parent);
  }

  private readIfPossible(file: string): Source | undefined {
    try {
      return this.files.read(file);
    } catch (error) {
      if (error instanceof UnreadableSource) return undefined;
      throw error;
    }
  }
}

/** Makes `analyse` run once for each source of each project. */
export function oncePerSource<Result>(
  analyse: (source: Source, project: Project) => Result,
): (source: Source, project: Project) => Result {
  const projects = new WeakMap<Project, WeakMap<Source, Result>>();
  return (source, project) => {
    const results = projects.get(project) ?? new WeakMap<Source, Result>();
    const result = results.get(source) ?? analyse(source, project);
    projects.set(project, results.set(source, result));
    return result;
  };
}
