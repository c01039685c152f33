// The `precess` command: a thin client of the library.

import version from "built:version";
import { PrecessError } from "../domain/errors.ts";
import { WRITERS } from "../export/outputs.ts";
import { lostInLatex } from "../write/latexText.ts";
import { provenanceOf } from "../write/provenance.ts";
import { flagOf, HELP, parseCommand, UsageError } from "./arguments.ts";
import { compute } from "./commands.ts";
import { saveFigure } from "./figure.ts";
import { warn } from "./files.ts";
import { serve } from "./serve.ts";

async function main(): Promise<void> {
  const command = parseCommand(process.argv.slice(2));
  if (command.name === "help") return console.log(HELP);
  if (command.name === "version") return console.log(version);
  if (command.name === "serve") return serve(command.port);
  const output = await compute(command);
  const printed =
    command.format === "text" ? output.text(command.verbose) : WRITERS[command.format](output);
  process.stdout.write(printed);
  if (command.format === "latex") warn(lostInLatex(printed).map(({ message }) => message));
  if (command.figure)
    await saveFigure(
      command.figure,
      output.figures(command.figure.against),
      provenanceOf(output.source),
    );
  warn(output.failures ?? []);
  if (output.failures?.length) process.exitCode = 1;
}

// A closed pipe, as with `| head`, is not a failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

main().catch((error) => {
  if (!(error instanceof PrecessError || error instanceof UsageError)) throw error;
  const flag = error instanceof PrecessError && flagOf(error.field);
  warn([flag ? `${error.message} (${flag})` : error.message]);
  process.exitCode = 2;
});
