interface Signal<T> {
  /** Returns the function that stops listening. */
  listen(listener: (value: T) => void): () => void;
  emit(value: T): void;
  hasListeners(): boolean;
}

/** An event for the modules that do without `vscode`, so that they can be tested outside the editor. */
export function createSignal<T = void>(): Signal<T> {
  const listeners = new Set<(value: T) => void>();
  return {
    listen(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    emit: (value) => listeners.forEach((listener) => listener(value)),
    hasListeners: () => listeners.size > 0,
  };
}
