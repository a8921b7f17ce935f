// Bundles the extension into dist/, with the licences of what the bundles contain. The script of the preview
// goes to server/page/ too, and is committed there: `--check` fails if that copy is out of date.
import { copyFileSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import process from "node:process";
import { build } from "esbuild";

const PAGE = "../../server/page";
const BANNER = "// Built from editors/vscode/src/webview by `npm run build`. Do not edit.";
const common = { bundle: true, minify: true, metafile: true, outdir: "dist", target: "es2022" };
const results = await Promise.all([
  build({
    ...common,
    entryPoints: ["src/extension.ts", "src/graphviz-worker.ts"],
    platform: "node",
    external: ["vscode"],
  }),
  build({ ...common, entryPoints: { preview: "src/webview/main.ts" }, banner: { js: BANNER } }),
]);

for (const file of ["preview.html", "preview.css"]) copyFileSync(`${PAGE}/${file}`, `dist/${file}`);
if (!process.argv.includes("--check")) {
  copyFileSync("dist/preview.js", `${PAGE}/preview.js`);
} else if (!readFileSync("dist/preview.js").equals(readFileSync(`${PAGE}/preview.js`))) {
  throw new Error(
    "server/page/preview.js is out of date: run `npm run build` in editors/vscode, and commit it.",
  );
}

const inputs = results.flatMap((result) => Object.keys(result.metafile.inputs));
const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
const notices = [...folders].sort().map((folder) => {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[sc]e/i.test(entry));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : ""}`;
});
notices.push("@viz-js/viz contains Graphviz (Eclipse Public License) and Expat (MIT) in object code form.\n");
writeFileSync("dist/third-party-notices.txt", notices.join("\n\n"));
for (const licence of ["LICENSE-APACHE", "LICENSE-MIT"]) copyFileSync(`../../${licence}`, `dist/${licence}`);
