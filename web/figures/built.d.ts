// Made by scripts/glyphs.js.
declare module "built:glyphs" {
  const glyphs: Record<string, [advance: number, outline: string]>;
  export default glyphs;
}
