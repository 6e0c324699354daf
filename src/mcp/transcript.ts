import type { RequestId } from '../operations/sharing/wire';

interface Message {
  id?: RequestId;
  method?: string;
  params?: { requestId?: RequestId };
}

/** What a server must be told to take over a client's connection from another. */
export class Transcript {
  /** The handshake, where the client's protocol has one. */
  private greeting?: { id: RequestId; line: string; isAnswered?: boolean };
  private confirmation?: string;
  private isGreetingRepeated = false;
  private readonly open = new Map<RequestId, { line: string; hasBegunWrite?: boolean }>();

  get isWaiting(): boolean {
    return this.open.size > 0;
  }

  noteFromClient(line: string): void {
    const { id, method, params } = parse(line);
    if (method === 'notifications/initialized') this.confirmation = line;
    if (method === 'notifications/cancelled') this.open.delete(params?.requestId ?? '');
    if (method === undefined || id === undefined) return;
    if (method === 'initialize') this.greeting = { id, line };
    this.open.set(id, { line });
  }

  /** Says whether the line is news to the client. */
  noteFromServer(line: string): boolean {
    const { id, method } = parse(line);
    if (method !== undefined || id === undefined) return true;
    if (id === this.greeting?.id) {
      if (this.isGreetingRepeated) return (this.isGreetingRepeated = false);
      this.greeting.isAnswered = true;
    }
    this.open.delete(id);
    return true;
  }

  mayWrite(id: RequestId): boolean {
    const request = this.open.get(id);
    return request !== undefined && !request.hasBegunWrite && (request.hasBegunWrite = true);
  }

  /** The lines that bring a new server to where the last one was. */
  replay(): string[] {
    const { greeting, confirmation } = this;
    this.isGreetingRepeated = greeting?.isAnswered === true;
    const handshake = greeting?.isAnswered ? [greeting.line, ...(confirmation ? [confirmation] : [])] : [];
    return [...handshake, ...Array.from(this.open.values(), ({ line }) => line)];
  }
}

/** The server says what is wrong with a line. */
function parse(line: string): Message {
  try {
    return (JSON.parse(line) as Message | null) ?? {};
  } catch {
    return {};
  }
}
