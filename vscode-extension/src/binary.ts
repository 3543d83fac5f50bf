// Finds the server program, and makes sure that it runs.
import { execFile } from "node:child_process";
import { access, chmod, constants } from "node:fs/promises";
import { homedir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { messageOf } from "./protocol";

export interface Surroundings {
  extension: string;
  /** The first workspace folder, if there is one and it is trusted. */
  trustedFolder?: string;
}

/** Where the server lies within the extension. */
export function bundledServer(platform: string): string {
  return path.join("server", platform === "win32" ? "goodlsp.exe" : "goodlsp");
}

/** Gives the command that the setting goodlsp.server.path stands for, or throws with the reason why it does not run. */
export async function findServer(setting: string, where: Surroundings): Promise<string> {
  const command = setting === "" ? await prepareBundled(where.extension) : resolve(setting, where.trustedFolder);
  try {
    await promisify(execFile)(command, ["--version"], { cwd: where.extension, timeout: 10_000 });
  } catch (error) {
    throw new Error(`${command} ${explain(error)}`, { cause: error });
  }
  return command;
}

/** Not every installer keeps a file's mode. What goes wrong here shows when the server is tried. */
async function prepareBundled(extension: string): Promise<string> {
  const file = path.join(extension, bundledServer(process.platform));
  await access(file, constants.X_OK)
    .catch(() => chmod(file, 0o755))
    .catch(() => undefined);
  return file;
}

function resolve(setting: string, trustedFolder: string | undefined): string {
  if (/^~[/\\]/.test(setting)) {
    return path.join(homedir(), setting.slice(1));
  }
  if (path.isAbsolute(setting) || path.basename(setting) === setting) {
    return setting;
  }
  if (trustedFolder === undefined) {
    throw new Error(`${setting} is a relative path, which needs a trusted workspace folder`);
  }
  return path.resolve(trustedFolder, setting);
}

function explain(error: unknown): string {
  const { code, killed, stderr } = error as { code?: string | number; killed?: boolean; stderr?: string };
  if (code === "ENOENT") {
    return "does not exist";
  }
  if (code === "EACCES") {
    return "is not executable";
  }
  if (typeof code === "number") {
    return `ended with status ${code}${stderr ? `: ${stderr.trim()}` : ""}`;
  }
  return killed ? "does not answer --version" : `cannot be run: ${messageOf(error)}`;
}
