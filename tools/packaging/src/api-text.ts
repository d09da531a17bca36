import { join, sep } from 'node:path';
import ts from 'typescript';
import type { Project } from './workspace.js';

const printer = ts.createPrinter({ removeComments: true });
const WHOLE = ts.TypeFormatFlags.NoTruncation;
const EXPANDED =
  ts.NodeBuilderFlags.InTypeAlias |
  ts.NodeBuilderFlags.NoTruncation |
  ts.NodeBuilderFlags.MultilineObjectLiterals |
  ts.NodeBuilderFlags.UseSingleQuotesForStringLiteralType;

/** The built declarations of each entry point. */
export function typedEntries({ folder, manifest }: Project): [specifier: string, file: string][] {
  return Object.entries(manifest.exports ?? {}).flatMap(([path, target]) =>
    typeof target === 'string' ? [] : [[manifest.name + path.slice(1), join(folder, target.types)]],
  );
}

/** One program for all projects, so that shared declarations are read once. */
export function loadDeclarations(projects: readonly Project[]): ts.Program {
  const files = projects.flatMap(typedEntries).map(([, file]) => file);
  return ts.createProgram(files, {
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    strict: true,
    types: [],
  });
}

function isPrivate(member: ts.ClassElement): boolean {
  // A private constructor is a promise too: that the class has no public one.
  if (ts.isConstructorDeclaration(member)) return false;
  const isHidden = member.name !== undefined && ts.isPrivateIdentifier(member.name);
  return isHidden || (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private) !== 0;
}

/** As in `z.output<typeof schema>`, which says less to a reader than the type that it comes to. */
function isInferred(node: ts.Node): node is ts.TypeReferenceNode {
  return ts.isTypeReferenceNode(node) && /^z\.(infer|input|output)$/.test(node.typeName.getText());
}

interface Description {
  readonly text: string;
  readonly reaches: readonly ts.Symbol[];
}

function describe(checker: ts.TypeChecker, symbol: ts.Symbol): Description {
  const reaches: ts.Symbol[] = [];
  const simplify: ts.TransformerFactory<ts.Node> = (context) => {
    const visit = (node: ts.Node): ts.Node | undefined => {
      if (ts.isClassElement(node) && isPrivate(node)) return undefined;
      if (isInferred(node))
        return checker.typeToTypeNode(checker.getTypeFromTypeNode(node), undefined, EXPANDED);
      const named = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
      if (named) reaches.push(resolveAlias(checker, named));
      return ts.visitEachChild(node, visit, context);
    };
    return (root) => visit(root) ?? root;
  };
  const texts = (symbol.declarations ?? []).map((declaration) => {
    if (ts.isBindingElement(declaration)) {
      const type = checker.typeToString(checker.getTypeOfSymbol(symbol), undefined, WHOLE);
      return `const ${symbol.name}: ${type};`;
    }
    const [simple] = ts.transform<ts.Node>(declaration, [simplify]).transformed;
    const text = printer.printNode(ts.EmitHint.Unspecified, simple, declaration.getSourceFile());
    return ts.isVariableDeclaration(declaration) ? `const ${text};` : text;
  });
  const text = texts
    .join('\n')
    .replace(/^(export )?(declare )?/gm, '')
    .replace(/import\(["']\.[^)]*\)\./g, '')
    .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));
  return { text, reaches };
}

function resolveAlias(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The project whose file declares `symbol` at its top level. */
function ownerOf(symbol: ts.Symbol, projects: readonly Project[]): Project | undefined {
  const [declaration] = symbol.declarations ?? [];
  if (!declaration) return undefined;
  const isVariable = ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration);
  const statement = isVariable ? ts.findAncestor(declaration, ts.isVariableStatement) : declaration;
  if (!statement?.parent || !ts.isSourceFile(statement.parent)) return undefined;
  const file = join(statement.parent.fileName);
  return projects.find(({ folder }) => file.startsWith(join(folder, 'dist') + sep));
}

/** What an entry point exports, by name. */
export function exportsOf(program: ts.Program, file: string): ts.Symbol[] {
  const checker = program.getTypeChecker();
  const source = program.getSourceFile(file);
  const module = source && checker.getSymbolAtLocation(source);
  if (!module) throw new Error(`${file} is missing: run npm run build`);
  return checker.getExportsOfModule(module).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Each export's signature, and then the project's other types that those signatures name. */
export function apiText(
  program: ts.Program,
  project: Project,
  projects: readonly Project[],
): string {
  const checker = program.getTypeChecker();
  const exported = new Set<ts.Symbol>();
  const reached = new Set<ts.Symbol>();
  const define = (symbol: ts.Symbol): string => {
    const { text, reaches } = describe(checker, symbol);
    for (const each of reaches) if (ownerOf(each, [project])) reached.add(each);
    return text;
  };
  const sections = typedEntries(project).map(([specifier, file]) => {
    const lines = exportsOf(program, file).map((alias) => {
      const symbol = resolveAlias(checker, alias);
      exported.add(symbol);
      const isValue = symbol.flags & ts.SymbolFlags.Value;
      const isTypeOnly = alias.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
      const note = isValue && isTypeOnly ? '(type only) ' : '';
      const owner = ownerOf(symbol, projects);
      if (owner !== project)
        return `${note}${alias.name} from ${owner?.manifest.name ?? 'outside'}`;
      return `${note}${alias.name === symbol.name ? '' : `${alias.name} = `}${define(symbol)}`;
    });
    return [`# ${specifier}`, '', ...lines].join('\n');
  });
  const others: string[] = [];
  for (const symbol of reached) if (!exported.has(symbol)) others.push(define(symbol));
  if (others.length > 0)
    sections.push(['# Reached, not exported', '', ...others.sort()].join('\n'));
  return sections.join('\n\n');
}
