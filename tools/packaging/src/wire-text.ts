import protobuf from 'protobufjs';

function fieldLine(field: protobuf.Field): string {
  const type =
    field instanceof protobuf.MapField ? `map<${field.keyType}, ${field.type}>` : field.type;
  const oneOf = field.partOf ? `oneof ${field.partOf.name}: ` : '';
  const rule = field.repeated ? 'repeated ' : field.options?.proto3_optional ? 'optional ' : oneOf;
  return `  ${field.id} ${field.name}: ${rule}${type}`;
}

function linesOf(item: protobuf.ReflectionObject): string[] {
  const name = item.fullName.slice(1);
  const lines: string[] = [];
  if (item instanceof protobuf.Type)
    lines.push(
      `message ${name}`,
      ...item.fieldsArray.toSorted((a, b) => a.id - b.id).map(fieldLine),
    );
  if (item instanceof protobuf.Enum) {
    const values = Object.entries(item.values).sort(([, a], [, b]) => a - b);
    lines.push(`enum ${name}`, ...values.map(([label, number]) => `  ${number} ${label}`));
  }
  if ((item instanceof protobuf.Type || item instanceof protobuf.Enum) && item.reserved)
    lines.push(`  reserved ${JSON.stringify(item.reserved)}`);
  const nested = item instanceof protobuf.Namespace ? item.nestedArray : [];
  return [...lines, ...nested.toSorted((a, b) => (a.name < b.name ? -1 : 1)).flatMap(linesOf)];
}

/** The messages of a `.proto` file by name, and their fields by number. */
export function wireText(proto: string): string {
  return linesOf(protobuf.parse(proto, { keepCase: true }).root).join('\n');
}
