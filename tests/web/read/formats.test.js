// What each format's specification allows, beyond the files of tests/files.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { readTable } from "precess";
import { numbersOf } from "../../support/checkFile.js";
import { python } from "../../support/common.js";
import { workbook } from "../../support/tableWriters.js";

const A = { typeC: [17.3, 0.1, 0.1], upper: [451, 6, 5] };
const tex = String.raw;
const tabular = (row, before = "", columns = "lcc") =>
  `${before}\n\\begin{tabular}{${columns}}\nObs & Type-C & Upper \\\\\n${row}\n\\end{tabular}`;
const ROW = tex`A & $17.3\pm0.1$ & $451^{+6}_{-5}$`;
const OLD = tex`old & $11\pm1$ & $400\pm9$ \\`;
const stacked = (errors) => tabular(tex`A & $17.3\pm0.1$ & $451${errors}$`);
const html = (typeC, upper = "451<sup>+6</sup><sub>&minus;5</sub>", more = "") =>
  `<html>${more}<table><tr><th>Obs<th>Type-C<th>Upper<tr><td>A<td>${typeC}<td>${upper}</table>`;
const markdown = (row, head = "| Obs | Type-C | Upper |") => `${head}\n|---|:-:|--:|\n${row}`;
const CSV = "obs,type_c,upper\nA,17.3(1),451 +6/-5";
const R_HEAD = ["type_c", "type_c_err", "upper", "upper_plus", "upper_minus"];

/** A workbook of one row, with its XML edited. */
function edited(rows, ...edits) {
  const parts = unzipSync(workbook({ QPOs: rows }));
  for (const [path, from, to] of edits)
    parts[path] = strToU8(from ? strFromU8(parts[path]).replace(from, to) : to);
  return zipSync(parts);
}
const SHEET = "xl/worksheets/s0.xml";
const formatted = (value, code) =>
  edited(
    [
      ["type_c", "type_c_err", "upper"],
      [value, "0.1 Hz", "451 +6/-5"],
    ],
    [SHEET, '<c r="A2"', '<c r="A2" s="1"'],
    [
      "xl/styles.xml",
      "",
      `<styleSheet><numFmts><numFmt numFmtId="164" formatCode='${code}'/></numFmts><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>`,
    ],
  );

const FILES = {
  "LaTeX: nested conditions": tabular(tex`\iffalse \ifx\a\b x\fi ${OLD} \else ${ROW} \fi`),
  "LaTeX: \\iftrue": tabular(tex`\iftrue ${ROW} \\ \else ${OLD} \fi`),
  "LaTeX: \\if0": tabular(tex`\if0 ${OLD} \fi ${ROW}`),
  "LaTeX: \\newif": tabular(
    tex`\ifdraft ${OLD} \fi \iffinal ${ROW} \fi`,
    tex`\newif\ifdraft\newif\iffinal\finaltrue`,
  ),
  "LaTeX: a comment environment": `\\begin{comment}${tabular(OLD)}\\end{comment}${tabular(ROW)}`,
  "LaTeX: a table after the document": `${tabular(ROW)}\\end{document}${tabular(OLD)}`,
  "LaTeX: a length after a space": `\\begin{tabular}{cc}Type-C & Upper \\\\ [2pt]\n${ROW.slice(4)} \\\\*[-1ex]\\end{tabular}`,
  "LaTeX: rules and colours": tabular(
    tex`\midrule[0.5pt]\cmidrule[1pt](lr){1-2}\addlinespace[2pt]\specialrule{1pt}{0pt}{0pt}\rowcolor[gray]{.9}[1pt][1pt] ${ROW}`,
  ),
  "LaTeX: \\NewDocumentCommand": tabular(
    tex`A & \q{17.3} & \e{451}{6}{5}`,
    tex`\NewDocumentCommand{\q}{O{0.1} m}{$#2\pm#1$}\def\e#1#2#3{$#1^{+#2}_{-#3}$}`,
  ),
  "LaTeX: tracked changes": tabular(
    tex`A & \replaced{11}{17.3}$\pm$0.1 & \deleted{400}\added{$451^{+6}_{-5}$}`,
  ),
  "LaTeX: dcolumn": tabular(ROW, "", "lD{.}{.}{3}c"),
  "LaTeX: D columns under a group": tex`\begin{deluxetable}{lDDc}\tablehead{& \multicolumn4c{Type-C} & \\ \colhead{Obs} & \multicolumn2c{$\nu$} & \multicolumn2c{err} & \colhead{Upper}}\decimals\startdata A & 17.3 & 0.1 & $451^{+6}_{-5}$\enddata\end{deluxetable}`,
  ...Object.fromEntries(
    [
      tex`\,\substack{+6\\-5}`,
      tex`_{\substack{+6\\-5}}`,
      tex`{+6 \atop -5}`,
      tex`\genfrac{}{}{0pt}{}{+6}{-5}`,
      tex`\stackrel{+6}{-5}`,
      tex`\begin{smallmatrix}+6\\-5\end{smallmatrix}`,
      tex`\begin{array}{l}+6\\[1pt]-5\end{array}`,
    ].map((errors) => [`LaTeX: ${errors}`, stacked(errors)]),
  ),
  "HTML: hidden by an attribute": html("<span hidden>9</span>17.3 &pm; 0.1"),
  "HTML: hidden by a class": html(
    '<i class="k">9</i>17.3 &#xB1; 0.1',
    undefined,
    "<style>@media print{td.x{display:none}} p{margin:0} .j, span.k { display: none }</style>",
  ),
  "HTML: struck out": html("<del>11</del>17.3&nbsp;&plusmn;&nbsp;0.1"),
  "HTML: a note's link": html('17.3 ± 0.1<a href="#fn1" class="footnote-ref">1</a>'),
  "HTML: a hidden row and cell": html(
    '17.3 ± 0.1<td style="DISPLAY: none">5',
    "451 +6/-5<tr hidden><td>B<td>1<td>2",
  ),
  "HTML: a hidden table": `<table hidden><tr><th>Type-C<tr><td>3</table>${html("17.3 ± 0.1")}`,
  "HTML: unclosed tags": html("<font size=2><b>17.3 ± 0.1"),
  "HTML: MathJax 3": html(
    '<mjx-container><mjx-math aria-hidden="true">17.3</mjx-math><mjx-assistive-mml><math><mn>17.3</mn><mo>±</mo><mn>0.1</mn></math></mjx-assistive-mml></mjx-container>',
    "<math><msubsup><mn>451</mn><mrow><mo>−</mo><mn>5</mn></mrow><mrow><mo>+</mo><mn>6</mn></mrow></msubsup></math>",
  ),
  "HTML: MathJax 2 with no MathML": html(
    tex`<span class="MathJax_Preview">17.3</span><span class="MathJax">17.3±0.1</span><script type="math/tex">17.3\pm0.1</script>`,
  ),
  "HTML: Wikipedia's formulas": html(
    '<span class="mwe-math-element"><span style="display: none;"><math><mn>17.3</mn><mo>±</mo><mn>0.1</mn></math></span><img alt="17.3"></span>',
  ),
  "Markdown: no edges": markdown("| A | 17.3 ± 0.1 | 451 +6/-5", "Obs | Type-C | Upper"),
  "Markdown: links and emphasis": markdown(
    "| [A](a_b.html) | ***17.3*** &plusmn; _0.1_[^1] | ~~440~~ 451<sup>+6</sup><sub>-5</sub> |",
  ),
  "Markdown: mathematics": markdown(
    tex`| A \| B | $17.3\,\pm\,0.1$ | $451_{-5}^{+6}$ |`,
    tex`| Obs | $\nu_\mathrm{C}$ | __Upper__ |`,
  ),
  "Markdown: quoted, with a row in a comment": `${markdown("| A | 17.3(1) | 451 +6/-5 |\n").replace(/^/gm, "> ")}<!--\n| B | 1 | 2 |\n-->`,
  "ECSV: tags, anchors and folded lines": `# %ECSV 1.0\n# ---\n# datatype:\n# - {name: type_c, unit: &u !astropy.units.Unit {unit: Hz}, description: 'a, unit: kHz}'}\n# - name: upper\n#   description: >\n#     unit: mHz\n#   unit: 1 / ms\n# meta: !!omap\n# - t: !!python/tuple [1, *u]\n# - b: !numpy.ndarray {buffer: !!binary AAAA}\n## a comment\ntype_c   upper\n17.3(1)   "0.451 +0.006/-0.005"`,
  "R: row names beside words": `"obs" "type_c" "upper"\n"7" "A" "17.3(1)" "451 +6/-5"`,
  "R: row names with no quotes": `${R_HEAD.join(" ")}\nobsA 17.3 0.1 451 6 5`,
  "R: row numbers with no quotes": `${R_HEAD}\n1,17.3,0.1,451,6,5`,
  "astropy: a long printout": `<QTable length=1>\n  obs    type_c    upper  \n           Hz             \n  str5  float64    str9   \n------- ------- ----------\nobs A 1 17.3(1)  451 +6/-5\nLength = 1 rows`,
  "a zip archive with a README": zipSync({
    "README.txt": strToU8("These are QPOs."),
    "__MACOSX/._a.csv": strToU8("\0\0"),
    "data/a.csv.gz": gzipSync(CSV),
  }),
  "joined gzip files": Buffer.concat([gzipSync(CSV.slice(0, 20)), gzipSync(CSV.slice(20))]),
  "a unit in square brackets":
    "type_c [c/d],upper [rad/s]\n1494720 ± 8640,2833.7166 +37.69911/-31.41593",
  "a workbook's escaped unit": formatted("17300", tex`0.0\ \m\H\z;[Red]\-0.0`),
  "a workbook's scaled unit": formatted("17.3", '0.0,"kHz"'),
};

for (const [name, file] of Object.entries(FILES))
  test(name, () => {
    const { rows, records, warnings } = readTable(file);
    assert.deepEqual([numbersOf(rows), records.length], [[A], 1], JSON.stringify(warnings));
  });

test("what cannot be settled is said", () => {
  const said = (file) => {
    try {
      return readTable(file)
        .warnings.map(({ message }) => message)
        .join(" ");
    } catch (error) {
      return error.message;
    }
  };
  for (const [file, message] of [
    ["type_c (rpm),upper\n17.3,451", /“type_c \(rpm\)” is in “rpm”, which is not a unit/],
    ["type_c,upper\nfurlongs,Hz\n17.3,451", /is in “furlongs”/],
    ["# %ECSV 1.0\n# datatype: [{name: a\ntype_c\n17.3", /not valid YAML/],
    [tabular(tex`\ifnum\draft>0 ${OLD} \fi`), /a LaTeX condition/],
    [markdown("| A | 1 | 17.3 | 451 |"), /5 cells for 4 columns/],
    ["obs,type_c,upper\n1,17.3,451,6\n2,18.3,455,6", /4 cells for 3 columns/],
    [formatted("17.3", '"&lt;"0.0'), /is a limit/],
    [
      edited([["type_c"], ["17.3"]], [SHEET, '<row r="2"', '<row r="2" hidden="1"']),
      /rows are hidden/,
    ],
    ["type_c upper\n------ -----\n  17.3   451\n   ...   ...\n  18.3   455", /may leave rows out/],
  ])
    assert.match(said(file), message);
  assert.equal(readTable("type_c (rpm)\n17.3", { units: ["mHz"] }).rows[0].typeC.value, 0.0173);
});

test("identifiers keep every digit, and declared nulls are missing", () => {
  const files = python(`
import base64, io, json, warnings
import numpy as np
from astropy.io.votable import from_table
from astropy.table import MaskedColumn, Table
warnings.simplefilter("ignore")
table = Table({"id": np.array([2**63 - 1, 2**63 - 3]), "type_c": [17.3, 18.3],
               "upper": MaskedColumn(np.array([451, 99], "i2"), mask=[False, True], fill_value=99)})
def written(table, **options):
    file = io.BytesIO()
    if "tabledata_format" in options:
        document = from_table(table)
        document.get_first_table().fields[2].values.null = 99
        document.to_xml(file, **options)
    else: table.write(file, format="fits", **options)
    return base64.b64encode(file.getvalue()).decode()
unsigned = table.copy()
unsigned["id"] = unsigned["id"].astype("u8")
print(json.dumps([written(table, tabledata_format=kind) for kind in ("tabledata", "binary", "binary2")]
    + [written(unsigned), written(table, serialize_method="data_mask")]))`);
  for (const file of JSON.parse(files)) {
    const { records, warnings } = readTable(Buffer.from(file, "base64"));
    assert.deepEqual(
      [records.map(({ label, input }) => [label, input.upper?.value]), warnings],
      [
        [
          ["9223372036854775807", 451],
          ["9223372036854775805", undefined],
        ],
        [],
      ],
    );
  }
});
