import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { escape } from "es-toolkit";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import { at } from "./run.mjs";

/** The manual's reading order. A page that isn't named here comes last. */
const ORDER =
  `tutorial site-tutorial installing pane functions recipes errors files figures gis browser-sheet workbooks teaching autofit cokriging
  conventions limits speed testing architecture`.split(/\s+/);
const place = (name) => ORDER.indexOf(name.replace(/\.md$/, "")) + 1 || ORDER.length + 1;

const read = (file) => readFileSync(at(file), "utf8").replaceAll("\r\n", "\n");
const fill = (template, parts) => read(`src/hosts/site/${template}`).replace(/{{(\w+)}}/g, (_, name) => parts[name]);

/** Links between Markdown pages become links between their web pages, which are in `folder`. */
function render(markdown, folder = "") {
  const walkTokens = (token) => {
    if (!token.href || /^(\w+:|#)/.test(token.href)) return;
    // The rest of the repository is not on the site, so a link to it becomes plain text.
    if (/^\.\.\/(?!README\.md)/.test(token.href)) token.type = "text";
    token.href = folder + token.href.replace("../README.md", "../index.html").replace(/\.md(?=$|#)/, ".html");
  };
  return new Marked(gfmHeadingId(), { walkTokens }).parse(markdown);
}

function readPage(name) {
  const markdown = read(`docs/${name}`);
  return { file: name.replace(/md$/, "html"), markdown, title: /^# (.*)/m.exec(markdown)?.[1] ?? name };
}

const contents = (pages, folder) => render(pages.map(({ file, title }) => `- [${title}](${file})`).join("\n"), folder);

function workbookRow({ file, title, summary }) {
  const [name, about] = [title, summary].map(escape);
  return `<li>
  <span><strong>${name}</strong><br />${about}</span>
  <a href="sheet.html?open=workbooks/${file}" aria-label="Open in the browser: ${name}">Open in the browser</a>
  <a href="workbooks/${file}" download aria-label="Download: ${name}">Download</a>
</li>`;
}

/** Writes docs/ into `site` as web pages, and the landing page, which takes its steps from the page on installing. */
export function writeManual(site, workbooks) {
  cpSync(at("docs"), join(site, "docs"), { recursive: true, filter: (path) => !path.endsWith(".md") });
  cpSync(at("src/hosts/site/site.css"), join(site, "site.css"));
  const pages = readdirSync(at("docs"))
    .filter((name) => name.endsWith(".md"))
    .sort((a, b) => place(a) - place(b))
    .map(readPage);
  for (const { file, title, markdown } of pages) {
    const parts = { title, contents: contents(pages), body: render(markdown) };
    writeFileSync(join(site, "docs", file), fill("page.html", parts));
  }
  const steps = read("docs/installing.md")
    .split(/^(?=## )/m)
    .find((section) => section.startsWith("## Add it to Excel"));
  const parts = {
    steps: render(steps, "docs/"),
    contents: contents(pages, "docs/"),
    workbooks: workbooks.map(workbookRow).join("\n"),
  };
  writeFileSync(join(site, "index.html"), fill("index.html", parts));
}
