/** An `api.txt` as TypeScript again. */
export interface ApiModule {
  /** By entry point: the names that it exports. */
  readonly entries: ReadonlyMap<string, readonly string[]>;
  /** Exported names that a program can use as types only. */
  readonly typeOnly: ReadonlySet<string>;
  /** The names that the package itself declares and exports. */
  readonly offers: readonly string[];
  /** All the names that `code` binds. */
  readonly names: ReadonlySet<string>;
  readonly code: string;
}

const SCOPE = '@motewise/';
const DECLARATION =
  /^(\(type only\) )?(?:(\w+) = )?((?:abstract )?(?:class|const|enum|function|interface|type) (\w+)[^]*)/;
const REEXPORT = /^(\(type only\) )?(\w+) from (\S+)/;

/** Other packages are imported as `./name`. */
export function toModule(snapshot: string): ApiModule {
  const entries = new Map<string, string[]>();
  const [typeOnly, names] = [new Set<string>(), new Set<string>()];
  const offers: string[] = [];
  const code: string[] = [];
  let exported: string[] | undefined;
  // An item starts at the margin, and a closing bracket there only ends one.
  for (const item of snapshot.split(/\r?\n(?=[\w#(])/).slice(1)) {
    if (item.startsWith('#')) {
      exported = item.startsWith('# Reached') ? undefined : [];
      if (exported) entries.set(item.slice(2).trim(), exported);
      continue;
    }
    const declared = DECLARATION.exec(item);
    const passedOn = REEXPORT.exec(item);
    let name: string;
    if (declared) {
      const [, , alias, text, ownName] = declared;
      name = alias ?? ownName;
      if (!alias || !names.has(ownName)) code.push(`export declare ${text}`);
      if (alias) code.push(`export { ${ownName} as ${alias} };`);
      if (exported && !alias) offers.push(name);
      names.add(ownName);
    } else if (passedOn) {
      name = passedOn[2];
      const from = passedOn[3].replace(SCOPE, './');
      if (!names.has(name)) code.push(`import { ${name} } from '${from}'; export { ${name} };`);
    } else throw new Error(`cannot read this line of an api.txt: ${item.split('\n')[0]}`);
    if (item.startsWith('(type only)')) typeOnly.add(name);
    names.add(name);
    exported?.push(name);
  }
  return { entries, typeOnly, offers, names, code: code.join('\n') };
}
