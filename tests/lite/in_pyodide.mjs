// node in_pyodide.mjs PYODIDE_FOLDER WHEEL: installs the wheel as xlwings Lite does, and has host.py answer the calls
// that come as JSON on standard input. The last line of the output is the answer.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

const [folder, wheel] = process.argv.slice(2).map((name) => path.resolve(name));
const { loadPyodide } = await import(pathToFileURL(path.join(folder, "pyodide.mjs")));
const python = await loadPyodide({ indexURL: folder + path.sep, packages: ["micropip"] });
const before = new Set(Object.keys(python.loadedPackages));

const uploaded = `/data/${path.basename(wheel)}`;
python.FS.mkdir("/data");
python.FS.writeFile(uploaded, fs.readFileSync(wheel));
await python.pyimport("micropip").install(`emfs:${uploaded}`);
const installed = Object.keys(python.loadedPackages).filter((name) => !before.has(name));

python.runPython(fs.readFileSync(new URL("host.py", import.meta.url), "utf8"));
// By way of JavaScript, so that whole numbers and blanks arrive as they do from Excel.
const calls = python.toPy(JSON.parse(fs.readFileSync(0, "utf8")));
const results = JSON.parse(python.globals.get("answer_all")(calls));
console.log(JSON.stringify({ installed, results }));
