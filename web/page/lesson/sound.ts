// Plays a light curve as sound.

/** A browser takes any rate from this one up, and it is far above the QPOs. */
export const SAMPLE_RATE = 8000;

const VOLUME = 0.06;
const FADE_SECONDS = 0.15;

/** Loops the counts, fading in from silence. What it returns fades them out. */
export function play(context: BaseAudioContext, counts: Float32Array): () => void {
  const mean = counts.reduce((sum, count) => sum + count) / counts.length;
  const buffer = context.createBuffer(1, counts.length, SAMPLE_RATE);
  buffer.getChannelData(0).set(counts.map((count) => count / mean - 1));
  const [source, volume] = [context.createBufferSource(), context.createGain()];
  Object.assign(source, { buffer, loop: true }).connect(volume).connect(context.destination);
  volume.gain.value = 0;
  volume.gain.setTargetAtTime(VOLUME, context.currentTime, FADE_SECONDS);
  source.start();
  return () => {
    volume.gain.setTargetAtTime(0, context.currentTime, FADE_SECONDS / 5);
    source.stop(context.currentTime + FADE_SECONDS);
  };
}

const NOTES = ["A", "B♭", "B", "C", "C♯", "D", "E♭", "E", "F", "F♯", "G", "A♭"];

/** Slower than about 25 Hz, the ear hears beats and no pitch. */
export const heardAs = (hertz: number): string =>
  hertz < 25
    ? "a flutter"
    : `near the note ${NOTES.at(Math.round(12 * Math.log2(hertz / 440)) % 12)}`;
