import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import process from 'node:process';
import { json } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';

const ACTIONS = {
  actAsLanguageServer,
  failTest,
  invokeTool,
  queueReplies,
  readDocument,
  readRequests,
  reportProblem,
  runSuite,
  setSetting,
  setVariable,
};

export async function activate(context) {
  const server = createServer(answer).listen(0, '127.0.0.1');
  context.subscriptions.push(
    { dispose: () => server.close() },
    vscode.lm.registerLanguageModelChatProvider('probe', MODEL),
  );
  await once(server, 'listening');
  // A test reads the port off its window, so it never reaches the probe of one that has gone.
  const port = vscode.window.createStatusBarItem('port');
  port.text = String(server.address().port);
  port.show();
}

async function answer(request, response) {
  try {
    const { action, args } = await json(request);
    response.end(await ACTIONS[action](...args));
  } catch (error) {
    response.writeHead(500).end(String(error));
  }
}

const ANSWER = `The check is at \`web/src/cart/coupons.ts:8\`. <img src="x">

web/src/money.ts
\`\`\`
<<<<<<< SEARCH
export type Cents = number;
=======
export type Cents = bigint;
>>>>>>> REPLACE
\`\`\`

NOTES.txt
\`\`\`
<<<<<<< SEARCH
=======
Prices are shown.
>>>>>>> REPLACE
\`\`\`
`;

const replies = [];
const requests = [];

/** The model's next replies. `fail` is an error, and `hang` is no reply. */
function queueReplies(...texts) {
  replies.push(...texts);
}

function readRequests() {
  return JSON.stringify(requests);
}

async function giveReply(reply, progress) {
  if (reply === 'fail') throw new Error('The quota is used up.');
  if (reply === 'hang') await new Promise(() => undefined);
  progress.report(new vscode.LanguageModelTextPart(reply));
}

/** Says what it was sent, a few letters at a time. Asked to go on, it does so until it is cancelled. */
const MODEL = {
  provideLanguageModelChatInformation: () => [
    {
      id: 'parrot',
      name: 'Parrot',
      family: 'parrot',
      version: '1',
      maxInputTokens: 100_000,
      maxOutputTokens: 1000,
      capabilities: { toolCalling: true },
      isUserSelectable: true,
      isDefault: true,
    },
    {
      id: 'wren',
      name: 'Wren',
      family: 'wren',
      version: '1',
      maxInputTokens: 1100,
      maxOutputTokens: 1000,
      capabilities: {},
    },
  ],
  provideTokenCount: async ({ id }, text) => (id === 'wren' ? text.length : 1),
  async provideLanguageModelChatResponse(_model, messages, _options, progress, token) {
    const texts = messages.map(({ content }) => content.map(({ value }) => value).join(''));
    requests.push(texts.join('\n'));
    if (replies.length > 0) return giveReply(replies.shift(), progress);
    const seen = `Messages: ${texts.length}. Has the code: ${texts.join().includes('export function isExpired')}.\n\n`;
    for (const piece of (texts.length > 1 ? seen : seen + ANSWER).match(/[^]{1,7}/g))
      progress.report(new vscode.LanguageModelTextPart(piece));
    if (!texts.at(-1).endsWith('Go on')) return;
    await new Promise((resolve) => token.onCancellationRequested(resolve));
    vscode.window.setStatusBarMessage('Parrot was cancelled');
  },
};

function readDocument(address) {
  const open = vscode.workspace.textDocuments.findLast(({ uri }) => uri.toString().startsWith(address));
  return open?.getText() ?? 'no such document';
}

/** Says that `word` is defined at that line. Without a path it never answers. */
function actAsLanguageServer(word, path, line) {
  vscode.languages.registerDefinitionProvider('*', {
    provideDefinition(document, position) {
      if (document.getText(document.getWordRangeAtPosition(position)) !== word) return undefined;
      if (!path) return new Promise(() => undefined);
      return new vscode.Location(vscode.Uri.file(path), new vscode.Position(line - 1, 0));
    },
  });
}

function failTest(path, line, label) {
  const controller = vscode.tests.createTestController('probe', 'Probe');
  const test = controller.createTestItem(label, label, vscode.Uri.file(path));
  controller.items.add(test);
  const message = vscode.TestMessage.diff('The values differ', 'true', 'false');
  message.location = new vscode.Location(test.uri, new vscode.Position(line - 1, 0));
  const run = controller.createTestRun(new vscode.TestRunRequest([test]));
  run.failed(test, message);
  run.end();
}

function reportProblem(path, line, message) {
  const problem = new vscode.Diagnostic(new vscode.Range(line - 1, 0, line, 0), message);
  vscode.languages.createDiagnosticCollection().set(vscode.Uri.file(path), [problem]);
}

async function runSuite(path) {
  await createRequire(import.meta.url)(path).run();
  return 'passed';
}

async function setSetting(name, value) {
  await vscode.workspace.getConfiguration().update(name, value, vscode.ConfigurationTarget.Global);
}

/** The servers that the editor starts inherit the extension host's environment. */
function setVariable(name, value) {
  process.env[name] = value;
}

async function invokeTool(name, input) {
  const tool = `mcp_pith_${name}`;
  while (!vscode.lm.tools.some((each) => each.name === tool)) {
    await vscode.commands.executeCommand('workbench.mcp.startServer', 'pith.pith-context/pith');
    await delay(500);
  }
  const { content } = await vscode.lm.invokeTool(tool, { input });
  return content.map((part) => part.value ?? '').join('');
}
