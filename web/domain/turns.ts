// Long work on the calling thread, cut into stretches so that a page stays alive.

/** Resolves once the event loop has had a turn. A timer would be slowed in a hidden tab. */
export const nextTurn = (): Promise<void> =>
  new Promise((resume) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resume();
    };
    port2.postMessage(0);
  });
