// Sharing the calling thread with the page.

/** The calling thread works for this long, in ms, before the event loop gets a turn. */
export const LONGEST_STRETCH = 5;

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
