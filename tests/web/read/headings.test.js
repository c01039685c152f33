import assert from "node:assert/strict";
import { test } from "node:test";
import { readTable } from "precess";
import { cases } from "../../support/common.js";

const [A, B, C] = cases.fits[0].input.observations;
const [A_IN_MHZ] = readTable("type_c,lower,upper\n0.0173(1),0.298(4),0.441(2)").rows;
const without = (row, name) =>
  Object.fromEntries(Object.entries(row).filter(([key]) => key !== name));

/** A table, its rows, and its first warning if it has any. */
const TABLES = {
  "errors named by initials": ["obs,nu_C,nu_L,nu_U,sig_C,sig_L,sig_U\nA,17.3,298,441,0.1,4,2", [A]],
  "a pair of errors after each value": [
    "obs,nu_C,err_l,err_u,nu_L,err_l,err_u,nu_U,err_l,err_u\nA,17.3,0.1,0.1,298,4,4,441,2,2",
    [A],
  ],
  "other measures under each group": [
    String.raw`\begin{tabular}{l|cc|cc|cc}\hline
 & \multicolumn{2}{c|}{Type-C} & \multicolumn{2}{c|}{Lower kHz QPO} & \multicolumn{2}{c}{Upper kHz QPO}\\ \cline{2-7}
Obs & $Q$ & $\nu_0$ & rms (\%) & Freq. & $\Delta$ & Centroid\\
 & & (Hz) & & (Hz) & (Hz) & (Hz) \\ \hline
A & $5\pm1$ & $17.3\pm0.1$ & $1.2\pm0.2$ & $298\pm4$ & $30\pm5$ & $441\pm2$\\
\end{tabular}`,
    [A],
  ],
  "a group of widths before a group of frequencies": [
    String.raw`\begin{tabular}{lccc} & \multicolumn{3}{c}{FWHM (Hz)} & \multicolumn{3}{c}{Frequency (Hz)}\\ Obs & Type-C & Lower & Upper & Type-C & Lower & Upper\\ A & 2.1(2) & 24(3) & 30(4) & 17.3(1) & 298(4) & 441(2)\end{tabular}`,
    [A],
  ],
  "siunitx's numbers and units": [
    String.raw`\begin{tabular}{lS[table-format=2.1(1)]SS} {Obs} & {$\nu_C$} & {$\nu_L$} & {$\nu_U$}\\ & {\si{\milli\hertz}} & {(\unit{\mHz})} & {[$10^{-3}$\,Hz]}\\ A & 17.3 +- 0.1 & \num{298 \pm 4} & \num{4.41(2)e2}\end{tabular}`,
    [A_IN_MHZ],
  ],
  "scaled units": [
    String.raw`\begin{tabular}{lcc}Obs & $\nu_C$ ($\times10^{-2}$ Hz) & $\nu_U/10^{2}$ Hz \\ A & 1730(10) & 4.41(2)\end{tabular}`,
    [without(A, "lower")],
  ],
  "errors in a column with no gap": [
    String.raw`\begin{tabular}{lr@{$\,\pm\,$}lr@{}l}Obs & \multicolumn{2}{c}{$\nu_C$}& \multicolumn{2}{c}{$\nu_U$}\\ A & 17.3 & 0.1 & 451 & $^{+6}_{-5}$\\ B & \multicolumn{2}{c}{--} & 446 & $\pm4$\end{tabular}`,
    [{ typeC: A.typeC, upper: B.upper }, { upper: C.upper }],
  ],
  "text from a PDF, with a note": [
    "Obs νC νL νU\n(Hz) (Hz) (Hz)\nA 17.3 ± 0.1a 298 ± 4 441 ± 2\nB 18.3 ± 0.1 – 451+6\n−5\nC 18.1 ± 0.1 – 446 ± 4\nNote. a From 2014.",
    [A, B, C],
  ],
  "Markdown among prose": [
    String.raw`# Results

Some text, with commas, 17.3.

| Obs | Type-C [Hz] | Lower [Hz] | Upper [Hz] |
|:--|--:|--:|--:|
| **A** | 17.3 ± 0.1 | 298 ± 4[^1] | $441\pm2$ |
| B | 18.3 ± 0.1 | — | 451<sup>+6</sup><sub>−5</sub> |`,
    [A, B],
  ],
  "HTML with spans, after a menu": [
    "<html><body><table><tr><td>Home</td><td>About</td></tr></table><table><thead><tr><th rowspan=2>Obs<th colspan=2>Type-C<th colspan=2>Upper HFQPO<tr><th>&nu; (Hz)<th>FWHM<th>&nu; (Hz)<th>FWHM</thead><tr><td>A<td>17.3&nbsp;&plusmn;&nbsp;0.1<sup>a</sup><td>2<td>451<sup>+6</sup><sub>&minus;5</sub><td>30</table>",
    [{ typeC: A.typeC, upper: B.upper }],
  ],
  "a row for each quantity, with units last": [
    String.raw`\begin{tabular}{lcc}Parameter & Value & Unit\\ $\nu_{\rm C}$ & $17.3\pm0.1$ & mHz\\ $\nu_L$ & $298\pm4$ & mHz\\ $\nu_U$ & $441\pm2$ & mHz\\\end{tabular}`,
    [A_IN_MHZ],
  ],
  "a row for each QPO": ["obs,type,freq,freq_err\nA,C,17.3,0.1\nA,lower,298,4\nA,upper,441,2", [A]],
  "a row for each QPO, with widths": [
    String.raw`\begin{tabular}{lccc} QPO & $\nu$ (Hz) & FWHM (Hz) & rms (\%)\\ Type-C & $17.3\pm0.1$ & $2.1\pm0.2$ & 5\\ Lower HFQPO & $298\pm4$ & $24\pm3$ & 1\\ Upper HFQPO & $441\pm2$ & $30\pm4$ & 1\end{tabular}`,
    [A],
  ],
  "a row for each parameter, with errors apart": [
    "Parameter,Value,Error\nnu_C,17.3,0.1\nnu_L,298,4\nnu_U,441,2",
    [A],
  ],
  "one QPO with its width": [
    "QPO,freq,FWHM\nType-C,17.3(1),2",
    [{ typeC: A.typeC }],
    /“freq” is read as “Type-C/,
  ],
  "types B and C in one column": [
    "obs,qpo_freq,qpo_freq_err_lo,qpo_freq_err_hi,qpo_type\nA,3.2,0.1,0.2,C\nB,6,0.1,0.1,B",
    [{ typeC: { value: 3.2, plus: 0.2, minus: 0.1 } }],
    /“Type-B qpo_freq” is carried/,
  ],
  "plain measures beside a lone frequency": [
    "ObsID,MJD,frequency,frequency_err,rms,rms_err,Q,Q_err,FWHM,FWHM_err\n1,5000,3.2,0.1,10,1,5,1,0.5,0.1",
    [{ typeC: { value: 3.2, plus: 0.1, minus: 0.1 } }],
    /“frequency” is read as “Type-C/,
  ],
  "the characteristic frequency": [
    String.raw`\begin{tabular}{lcccc} & \multicolumn{2}{c}{Type-C QPO} & \multicolumn{2}{c}{Upper HFQPO}\\ Obs & $\nu_{\rm max}$ & Q & $\nu_{\rm max}$ & Q\\ A & 17.3(1) & 5 & 441(2) & 10\end{tabular}`,
    [without(A, "lower")],
    /ν_{max}.*characteristic/,
  ],
  "errors under blank headings": [
    "obs,nu_C,,nu_U,,\nA,17.3,0.1,451,6,5",
    [{ typeC: A.typeC, upper: B.upper }],
    /Column 3 is read as.*no heading/,
  ],
  "AASTeX's two-column heading": [
    String.raw`\begin{deluxetable*}{lCCC}\tablehead{\colhead{Obs} & \twocolhead{$\nu_C$} & \colhead{$\nu_L$\tablenotemark{s}} & \colhead{$\nu_U$}\\ \colhead{} & \twocolhead{(Hz)}& \colhead{(Hz)} & \colhead{(kHz)}}\colnumbers\startdata
\cutinhead{Soft}
A & 17.3 & 0.1 & 298\pm4\phn & 0.441\pm0.002\\ \enddata\end{deluxetable*}`,
    [A],
    /no heading of its own/,
  ],
  "a unit in the title": [
    "Frequencies in mHz\nobs,nu_C,nu_L,nu_U\nA,17.3(1),298(4),441(2)",
    [A_IN_MHZ],
    /is read in mHz.*notes/,
  ],
  "a unit in a column": [
    "obs,nu_C,nu_L,nu_U,unit\nA,17.3(1),298(4),441(2),mHz",
    [A_IN_MHZ],
    /column “unit” gives/,
  ],
  "errors at 90%": ["nu_C,nu_C_err90\n17.3,0.1", [{ typeC: A.typeC }], /more than 1σ/],
  "an error larger than its value": [
    "nu_C,nu_C_err\n0.1,17.3",
    [{ typeC: { value: 0.1, plus: 17.3, minus: 17.3 } }],
    /17.3 is larger than the value/,
  ],
  "a mass that is too light": [
    "nu_C,M\n17.3(1),0.004(1)",
    [{ typeC: A.typeC, mass: { value: 0.004, plus: 0.001, minus: 0.001 } }],
    /0.004.*too light/,
  ],
  "a limit in a cell": [
    "nu_C,nu_L\n17.3(1),< 300",
    [{ typeC: A.typeC }],
    /limit and not a detection/,
  ],
  "a limit in a remark": [
    "nu_C,remark\n17.3(1),upper limit",
    [{ typeC: A.typeC }],
    /“remark” speaks of limits/,
  ],
  "numbered QPOs": ["LFQPO,HFQPO1\n17.3(1),298", [{ typeC: A.typeC }], /“HFQPO1” is carried/],
};

for (const [name, [file, rows, warning]] of Object.entries(TABLES))
  test(name, () => {
    const table = readTable(file);
    assert.deepEqual(table.rows, rows);
    if (warning) assert.match(table.warnings[0].message, warning);
    else assert.deepEqual(table.warnings, []);
  });

test("a role or unit from the caller settles a doubt", () => {
  const { rows, warnings } = readTable("freq,Sig.,lower_kHz_QPO\n17.3,0.1,0.298(4)", {
    columns: ["typeC", "typeC.error"],
    units: [undefined, undefined, "kHz"],
  });
  assert.deepEqual([rows, warnings], [[without(A, "upper")], []]);
  assert.throws(() => readTable("nu_C\n1", { units: ["pc"] }), /“pc” is not a unit/);
});

test("units that differ from row to row are refused", () => {
  assert.throws(() => readTable("nu_C,unit\n1,Hz\n2,mHz"), /“unit” gives the rows different units/);
});

test("quoted text is carried unchanged", () => {
  const note = String.raw`a  $x$ \\ & b_1, "q" % |\begin{tabular}<table>`;
  const { records } = readTable(`nu_C,note\n17.3,"${note.replaceAll('"', '""')}"`);
  assert.deepEqual(records[0].carried, [note]);
});
