import { join } from 'node:path';
import { Application, TSConfigReader } from 'typedoc';
import { ROOT, type Project } from './workspace.js';

/** Writes the projects' API reference as a site in `folder`, from the sources and their comments. */
export async function writeReference(projects: readonly Project[], folder: string): Promise<void> {
  const names = new Map(
    projects.flatMap((project) =>
      Object.entries(project.manifest.exports ?? {}).flatMap(([path, target]) =>
        typeof target === 'string' || path === './internal'
          ? []
          : [
              [
                join(project.folder, target['@motewise/source']),
                project.manifest.name + path.slice(1),
              ] as const,
            ],
      ),
    ),
  );
  const app = await Application.bootstrap(
    {
      name: 'Motewise',
      entryPoints: [...names.keys()],
      tsconfig: join(ROOT, 'tsconfig.json'),
      readme: 'none',
      disableSources: true,
      // `npm run typecheck` does that.
      skipErrorChecking: true,
      logLevel: 'Error',
    },
    [new TSConfigReader()],
  );
  // TypeDoc would name each module after its file.
  app.converter.on('createDeclaration', (context, reflection) => {
    const file = context.getSymbolFromReflection(reflection)?.declarations?.[0];
    if (file && 'fileName' in file)
      reflection.name = names.get(join(file.fileName as string)) ?? reflection.name;
  });
  const site = await app.convert();
  if (!site) throw new Error('TypeDoc could not read the sources');
  await app.generateDocs(site, folder);
}
