import * as z from 'zod/mini';
import { type ToHost, toPanel, type ToPanel } from '../src/protocol';

const vscode = acquireVsCodeApi();

const view = z.object({ isTree: z.boolean(), openFolders: z.array(z.string()) });
export type View = z.infer<typeof view>;

export function readView(): View {
  return view.safeParse(vscode.getState()).data ?? { isTree: false, openFolders: [] };
}

export function keepView(kept: View): void {
  vscode.setState(kept);
}

export function send(message: ToHost): void {
  vscode.postMessage(message);
}

/** Passes on each well-formed message from the host. Returns the function that stops listening. */
export function listen(listener: (message: ToPanel) => void): () => void {
  const receive = ({ data }: MessageEvent<unknown>) => {
    const parsed = toPanel.safeParse(data);
    if (parsed.success) listener(parsed.data);
    else console.error('Pith ignored a malformed message', parsed.error.issues);
  };
  addEventListener('message', receive);
  return () => removeEventListener('message', receive);
}
