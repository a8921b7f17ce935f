/** Finds the `kleene` program. */
import { constants, accessSync, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";

const PROGRAM = process.platform === "win32" ? "kleene.exe" : "kleene";

export interface Places {
  /** The value of `kleene.server.path`. */
  setting: string;
  /** The value of `PATH`. */
  searchPath: string;
  /** The folder of the program that comes with the extension. */
  bundled: string;
  /** What a relative setting is relative to. */
  workspace: string | undefined;
}

/** The setting if there is one, even if it is wrong; else the program on `PATH`; else the bundled one. */
export function locate({ setting, searchPath, bundled, workspace }: Places): string | undefined {
  // A relative entry of PATH would run a program from whatever folder is open.
  const folders = searchPath.split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  const find = (name: string, where: string[]) =>
    where.map((folder) => path.join(folder, name)).find(isProgram);
  if (setting === "") return find(PROGRAM, [...folders, bundled]);
  const expanded = setting.replace(/^~(?=[/\\])/, homedir);
  const onPath = path.basename(expanded) === expanded ? find(expanded, folders) : undefined;
  return onPath ?? path.resolve(workspace ?? homedir(), expanded);
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
