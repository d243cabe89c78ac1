export interface ProjectFiles {
  /** Refuses paths outside the permitted roots. */
  readBytes(path: string): Promise<Uint8Array>;
  /** The path relative to the project root of a source that a map names, if the file is there. */
  locate(sourcePath: string): Promise<string | undefined>;
  /** The project's own files with these endings, nearest the root first. A large project is cut short. */
  readAll(endings: string[]): Promise<{ path: string; text: string }[]>;
}
