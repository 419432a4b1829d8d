/** What a sandboxed command needs of this machine. */
export interface Access {
  /** Read-only. */
  read?: string[];
  /** Parts of `read` that stay closed. */
  deny?: string[];
  /** Folders for PATH. */
  path?: string[];
  env?: Record<string, string>;
}

export function combine(parts: Access[]): Required<Access> {
  const all = (key: 'read' | 'deny' | 'path'): string[] => [...new Set(parts.flatMap((part) => part[key] ?? []))];
  const env = Object.assign({}, ...parts.map((part) => part.env));
  return { read: all('read'), deny: all('deny'), path: all('path'), env };
}
