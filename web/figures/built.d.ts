// Made by scripts/glyphs.js.
declare module "built:glyphs" {
  /** Deflated JSON, in base 64. */
  const glyphs: string;
  export default glyphs;
}
