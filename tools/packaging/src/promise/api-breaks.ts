import ts from 'typescript';
import { toModule, type ApiModule } from './api-module.js';
import { TypeComparison } from './type-breaks.js';

/** The text of each `api.txt`, by the package's name without the scope. Earlier ones lend their types first. */
export type Snapshots = ReadonlyMap<string, string>;

const OPTIONS = { strict: true, lib: ['lib.es2023.d.ts'], types: [], noEmit: true };
const libraries = new Map<string, ts.SourceFile | undefined>();

let builtIns: ts.TypeChecker | undefined;

function isBuiltIn(name: string): boolean {
  builtIns ??= compile(new Map([['/empty.ts', '']])).getTypeChecker();
  return builtIns.resolveName(name, undefined, ts.SymbolFlags.All, false) !== undefined;
}

/** An `api.txt` names the types of other packages without importing them. */
function withImports(module: ApiModule, all: ReadonlyMap<string, ApiModule>): string {
  const bound = new Set(module.names);
  const imports = [...all].flatMap(([from, { offers }]) =>
    offers
      .filter((name) => !bound.has(name) && bound.add(name))
      .map((name) => `import { ${name} } from './${from}';`),
  );
  // An alias gives a generic type its default arguments.
  const defaults = [...module.code.matchAll(/ (?:type|interface) (\w+)<\w+[^,>=]* = /g)].map(
    ([, name]) => `export type ${name}$default = ${name};`,
  );
  // The types of others' packages are not loaded, and are known by their names alone.
  const foreign = new Set(
    module.code.replace(/'.*?'|".*?"/g, '').match(/(?<![.\w])[A-Z][a-z]\w*/g),
  );
  const stubs = [...foreign]
    .filter((name) => !bound.has(name) && !isBuiltIn(name))
    .map((name) => `interface ${name}<A = 0, B = 0, C = 0> { ${name}: [A, B, C] }`);
  return [...imports, ...stubs, module.code, ...defaults].join('\n');
}

function compile(sources: ReadonlyMap<string, string>): ts.Program {
  const host = ts.createCompilerHost(OPTIONS);
  return ts.createProgram([...sources.keys()], OPTIONS, {
    ...host,
    directoryExists: () => true,
    fileExists: (file) => sources.has(file),
    getSourceFile(file, version) {
      const text = sources.get(file);
      if (text !== undefined) return ts.createSourceFile(file, text, version);
      if (!libraries.has(file)) libraries.set(file, host.getSourceFile(file, version));
      return libraries.get(file);
    },
  });
}

/** What a program written against the `released` packages could do, and cannot with today's. */
export function apiBreaks(released: Snapshots, today: Snapshots): string[] {
  const [before, after] = [released, today].map(
    (snapshots) => new Map([...snapshots].map(([name, text]) => [name, toModule(text)])),
  );
  const program = compile(
    new Map(
      Object.entries({ before, after }).flatMap(([side, modules]) =>
        [...modules].map(([name, each]) => [`/${side}/${name}.ts`, withImports(each, modules)]),
      ),
    ),
  );
  const checker = program.getTypeChecker();
  const comparison = new TypeComparison(checker);

  function symbolOf(side: string, project: string, name: string): ts.Symbol {
    const file = program.getSourceFile(`/${side}/${project}.ts`) as ts.SourceFile;
    const module = checker.getSymbolAtLocation(file) as ts.Symbol;
    const symbol = (checker.tryGetMemberInModuleExports(`${name}$default`, module) ??
      checker.tryGetMemberInModuleExports(name, module)) as ts.Symbol;
    return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  }

  function exportBreaks(project: string, name: string): string[] {
    const [was, now] = ['before', 'after'].map((side) => symbolOf(side, project, name));
    const [wasTypeOnly, isTypeOnly] = [before, after].map((side) =>
      side.get(project)?.typeOnly.has(name),
    );
    if (was.flags & ts.SymbolFlags.Value && !wasTypeOnly) {
      if (isTypeOnly || !(now.flags & ts.SymbolFlags.Value)) return [': is only a type now'];
      return comparison.breaks(checker.getTypeOfSymbol(was), checker.getTypeOfSymbol(now), 'got');
    }
    const [old, current] = [was, now].map((symbol) => checker.getDeclaredTypeOfSymbol(symbol));
    return comparison.breaks(old, current, 'named');
  }

  const faults = [...before].flatMap(([project, { entries }]) =>
    [...entries].flatMap(([entry, names]) => {
      const kept = after.get(project)?.entries.get(entry);
      if (!kept) return `${entry}: is gone`;
      return names.flatMap((name) =>
        (kept.includes(name) ? exportBreaks(project, name) : [': is gone']).map(
          (fault) => `${entry} ${name}${fault}`,
        ),
      );
    }),
  );
  return [...new Set(faults)];
}
