import { dirname, join } from 'node:path';
import ts from 'typescript';
import { append } from '../../src/engine/base/collections';

export interface Compilation {
  service: ts.LanguageService;
  program: ts.Program;
  /** The files for which its tsconfig.json is the nearest. */
  files: ts.SourceFile[];
  resolve(specifier: ts.StringLiteralLike): string | undefined;
}

export const SCRIPT = /\.[cm]?[jt]sx?$/;

const WITHOUT_CONFIG = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

/** One program for each tsconfig.json. Nothing need be installed: the repository's packages appear as if linked. */
export function* compilationsOf(root: string, paths: string[]): Generator<Compilation> {
  const links = linkedPackages(root, paths);
  const parsed = new Map<string, ts.ParsedCommandLine | undefined>();
  function parse(config: string) {
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
    if (!parsed.has(config)) parsed.set(config, ts.getParsedCommandLineOfConfigFile(config, {}, host));
    return parsed.get(config);
  }
  /** A tsconfig.json with no files of its own leaves each to a project that it refers to. */
  function configOf(path: string): string | undefined {
    const nearest = ts.findConfigFile(dirname(path), (it) => it.startsWith(root) && ts.sys.fileExists(it));
    if (!nearest || parse(nearest)?.fileNames.length !== 0) return nearest;
    const referred = (parse(nearest)!.projectReferences ?? []).map(ts.resolveProjectReferencePath);
    return referred.find((it) => parse(it)?.fileNames.includes(path));
  }

  const byConfig = new Map<string, string[]>();
  for (const path of paths.filter((it) => SCRIPT.test(it)).map((it) => join(root, it)))
    append(byConfig, configOf(path) ?? '', path);
  for (const [config, rootNames] of byConfig) {
    const configured = config ? parse(config)?.options : WITHOUT_CONFIG;
    const options = {
      ...configured,
      allowJs: true,
      resolveJsonModule: true,
      types: [],
      traceResolution: false,
    };
    const host = { ...ts.createCompilerHost(options, true), ...links };
    const service = ts.createLanguageService({
      ...links,
      getCompilationSettings: () => options,
      getScriptFileNames: () => rootNames,
      getScriptVersion: () => '1',
      getProjectVersion: () => '1',
      getScriptSnapshot(path) {
        const text = links.readFile(path);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      getCurrentDirectory: () => root,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      useCaseSensitiveFileNames: () => true,
    });
    const program = service.getProgram()!;
    yield {
      service,
      program,
      files: rootNames.flatMap((path) => program.getSourceFile(path) ?? []),
      resolve(specifier) {
        const file = specifier.getSourceFile();
        const mode = program.getModeForUsageLocation(file, specifier);
        const found = ts.resolveModuleName(
          specifier.text,
          file.fileName,
          options,
          host,
          undefined,
          undefined,
          mode,
        );
        return found.resolvedModule?.resolvedFileName;
      },
    };
  }
}

function linkedPackages(root: string, paths: string[]) {
  const modules = join(root, 'node_modules');
  const links = paths
    .filter((path) => /^(?:packages\/[^/]+\/)?package\.json$/.test(path))
    .map((path) => {
      const { name = '?' } = JSON.parse(ts.sys.readFile(join(root, path))!) as { name?: string };
      return { from: join(modules, name), to: dirname(join(root, path)) };
    });
  const realpath = (path: string) => {
    const link = links.find(({ from }) => `${path}/`.startsWith(`${from}/`));
    return link ? link.to + path.slice(link.from.length) : path;
  };
  return {
    realpath,
    fileExists: (path: string) => ts.sys.fileExists(realpath(path)),
    readFile: (path: string) => ts.sys.readFile(realpath(path)),
    directoryExists: (path: string) =>
      links.some(({ from }) => from.startsWith(path)) || ts.sys.directoryExists(realpath(path)),
  };
}
