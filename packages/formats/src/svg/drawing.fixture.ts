/** The attributes of every element with this name, and its tooltip as `title`. */
export function shapes(svg: string, name: string): Record<string, string>[] {
  const pattern = new RegExp(`<${name} ([^>]*)>(?:<title>(.*?)</title>)?`, 'g');
  return [...svg.matchAll(pattern)].map(([, attributes, title]) => ({
    ...Object.fromEntries(
      [...attributes.matchAll(/([\w-]+)="(.*?)"/g)].map((pair) => pair.slice(1)),
    ),
    title,
  }));
}

export function dotsById(svg: string): Record<string, { x: number; y: number }> {
  return Object.fromEntries(
    shapes(svg, 'circle').map(({ title, cx, cy }) => [title, { x: +cx, y: +cy }]),
  );
}
