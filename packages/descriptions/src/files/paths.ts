// Paths here have forward slashes, and are absolute: they start with "/", a drive, or a URL's scheme and host.

const ROOT = /^(?:[a-z][\w+.-]+:\/\/[^/]*\/?|[a-z]:\/|\/\/(?=[^/])|\/)/i;

/** Returns `path` as seen from `folder`, without "." and "..". A `file://` in front is dropped. */
export function joinPath(folder: string, path: string): string {
  const plain = path.replaceAll("\\", "/").replace(/^file:\/\/(?:localhost(?=\/))?(?:\/(?=[a-z]:\/|\/))?/i, "");
  const whole = ROOT.test(plain) ? plain : `${folder.replace(/\/$/, "")}/${plain}`;
  const root = ROOT.exec(whole)?.[0] ?? "";
  const names: string[] = [];
  for (const name of whole.slice(root.length).split("/")) {
    if (name === "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return root + names.join("/");
}

export function folderOf(path: string): string {
  return joinPath(path, "..");
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Lists the folders above `path`, nearest first. */
export function foldersAbove(path: string): string[] {
  const folders = [folderOf(path)];
  for (let above = folderOf(folders[0]); above !== folders.at(-1); above = folderOf(above)) folders.push(above);
  return folders;
}

export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.replace(/\/?$/, "/"));
}

/** Undoes a URL's percent escapes; text that has other percent signs stays as it is. */
export function unescaped(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
