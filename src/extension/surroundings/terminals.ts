import * as vscode from 'vscode';
import { TerminalText } from './terminal-text';

const SETTING = 'pith.captureTerminal';

interface Run {
  execution: vscode.TerminalShellExecution;
  printed: TerminalText;
  exitCode?: number;
}

export interface Terminals extends vscode.Disposable {
  /** Of the active terminal. It fails with the reason if there is none. */
  lastCommand(): { command: string; text: string; exitCode?: number };
}

/** Holds each terminal's last command and its output, in memory only. The editor gives no way to read it later. */
export function watchTerminals(): Terminals {
  const runs = new Map<vscode.Terminal, Run>();
  const isOn = () => vscode.workspace.getConfiguration().get(SETTING) !== false;

  async function capture({ terminal, execution }: vscode.TerminalShellExecutionStartEvent): Promise<void> {
    // Enter on an empty line is no command.
    if (!isOn() || (execution.commandLine.isTrusted && execution.commandLine.value.trim() === '')) return;
    const run = { execution, printed: new TerminalText() };
    runs.set(terminal, run);
    for await (const data of execution.read()) {
      if (runs.get(terminal) !== run) break;
      run.printed.add(data);
    }
  }

  const subscriptions = vscode.Disposable.from(
    vscode.window.onDidStartTerminalShellExecution(capture),
    vscode.window.onDidEndTerminalShellExecution(({ terminal, execution, exitCode }) => {
      const run = runs.get(terminal);
      if (run?.execution === execution) run.exitCode = exitCode;
    }),
    vscode.window.onDidCloseTerminal((terminal) => runs.delete(terminal)),
    vscode.workspace.onDidChangeConfiguration(() => isOn() || runs.clear()),
  );

  return {
    dispose: () => void subscriptions.dispose(),
    lastCommand() {
      if (!isOn())
        throw new Error(`The setting ${SETTING} is off. Turn it on, or select the output instead.`);
      const terminal = vscode.window.activeTerminal;
      const run = terminal && runs.get(terminal);
      if (!run)
        throw new Error(
          'No command has been seen in this terminal, which takes shell integration. Run it again, or select its output instead.',
        );
      return { command: run.execution.commandLine.value, text: run.printed.read(), exitCode: run.exitCode };
    },
  };
}

/** The stable API gives a terminal's selection only by way of the clipboard, whose text is put back. */
export async function terminalSelection(): Promise<string> {
  const { clipboard } = vscode.env;
  const before = await clipboard.readText();
  try {
    await clipboard.writeText('');
    await vscode.commands.executeCommand('workbench.action.terminal.copySelection');
    const text = new TerminalText();
    text.add(await clipboard.readText());
    return text.read();
  } finally {
    await clipboard.writeText(before);
  }
}
