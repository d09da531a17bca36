import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
export const SCOPE = '@motewise/';

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly private?: boolean;
  readonly files: readonly string[];
  readonly bin?: Readonly<Record<string, string>>;
  readonly exports?: Readonly<
    Record<string, string | { readonly types: string; readonly '@motewise/source': string }>
  >;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly nx: { readonly tags: readonly string[] };
}

export interface Project {
  /** Without the scope. */
  readonly name: string;
  readonly folder: string;
  readonly manifest: Manifest;
}

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

/** Every project that users can install. */
export function publicProjects(): Project[] {
  return ['packages', 'apps']
    .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => join(ROOT, group, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ folder, manifest: readManifest(folder) }))
    .filter(({ manifest }) => !manifest.private)
    .map((project) => ({ ...project, name: project.manifest.name.slice(SCOPE.length) }));
}

/** The named projects, and all of ours that they need. Names may have the scope. */
export function withDependencies(names: readonly string[]): Project[] {
  const projects = new Map(publicProjects().map((project) => [project.name, project]));
  const wanted = new Set(names.map((name) => name.replace(SCOPE, '')));
  const found: Project[] = [];
  for (const name of wanted) {
    const project = projects.get(name);
    if (!project) {
      const known = [...projects.keys()].sort().join(', ');
      throw new RangeError(`there is no package "${name}"; the packages are ${known}`);
    }
    found.push(project);
    for (const dependency of Object.keys(project.manifest.dependencies ?? {}))
      if (dependency.startsWith(SCOPE)) wanted.add(dependency.slice(SCOPE.length));
  }
  return found;
}
