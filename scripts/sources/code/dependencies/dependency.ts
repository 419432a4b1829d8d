/** An installed package. */
export interface Dependency {
  ecosystem: 'npm' | 'python' | 'go' | 'cargo';
  name: string;
  /** Absent when what is installed does not say. */
  version?: string;
  /** The real place of the folder that holds its files. Python packages share theirs. */
  folder: string;
  /** How tools and evidence name `folder`: from the project's root where it lies inside, and with `/`. */
  path: string;
  /** Where `folder` is shared, the files and folders in it that are this package's. */
  parts?: string[];
  /** What code imports it as, where that is not `name`. */
  imports?: string[];
}

export function titleOf({ name, version }: Dependency): string {
  return `${name} ${version ?? '(version unknown)'}`;
}

/** A name or version from a manifest goes into paths and reports, so it must be one plain word. */
export function isPlainName(name: unknown): name is string {
  return typeof name === 'string' && /^\w[\w.+!~-]{0,199}$/.test(name);
}
