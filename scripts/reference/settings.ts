import { contributes } from '../../package.json';
import { configSchema, userSettingsSchema } from '../../src/engine/files/config/config-schema';
import { code, table } from './markdown';
import { inputSchemaOf, type JsonSchema, settingRows, typeOf } from './schema';

const HEAD = ['setting', 'type', 'meaning'];

export function settingsPage(): string[] {
  const inEditor = Object.entries(contributes.configuration.properties as Record<string, JsonSchema>);
  return [
    '# Settings',
    'All are optional. [Configuration](../configuration.md) says where each file lies.',
    '## pith.config.json',
    table(HEAD, settingRows(inputSchemaOf(configSchema))),
    '## Your own settings.json',
    table(HEAD, settingRows(inputSchemaOf(userSettingsSchema))),
    '## VS Code settings',
    table(
      HEAD,
      inEditor.map(([name, it]) => [
        code(name),
        typeOf(it),
        it.description ?? String(it.markdownDescription),
      ]),
    ),
    '## VS Code commands',
    table(
      ['title', 'id', 'keys'],
      contributes.commands.map(({ title, command }) => {
        const binding = contributes.keybindings.find((it) => it.command === command);
        return [title, code(command), binding ? `${code(binding.key)}, or ${code(binding.mac)}` : ''];
      }),
    ),
  ];
}
