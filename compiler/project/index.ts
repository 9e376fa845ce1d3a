import path from "node:path";
import { pathKey, shownFrom } from "../source/path-key";
import { languageOf, type Source } from "../source";
import { type SourceLoader, UnreadableSource } from "../source/loader";
import { type Build, buildOf, type ProjectSettings } from "./build";
import { type MasonPackage, packageFolderOf, readPackage } from "./mason";

export interface ProjectOptions extends ProjectSettings {
  /** All the files among which a module that is missing for `source` may lie. */
  readonly workspaceOf?: (source: Source) => readonly string[];
  /** How messages name a file or a folder; by default, from the working folder. */
  readonly shown?: (file: string) => string;
  /** Called often while a program is resolved. By throwing, it ends a check that is no longer wanted. */
  readonly checkpoint?: () => void;
}

/**
 * The user's files as they stand at one moment. What is learnt about them is cached by project, so any change to a
 * file calls for a new one. A neighbour that cannot be read counts as missing.
 */
export class Project implements SourceLoader {
  private readonly sources = new Map<string, { file: string; source: Source | undefined }>();
  private readonly folders = new Map<string, string[]>();
  private readonly packages = new Map<string, MasonPackage>();
  private readonly builds = new WeakMap<Source, Build>();
  readonly options: ProjectOptions;

  constructor(
    private readonly files: SourceLoader,
    sourcePath: readonly string[] = [],
    options: Omit<ProjectOptions, "sourcePath"> = {},
  ) {
    this.options = { ...options, sourcePath };
  }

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

  /** The same project with other files, or with more on its source path. */
  over(files: SourceLoader, additions: readonly string[] = []): Project {
    return new Project(files, [...(this.options.sourcePath ?? []), ...additions], this.options);
  }

  shown(file: string): string {
    return this.options.shown?.(file) ?? shownFrom([process.cwd()], file);
  }

  /** The Mason package that a Chapel file lies in. */
  packageOf(source: Source): MasonPackage | undefined {
    const isChapel = languageOf(source.path) === "chapel" && !source.library;
    const folder = isChapel ? packageFolderOf(path.dirname(source.path), this) : undefined;
    if (folder === undefined) return undefined;
    const found = this.packages.get(folder) ?? readPackage(folder, this);
    this.packages.set(folder, found);
    return found;
  }

  buildOf(source: Source): Build {
    const build = this.builds.get(source) ?? buildOf(source, this.options, this.packageOf(source));
    this.builds.set(source, build);
    return build;
  }

  /** Where the modules or classes that `source` uses are sought, in order. */
  searchPath(source: Source): readonly string[] {
    return this.buildOf(source).searchPath;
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
