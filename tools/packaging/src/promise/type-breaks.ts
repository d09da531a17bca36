import ts from 'typescript';

/**
 * Whether a program gives values of a type or gets them. A type that it gives may gain only optional
 * fields. One that it gets may gain any field, and new kinds. A type that is only `named` may lose nothing.
 */
export type Use = 'given' | 'got' | 'named';

const OPPOSITE = { given: 'got', got: 'given', named: 'named' } as const;
const { TypeFlags: Flags } = ts;
const NOTHING = Flags.Undefined | Flags.Null | Flags.Void;

const membersOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);
const isOptional = (symbol: ts.Symbol): boolean => (symbol.flags & ts.SymbolFlags.Optional) !== 0;
const isObject = (type: ts.Type): boolean =>
  type.isIntersection() ? type.types.every(isObject) : (type.flags & Flags.Object) !== 0;

/**
 * Compares a released type with today's. TypeScript's own assignability will not do: it lets an optional
 * field go unnoticed, and refuses a new kind of message.
 */
export class TypeComparison {
  private readonly known = new Map<ts.Type, Map<ts.Type, Partial<Record<Use, string[]>>>>();

  constructor(private readonly checker: ts.TypeChecker) {}

  /** Each fault is a path into the type, then a colon and what happened there. */
  breaks(was: ts.Type, now: ts.Type, use: Use): string[] {
    if (was === now) return [];
    const byNow = this.known.get(was) ?? new Map<ts.Type, Partial<Record<Use, string[]>>>();
    const byUse = byNow.get(now) ?? {};
    this.known.set(was, byNow.set(now, byUse));
    if (byUse[use]) return byUse[use];
    // A type that holds itself is taken to be sound where it comes round again.
    byUse[use] = [];
    const isUnion = was.isUnion() || now.isUnion();
    return (byUse[use] = isUnion ? this.unions(was, now, use) : this.singles(was, now, use));
  }

  private text(type: ts.Type): string {
    return this.checker.typeToString(type);
  }

  private unions(was: ts.Type, now: ts.Type, use: Use): string[] {
    const faults = membersOf(was).flatMap((member) => {
      if (use !== 'given' && member.flags & NOTHING) return [];
      const tries = membersOf(now).map((other) => this.breaks(member, other, use));
      if (tries.some((each) => each.length === 0)) return [];
      // The likeliest successor is an object whose `kind` is the same, with the fewest faults.
      const [nearest] = tries
        .filter((each) => !each.some((fault) => /^(\.kind)?:/.test(fault)))
        .sort((a, b) => a.length - b.length);
      return nearest ?? `: no longer has ${this.text(member)}`;
    });
    if (use !== 'got') return faults;
    const sorts = new Set(membersOf(was).map((member) => this.sortOf(member)));
    const strangers = membersOf(now).filter((member) => !sorts.has(this.sortOf(member)));
    return [...faults, ...strangers.map((member) => `: may be ${this.text(member)} now`)];
  }

  private sortOf(type: ts.Type): string {
    return isObject(type) ? 'object' : this.text(this.checker.getBaseTypeOfLiteralType(type));
  }

  private singles(was: ts.Type, now: ts.Type, use: Use): string[] {
    const { checker } = this;
    const changed = (): string[] => [`: was ${this.text(was)}, and is ${this.text(now)}`];
    if (use === 'got' ? was.flags & (Flags.Unknown | Flags.Void) : now.flags & Flags.Unknown)
      return [];
    if (!isObject(was) || !isObject(now)) {
      if (this.text(was) === this.text(now)) return [];
      if ((was.flags | now.flags) & Flags.Any) return changed();
      const isWider = checker.isTypeAssignableTo(was, now);
      return isWider || (use === 'got' && checker.isTypeAssignableTo(now, was)) ? [] : changed();
    }
    const [wasBuiltIn, nowBuiltIn] = [was, now].map((type) => this.builtIn(type));
    if (!wasBuiltIn && !nowBuiltIn) return [...this.objects(was, now, use)];
    const [from, to] = use === 'got' ? [nowBuiltIn, wasBuiltIn] : [wasBuiltIn, nowBuiltIn];
    if (from === to) return this.pairwise(was, now, use);
    const widening = ['Tuple', 'Array', 'ReadonlyArray', to === 'ArrayLike' ? to : 'Iterable'];
    const isWider = [widening, ['Map', 'ReadonlyMap'], ['Set', 'ReadonlySet', 'Iterable']].some(
      (names) => names.includes(from ?? '') && names.indexOf(from ?? '') < names.indexOf(to ?? ''),
    );
    return isWider ? this.pairwise(was, now, use, 1) : changed();
  }

  /** The name of an array, a map, a promise or the like. */
  private builtIn(type: ts.Type): string | undefined {
    if (this.checker.isTupleType(type)) return 'Tuple';
    const symbol = type.getSymbol();
    if (!symbol || !(symbol.flags & ts.SymbolFlags.Interface)) return undefined;
    const file = symbol.declarations?.[0].getSourceFile().fileName ?? '';
    return /\/lib\.[\w.]+\.d\.ts$/.test(file) ? symbol.name : undefined;
  }

  private pairwise(was: ts.Type, now: ts.Type, use: Use, most = Infinity): string[] {
    const [before, after] = [was, now].map((type) =>
      (type as ts.TypeReference).target
        ? this.checker.getTypeArguments(type as ts.TypeReference)
        : [],
    );
    if (this.checker.isTupleType(now) && use === 'given') {
      const { minLength } = (now as ts.TupleTypeReference).target;
      if (minLength > before.length) return [': needs more items now'];
    }
    return before.slice(0, most).flatMap((type, at) => {
      // A list of names may gain one anywhere.
      const others = type.isStringLiteral() && after.includes(type) ? type : after.at(at);
      return others ? this.breaks(type, others, use).map((fault) => `[]${fault}`) : '[]: is gone';
    });
  }

  private *objects(was: ts.Type, now: ts.Type, wanted: Use): Generator<string> {
    const { checker } = this;
    // Programs do not build what a class makes, even where they hand it back.
    const use = was.isClass() ? 'got' : wanted;
    const within = (path: string, faults: string[]): string[] => faults.map((each) => path + each);
    for (const field of was.getProperties()) {
      const next = now.getProperty(field.name);
      if (!next) yield `.${field.name}: is gone`;
      else if (use === 'given' && isOptional(field) && !isOptional(next))
        yield `.${field.name}: is required now`;
      else {
        const [before, after] = [field, next].map((each) => checker.getTypeOfSymbol(each));
        yield* within(`.${field.name}`, this.breaks(before, after, use));
      }
    }
    for (const field of use === 'given' ? now.getProperties() : [])
      if (!isOptional(field) && !was.getProperty(field.name))
        yield `.${field.name}: is new and required`;
    for (const { keyType, type } of checker.getIndexInfosOfType(was)) {
      const next = checker.getIndexInfosOfType(now).find((each) => each.keyType === keyType);
      yield* within('[key]', next ? this.breaks(type, next.type, use) : [': is gone']);
    }
    for (const kind of [ts.SignatureKind.Call, ts.SignatureKind.Construct]) {
      for (const signature of checker.getSignaturesOfType(was, kind)) {
        const [fewest = [': cannot be called now']] = checker
          .getSignaturesOfType(now, kind)
          .map((next) => [...this.signatures(signature, next, use)])
          .sort((a, b) => a.length - b.length);
        yield* fewest;
      }
    }
  }

  private *signatures(was: ts.Signature, now: ts.Signature, use: Use): Generator<string> {
    const isNeeded = ({ valueDeclaration: node }: ts.Symbol): boolean =>
      node !== undefined && ts.isParameter(node) && !node.questionToken && !node.dotDotDotToken;
    const [before, after] = [was, now].map(({ parameters }) => parameters.filter(isNeeded).length);
    if (use === 'got' && after > before) yield `(): needs ${after} arguments now`;
    for (const [at, parameter] of was.parameters.entries()) {
      const faults = now.parameters[at]
        ? this.breaks(
            this.checker.getTypeOfSymbol(parameter),
            this.checker.getTypeOfSymbol(now.parameters[at]),
            OPPOSITE[use],
          )
        : [': is gone'];
      const name = parameter.name.startsWith('__') ? `argument ${at + 1}` : parameter.name;
      for (const fault of faults) yield `(${name})${fault}`;
    }
    for (const fault of this.breaks(was.getReturnType(), now.getReturnType(), use))
      yield `()${fault}`;
  }
}
