import { hash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { PithError } from '../../engine/base/errors';
import { didYouMean } from '../../engine/base/nearest';
import { type Platform, thisPlatform } from '../../engine/base/platform';
import type { ConfigFormat, EntryKey } from './config-format';
import type { InstructionFiles } from './instruction-files';
import { json } from './json-config';
import { toml } from './toml-config';

/** A program that can use Pith's MCP server, and where it keeps its list of servers. */
export interface Client {
  id: string;
  name: string;
  /** A folder that the client makes on its first start. */
  home: string;
  file: string;
  /** A file of the user's serves all their projects. */
  scope: 'project' | 'user';
  format: ConfigFormat;
  /** The file's table of servers, and Pith's name in it. */
  key: EntryKey;
  /** What the client wants in an entry beside the command. */
  fields?: { type: 'stdio' };
  instructions?: InstructionFiles;
}

const CLAUDE_DESKTOP_FILE = 'claude_desktop_config.json';
const CLAUDE_DESKTOP_PACKAGE = 'Claude_pzs8sxrjxfjjc';
const AGENTS_MD = { joins: [], creates: 'AGENTS.md' };

export function listClients(project: string, platform: Platform = thisPlatform()): Client[] {
  const { home, path } = platform;
  const join = (...segments: string[]) => path.join(...segments);
  const codexHome = platform.variable('CODEX_HOME') ?? join(home, '.codex');
  const geminiHome = join(platform.variable('GEMINI_CLI_HOME') ?? home, '.gemini');
  const inProject = (file: string, table = 'mcpServers') =>
    ({
      scope: 'project',
      file: join(project, file),
      key: [table, 'pith'],
      format: json,
    }) satisfies Partial<Client>;
  const inHome = (folder: string, file: string) =>
    ({
      scope: 'user',
      home: folder,
      file: join(folder, file),
      key: ['mcpServers', serverNameFor(project, platform)],
      format: json,
    }) satisfies Partial<Client>;
  const fields = { type: 'stdio' } as const;

  return [
    {
      id: 'vscode',
      name: 'VS Code',
      home: join(applicationsFolder(platform), 'Code'),
      ...inProject('.vscode/mcp.json', 'servers'),
      fields,
      instructions: {
        joins: ['.github/copilot-instructions.md', 'AGENTS.md'],
        creates: '.github/copilot-instructions.md',
      },
    },
    {
      id: 'claude-code',
      name: 'Claude Code',
      home: platform.variable('CLAUDE_CONFIG_DIR') ?? join(home, '.claude'),
      ...inProject('.mcp.json'),
      fields,
      // Any CLAUDE.md switches off every AGENTS.md, in folders above and below too. A rule does not.
      instructions: {
        joins: ['CLAUDE.md', '.claude/CLAUDE.md'],
        creates: '.claude/rules/pith.md',
        hides: 'CLAUDE.md',
      },
    },
    {
      id: 'claude-desktop',
      name: 'Claude Desktop',
      ...inHome(claudeDesktopFolder(platform), CLAUDE_DESKTOP_FILE),
    },
    {
      id: 'cursor',
      name: 'Cursor',
      home: join(home, '.cursor'),
      ...inProject('.cursor/mcp.json'),
      fields,
      instructions: AGENTS_MD,
    },
    {
      id: 'windsurf',
      name: 'Windsurf',
      ...inHome(join(home, '.codeium/windsurf'), 'mcp_config.json'),
      instructions: AGENTS_MD,
    },
    {
      id: 'codex',
      name: 'Codex',
      home: codexHome,
      ...inProject('.codex/config.toml', 'mcp_servers'),
      format: toml,
      instructions: {
        joins: ['AGENTS.override.md', 'AGENTS.md'],
        creates: 'AGENTS.md',
        setting: { path: ['project_doc_fallback_filenames'], userFile: join(codexHome, 'config.toml') },
      },
    },
    {
      id: 'gemini',
      name: 'Gemini CLI',
      home: geminiHome,
      ...inProject('.gemini/settings.json'),
      instructions: {
        joins: [],
        creates: 'GEMINI.md',
        setting: {
          path: ['context', 'fileName'],
          userFile: join(geminiHome, 'settings.json'),
          replaces: true,
        },
      },
    },
  ];
}

export function isInstalled({ home }: Client): boolean {
  return existsSync(home);
}

export function clientById(clients: Client[], id: string): Client {
  const client = clients.find((it) => it.id === id);
  if (client) return client;
  const ids = clients.map((it) => it.id);
  throw new PithError(
    'invalid-input',
    `There is no client "${id}". ${didYouMean(id, ids)}The clients are ${ids.join(', ')}.`,
  );
}

/** Differs between projects, even those of one name. It is short because clients put it before each tool's name. */
function serverNameFor(project: string, { path }: Platform): string {
  const name = path.basename(project).replace(/[^\w-]+/g, '-');
  return `pith-${name.slice(0, 16)}-${hash('sha1', project).slice(0, 4)}`;
}

function applicationsFolder(platform: Platform): string {
  const { name, home, path } = platform;
  if (name === 'darwin') return path.join(home, 'Library/Application Support');
  if (name === 'win32') return platform.variable('APPDATA') ?? path.join(home, 'AppData/Roaming');
  return platform.variable('XDG_CONFIG_HOME') ?? path.join(home, '.config');
}

/** Windows gives a Store app a folder of its own, and shows it a file of the usual one only if its own has none. */
function claudeDesktopFolder(platform: Platform): string {
  const { name, home, path } = platform;
  const usual = path.join(applicationsFolder(platform), 'Claude');
  if (name !== 'win32') return usual;
  const local = platform.variable('LOCALAPPDATA') ?? path.join(home, 'AppData/Local');
  const storeApp = path.join(local, 'Packages', CLAUDE_DESKTOP_PACKAGE);
  if (!existsSync(storeApp)) return usual;
  const own = path.join(storeApp, 'LocalCache/Roaming/Claude');
  return [own, usual].find((folder) => existsSync(path.join(folder, CLAUDE_DESKTOP_FILE))) ?? own;
}
